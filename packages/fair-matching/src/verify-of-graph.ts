import type { Graph } from "@fair-matching/graph";
import { copyEdgeSet } from "@fair-matching/graph/internal";
import { checkFigures, claimedCriteria } from "./check/claims.js";
import { checkOptimality } from "./check/optimality.js";
import { readPotentials } from "./check/potentials.js";
import { verdictOf } from "./check/refutation.js";
import type { GraphResult, Verdict } from "./contract/result.js";
import { stagesOf } from "./network/objectives.js";
import { type EdgeRanks, profileOf, readRanks } from "./network/ranked-graph.js";

/**
 * As `verify`, for a result of `fairMatchingOfGraph`. Its `edges` may be any kind of array.
 *
 * @throws InputError if the graph or the ranks are not valid. A bad result is never an error.
 */
export function verifyOfGraph(graph: Graph, ranks: EdgeRanks, result: unknown): Verdict {
  const ranked = readRanks(graph, ranks);
  const claim = result as GraphResult;
  return verdictOf(() => {
    const stages = stagesOf(ranked, claimedCriteria(claim));
    const edges = copyEdgeSet("edges", claim.edges, graph.edgeCount);
    const potentials = readPotentials(
      claim.certificate,
      stages,
      graph.leftCount + graph.rightCount + graph.groupCount + 2,
    );
    checkOptimality(ranked, edges, stages, potentials, (kind, index) => `${kind} ${index}`);
    checkFigures(claim, { size: edges.length, profile: profileOf(ranked, edges) });
  });
}
