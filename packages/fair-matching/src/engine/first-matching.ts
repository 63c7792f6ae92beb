import { enlarge, infeasibility } from "@fair-matching/hopcroft-karp/internal";
import { countsRanks, type Stage } from "../objectives.js";
import type { Engine } from "./engine.js";

/** Each batch opens at least this share of the edges already open, so there are O(log m) batches. */
const GROWTH = 0.5;

/**
 * Opens the edges and finds a matching that meets every minimum, and is maximum if the objective asks for that.
 *
 * The edges come in batches, best rank first, so that the stages start near their optimum. For a fair objective the
 * batches stop once one side is full: r* is then behind us, and a worse edge could only be deleted again.
 *
 * @throws InfeasibleError if no matching meets the minimums and pins.
 */
export function findFirstMatching(engine: Engine, stages: readonly Stage[]): void {
  const { residual, matcher, ranked } = engine;
  const first = stages.find(countsRanks);
  const { start, items } = engine.edgesByRank(first?.of ?? "both");
  let opened = 0;
  let rank = 0;
  do {
    engine.report("size", opened, items.length);
    const atLeast = Math.min(items.length, Math.floor(opened * (1 + GROWTH)) + 1);
    while (start[rank] < atLeast) rank++;
    for (; opened < start[rank]; opened++) residual.open(items[opened]);
    if (!matcher.route()) {
      if (opened === items.length) throw infeasibility(ranked.graph, residual);
    } else if (stages[0]?.goal === "size") {
      enlarge(matcher);
      const isDone = first?.goal === "fewest" && hasFullSide(engine);
      residual.open(engine.returnArc);
      if (isDone) break;
    }
  } while (opened < items.length);
  engine.report("size", items.length, items.length);
}

/** Whether nothing more can leave the source, or enter the sink, with the return arc closed. */
function hasFullSide({ residual }: Engine): boolean {
  const sink = residual.network.nodeCount - 1;
  return residual.size[2 * (sink - 1)] === 0 || residual.size[2 * sink + 1] === 0;
}
