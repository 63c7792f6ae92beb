import type { Direction, Residual } from "@fair-matching/hopcroft-karp/internal";
import { NEVER } from "../check/pricer.js";
import { type CostVector, compareCosts } from "../network/cost-vector.js";
import { CostQueue } from "./cost-queue.js";
import type { MoveCosts } from "./move-costs.js";

/** The best path found so far to one node. */
export interface Label {
  readonly node: number;
  /** Its reduced cost. */
  readonly key: CostVector;
  readonly move: number;
  readonly previous: Label | undefined;
  isFinal: boolean;
}

function labelOf(node: number, key: CostVector, move = -1, previous?: Label): Label {
  return { node, key, move, previous, isFinal: false };
}

/** Dijkstra's algorithm on cost vectors, one node at a time: out from a start, or in towards it. */
export class PathSearch {
  readonly labels: (Label | undefined)[];
  /** Entries scanned since the start. */
  work = 0;
  /** Is told of each new or better label. */
  onLabel?: (label: Label) => void;
  #labelled: number[] = [];
  /** A label with the node `~stage` stands for the moves put off until that stage. */
  #queue = new CostQueue<Label>();
  /** Stage → the moves that would be the first on their path to cost anything that early. Few are ever needed. */
  #putOff: number[][] = [];

  constructor(
    readonly residual: Residual,
    readonly costs: MoveCosts,
    readonly direction: Direction,
  ) {
    this.labels = new Array(residual.network.nodeCount);
  }

  /** Forgets the last search, in time proportional to it. */
  startAt(node: number): void {
    for (const old of this.#labelled) this.labels[old] = undefined;
    this.#labelled = [];
    this.#queue = new CostQueue();
    this.#putOff = [];
    this.work = 0;
    this.#label(labelOf(node, []));
  }

  /** A lower bound on the reduced cost of every path that is not yet final, or `undefined` if there is none. */
  get bound(): CostVector | undefined {
    return this.#queue.cheapest?.key;
  }

  /** What `work` will be after the next step. */
  get workAhead(): number {
    const node = this.#queue.cheapest?.node ?? 0;
    return this.work + 1 + (node < 0 ? this.#putOff[~node].length : this.residual.size[2 * node + this.direction]);
  }

  /** Takes the cheapest entry off the queue, which must have one. Returns the label that this makes final, if any. */
  step(): Label | undefined {
    const { residual, labels } = this;
    this.work = this.workAhead;
    const { node } = this.#queue.pop();
    if (node < 0) for (const move of this.#putOff[~node]) this.#relax(move);
    const label = node < 0 ? undefined : labels[node];
    if (!label || label.isFinal) return undefined;
    label.isFinal = true;
    const firstStage = label.key.length > 0 ? label.key[0] : NEVER;
    for (let list = 2 * node + this.direction, index = 0; index < residual.size[list]; index++) {
      const at = residual.at(list, index);
      if (labels[residual.entries[at]]?.isFinal) continue;
      const move = residual.entries[at + 1];
      const stage = this.costs.firstStageOf(move);
      if (stage < firstStage) this.#putOffUntil(stage, move);
      else this.#relax(move);
    }
    return label;
  }

  #putOffUntil(stage: number, move: number): void {
    // Real costs are whole numbers, so even two of these keys add up to less than any that begins in the same stage.
    if (!this.#putOff[stage]) this.#queue.push(labelOf(~stage, [stage, 0.25]));
    this.#putOff[stage] ??= [];
    this.#putOff[stage].push(move);
  }

  #relax(move: number): void {
    const previous = this.labels[this.residual.end(move, this.direction)] as Label;
    const node = this.residual.end(move ^ 1, this.direction);
    const known = this.labels[node];
    if (known?.isFinal) return;
    const key = this.costs.extend(previous.key, move);
    if (!known || compareCosts(key, known.key) < 0) this.#label(labelOf(node, key, move, previous));
  }

  #label(label: Label): void {
    this.labels[label.node] = label;
    this.#labelled.push(label.node);
    this.#queue.push(label);
    this.onLabel?.(label);
  }
}
