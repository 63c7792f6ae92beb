import type { Graph } from "@fair-matching/graph";
import { matchedEdges } from "@fair-matching/graph/internal";
import { fullSide, greedyMatching } from "./greedy.js";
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
  const [found, isMaximum] = quickMatching(graph, startOf(graph, options));
  // Hopcroft–Karp has the bound, and finishes whatever the quicker methods leave.
  const edges = isMaximum ? found : matchedEdges(graph, maximumFlow(graph, found).network.flow);
  return { size: edges.length, edges };
}

function quickMatching(graph: Graph, start: Int32Array): [edges: Int32Array, isMaximum: boolean] {
  if (!isPlain(graph)) return [start, false];
  const isUnit = isAll(graph.leftCapacity, 1) && isAll(graph.rightCapacity, 1);
  if (isUnit) return pushRelabel(graph, start, Math.sqrt(graph.leftCount));
  if (start.length > 0) return [start, false];
  const edges = greedyMatching(graph);
  return [edges, fullSide(graph, edges.length) !== undefined];
}
