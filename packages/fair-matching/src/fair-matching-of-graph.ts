import type { Graph } from "@fair-matching/graph";
import { withScratch } from "@fair-matching/graph/internal";
import { type Options, readOptions } from "./contract/options.js";
import type { GraphResult } from "./contract/result.js";
import { findOptimum } from "./engine/optimum.js";
import { profileOf } from "./network/network.js";
import { goalsOf } from "./network/objectives.js";
import { type EdgeRanks, networkOfGraph } from "./network/of-graph.js";

/**
 * An optimal matching of a graph with ranked edges, and its certificate. On unit capacities a fair one takes
 * O(r*·m·√n·log n), where r* is the worst rank that it uses.
 *
 * Which optimum comes back is up to the solver, unless there is a `seed`. Then the lottery decides, with each vertex's
 * number as its id.
 *
 * @throws InputError for ranks or options that are not valid.
 * @throws InfeasibleError if the graph's minimums and forced edges cannot all be met.
 */
export function fairMatchingOfGraph(graph: Graph, ranks: EdgeRanks, options: Options = {}): GraphResult {
  return withScratch((allocate) => {
    const network = networkOfGraph(graph, ranks, allocate);
    const { criteria, seed, report } = readOptions(options);
    const numbers = (length: number): string[] => Array.from({ length }, (_, index) => String(index));
    const isDraft = criteria.share === "even";
    const draw =
      seed === undefined
        ? undefined
        : { seed, applicants: numbers(graph.leftCount), places: numbers(graph.rightCount), isDraft };
    const { edges, stages } = findOptimum(network, goalsOf(network, criteria), report, draw);
    return {
      size: edges.length,
      edges,
      profile: profileOf(network, edges),
      options: criteria,
      certificate: { stages },
    };
  });
}
