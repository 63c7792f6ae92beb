import type { Graph } from "@fair-matching/graph";
import { type Duals, dualsFor, type Optimum } from "./common/duals.js";
import { lureLimit, withoutLures } from "./common/lures.js";
import { costsOf, type WeightedOptions, type WeightedProblem, weightedProblem } from "./common/weighted-problem.js";
import { solveNetwork } from "./network/solve-network.js";
import { solveOneToOne } from "./sparse/solve-one-to-one.js";

/** A heaviest matching, with the proof. */
export interface WeightedMatching {
  readonly size: number;
  /** Positions in the graph's edge arrays, in increasing order. */
  readonly edges: Int32Array;
  readonly weight: number;
  readonly duals: Duals;
}

/**
 * A heaviest matching within the graph's capacities, minimums, groups and forced edges, for one weight per edge. Takes
 * O(m √n log nW) on unit capacities, where W is the largest weight, and O(m √m log nW) with any capacities.
 *
 * Integer weights are exact while (vertices + groups + 2) × W ≤ 2⁴⁷. Other weights are right up to the rounding of
 * sums of the weights in use; for them, read log W as a constant.
 *
 * @throws InputError for a weight that is not a finite number, or a bad option.
 * @throws InfeasibleError if the minimums, forced edges and required vertices cannot all be met.
 */
export function maxWeightMatching(
  graph: Graph,
  weights: ArrayLike<number>,
  options: WeightedOptions = {},
): WeightedMatching {
  const { edges, duals } = solve(weightedProblem(graph, weights, options));
  let weight = 0;
  for (const edge of edges) weight += weights[edge];
  return { size: edges.length, edges, weight, duals };
}

function solve(problem: WeightedProblem): Optimum {
  const { graph, cost } = problem;
  const optimum = solveOneToOne(problem) ?? solveNetwork(problem);
  const tamed = withoutLures([cost], -1, lureLimit(costsOf(cost, optimum.edges)));
  if (!tamed) return optimum;
  // The first duals cover the lures, and fit the better edges up to their rounding.
  const { edges } = solve({ ...problem, cost: tamed[0] });
  return { edges, duals: dualsFor(graph, edges, optimum.duals) };
}
