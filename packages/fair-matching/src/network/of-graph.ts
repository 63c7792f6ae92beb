import { type Conflict, type Graph, InfeasibleError, InputError } from "@fair-matching/graph";
import { allocateFresh, checkGraph, checkKeys, copyIntegers, ruleOfArc } from "@fair-matching/graph/internal";
import { LIMITS } from "../contract/limits.js";
import { gradesOf, largest } from "./grades.js";
import type { ArcBound, Network } from "./network.js";
import { treesOf } from "./trees.js";

/**
 * What each end of an edge thinks of the other: one rank per edge, from 1. A side that is omitted, or all 0, states no
 * preferences. Otherwise only a forced edge may have rank 0, for "not listed".
 */
export interface EdgeRanks {
  readonly leftRank?: ArrayLike<number>;
  readonly rightRank?: ArrayLike<number>;
}

/** Checks the ranks of a graph, and gives its network. Edges and arcs keep their numbers. */
export function networkOfGraph(graph: Graph, ranks: EdgeRanks, allocate = allocateFresh): Network {
  checkGraph(graph);
  checkKeys("ranks", ranks, ["leftRank", "rightRank"]);
  const { leftCount, edgeCount, right, forced } = graph;
  const bounds = (["left", "right", "group"] as const).map((kind) => ({
    minimum: graph[`${kind}Minimum`],
    capacity: graph[`${kind}Capacity`],
  }));
  const head = allocate(edgeCount);
  for (let edge = 0; edge < edgeCount; edge++) head[edge] = leftCount + right[edge];
  const edgeMinimum = forced.length > 0 ? new Int32Array(edgeCount) : undefined;
  if (edgeMinimum) for (const edge of forced) edgeMinimum[edge] = 1;
  return {
    tail: graph.left,
    head,
    ...treesOf(bounds, graph.rightGroup),
    edgeMinimum,
    ...gradesOf([readSide(graph, "leftRank", ranks.leftRank), readSide(graph, "rightRank", ranks.rightRank)]),
    refuse: (conflict) => infeasibility(graph, conflict),
  };
}

function infeasibility(graph: Graph, conflict: Conflict<ArcBound>): InfeasibleError {
  const { shortfall } = conflict;
  const [needs, limits] = [conflict.needs, conflict.limits].map((bounds) =>
    bounds.map(({ arc, amount }) => ruleOfArc(graph, arc, amount)),
  );
  const message = `The minimums exceed the capacities by ${shortfall}. See error.conflict.`;
  return new InfeasibleError(message, { needs, limits, shortfall });
}

function readSide(graph: Graph, name: string, values: ArrayLike<number> | undefined): Int32Array | undefined {
  if (values === undefined) return undefined;
  // Ranks are only read, and only during the call, so the usual typed array needs no copy.
  const isTyped = values instanceof Int32Array && values.length === graph.edgeCount;
  const worst = isTyped ? largest(values) : Infinity;
  const ranks =
    worst <= LIMITS.rank ? (values as Int32Array) : copyIntegers(name, values, graph.edgeCount, 0, LIMITS.rank);
  if (worst === 0) return undefined;
  if (!ranks.includes(0) || largest(ranks) === 0) return ranks;
  const forced = new Set(graph.forced);
  const unranked = ranks.findIndex((rank, edge) => rank === 0 && !forced.has(edge));
  if (unranked < 0) return ranks;
  throw new InputError(`${name}[${unranked}] is 0, but other edges have ranks. Ranks start at 1.`);
}
