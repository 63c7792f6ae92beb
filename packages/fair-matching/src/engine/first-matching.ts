import { type GraphRule, InfeasibleError } from "@fair-matching/graph";
import { type Buckets, bucketsOf, circulationOfEdges } from "@fair-matching/graph/internal";
import { enlarge, smallConflict } from "@fair-matching/hopcroft-karp/internal";
import type { Report } from "../contract/options.js";
import { type Counted, countsRanks, type Stage } from "../network/objectives.js";
import type { RankedGraph } from "../network/ranked-graph.js";
import { type EdgeOrder, Engine, rankCount, worseRanks } from "./engine.js";

/** Each batch leaves at least this many times as many edges open, so there are O(log m) batches. */
const BATCH_GROWTH = 1.5;
/** A network that runs out of edges is replaced by one about this many times as large. */
const NETWORK_GROWTH = 3;

/**
 * Finds a matching that meets every minimum, and is maximum if the objective asks for that. Also returns `tooFew`, a
 * rank that is known to be below r*, or 0.
 *
 * The edges open in batches, best rank first, so that the stages start near their optimum. For a fair objective the
 * batches stop once one side is full: r* is then behind us, and a worse edge could only be deleted again. So the tails
 * of long lists never enter the network.
 *
 * @throws InfeasibleError if no matching meets the minimums and pins.
 */
export function findFirstMatching(
  ranked: RankedGraph,
  stages: readonly Stage[],
  report: Report,
  effort?: number,
): { engine: Engine; tooFew: number } {
  const { graph } = ranked;
  const first = stages.find(countsRanks);
  const mayStopEarly = first?.goal === "fewest";
  const of = first?.of ?? "both";
  const order = { ...edgesInOrder(ranked, of), of };
  const { start, items } = order;
  const endOfRankAt = (count: number): number => start.find((end) => end >= count) ?? items.length;
  let engine: Engine | undefined;
  let opened = 0;
  let tooFew = 0;
  do {
    report("size", opened, items.length);
    const wanted = endOfRankAt(Math.max(opened + 1, opened * BATCH_GROWTH, graph.forced.length));
    if (!engine || opened === engine.firstNodeArc) {
      const room = mayStopEarly ? networkSize(ranked, wanted) : items.length;
      engine = carryOver(engine, ranked, order, endOfRankAt(room), effort);
    }
    const before = { size: engine.size, rank: start.lastIndexOf(opened) - 1 };
    const end = Math.min(wanted, engine.firstNodeArc);
    engine.residual.open(opened, end);
    opened = end;
    if (!engine.matcher.rebalance() || stages[0]?.goal !== "size") continue;
    enlarge(engine.matcher);
    const isDone = mayStopEarly && hasFullSide(engine);
    engine.residual.open(engine.returnArc);
    if (engine.size > before.size) tooFew = Math.max(tooFew, before.rank);
    if (isDone) break;
  } while (opened < items.length);

  if (!engine.matcher.rebalance()) throw infeasibility(engine);
  report("size", items.length, items.length);
  return { engine, tooFew };
}

/** The forced edges, under rank 0, and then the others by their worse counted rank. */
function edgesInOrder(ranked: RankedGraph, of: Counted): Buckets {
  const { forced } = ranked.graph;
  if (forced.length === 0) return bucketsOf(worseRanks(ranked, of), rankCount(ranked));
  const keys = worseRanks(ranked, of).map((rank) => Math.max(rank, 1));
  for (const edge of forced) keys[edge] = 0;
  return bucketsOf(keys, rankCount(ranked) + 1);
}

/**
 * A smaller network is worth building only if its edges, and not its vertices, take most of its memory, and if it has
 * edges to spare for a matching that fills one side.
 */
function networkSize({ graph }: RankedGraph, wanted: number): number {
  const total = (capacities: Readonly<Int32Array>): number => capacities.reduce((sum, capacity) => sum + capacity, 0);
  const fullSide = Math.min(total(graph.leftCapacity), total(graph.rightCapacity));
  const least = Math.max(wanted, 2 * (graph.leftCount + graph.rightCount), 2 * fullSide, 1);
  let size = graph.edgeCount;
  while (size / NETWORK_GROWTH >= least) size /= NETWORK_GROWTH;
  return size;
}

/** An engine for the first `count` edges, in the state of the last one. */
function carryOver(
  last: Engine | undefined,
  ranked: RankedGraph,
  order: EdgeOrder,
  count: number,
  effort?: number,
): Engine {
  const network = circulationOfEdges(ranked.graph, order.items.subarray(0, count));
  const kept = last?.firstNodeArc ?? 0;
  if (last) {
    network.flow.set(last.residual.network.flow.subarray(0, kept));
    network.flow.set(last.residual.network.flow.subarray(kept), count);
  }
  const engine = new Engine(ranked, order, network, effort);
  engine.residual.open(0, kept);
  return engine;
}

/** Whether nothing more can leave the source, or enter the sink, with the return arc closed. */
function hasFullSide({ residual }: Engine): boolean {
  const sink = residual.network.nodeCount - 1;
  return residual.size[2 * (sink - 1)] === 0 || residual.size[2 * sink + 1] === 0;
}

function infeasibility({ ranked, residual, edgeOf }: Engine): InfeasibleError {
  const { needs, limits, shortfall } = smallConflict(ranked.graph, residual);
  const renumber = (rule: GraphRule): GraphRule =>
    rule.kind === "edge" ? { ...rule, index: edgeOf[rule.index] } : rule;
  const conflict = { needs: needs.map(renumber), limits: limits.map(renumber), shortfall };
  return new InfeasibleError(`The minimums exceed the capacities by ${shortfall}. See error.conflict.`, conflict);
}
