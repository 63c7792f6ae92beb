import { type Circulation, circulationOf, matchedEdges } from "@fair-matching/graph/internal";
import { maximumMatching } from "@fair-matching/hopcroft-karp";
import { costNetworkOf, writeFlow } from "../common/cost-network.js";
import { dualsOf, type Optimum } from "../common/duals.js";
import { isExact } from "../common/magnitude.js";
import { loadMatching, type WeightedProblem } from "../common/weighted-problem.js";
import { minimiseByScaling } from "../scaling/cost-scaling.js";
import { minimiseFloatsByScaling } from "../scaling/float-scaling.js";
import { ShortestPaths } from "./shortest-paths.js";
import { arcsFromSource, liftAcross, weightOnly } from "./size-cut.js";

/** How many times over the shortest paths may scan the network before scaling takes over. */
const SCANS = 100;

/** Solves any problem as a cheapest circulation; by scaling alone if `scans` is 0. */
export function solveNetwork(problem: WeightedProblem, scans = SCANS): Optimum {
  const { graph, cost, maxCardinality } = problem;
  const circulation = circulationOf(graph);
  const { flow } = circulation;
  if (maxCardinality || flow.some((amount) => amount > 0)) loadMatching(graph, flow, maximumMatching(graph).edges);
  const cut = maxCardinality ? arcsFromSource(circulation) : undefined;
  const potential = minimise(weightOnly(circulation, cut), cost.subarray(0, -1), scans);
  flow[flow.length - 1] = 0;
  for (let vertex = 0; vertex < graph.leftCount; vertex++) flow[flow.length - 1] += flow[graph.edgeCount + vertex];
  return {
    edges: matchedEdges(graph, flow),
    duals: dualsOf(problem, circulation, liftAcross(circulation, cost, potential, cut)),
  };
}

function minimise(circulation: Circulation, cost: Float64Array, scans: number): Float64Array {
  const { nodeCount } = circulation;
  const network = costNetworkOf(circulation, cost);
  const paths = new ShortestPaths(network, nodeCount - 1);
  if (paths.minimise(scans * (network.to.length + nodeCount + 1000))) {
    writeFlow(network, circulation);
    return paths.potential;
  }
  if (isExact(cost, nodeCount)) return minimiseByScaling(circulation, cost);
  // The edges that the searches have taken so far show which size of cost matters.
  let typical = 0;
  network.arcOf.forEach((arc, move) => {
    if (arc < 0 && network.room[move] > 0) typical = Math.max(typical, Math.abs(cost[~arc]));
  });
  return minimiseFloatsByScaling(circulation, cost, typical);
}
