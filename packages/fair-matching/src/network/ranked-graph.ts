import { type Graph, InputError } from "@fair-matching/graph";
import { checkGraph, checkKeys, copyIntegers } from "@fair-matching/graph/internal";
import { LIMITS } from "../contract/limits.js";

/**
 * What each end of an edge thinks of the other: one rank per edge, from 1. A side that is omitted, or all 0, states no
 * preferences. Otherwise only a forced edge may have rank 0, for "not listed".
 */
export interface EdgeRanks {
  readonly leftRank?: ArrayLike<number>;
  readonly rightRank?: ArrayLike<number>;
}

/** 0 for the applicants, on the left, and 1 for the places. */
export type Side = 0 | 1;

export interface RankedGraph {
  readonly graph: Graph;
  /** Side → edge → rank; `undefined` for a side that ranks no edge. */
  readonly ranks: readonly [Int32Array | undefined, Int32Array | undefined];
  /** Side → its largest rank, or 0. */
  readonly worst: readonly [number, number];
}

/** Checks and copies the ranks of a graph. */
export function readRanks(graph: Graph, ranks: EdgeRanks): RankedGraph {
  checkGraph(graph);
  checkKeys("ranks", ranks, ["leftRank", "rightRank"]);
  return rankedGraph(graph, readSide(graph, "leftRank", ranks.leftRank), readSide(graph, "rightRank", ranks.rightRank));
}

/** Joins a graph to ranks that are known to be valid. */
export function rankedGraph(graph: Graph, leftRank?: Int32Array, rightRank?: Int32Array): RankedGraph {
  const worst = [largest(leftRank), largest(rightRank)] as const;
  return { graph, ranks: [worst[0] ? leftRank : undefined, worst[1] ? rightRank : undefined], worst };
}

/** `profile[k - 1]` counts the ends of `edges` on the given sides that have rank k. No trailing zeros. */
export function profileOf({ ranks }: RankedGraph, edges: ArrayLike<number>, sides: readonly Side[] = [0, 1]): number[] {
  const profile: number[] = [];
  for (const side of sides) {
    const rankOf = ranks[side];
    for (let i = 0; rankOf && i < edges.length; i++) {
      const rank = rankOf[edges[i]];
      while (profile.length < rank) profile.push(0);
      if (rank > 0) profile[rank - 1]++;
    }
  }
  return profile;
}

function readSide(graph: Graph, name: string, values: ArrayLike<number> | undefined): Int32Array | undefined {
  if (values === undefined) return undefined;
  // Ranks are only read, and only during the call, so the usual typed array needs no copy.
  const isUsable = values instanceof Int32Array && values.length === graph.edgeCount && isWithinLimits(values);
  const ranks = isUsable ? values : copyIntegers(name, values, graph.edgeCount, 0, LIMITS.rank);
  if (!ranks.includes(0) || largest(ranks) === 0) return ranks;
  const forced = new Set(graph.forced);
  const unranked = ranks.findIndex((rank, edge) => rank === 0 && !forced.has(edge));
  if (unranked < 0) return ranks;
  throw new InputError(`${name}[${unranked}] is 0, but other edges have ranks. Ranks start at 1.`);
}

function isWithinLimits(ranks: Int32Array): boolean {
  for (let i = 0; i < ranks.length; i++) if (ranks[i] < 0 || ranks[i] > LIMITS.rank) return false;
  return true;
}

function largest(values: Int32Array | undefined): number {
  let most = 0;
  for (let i = 0; values && i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}
