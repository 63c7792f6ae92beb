import { type AugmentingPaths, type Direction, OUT, type Residual } from "@fair-matching/hopcroft-karp/internal";

/** The most that one shift may move a potential, so that heights fit in 32 bits. */
export const HIGHEST = 2 ** 30;

/**
 * One cost for each of `arcs[from..to)`, or without `arcs`, for each arc in that range. Closed arcs are passed over, and
 * an arc that is listed twice costs the sum.
 */
export interface ArcCosts {
  readonly arcs: Readonly<Int32Array> | undefined;
  readonly from: number;
  readonly to: number;
  readonly cost: number;
}

/** The optimal duals of one stage. */
export interface StageDuals {
  /** The nodes whose potential is not 0, and those potentials. */
  readonly nodes: Int32Array;
  readonly potentials: Float64Array;
  /**
   * The arcs of nonzero reduced cost, which are left closed; a balanced flow on the others is optimal. The next stage
   * may overwrite this array.
   */
  readonly slack: Readonly<Int32Array>;
}

/**
 * The duals of a stage in progress. Keeps every tight arc open, and every slack arc closed at the bound that its reduced
 * cost calls for, so that the flow is optimal as soon as it is balanced.
 */
export class TightGraph {
  /** Arc → its reduced cost. It is 0 for every arc between stages. */
  readonly reduced: Float64Array;
  /** The slack arcs are `slack[0..slackCount)`. */
  readonly slack: Int32Array;
  slackCount = 0;
  readonly #potential: Float64Array;
  /** The nodes that have moved in this stage are `moved[0..movedCount)`. */
  readonly #moved: Int32Array;
  readonly #hasMoved: Uint8Array;
  #movedCount = 0;
  /** Node → how far the present shift moves it. */
  readonly #height: Int32Array;

  constructor(readonly residual: Residual) {
    const { nodeCount, tail } = residual.network;
    this.reduced = new Float64Array(tail.length);
    this.slack = new Int32Array(tail.length);
    this.#potential = new Float64Array(nodeCount);
    this.#moved = new Int32Array(nodeCount);
    this.#hasMoved = new Uint8Array(nodeCount);
    this.#height = new Int32Array(nodeCount);
  }

  addCosts({ arcs, from, to, cost }: ArcCosts): void {
    const { residual, reduced, slack } = this;
    const { lower, upper } = residual.network;
    // Arcs are quickest to close in the reverse of the order in which they were opened.
    for (let i = to - 1; i >= from && cost !== 0; i--) {
      const arc = arcs ? arcs[i] : i;
      if (residual.isOpen(arc)) {
        residual.fix(arc, cost > 0 ? lower[arc] : upper[arc]);
        slack[this.slackCount++] = arc;
        reduced[arc] = cost;
      } else if (reduced[arc] !== 0) reduced[arc] += cost;
    }
  }

  /**
   * Lowers (OUT) or raises (IN) the potentials of `nodes` by `heights`: one for all, or one per node. No open move in that
   * direction may lead to a lesser height. Returns the work done.
   */
  shift(nodes: Readonly<Int32Array>, direction: Direction, heights: number | Readonly<Int32Array>): number {
    const sign = direction === OUT ? 1 : -1;
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      this.#height[node] = typeof heights === "number" ? heights : heights[node];
      if (!this.#hasMoved[node]) this.#moved[this.#movedCount++] = node;
      this.#hasMoved[node] = 1;
      this.#potential[node] -= sign * this.#height[node];
    }
    const work = this.#closeSlopes(nodes, direction) + this.slackCount;
    this.#reprice(sign);
    for (let i = 0; i < nodes.length; i++) this.#height[nodes[i]] = 0;
    return work;
  }

  /** How far the potentials of the matcher's cut can shift before an arc becomes tight. */
  slackAcross(matcher: AugmentingPaths): number {
    const { reduced, slack, slackCount } = this;
    const { tail, head } = this.residual.network;
    const sign = matcher.cut.direction === OUT ? 1 : -1;
    let least = HIGHEST;
    for (let i = 0; i < slackCount && least > 1; i++) {
      const arc = slack[i];
      const gap = sign * reduced[arc] * (+matcher.isInCut(tail[arc]) - +matcher.isInCut(head[arc]));
      if (gap > 0 && gap < least) least = gap;
    }
    return least;
  }

  /** Counts a closed arc among the slack ones, for a stage that has only to `finish`. */
  addSlack(arc: number): void {
    this.slack[this.slackCount++] = arc;
  }

  /** Reads off the duals, and starts afresh for the next stage. */
  finish(): StageDuals {
    const moved = this.#moved;
    const potential = this.#potential;
    let count = 0;
    for (let i = 0; i < this.#movedCount; i++) {
      this.#hasMoved[moved[i]] = 0;
      if (potential[moved[i]] !== 0) moved[count++] = moved[i];
    }
    const potentials = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      potentials[i] = potential[moved[i]];
      potential[moved[i]] = 0;
    }
    const slack = this.slack.subarray(0, this.slackCount);
    for (let i = 0; i < slack.length; i++) this.reduced[slack[i]] = 0;
    this.#movedCount = this.slackCount = 0;
    return { nodes: moved.slice(0, count), potentials, slack };
  }

  /** Closes the open arcs whose ends move apart. */
  #closeSlopes(nodes: Readonly<Int32Array>, direction: Direction): number {
    const { residual, slack } = this;
    const { entries, size } = residual;
    const height = this.#height;
    const step = direction === OUT ? -2 : 2;
    let work = 0;
    for (let i = 0; i < nodes.length; i++) {
      const list = 2 * nodes[i] + (direction ^ 1);
      const own = height[nodes[i]];
      work += size[list];
      for (let at = residual.at(list, size[list] - 1), stop = residual.at(list, -1); at !== stop; at -= step) {
        if (height[entries[at]] === own) continue;
        slack[this.slackCount++] = entries[at + 1] >> 1;
        residual.close(entries[at + 1] >> 1);
      }
    }
    return work;
  }

  /** Updates the slack arcs, and opens those that have become tight. */
  #reprice(sign: number): void {
    const { residual, reduced, slack, slackCount } = this;
    const { tail, head } = residual.network;
    const height = this.#height;
    let kept = 0;
    for (let i = 0; i < slackCount; i++) {
      const arc = slack[i];
      reduced[arc] += sign * (height[head[arc]] - height[tail[arc]]);
      if (reduced[arc] === 0) residual.open(arc);
      else slack[kept++] = arc;
    }
    this.slackCount = kept;
  }
}
