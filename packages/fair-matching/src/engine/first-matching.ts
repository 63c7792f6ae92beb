import { enlarge } from "@fair-matching/hopcroft-karp/internal";
import type { Report } from "../contract/options.js";
import { circulationOf } from "../network/circulation.js";
import type { Network } from "../network/network.js";
import { type Counted, countsRanks, type Goal } from "../network/objectives.js";
import { smallConflict } from "./conflict.js";
import { byGrade, type EdgeOrder, Engine, type Tuning, worseGrades } from "./engine.js";
import { matchGreedily } from "./greedy.js";

/** Each batch leaves at least this many times as many edges open, so there are O(log m) batches. */
const BATCH_GROWTH = 1.5;
/** An engine that runs out of edges is replaced by one about this many times as large. */
const ENGINE_GROWTH = 3;

/**
 * Finds a matching that meets every minimum, and is maximum if the objective asks for that.
 *
 * The edges open in batches, best grade first, so that the stages start near their optimum. If only the size comes
 * before a fair pass over all pairs, the batches stop once one side is full: r* is then behind us, and a worse edge
 * could only be deleted again. So the tails of long lists never enter the engine.
 *
 * @throws InfeasibleError if no matching meets the minimums and pins.
 */
export function findFirstMatching(network: Network, goals: readonly Goal[], report: Report, tuning: Tuning): Engine {
  const isLargest = goals.some(({ stage }) => stage.goal === "size");
  const mayStopEarly = goals[1]?.stage.goal === "fewest" && !network.levels;
  const order = edgesInOrder(network, goals.find(countsRanks)?.stage.of ?? "both", tuning);
  const { start, items } = order;
  const endOfGradeAt = (count: number): number => start.find((end) => end >= count) ?? items.length;
  let engine: Engine | undefined;
  let opened = 0;
  let insufficientGrade = 0;
  do {
    report("size", opened, items.length);
    const wanted = endOfGradeAt(Math.max(opened + 1, opened * BATCH_GROWTH));
    if (!engine || opened === engine.firstNodeArc) {
      const room = mayStopEarly ? engineSize(network, start, wanted) : items.length;
      engine = carryOver(engine, network, order, room, tuning);
    }
    const before = { size: engine.size, grade: start.lastIndexOf(opened) - 1 };
    const end = Math.min(wanted, engine.firstNodeArc);
    if (isLargest) matchGreedily(engine, opened, end);
    engine.residual.open(opened, end);
    opened = end;
    if (!engine.matcher.rebalance() || !isLargest) continue;
    enlarge(engine.matcher);
    const isDone = mayStopEarly && hasFullSide(engine);
    engine.residual.open(engine.returnArc);
    if (engine.size > before.size) insufficientGrade = before.grade;
    if (isDone) break;
  } while (opened < items.length);

  if (!engine.matcher.rebalance()) throw network.refuse(smallConflict(network, engine.residual, engine.edgeOf));
  report("size", items.length, items.length);
  if (mayStopEarly) engine.insufficientGrade = Math.max(insufficientGrade, 0);
  return engine;
}

/** The forced edges are under grade 0, so that they are in the first batch. */
function edgesInOrder(network: Network, of: Counted, { allocate }: Tuning): EdgeOrder {
  const { edgeMinimum } = network;
  const grades = worseGrades(network, of, allocate);
  return {
    of,
    ...byGrade(network, edgeMinimum ? grades.map((grade, edge) => (edgeMinimum[edge] ? 0 : grade)) : grades, allocate),
  };
}

/**
 * A smaller engine is worth building only if its edges, and not its nodes, take most of its memory, and if it has edges
 * to spare for a matching that fills one side. It holds whole grades.
 */
function engineSize(
  { capacity, firstPlace, firstGroup, tail }: Network,
  gradeEnds: Readonly<Int32Array>,
  wanted: number,
): number {
  const total = (from: number, to: number): number => capacity.subarray(from, to).reduce((sum, most) => sum + most, 0);
  const fullSide = Math.min(total(0, firstPlace), total(firstPlace, firstGroup));
  const least = Math.max(wanted, 2 * firstGroup, 2 * fullSide, 1);
  let size = tail.length;
  while (size / ENGINE_GROWTH >= least) size /= ENGINE_GROWTH;
  return gradeEnds.findLast((end) => end >= least && end <= size) ?? gradeEnds.find((end) => end >= size) ?? size;
}

/** An engine for the first `count` edges, in the state of the last one. */
function carryOver(
  last: Engine | undefined,
  network: Network,
  order: EdgeOrder,
  count: number,
  tuning: Tuning,
): Engine {
  const circulation = circulationOf(network, order.items.subarray(0, count), tuning.allocate);
  const kept = last?.firstNodeArc ?? 0;
  if (last) {
    circulation.flow.set(last.residual.network.flow.subarray(0, kept));
    circulation.flow.set(last.residual.network.flow.subarray(kept), count);
  }
  const engine = new Engine(network, order, circulation, tuning);
  engine.residual.open(0, kept);
  return engine;
}

/** Whether nothing more can leave the source, or enter the sink, with the return arc closed. */
function hasFullSide({ residual, network: { source } }: Engine): boolean {
  return residual.size[2 * source] === 0 || residual.size[2 * (source + 1) + 1] === 0;
}
