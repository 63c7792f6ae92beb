import { IN, OUT, type Residual } from "@fair-matching/hopcroft-karp/internal";
import { NEVER, Pricer } from "../check/pricer.js";
import type { CostVector } from "../network/cost-vector.js";
import type { Proven } from "./proven.js";

/** What each change to a result costs, in every stage. */
export class MoveCosts {
  readonly residual: Residual;
  readonly #proven: Proven;
  /** Move → `firstStageOf`. */
  readonly #firstStage: Int32Array;

  /** Prices every move now, as that is several times quicker in sequence than in the order of a search. */
  constructor(proven: Proven) {
    const { firstNodeArc, network } = proven.residual;
    const pricer = new Pricer(proven.potentials);
    this.residual = proven.residual;
    this.#proven = proven;
    this.#firstStage = new Int32Array(2 * network.flow.length);
    for (let move = 0; move < this.#firstStage.length; move++) {
      const arc = move >> 1;
      // The two moves of an edge are about the same unit.
      if (arc >= firstNodeArc || move === 2 * arc)
        pricer.price(network.tail[arc], network.head[arc], this.#costOfUnit(move));
      this.#firstStage[move] = pricer.stage;
    }
  }

  /** `key` plus the reduced cost of `move`. */
  extend(key: CostVector, move: number): CostVector {
    if (this.firstStageOf(move) === NEVER) return key;
    const { residual, potentials } = this.#proven;
    const { start, stage, value } = potentials;
    const [from, to] = [residual.end(move, OUT), residual.end(move, IN)];
    const [cost, sign] = [this.#costOfUnit(move), move & 1 ? -1 : 1];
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
        (now === inCost ? sign * cost[c + 1] : 0) +
        (now === inFrom ? value[f++] : 0) -
        (now === inTo ? value[t++] : 0);
      if (now === inKey) k += 2;
      if (now === inCost) c += 2;
      if (amount !== 0) sum.push(now, amount);
    }
    return sum;
  }

  /** The first stage in which a move has a reduced cost, or `NEVER`. */
  firstStageOf(move: number): number {
    return this.#firstStage[move];
  }

  /** The cost of the unit that `move` adds or takes away. */
  #costOfUnit(move: number): CostVector {
    const { costs, residual } = this.#proven;
    const arc = move >> 1;
    const node = arc - residual.firstNodeArc;
    return node < 0 ? costs.ofEdge(arc) : costs.ofLoad(node, residual.network.flow[arc] + 1 - (move & 1));
  }
}
