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

/** Nodes, and the moves between them. In a search that runs against the moves, so does a walk. */
export interface Walk {
  readonly nodes: number[];
  readonly moves: number[];
}

/** From the start of a label's search to its node. */
export function walkOf(end: Label): Walk {
  const walk: Walk = { nodes: [end.node], moves: [] };
  for (let label = end; label.previous; label = label.previous) {
    walk.nodes.push(label.previous.node);
    walk.moves.push(label.move);
  }
  return reversed(walk);
}

/** Turns a walk round, in place. */
export function reversed(walk: Walk): Walk {
  walk.nodes.reverse();
  walk.moves.reverse();
  return walk;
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
