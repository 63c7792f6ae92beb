import type { Direction, Residual } from "@fair-matching/hopcroft-karp/internal";
import { NEVER } from "../check/pricer.js";
import { FREE } from "../network/cost-vector.js";
import { compareDistances, type Label, LabelQueue } from "./labels.js";
import type { MoveCosts } from "./move-costs.js";

/** Dijkstra's algorithm on cost vectors, one node at a time: out from a start, or in towards it. */
export class PathSearch {
  /** Entries scanned since the start. */
  work = 0;
  /** Is told of each new or better label. */
  onLabel?: (label: Label) => void;
  readonly #labels: Label[];
  /** Node → `run` once it has a label, and `run + 1` once that is final. So nothing needs clearing between searches. */
  readonly #state: Int32Array;
  #run = 0;
  /** A label with the node `~stage` stands for the moves put off until that stage. */
  #queue = new LabelQueue();
  /** Stage → the moves that would be the first on their path to cost anything that early. Few are ever needed. */
  #putOff: number[][] = [];
  /** The moves that cost anything before this stage are of no use. */
  #firstStage = 0;

  constructor(
    readonly residual: Residual,
    readonly costs: MoveCosts,
    readonly direction: Direction,
  ) {
    this.#labels = new Array(residual.network.nodeCount);
    this.#state = new Int32Array(residual.network.nodeCount);
  }

  /** Forgets the last search. The new one is for paths that are free before `firstStage`. */
  startAt(node: number, firstStage = 0): void {
    this.#run += 2;
    this.#queue = new LabelQueue();
    this.#putOff = [];
    this.#firstStage = firstStage;
    this.work = 0;
    this.#label({ node, cost: FREE, edges: 0, move: -1, previous: undefined });
  }

  /** No path that is not yet final is nearer than this. `undefined` if there is none. */
  get bound(): Label | undefined {
    return this.#queue.nearest;
  }

  /** The best path to `node` that this search has found so far. */
  labelAt(node: number): Label | undefined {
    return this.#state[node] >= this.#run ? this.#labels[node] : undefined;
  }

  /** What `work` will be after the next step. */
  get workAhead(): number {
    const node = this.#queue.nearest?.node ?? 0;
    return this.work + 1 + (node < 0 ? this.#putOff[~node].length : this.residual.size[2 * node + this.direction]);
  }

  /** Takes the nearest entry off the queue, which must have one. Returns the label that this makes final, if any. */
  step(): Label | undefined {
    const { residual, direction } = this;
    const final = this.#run + 1;
    this.work = this.workAhead;
    const label = this.#queue.pop();
    const { node } = label;
    if (node < 0) {
      for (const move of this.#putOff[~node]) {
        this.#relax(this.#labels[residual.end(move, this.direction)], move, residual.end(move ^ 1, this.direction));
      }
    }
    if (node < 0 || this.#state[node] === final) return undefined;
    this.#state[node] = final;
    const firstStage = label.cost.length > 0 ? label.cost[0] : NEVER;
    for (let port = residual.first(node, direction); port >= 0; port = residual.next(node, direction, port)) {
      const other = residual.neighbour[port];
      if (this.#state[other] === final) continue;
      const move = residual.moveAt(port, direction);
      const stage = this.costs.firstStageOf(move);
      if (stage >= firstStage) this.#relax(label, move, other);
      else if (stage >= this.#firstStage) this.#putOffUntil(stage, move);
    }
    return label;
  }

  #putOffUntil(stage: number, move: number): void {
    // Real costs are whole numbers, so even two of these add up to less than any that begins in the same stage.
    if (!this.#putOff[stage])
      this.#queue.push({ node: ~stage, cost: [stage, 0.25], edges: 0, move: -1, previous: undefined });
    this.#putOff[stage] ??= [];
    this.#putOff[stage].push(move);
  }

  #relax(previous: Label, move: number, node: number): void {
    if (this.#state[node] > this.#run) return;
    const cost = this.costs.extend(previous.cost, move);
    const label = {
      node,
      cost,
      edges: previous.edges + (move >> 1 < this.residual.firstNodeArc ? 1 : 0),
      move,
      previous,
    };
    if (this.#state[node] < this.#run || compareDistances(label, this.#labels[node]) < 0) this.#label(label);
  }

  #label(label: Label): void {
    this.#labels[label.node] = label;
    this.#state[label.node] = this.#run;
    this.#queue.push(label);
    this.onLabel?.(label);
  }
}
