import type { Graph } from "@fair-matching/graph";
import { matchedEdges } from "@fair-matching/graph/internal";
import { maximumFlow } from "./maximum-flow.js";
import { isAll, isPlain, type MatchingOptions, startOf } from "./options.js";
import { pushRelabel } from "./push-relabel.js";

/** A set of edges that keeps within the graph's bounds. */
export interface Matching {
  readonly size: number;
  /** Positions in the graph's edge arrays. */
  readonly edges: Int32Array;
}

/**
 * A largest matching that meets the graph's capacities, minimums, groups and forced edges. Takes O(m√n) on unit
 * capacities, and O(m√M) in general, where M is the size of the matching.
 *
 * @throws InputError if `start` is not a matching of the graph.
 * @throws InfeasibleError if the minimums and forced edges cannot all be met.
 */
export function maximumMatching(graph: Graph, options: MatchingOptions = {}): Matching {
  const start = startOf(graph, options);
  const isUnit = isPlain(graph) && isAll(graph.leftCapacity, 1) && isAll(graph.rightCapacity, 1);
  // Push-relabel is the faster, and Hopcroft–Karp has the bound: it finishes whatever the other's budget leaves.
  const [found, isMaximum] = isUnit ? pushRelabel(graph, start, Math.sqrt(graph.leftCount)) : [start, false];
  const edges = isMaximum ? found : matchedEdges(graph, maximumFlow(graph, found).network.flow);
  return { size: edges.length, edges };
}
