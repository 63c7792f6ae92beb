import type { Graph } from "@fair-matching/graph";
import { type Circulation, matchedEdges } from "@fair-matching/graph/internal";
import { maximumMatching } from "@fair-matching/hopcroft-karp";
import { minimiseByScaling } from "./cost-scaling.js";
import { type Duals, dualsOf } from "./duals.js";
import { minimiseFloatsByScaling } from "./float-scaling.js";
import { isExact } from "./magnitude.js";
import { residualOf, writeFlow } from "./residual.js";
import { ShortestPaths } from "./shortest-paths.js";
import { arcsFromSource, liftAcross, weightOnly } from "./size-cut.js";
import { loadMatching, type WeightedOptions, type WeightedProblem, weightedProblem } from "./weighted-problem.js";

/** A heaviest matching, with the proof. */
export interface WeightedMatching {
  readonly size: number;
  /** Positions in the graph's edge arrays, in increasing order. */
  readonly edges: Int32Array;
  readonly weight: number;
  readonly duals: Duals;
}

/** How many times over the shortest paths may scan the network before scaling takes over. */
const SCANS = 20;

/**
 * A heaviest matching within the graph's capacities, minimums, groups and forced edges, for one weight per edge. Takes
 * O(m √n log nW) on unit capacities, where W is the largest weight, and O(m √m log nW) with any capacities.
 *
 * Integer weights are exact while (vertices + groups + 2) × W ≤ 2⁴⁷. Other weights are right up to rounding.
 *
 * @throws InputError for a weight that is not a finite number, or a bad option.
 * @throws InfeasibleError if the minimums, forced edges and required vertices cannot all be met.
 */
export function maxWeightMatching(
  graph: Graph,
  weights: ArrayLike<number>,
  options: WeightedOptions = {},
): WeightedMatching {
  const { edges, duals } = solve(weightedProblem(graph, weights, options), SCANS);
  let weight = 0;
  for (const edge of edges) weight += weights[edge];
  return { size: edges.length, edges, weight, duals };
}

/** Solves a checked problem, by scaling alone if `scans` is 0. */
export function solve(problem: WeightedProblem, scans: number): { edges: Int32Array; duals: Duals } {
  const { graph, circulation, cost, maxCardinality } = problem;
  const { flow } = circulation;
  if (maxCardinality || flow.some((amount) => amount > 0)) loadMatching(problem, maximumMatching(graph).edges);
  const cut = maxCardinality ? arcsFromSource(circulation) : undefined;
  const potential = minimise(weightOnly(circulation, cut), cost.subarray(0, -1), scans);
  flow[flow.length - 1] = 0;
  for (let vertex = 0; vertex < graph.leftCount; vertex++) flow[flow.length - 1] += flow[graph.edgeCount + vertex];
  return { edges: matchedEdges(graph, flow), duals: dualsOf(problem, liftAcross(circulation, cost, potential, cut)) };
}

function minimise(circulation: Circulation, cost: Float64Array, scans: number): Float64Array {
  const { nodeCount } = circulation;
  const network = residualOf(circulation, cost);
  const paths = new ShortestPaths(network, nodeCount - 1);
  if (paths.minimise(scans * (network.to.length + nodeCount + 1000))) {
    writeFlow(network, circulation);
    return paths.potential;
  }
  if (isExact(cost, nodeCount)) return minimiseByScaling(circulation, cost);
  // The edges that the searches have taken so far show which size of cost matters.
  let typical = 0;
  network.arcOf.forEach((arc, slot) => {
    if (arc < 0 && network.room[slot] > 0) typical = Math.max(typical, Math.abs(cost[~arc]));
  });
  return minimiseFloatsByScaling(circulation, cost, typical);
}
