import { type Circulation, circulationOf, matchedEdges } from "@fair-matching/graph/internal";
import { minimumCut, total } from "@fair-matching/hopcroft-karp/internal";
import { dualsOf, type Optimum } from "../common/duals.js";
import { isExact } from "../common/magnitude.js";
import { loadMatching, type WeightedProblem } from "../common/weighted-problem.js";
import { minimiseByScaling } from "../scaling/cost-scaling.js";
import { minimiseFloatsByScaling } from "../scaling/float-scaling.js";
import { minimiseByShortestPaths } from "./by-shortest-paths.js";
import { liftAcross, weightOnly } from "./size-cut.js";

/** How many times over the shortest paths may scan the network before scaling takes over. */
const SCANS = 500;

/** Solves any problem as a cheapest circulation; by scaling alone if `scans` is 0. */
export function solveNetwork(problem: WeightedProblem, scans = SCANS): Optimum {
  const { graph, cost, maxCardinality } = problem;
  const network = circulationOf(graph);
  const { nodeCount, flow } = network;
  // This throws if the minimums cannot be met.
  const largest = maxCardinality || flow.some((amount) => amount > 0) ? minimumCut(graph) : undefined;
  const cut = largest && maxCardinality ? largest.cut : new Uint8Array(nodeCount);
  const choosers = total(graph.leftCapacity) <= total(graph.rightCapacity) ? "left" : "right";
  const budget = scans * (flow.length + 4 * nodeCount + 500);
  let potential = minimiseByShortestPaths(network, cost, cut, { choosers, budget });
  if (!potential) {
    const typical = mostPaid(network, cost, cut);
    loadMatching(graph, flow, largest?.edges ?? new Int32Array(0));
    const [part, partCost] = [weightOnly(network, cut), cost.subarray(0, -1)];
    potential = isExact(cost, nodeCount)
      ? minimiseByScaling(part, partCost)
      : minimiseFloatsByScaling(part, partCost, typical);
  }
  flow[flow.length - 1] = total(flow.subarray(graph.edgeCount, graph.edgeCount + graph.leftCount));
  return {
    edges: matchedEdges(graph, flow),
    duals: dualsOf(problem, network, liftAcross(network, cost, potential, cut)),
  };
}

/** The edges that the searches have taken so far show which size of cost matters. */
function mostPaid({ tail, head, lower, flow }: Circulation, cost: Float64Array, cut: Uint8Array): number {
  const isTaken = (arc: number): boolean => flow[arc] > lower[arc] && cut[tail[arc]] === cut[head[arc]];
  return cost.reduce((most, value, arc) => (isTaken(arc) ? Math.max(most, Math.abs(value)) : most), 0);
}
