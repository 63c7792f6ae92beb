import type { Counted } from "../objectives.js";
import type { Engine } from "./engine.js";

/**
 * Finds r*, the least rank such that the open edges no worse than it still hold a balanced flow, and deletes the rest.
 * Rank `tooFew` is known not to. The search goes down in doubling steps and then bisects. Each trial repairs the last one's matching.
 */
export function findWorstRank(engine: Engine, of: Counted, tooFew: number): number {
  const { residual, matcher } = engine;
  const { start, items } = engine.arcsByRank(of);
  /** The edges up to `items[end]` are on trial. Of the others, those marked here were open. */
  const isWithheld = new Uint8Array(items.length);
  let end = items.length;

  const isEnough = (rank: number): boolean => {
    const newEnd = start[Math.min(rank + 1, start.length - 1)];
    for (; end < newEnd; end++) if (isWithheld[end]) residual.open(items[end]);
    for (; end > newEnd; end--) {
      isWithheld[end - 1] = +residual.isOpen(items[end - 1]);
      if (isWithheld[end - 1]) residual.fix(items[end - 1], 0);
    }
    return matcher.route();
  };

  let enough = worstOpenRankInUse(engine, of);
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
  const { start, items } = engine.arcsByRank(of);
  const { flow } = engine.residual.network;
  let i = items.length - 1;
  while (i >= 0 && !(flow[items[i]] && engine.residual.isOpen(items[i]))) i--;
  return Math.max(1, start.findIndex((first) => first > i) - 1);
}
