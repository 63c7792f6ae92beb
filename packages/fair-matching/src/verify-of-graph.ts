import type { Graph } from "@fair-matching/graph";
import { copyEdgeSet, ruleOfArc } from "@fair-matching/graph/internal";
import { checkFigures, claimedCriteria } from "./check/claims.js";
import { type ArcName, checkBounds, checkOptimality } from "./check/optimality.js";
import { readPotentials } from "./check/potentials.js";
import { verdictOf } from "./check/refutation.js";
import type { GraphResult, Verdict } from "./contract/result.js";
import { Costs } from "./network/costs.js";
import { profileOf } from "./network/network.js";
import { goalsOf } from "./network/objectives.js";
import { type EdgeRanks, networkOfGraph } from "./network/of-graph.js";

/**
 * As `verify`, for a result of `fairMatchingOfGraph`. Its `edges` may be any kind of array.
 *
 * @throws InputError if the graph or the ranks are not valid. A bad result is never an error.
 */
export function verifyOfGraph(graph: Graph, ranks: EdgeRanks, result: unknown): Verdict {
  const network = networkOfGraph(graph, ranks);
  const claim = result as GraphResult;
  const name: ArcName = (arc) => {
    const { kind, index } = ruleOfArc(graph, arc, 0);
    return kind === "edge"
      ? `the pair of left ${graph.left[index]} and right ${graph.right[index]}`
      : `${kind} ${index}`;
  };
  return verdictOf(() => {
    const goals = goalsOf(network, claimedCriteria(claim));
    const edges = copyEdgeSet("edges", claim.edges, graph.edgeCount);
    const potentials = readPotentials(claim.certificate, goals, network.source + 2);
    checkBounds(network, edges, name);
    checkOptimality({ network, edges, goals, costs: new Costs(network, goals), potentials }, name);
    checkFigures(claim, { size: edges.length, profile: profileOf(network, edges) });
    return true;
  });
}
