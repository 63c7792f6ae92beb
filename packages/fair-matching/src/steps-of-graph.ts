import type { Graph } from "@fair-matching/graph";
import { type Criteria, type Options, type Report, readOptions } from "./contract/options.js";
import { runStages, type StageRecord } from "./engine/solve.js";
import type { Stage } from "./network/objectives.js";
import { type EdgeRanks, type RankedGraph, readRanks } from "./network/ranked-graph.js";

const [KEPT, DELETED, BEYOND] = [0, 1, 2];

/** Something for each kind of vertex. */
export interface ByKind<T> {
  left: T;
  right: T;
  group: T;
}

/**
 * One stage of the algorithm, in the terms of a maximum-weight matching. An edge weighs 1 in the size stage, and minus
 * its cost in the others. It is *slack* when the duals of its ends and its group add up to more than its weight.
 */
export interface GraphStep {
  stage: Stage;
  /** The matching after this stage. */
  edges: Int32Array;
  duals: ByKind<Float64Array>;
  /** The edges dropped just before this stage, because they are worse than r*, the worst rank that is needed. */
  beyondWorstRank: number[];
  /** The edges that this stage's duals make slack, and so delete. */
  deleted: number[];
  /** The whole critical set so far: the vertices that must stay full. */
  critical: ByKind<number[]>;
}

/**
 * Runs `fairMatchingOfGraph` one stage at a time, without the lottery. Each step adds O(n + m) to its stage.
 *
 * @throws InputError at once, and InfeasibleError at the first step, as `fairMatchingOfGraph` does.
 */
export function stepsOfGraph(graph: Graph, ranks: EdgeRanks, options: Options = {}): Generator<GraphStep, void, void> {
  const { criteria, report } = readOptions(options);
  return stepsOf(readRanks(graph, ranks), criteria, report);
}

export function* stepsOf(ranked: RankedGraph, criteria: Criteria, report: Report): Generator<GraphStep, void, void> {
  const { graph } = ranked;
  const isCritical = new Uint8Array(graph.leftCount + graph.rightCount + graph.groupCount);
  let live = [...graph.left.keys()];
  for (const record of runStages(ranked, criteria, report, { isLiteral: true })) {
    const { stage, engine, slack } = record;
    const { residual, edgeOf, firstNodeArc } = engine;
    const { flow, upper } = residual.network;
    const fate = new Uint8Array(graph.edgeCount).fill(stage.goal === "size" ? KEPT : BEYOND);
    for (let arc = 0; arc < firstNodeArc; arc++) if (flow[arc] > 0 || residual.isOpen(arc)) fate[edgeOf[arc]] = KEPT;
    for (const arc of slack) {
      if (arc < firstNodeArc && flow[arc] === 0) fate[edgeOf[arc]] = DELETED;
      if (arc >= firstNodeArc && flow[arc] === upper[arc] && stage.goal !== "balance")
        isCritical[arc - firstNodeArc] = 1;
    }
    const [kept, deleted, beyondWorstRank] = [KEPT, DELETED, BEYOND].map((kind) =>
      live.filter((edge) => fate[edge] === kind),
    );
    const critical = byKind(graph, (from, to) =>
      [...isCritical.subarray(from, to).keys()].filter((i) => isCritical[from + i]),
    );
    live = kept;
    yield { stage, edges: engine.matching(), duals: dualsOf(record), beyondWorstRank, deleted, critical };
  }
}

/** A vertex's dual is the rise in potential along its own arc. */
function dualsOf({ engine, nodes, potentials }: StageRecord): ByKind<Float64Array> {
  const { tail, head, nodeCount } = engine.residual.network;
  const potential = new Float64Array(nodeCount);
  for (const [i, node] of nodes.entries()) potential[node] = potentials[i];
  const dualOf = (arc: number): number => potential[head[arc]] - potential[tail[arc]];
  return byKind(engine.ranked.graph, (from, to) =>
    Float64Array.from({ length: to - from }, (_, i) => dualOf(engine.firstNodeArc + from + i)),
  );
}

function byKind<T>({ leftCount, rightCount, groupCount }: Graph, ofNodes: (from: number, to: number) => T): ByKind<T> {
  const firstGroup = leftCount + rightCount;
  return {
    left: ofNodes(0, leftCount),
    right: ofNodes(leftCount, firstGroup),
    group: ofNodes(firstGroup, firstGroup + groupCount),
  };
}
