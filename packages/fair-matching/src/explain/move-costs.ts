import { IN, OUT } from "@fair-matching/hopcroft-karp/internal";
import { Pricer } from "../check/pricer.js";
import { addCosts, type CostVector } from "../network/cost-vector.js";
import { balancedNodes } from "../network/objectives.js";
import type { Proven } from "./proven.js";

/** Later than every stage. */
const NONE = 2 ** 29;

/** What each change to a result costs, in every stage. After the real stages comes one that counts edges, to break ties. */
export class MoveCosts {
  readonly #proven: Proven;
  readonly #pricer: Pricer;
  readonly #balanced: readonly [from: number, to: number];
  /** Many edges share their ranks, and so their cost. */
  readonly #edgeCosts = new Map<number, CostVector>();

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

  /** `key` plus the reduced cost of `move`. */
  extend(key: CostVector, move: number): CostVector {
    const { residual, potentials } = this.#proven;
    const { start, stage, value } = potentials;
    const [from, to] = [residual.end(move, OUT), residual.end(move, IN)];
    const cost = this.costOf(move);
    const sum: number[] = [];
    // A merge of four sparse vectors, which spares the three arrays in between.
    for (let k = 0, c = 0, f = start[from], t = start[to]; ; ) {
      const inKey = k < key.length ? key[k] : NONE;
      const inCost = c < cost.length ? cost[c] : NONE;
      const inFrom = f < start[from + 1] ? stage[f] : NONE;
      const inTo = t < start[to + 1] ? stage[t] : NONE;
      const now = Math.min(inKey, inCost, inFrom, inTo);
      if (now === NONE) break;
      const amount =
        (now === inKey ? key[k + 1] : 0) +
        (now === inCost ? cost[c + 1] : 0) +
        (now === inFrom ? value[f++] : 0) -
        (now === inTo ? value[t++] : 0);
      if (now === inKey) k += 2;
      if (now === inCost) c += 2;
      if (amount !== 0) sum.push(now, amount);
    }
    return sum;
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
    const ranks = [model.ranks[0]?.[edge] ?? 0, model.ranks[1]?.[edge] ?? 0];
    const id = sign * (ranks[0] * (model.worst[1] + 1) + ranks[1]);
    let cost = this.#edgeCosts.get(id);
    if (cost) return cost;
    cost = [stages.length, 1];
    for (const [side, ends] of this.#pricer.ends.entries()) {
      const stage = ends.stage[ranks[side]];
      if (stage < stages.length) cost = addCosts(cost, [stage, sign * ends.cost[ranks[side]]]);
    }
    this.#edgeCosts.set(id, cost);
    return cost;
  }
}
