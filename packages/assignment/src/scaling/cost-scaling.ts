// Gabow–Tarjan cost scaling, then dual recovery by shortest paths.
//
// A flow is ε-optimal when potentials price no residual move below -ε. Any flow is so for ε = C, the largest cost, and
// with integer costs one that is so for ε < 1/n is cheapest. Each of the O(log nC) scales divides ε by a constant: it
// saturates the moves of negative price, then removes the excess that this leaves in rounds of O(m) (refine.ts).
//
// On the circulation of a unit-capacity bipartite graph a scale has O(√n) rounds, so the whole takes O(m √n log nC):
// - Raising the left vertices by the old ε first leaves only matched edges and vertex arcs to saturate, and no bound is
//   left far above what its arc can carry. So the excess is O(n), and the flow stays within O(n) of the last scale's.
// - That difference splits into one path per unit of excess, of O(n) moves in all. Each move is nearly optimal one way
//   now and was the other way then, so the nodes with excess have dropped O(n) in all, in units of ε. Deficits never
//   drop.
// - After a blocking flow, the next round drops every node with excess by at least 1. So √n such rounds leave O(√n)
//   excess, and each further round or two removes a unit. At most √n rounds of push–relabel go before them.

import { InputError } from "@fair-matching/graph";
import type { Circulation } from "@fair-matching/graph/internal";
import { type CostNetwork, costNetworkOf, writeFlow } from "../common/cost-network.js";
import { EXACT_RANGE, largestMagnitude, powerOfTwoFrom } from "../common/magnitude.js";
import { potentialsByShortestPaths } from "./exact-potentials.js";
import { Refine } from "./refine.js";

/** What each scale divides ε by. Every ε is a power of two, so that dividing by it never rounds. */
const STEP = 8;

/**
 * Rewrites the balanced flow of `circulation` to a cheapest one for the integer costs `cost`, and returns integer
 * potentials that prove it, from -nC to 0. `eagerRounds` caps the heuristic rounds of each scale.
 *
 * The exact range: in one scale a node with excess drops at most D = (2·STEP + 1)·n times ε, and no node more than 3·D
 * times. The ε add up to less than C/3, so potentials stay below 17·nC < 2⁵². Their fractions are kept apart, so the
 * fine scales need no more bits than that.
 *
 * @throws InputError if nodes × largest cost is above 2⁴⁷.
 */
export function minimiseByScaling(circulation: Circulation, cost: Float64Array, eagerRounds?: number): Float64Array {
  const { nodeCount } = circulation;
  const largest = largestMagnitude(cost);
  if (!(largest * nodeCount <= EXACT_RANGE)) {
    const most = Math.floor(EXACT_RANGE / nodeCount);
    throw new InputError(`A cost of ${largest} is too large to be exact at this size. Keep costs within ${most}.`);
  }
  const finest = 1 / powerOfTwoFrom(nodeCount + 1);
  const { network, whole, fraction } = scaleDown(circulation, cost, finest, eagerRounds);
  // One search could not hold both a large potential and its fraction in a double, so the first rounds the fractions.
  const reduced = new Float64Array(network.cost.length);
  reduceCosts(network, whole, new Float64Array(nodeCount), 1, reduced);
  const rounded = potentialsByShortestPaths({ ...network, cost: reduced }, fraction, finest);
  for (let node = 0; node < nodeCount; node++) whole[node] += rounded[node];
  return potentialsByShortestPaths(network, whole, 0);
}

/** Makes the flow ε-optimal for ε = `finest`, a power of two, under the potentials `whole + fraction`. */
export function scaleDown(
  circulation: Circulation,
  cost: Float64Array,
  finest: number,
  eagerRounds = Math.sqrt(circulation.nodeCount),
): { network: CostNetwork; whole: Float64Array; fraction: Float64Array } {
  const { nodeCount } = circulation;
  // Twice, so that what a right vertex can carry also limits its group.
  const tightened = tighten(tighten(circulation));
  const network = costNetworkOf(tightened, cost);
  const spreaders = nodesThatSpread(circulation);
  const whole = new Float64Array(nodeCount);
  const fraction = new Float64Array(nodeCount);
  const reduced = new Float64Array(network.cost.length);
  const refine = new Refine(network, reduced);
  const shift = (node: number, amount: number) => {
    const carry = Math.floor(amount);
    const rest = fraction[node] + (amount - carry);
    whole[node] += carry + Math.floor(rest);
    fraction[node] = rest - Math.floor(rest);
  };

  let epsilon = powerOfTwoFrom(largestMagnitude(network.cost));
  while (epsilon > finest) {
    for (const node of spreaders) shift(node, epsilon);
    epsilon = Math.max(epsilon / STEP, finest);
    reduceCosts(network, whole, fraction, epsilon, reduced);
    refine.run(eagerRounds, STEP * nodeCount);
    for (let node = 0; node < nodeCount; node++) shift(node, -epsilon * refine.drop[node]);
  }
  writeFlow(network, tightened);
  return { network, whole, fraction };
}

/** Prices every move in units of `unit`. A price that rounds is too far from 0 for its move to be used again. */
function reduceCosts(
  network: CostNetwork,
  whole: Float64Array,
  fraction: Float64Array,
  unit: number,
  out: Float64Array,
) {
  const { nodeCount, start, to, cost } = network;
  const perUnit = 1 / unit;
  for (let node = 0; node < nodeCount; node++) {
    for (let move = start[node], end = start[node + 1]; move < end; move++) {
      const next = to[move];
      out[move] = (cost[move] + (whole[node] - whole[next]) + (fraction[node] - fraction[next])) * perUnit;
    }
  }
}

/** Cuts upper bounds to one more than can reach or leave each arc. Such a bound never binds, so no dual changes. */
function tighten(circulation: Circulation): Circulation {
  const { nodeCount, tail, head, upper } = circulation;
  const mostIn = new Float64Array(nodeCount);
  const mostOut = new Float64Array(nodeCount);
  for (let arc = 0; arc < tail.length; arc++) {
    mostOut[tail[arc]] += upper[arc];
    mostIn[head[arc]] += upper[arc];
  }
  const cut = upper.slice();
  for (let arc = 0; arc < cut.length; arc++)
    cut[arc] = Math.min(cut[arc], mostIn[tail[arc]] + 1, mostOut[head[arc]] + 1);
  return { ...circulation, upper: cut };
}

/** The nodes with more arcs out than in: every left vertex with several edges, and no right vertex with any. */
function nodesThatSpread({ nodeCount, tail, head }: Circulation): Int32Array {
  const surplus = new Int32Array(nodeCount);
  for (let arc = 0; arc < tail.length; arc++) {
    surplus[tail[arc]]++;
    surplus[head[arc]]--;
  }
  return surplus.map((_, node) => node).filter((node) => surplus[node] > 0);
}
