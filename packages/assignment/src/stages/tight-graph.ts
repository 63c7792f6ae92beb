import {
  ADD,
  type AugmentingPaths,
  type Direction,
  FAR,
  NEAR,
  OUT,
  opposite,
  PORTS,
  REMOVE,
  type Residual,
  Sweep,
} from "@fair-matching/hopcroft-karp/internal";
import { type ArcCosts, addByArc, countListed } from "./arc-costs.js";
import { SlackMoves } from "./slack-moves.js";

/** The most that one shift may move a potential, so that heights fit in 32 bits. */
export const HIGHEST = 2 ** 30;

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
  readonly slack: SlackMoves;
  /** Arc → its cost, while several batches are being added up. */
  private sum: Int32Array | undefined;
  private readonly potential: Float64Array;
  /** The nodes that have moved in this stage are `moved[0..movedCount)`. */
  private readonly moved: Int32Array;
  private readonly hasMoved: Uint8Array;
  private movedCount = 0;
  /** Node → how far the present shift moves it. */
  private readonly height: Int32Array;
  private readonly sweep: Sweep;

  constructor(readonly residual: Residual) {
    const { nodeCount } = residual.network;
    this.potential = new Float64Array(nodeCount);
    this.slack = new SlackMoves(this.potential, residual.allocate);
    this.moved = residual.allocate(nodeCount);
    this.hasMoved = new Uint8Array(nodeCount);
    this.sweep = new Sweep(residual);
    this.height = residual.allocate(nodeCount);
  }

  /** Starts a stage, by putting each open arc that has a cost at its cheaper bound. */
  addCosts(batches: readonly ArcCosts[]): void {
    this.slack.reserve(countListed(batches));
    // Most stages have one batch, and so need no array of sums.
    if (batches.length === 1) {
      const [{ arcs, from, to, cost }] = batches;
      for (let i = from; i < to; i++) this.addCost(arcs ? arcs[i] : i, cost);
      return;
    }
    this.sum ??= this.residual.allocate(this.residual.network.flow.length);
    const { sum } = this;
    addByArc(batches, sum);
    for (const { arcs, from, to } of batches) {
      for (let i = from; i < to; i++) {
        const arc = arcs ? arcs[i] : i;
        this.addCost(arc, sum[arc]);
        sum[arc] = 0;
      }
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
      this.height[node] = typeof heights === "number" ? heights : heights[node];
      if (!this.hasMoved[node]) this.moved[this.movedCount++] = node;
      this.hasMoved[node] = 1;
      this.potential[node] -= sign * this.height[node];
    }
    this.openTight();
    const work = this.slack.count + this.closeSlopes(nodes, direction);
    for (let i = 0; i < nodes.length; i++) this.height[nodes[i]] = 0;
    return work;
  }

  /** How far the potentials of the matcher's cut can shift before an arc becomes tight. */
  slackAcross(matcher: AugmentingPaths): number {
    const { slack } = this;
    const { cut } = matcher;
    const [inner, outer] = cut.direction === OUT ? [slack.from, slack.to] : [slack.to, slack.from];
    let least = HIGHEST;
    for (let i = slack.count - 1; i >= 0 && least > 1; i--) {
      if (cut.has(inner[i]) && !cut.has(outer[i])) least = Math.min(least, slack.gap(i));
    }
    return least;
  }

  /** Counts a closed arc among the slack ones, for a stage that has only to `finish`. */
  addSlack(arc: number): void {
    this.slack.add(2 * arc, 0, 0, 0);
  }

  /** Reads off the duals, and starts afresh for the next stage. */
  finish(): StageDuals {
    const { moved, potential } = this;
    let count = 0;
    for (let i = 0; i < this.movedCount; i++) {
      this.hasMoved[moved[i]] = 0;
      if (potential[moved[i]] !== 0) moved[count++] = moved[i];
    }
    const potentials = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      potentials[i] = potential[moved[i]];
      potential[moved[i]] = 0;
    }
    this.movedCount = 0;
    return { nodes: moved.slice(0, count), potentials, slack: this.slack.takeArcs() };
  }

  private addCost(arc: number, cost: number): void {
    const { residual, slack } = this;
    if (cost === 0 || !residual.isOpen(arc)) return;
    const { tail, head, lower, upper } = residual.network;
    residual.fix(arc, cost > 0 ? lower[arc] : upper[arc]);
    if (cost > 0) slack.add(2 * arc, tail[arc], head[arc], cost);
    else slack.add(2 * arc + 1, head[arc], tail[arc], -cost);
  }

  /** Closes the open arcs whose ends have moved apart, and returns how many moves it read. */
  private closeSlopes(nodes: Readonly<Int32Array>, direction: Direction): number {
    const { residual, slack, height, potential, sweep } = this;
    const against = opposite(direction);
    let work = 0;
    for (sweep.restart(); sweep.position < nodes.length; ) {
      const count = sweep.read(nodes, nodes.length, against);
      work += count;
      for (let i = 0; i < count; i++) {
        const rise = height[nodes[NEAR[i]]] - height[FAR[i]];
        if (rise <= 0) continue;
        const move = residual.moveAt(PORTS[i], against);
        const from = against === OUT ? nodes[NEAR[i]] : FAR[i];
        const to = against === OUT ? FAR[i] : nodes[NEAR[i]];
        residual.toggle(move, from, to, REMOVE);
        // It was tight, so its reduced cost is now the rise.
        slack.add(move, from, to, rise - potential[from] + potential[to]);
      }
    }
    return work;
  }

  private openTight(): void {
    const { residual, slack } = this;
    for (let i = slack.count - 1; i >= 0; i--) {
      if (slack.gap(i) > 0) continue;
      residual.toggle(slack.move[i], slack.from[i], slack.to[i], ADD);
      slack.remove(i);
    }
  }
}
