import type { Residual } from "@fair-matching/hopcroft-karp/internal";
import type { Counted } from "../network/objectives.js";
import type { ArcsByRank, Engine } from "./engine.js";

/**
 * Finds r*, the least rank such that the open edges no worse than it still hold a balanced flow, and deletes the rest.
 * Rank `tooFew` is known not to. The search goes down in doubling steps and then bisects. Each trial repairs the last one's matching.
 */
export function findWorstRank(engine: Engine, of: Counted, tooFew: number): number {
  const { residual, matcher, firstNodeArc } = engine;
  const { start, items } = engine.arcsByRank(of);
  const isWithheld = new Uint8Array(firstNodeArc);
  let end = firstNodeArc;
  const isEnough = (rank: number): boolean => {
    const newEnd = start[Math.min(rank + 1, start.length - 1)];
    moveEnd(residual, items, isWithheld, end, newEnd);
    end = newEnd;
    return matcher.rebalance();
  };

  const worstInUse = lastInUse(residual, items);
  let enough = Math.max(1, start.findIndex((first) => first > worstInUse) - 1);
  for (let step = 1; enough - tooFew > 1; step *= 2) {
    const rank = Math.max(enough - step, (tooFew + enough) >> 1);
    if (isEnough(rank)) enough = rank;
    else tooFew = rank;
  }
  isEnough(enough);
  return enough;
}

/** In order of rank, the edges before the end are on trial. Of the others, those that were open are marked withheld. */
function moveEnd(
  residual: Residual,
  items: ArcsByRank["items"],
  isWithheld: Uint8Array,
  from: number,
  to: number,
): void {
  for (let i = Math.min(from, to); i < Math.max(from, to); i++) {
    const arc = items ? items[i] : i;
    if (to < from) isWithheld[i] = +residual.isOpen(arc);
    if (!isWithheld[i]) continue;
    if (to < from) residual.fix(arc, 0);
    else residual.open(arc);
  }
}

/** A matched edge that is closed stays matched in any case, so it needs no stage and does not count here. */
function lastInUse(residual: Residual, items: ArcsByRank["items"]): number {
  let i = residual.firstNodeArc - 1;
  while (i >= 0 && !residual.has(2 * (items ? items[i] : i) + 1)) i--;
  return i;
}
