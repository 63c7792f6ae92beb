import type { Counted } from "../objectives.js";
import type { Engine } from "./engine.js";

/**
 * Finds r*, the least rank such that the open edges no worse than it still hold a balanced flow, and deletes the rest.
 * The search goes down in doubling steps and then bisects. Each trial repairs the last one's matching.
 */
export function findWorstRank(engine: Engine, of: Counted): number {
  const { residual, matcher } = engine;
  const { start, items } = engine.edgesByRank(of);
  /** The edges closed for the present trial, from worst to best, with their ranks. */
  const withheld: number[] = [];
  const withheldRanks: number[] = [];
  let limit = start.length - 2;

  const isEnough = (rank: number): boolean => {
    for (; limit > rank; limit--) {
      for (let i = start[limit]; i < start[limit + 1]; i++) {
        if (!residual.isOpen(items[i])) continue;
        residual.fix(items[i], 0);
        withheld.push(items[i]);
        withheldRanks.push(limit);
      }
    }
    for (limit = rank; (withheldRanks.at(-1) ?? Infinity) <= rank; withheldRanks.pop())
      residual.open(withheld.pop() as number);
    return matcher.route();
  };

  let enough = worstOpenRankInUse(engine, of);
  let tooFew = 0;
  for (let step = 1; enough - tooFew > 1; step *= 2) {
    const rank = Math.max(enough - step, (tooFew + enough) >> 1);
    if (isEnough(rank)) enough = rank;
    else tooFew = rank;
  }
  isEnough(enough);
  return enough;
}

/** A matched edge that is closed stays matched in any case, so it needs no stage. */
function worstOpenRankInUse(engine: Engine, of: Counted): number {
  const { start, items } = engine.edgesByRank(of);
  const { flow } = engine.residual.network;
  let i = items.length - 1;
  while (i >= 0 && !(flow[items[i]] && engine.residual.isOpen(items[i]))) i--;
  return Math.max(1, start.findIndex((first) => first > i) - 1);
}
