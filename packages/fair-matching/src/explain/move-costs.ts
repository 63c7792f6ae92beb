import { Pricer } from "../check/pricer.js";
import { balancedNodes } from "../objectives.js";
import { addCosts, type CostVector } from "./cost-vector.js";
import type { Proven } from "./proven.js";

/** What each change to a result costs, in every stage. After the real stages comes one that counts edges, to break ties. */
export class MoveCosts {
  readonly #proven: Proven;
  readonly #pricer: Pricer;
  readonly #balanced: readonly [from: number, to: number];

  constructor(proven: Proven) {
    const { model, stages, potentials } = proven;
    const last = stages.at(-1);
    this.#proven = proven;
    this.#pricer = new Pricer(model, stages, potentials);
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

  /** The first stage in which an edge has a reduced cost; `Infinity` if there is none, and for other arcs. */
  firstStageOf(arc: number): number {
    if (arc >= this.#proven.model.graph.edgeCount) return Infinity;
    return this.#pricer.priceEdge(arc) === 0 ? Infinity : this.#pricer.stage;
  }

  #costOfEdge(edge: number, sign: number): CostVector {
    const { model, stages } = this.#proven;
    let cost: CostVector = [stages.length, 1];
    for (let side = 0; side < 2; side++) {
      const rank = model.ranks[side]?.[edge] ?? 0;
      const stage = this.#pricer.ends[side].stage[rank];
      if (stage < stages.length) cost = addCosts(cost, [stage, sign * this.#pricer.ends[side].cost[rank]]);
    }
    return cost;
  }
}
