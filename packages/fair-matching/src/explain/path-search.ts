import { type Direction, OUT, type Residual } from "@fair-matching/hopcroft-karp/internal";
import { NEVER } from "../check/pricer.js";
import { type CostVector, FREE } from "../network/cost-vector.js";
import { compareDistances, type Label, LabelQueue, walkOf } from "./labels.js";
import type { MoveCosts } from "./move-costs.js";

/** Far from overflow. */
const LAST_BASE = 2 ** 30;

/** The moves of a path, in order, and its reduced cost. */
export interface Path {
  readonly moves: number[];
  readonly cost: CostVector;
}

/**
 * Dijkstra's algorithm on cost vectors, one node at a time: out from a start, or in towards it.
 *
 * The best result under one more pin or one more seat differs from the present one by a single cheapest cycle. The
 * certificate makes every move's reduced cost at least 0, stage by stage, so this finds that cycle with no new solve.
 */
export class PathSearch {
  readonly residual: Residual;
  /** Moves read since the start. */
  work = 0;
  /** Until the next start: is told of each new or better label, and may stop the search from going on from one. */
  onLabel: ((label: Label) => void) | undefined;
  isOutdone: ((label: Label) => boolean) | undefined;
  /** The labels of this search, in the order of making. */
  #labels: Label[] = [];
  /** Node → `base` plus the position of its best label, negated once that is final. So nothing needs clearing. */
  readonly #mark: Int32Array;
  #base = 1;
  /** A label with the node `~stage` stands for the moves put off until that stage. */
  #queue = new LabelQueue();
  /** Stage → the moves that would be the first on their path to cost anything that early. Few are ever needed. */
  #putOff: number[][] = [];
  /** The moves that cost anything before this stage are of no use. */
  #firstStage = 0;

  constructor(
    readonly costs: MoveCosts,
    readonly direction: Direction,
  ) {
    this.residual = costs.residual;
    this.#mark = new Int32Array(this.residual.network.nodeCount);
  }

  /** A cheapest path from `start` to each target (OUT), or from each target to `start` (IN), if there is one. */
  *pathsTo(start: number, targets: ReadonlySet<number>): Generator<[target: number, path: Path]> {
    this.startAt(start);
    for (let found = 0; this.bound && found < targets.size; ) {
      const label = this.step();
      if (!label || !targets.has(label.node)) continue;
      const { moves } = walkOf(label);
      found++;
      yield [label.node, { moves: this.direction === OUT ? moves : moves.reverse(), cost: label.cost }];
    }
  }

  /** Forgets the last search. The new one is for paths that are free before `firstStage`. */
  startAt(node: number, firstStage = 0): void {
    this.#base += this.#labels.length;
    if (this.#base > LAST_BASE) {
      this.#base = 1;
      this.#mark.fill(0);
    }
    this.#labels = [];
    this.#queue = new LabelQueue();
    this.#putOff = [];
    this.#firstStage = firstStage;
    this.work = 0;
    this.onLabel = this.isOutdone = undefined;
    this.#label({ node, cost: FREE, edges: 0, move: -1, previous: undefined });
  }

  get origin(): Label {
    return this.#labels[0];
  }

  /** No path that is not yet final is nearer than this. `undefined` if there is none. */
  get bound(): Label | undefined {
    return this.#queue.nearest;
  }

  /** The best path to `node` that this search has found so far. */
  labelAt(node: number): Label | undefined {
    const position = Math.abs(this.#mark[node]) - this.#base;
    return position < 0 ? undefined : this.#labels[position];
  }

  /** What `work` will be after the next step. */
  get workAhead(): number {
    const node = this.#queue.nearest?.node ?? 0;
    return this.work + 1 + (node < 0 ? this.#putOff[~node].length : this.residual.size[2 * node + this.direction]);
  }

  /** Takes the nearest entry off the queue, which must have one. Returns the label that this makes final, if any. */
  step(): Label | undefined {
    const { residual, direction } = this;
    this.work = this.workAhead;
    const label = this.#queue.pop();
    const { node } = label;
    if (node < 0) {
      for (const move of this.#putOff[~node]) {
        this.#relax(this.labelAt(residual.end(move, direction)) as Label, move, residual.end(move ^ 1, direction));
      }
    }
    if (node < 0 || this.#isFinal(node)) return undefined;
    this.#mark[node] *= -1;
    if (this.isOutdone?.(label)) return label;
    const firstStage = label.cost.length > 0 ? label.cost[0] : NEVER;
    for (let port = residual.first(node, direction); port >= 0; port = residual.next(node, direction, port)) {
      const other = residual.neighbour[port];
      if (this.#isFinal(other)) continue;
      const move = residual.moveAt(port, direction);
      const stage = this.costs.firstStageOf(move);
      if (stage >= firstStage) this.#relax(label, move, other);
      else if (stage >= this.#firstStage) this.#putOffUntil(stage, move);
    }
    return label;
  }

  #isFinal(node: number): boolean {
    return this.#mark[node] <= -this.#base;
  }

  #putOffUntil(stage: number, move: number): void {
    // Real costs are whole numbers, so even two of these add up to less than any that begins in the same stage.
    if (!this.#putOff[stage])
      this.#queue.push({ node: ~stage, cost: [stage, 0.25], edges: 0, move: -1, previous: undefined });
    this.#putOff[stage] ??= [];
    this.#putOff[stage].push(move);
  }

  #relax(previous: Label, move: number, node: number): void {
    if (this.#isFinal(node)) return;
    const cost = this.costs.extend(previous.cost, move);
    const label = {
      node,
      cost,
      edges: previous.edges + (move >> 1 < this.residual.firstNodeArc ? 1 : 0),
      move,
      previous,
    };
    const known = this.labelAt(node);
    if (!known || compareDistances(label, known) < 0) this.#label(label);
  }

  #label(label: Label): void {
    this.#mark[label.node] = this.#base + this.#labels.push(label) - 1;
    this.#queue.push(label);
    this.onLabel?.(label);
  }
}
