import type { Graph } from "@fair-matching/graph";
import { matchedEdges } from "@fair-matching/graph/internal";
import { Engine } from "./engine/engine.js";
import { runStages, type StageRecord } from "./engine/solve.js";
import { type Stage, stagesOf } from "./objectives.js";
import { type Criteria, type Options, readOptions } from "./options.js";
import { type EdgeRanks, readRanks } from "./ranked-graph.js";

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
  return stepsOf(new Engine(readRanks(graph, ranks), report), criteria);
}

export function* stepsOf(engine: Engine, criteria: Criteria): Generator<GraphStep, void, void> {
  const { graph } = engine.ranked;
  const { residual } = engine;
  const { flow, upper } = residual.network;
  const isGone = new Uint8Array(graph.edgeCount);
  const isCritical = new Uint8Array(residual.network.nodeCount);
  for (const record of runStages(engine, stagesOf(engine.ranked, criteria))) {
    const deleted = record.slack.filter((arc) => arc < graph.edgeCount && flow[arc] === 0).sort((a, b) => a - b);
    for (const edge of deleted) isGone[edge] = 1;
    const isDropped = (edge: number): boolean => !isGone[edge] && flow[edge] === 0 && !residual.isOpen(edge);
    const beyondWorstRank = record.stage.goal === "size" ? [] : [...isGone.keys()].filter(isDropped);
    for (const edge of beyondWorstRank) isGone[edge] = 1;
    for (const arc of record.slack) {
      if (arc >= graph.edgeCount && flow[arc] === upper[arc] && record.stage.goal !== "balance")
        isCritical[arc - graph.edgeCount] = 1;
    }
    const critical = byKind(graph, (from, to) =>
      [...isCritical.subarray(from, to).keys()].filter((i) => isCritical[from + i]),
    );
    yield {
      stage: record.stage,
      edges: matchedEdges(graph, flow),
      duals: dualsOf(engine, record),
      beyondWorstRank,
      deleted,
      critical,
    };
  }
}

/** A vertex's dual is the rise in potential along its own arc. */
function dualsOf({ ranked: { graph }, residual }: Engine, { nodes, potentials }: StageRecord): ByKind<Float64Array> {
  const { tail, head, nodeCount } = residual.network;
  const potential = new Float64Array(nodeCount);
  for (const [i, node] of nodes.entries()) potential[node] = potentials[i];
  const dualOf = (arc: number): number => potential[head[arc]] - potential[tail[arc]];
  return byKind(graph, (from, to) =>
    Float64Array.from({ length: to - from }, (_, i) => dualOf(graph.edgeCount + from + i)),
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
