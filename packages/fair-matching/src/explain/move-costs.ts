import { IN, OUT } from "@fair-matching/hopcroft-karp/internal";
import { NEVER, Pricer } from "../check/pricer.js";
import { addCosts, type CostVector, FREE } from "../network/cost-vector.js";
import type { Proven } from "./proven.js";

/** What each change to a result costs, in every stage. */
export class MoveCosts {
  readonly #proven: Proven;
  readonly #pricer: Pricer;
  /** After the real stages comes one that counts edges, so that of two equal paths the one that moves fewer wins. */
  readonly #tieBreak: CostVector;

  constructor(proven: Proven) {
    this.#proven = proven;
    this.#pricer = new Pricer(proven.potentials);
    this.#tieBreak = [proven.goals.length, 1];
  }

  /** What one unit along `move` costs. */
  costOf(move: number): CostVector {
    const { costs, residual } = this.#proven;
    const arc = move >> 1;
    const node = arc - residual.firstNodeArc;
    const cost = node < 0 ? costs.ofEdge(arc) : costs.ofLoad(node, residual.network.flow[arc] + 1 - (move & 1));
    return move & 1 ? addCosts(FREE, cost, -1) : cost;
  }

  /** `key` plus the reduced cost of `move`, and its tie-break. */
  extend(key: CostVector, move: number): CostVector {
    const { residual, potentials } = this.#proven;
    const { start, stage, value } = potentials;
    const [from, to] = [residual.end(move, OUT), residual.end(move, IN)];
    const cost = addCosts(this.costOf(move), move >> 1 < residual.firstNodeArc ? this.#tieBreak : FREE);
    const sum: number[] = [];
    // A merge of four sparse vectors, which spares the three arrays in between.
    for (let k = 0, c = 0, f = start[from], t = start[to]; ; ) {
      const inKey = k < key.length ? key[k] : NEVER;
      const inCost = c < cost.length ? cost[c] : NEVER;
      const inFrom = f < start[from + 1] ? stage[f] : NEVER;
      const inTo = t < start[to + 1] ? stage[t] : NEVER;
      const now = Math.min(inKey, inCost, inFrom, inTo);
      if (now === NEVER) break;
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

  costOfAll(moves: readonly number[]): CostVector {
    return moves.reduce((sum, move) => addCosts(sum, this.costOf(move)), FREE);
  }

  /** The first stage in which a move has a reduced cost, or `NEVER`. */
  firstStageOf(move: number): number {
    const { residual } = this.#proven;
    this.#pricer.price(residual.end(move, OUT), residual.end(move, IN), this.costOf(move));
    return this.#pricer.stage;
  }
}
