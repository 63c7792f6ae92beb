import { type CostVector, compareCosts } from "../network/cost-vector.js";

/** How far a path goes: by its reduced cost, and of two equal paths, by how many pairs it changes. */
export interface Distance {
  readonly cost: CostVector;
  readonly edges: number;
}

/** The best path found so far to one node. */
export interface Label extends Distance {
  readonly node: number;
  readonly move: number;
  readonly previous: Label | undefined;
}

export function compareDistances(a: Distance, b: Distance): number {
  return (a.cost !== b.cost && compareCosts(a.cost, b.cost)) || a.edges - b.edges;
}

/** The moves of a label's path, from its node back to the start of the search. */
export function movesOf(end: Label): number[] {
  const moves: number[] = [];
  for (let label = end; label.previous; label = label.previous) moves.push(label.move);
  return moves;
}

/** A binary heap, nearest first. */
export class LabelQueue {
  readonly #labels: Label[] = [];

  push(label: Label): void {
    const labels = this.#labels;
    let hole = labels.length;
    for (; hole > 0 && compareDistances(label, labels[(hole - 1) >> 1]) < 0; hole = (hole - 1) >> 1) {
      labels[hole] = labels[(hole - 1) >> 1];
    }
    labels[hole] = label;
  }

  get nearest(): Label | undefined {
    return this.#labels.length > 0 ? this.#labels[0] : undefined;
  }

  /** The queue must not be empty. */
  pop(): Label {
    const labels = this.#labels;
    const first = labels[0];
    const last = labels.pop();
    if (!last || labels.length === 0) return first;
    let hole = 0;
    for (let child = 1; child < labels.length; hole = child, child = 2 * child + 1) {
      if (child + 1 < labels.length && compareDistances(labels[child + 1], labels[child]) < 0) child++;
      if (compareDistances(last, labels[child]) <= 0) break;
      labels[hole] = labels[child];
    }
    labels[hole] = last;
    return first;
  }
}
