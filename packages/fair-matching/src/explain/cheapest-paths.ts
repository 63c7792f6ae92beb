import { type Direction, OUT } from "@fair-matching/hopcroft-karp/internal";
import { balancedNodes, type EndCosts, endCostsOf } from "../objectives.js";
import { addCosts, CostQueue, type CostVector, compareCosts } from "./cost-vector.js";
import type { Proven } from "./proven.js";

interface Label {
  /** The true cost of the best path so far. After the real stages comes one that counts its edges, to break ties. */
  cost: CostVector;
  move: number;
  previous: Label | undefined;
  isFinal: boolean;
}

/**
 * The best result under one more pin or one more seat differs from the present one by a single cheapest cycle. The
 * certificate makes every move's reduced cost at least 0, stage by stage, so Dijkstra's algorithm finds that cycle with
 * no new solve.
 */
export class CheapestPaths {
  readonly #proven: Proven;
  readonly #ends: readonly EndCosts[];
  readonly #balanced: readonly [from: number, to: number];

  constructor(proven: Proven) {
    const { model, stages } = proven;
    const last = stages.at(-1);
    this.#proven = proven;
    this.#ends = [endCostsOf(model, stages, 0), endCostsOf(model, stages, 1)];
    this.#balanced = last?.goal === "balance" ? balancedNodes(model, last.of) : [0, 0];
  }

  /** What one unit along `move` costs. */
  costOf(move: number): CostVector {
    const { model, stages, residual } = this.#proven;
    const arc = move >> 1;
    const sign = move & 1 ? -1 : 1;
    const node = arc - model.graph.edgeCount;
    if (node < 0) return this.#costOfEdge(arc, sign);
    if (arc === residual.network.flow.length - 1) return stages[0]?.goal === "size" ? [0, -sign] : [];
    const isBalanced = node >= this.#balanced[0] && node < this.#balanced[1];
    return isBalanced ? [stages.length - 1, 2 * sign * residual.network.flow[arc] + 1] : [];
  }

  /** What `moves` cost together, in the real stages alone. */
  costOfAll(moves: readonly number[]): CostVector {
    const total = moves.reduce<CostVector>((sum, move) => addCosts(sum, this.costOf(move)), []);
    return total.at(-2) === this.#proven.stages.length ? total.slice(0, -2) : total;
  }

  potentialOf(node: number): CostVector {
    const { start, stage, value } = this.#proven.potentials;
    const vector: number[] = [];
    for (let i = start[node]; i < start[node + 1]; i++) if (value[i] !== 0) vector.push(stage[i], value[i]);
    return vector;
  }

  /**
   * The moves of a cheapest path from `start` to each target (OUT), or from each target to `start` (IN), beginning at the
   * target's end. Targets with no path, or none of reduced cost below `limit`, are left out.
   */
  search(start: number, direction: Direction, targets: ReadonlySet<number>, limit?: CostVector): Map<number, number[]> {
    const { residual } = this.#proven;
    const sign = direction === OUT ? -1 : 1;
    const paths = new Map<number, number[]>();
    const labels = new Map<number, Label>([[start, { cost: [], move: -1, previous: undefined, isFinal: false }]]);
    const queue = new CostQueue();
    queue.push(start, addCosts([], this.potentialOf(start), sign));
    const lastKey = limit && addCosts(limit, this.potentialOf(start), sign);

    for (let entry = queue.pop(); entry && paths.size < targets.size; entry = queue.pop()) {
      if (lastKey && compareCosts(entry.key, lastKey) >= 0) break;
      const label = labels.get(entry.node) as Label;
      if (label.isFinal) continue;
      label.isFinal = true;
      if (targets.has(entry.node)) paths.set(entry.node, movesOf(label));
      const list = 2 * entry.node + direction;
      for (let index = 0; index < residual.size[list]; index++) {
        const at = residual.at(list, index);
        const other = residual.entries[at];
        const known = labels.get(other);
        if (known?.isFinal) continue;
        const move = residual.entries[at + 1];
        const cost = addCosts(label.cost, this.costOf(move));
        if (known && compareCosts(cost, known.cost) >= 0) continue;
        labels.set(other, { cost, move, previous: label, isFinal: false });
        queue.push(other, addCosts(cost, this.potentialOf(other), sign));
      }
    }
    return paths;
  }

  #costOfEdge(edge: number, sign: number): CostVector {
    const { model, stages } = this.#proven;
    let cost: CostVector = [stages.length, 1];
    for (let side = 0; side < 2; side++) {
      const rank = model.ranks[side]?.[edge] ?? 0;
      const stage = this.#ends[side].stage[rank];
      if (stage < stages.length) cost = addCosts(cost, [stage, sign * this.#ends[side].cost[rank]]);
    }
    return cost;
  }
}

function movesOf(end: Label): number[] {
  const moves: number[] = [];
  for (let label = end; label.previous; label = label.previous) moves.push(label.move);
  return moves;
}
