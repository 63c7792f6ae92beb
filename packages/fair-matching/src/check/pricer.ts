import type { CostVector } from "../network/cost-vector.js";
import type { Potentials } from "./potentials.js";

/** Later than every stage. */
export const NEVER = 2 ** 29;

/** Finds an arc's first nonzero reduced cost, and its stage, by merging its costs with the potentials of its ends. */
export class Pricer {
  /** The stage of the last price, or `NEVER` if that was 0. */
  stage = NEVER;
  readonly #potentials: Potentials;

  constructor(potentials: Potentials) {
    this.#potentials = potentials;
  }

  price(tail: number, head: number, cost: CostVector): number {
    const { start, stage, value } = this.#potentials;
    let reduced = 0;
    for (let c = 0, t = start[tail], h = start[head]; reduced === 0; ) {
      const inCost = c < cost.length ? cost[c] : NEVER;
      const atTail = t < start[tail + 1] ? stage[t] : NEVER;
      const atHead = h < start[head + 1] ? stage[h] : NEVER;
      const now = Math.min(inCost, atTail, atHead);
      this.stage = now;
      if (now === NEVER) break;
      if (now === atTail) reduced += value[t++];
      if (now === atHead) reduced -= value[h++];
      if (now !== inCost) continue;
      reduced += cost[c + 1];
      c += 2;
    }
    return reduced;
  }
}
