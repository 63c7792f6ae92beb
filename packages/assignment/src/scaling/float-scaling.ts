import type { Circulation } from "@fair-matching/graph/internal";
import { EXACT_RANGE, magnitudesOf, powerOfTwoFrom } from "../common/magnitude.js";
import { scaleDown } from "./cost-scaling.js";
import { potentialsByShortestPaths } from "./exact-potentials.js";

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
  for (let unit = powerOfTwoFrom(Math.max(typical || magnitudesOf([cost], 1).least, 2 ** -1000)); ; ) {
    const cut = cost.map((value) => Math.max(-headroom, Math.min(value / unit, headroom)));
    const { network, whole, fraction } = scaleDown(circulation, cut, PRECISION);
    let needed = 0;
    for (let arc = 0; arc < cost.length; arc++) {
      const isAtBound = flow[arc] === (cost[arc] > 0 ? lower : upper)[arc];
      if (Math.abs(cut[arc]) === headroom && !isAtBound) needed = Math.max(needed, Math.abs(cost[arc]));
    }
    if (needed === 0) {
      const guide = whole.map((value, node) => value + fraction[node]);
      return potentialsByShortestPaths(network, guide, PRECISION).map((value) => value * unit);
    }
    // The geometric mean climbs any range in a few tries, without leaping straight to a cost that may prove avoidable.
    unit = powerOfTwoFrom(Math.max(unit * headroom, Math.sqrt(unit) * Math.sqrt(needed)));
  }
}
