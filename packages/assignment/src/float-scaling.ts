import type { Circulation } from "@fair-matching/graph/internal";
import { scaleDown } from "./cost-scaling.js";
import { potentialsByShortestPaths } from "./dual-recovery.js";
import { EXACT_RANGE, largestMagnitude, powerOfTwoFrom } from "./magnitude.js";

/** The last ε, as a share of the costs that matter. */
const PRECISION = 2 ** -46;

/**
 * `minimiseByScaling` for any finite costs: cheapest to within about 2⁻⁴⁵ of the costs in use, per arc.
 *
 * A huge cost that only stands for "never" would drown the others, so costs are first cut off a little above `typical`.
 * If the answer uses no arc that was cut, it is also cheapest for the real costs. If it does, the cut moves up.
 */
export function minimiseFloatsByScaling(circulation: Circulation, cost: Float64Array, typical: number): Float64Array {
  const { nodeCount, lower, upper, flow } = circulation;
  const headroom = Math.min(2 ** 12, EXACT_RANGE / nodeCount);
  const unit = powerOfTwoFrom(Math.max(typical, 2 ** -1000));
  const cut = cost.map((value) => Math.max(-headroom, Math.min(value / unit, headroom)));
  const { network, whole, fraction } = scaleDown(circulation, cut, PRECISION);
  const neglected = cost.map((value, arc) => {
    const isAtBound = flow[arc] === (value > 0 ? lower : upper)[arc];
    return Math.abs(value / unit) > headroom && !isAtBound ? value : 0;
  });
  const needed = largestMagnitude(neglected);
  // The geometric mean climbs any range in a few tries without leaping straight to a cost that may prove avoidable.
  const higher = Math.max(unit * headroom, Math.sqrt(unit) * Math.sqrt(needed));
  if (needed > 0) return minimiseFloatsByScaling(circulation, cost, higher);
  const guide = whole.map((value, node) => value + fraction[node]);
  return potentialsByShortestPaths(network, guide, PRECISION).map((value) => value * unit);
}
