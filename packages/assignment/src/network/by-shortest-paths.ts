import type { Circulation } from "@fair-matching/graph/internal";
import { MoveLists } from "./move-lists.js";
import { ShortestPaths } from "./shortest-paths.js";

/**
 * Writes a cheapest flow to a graph's circulation, with the arcs that leave `cut` full and those that enter it at their
 * least. Returns its potentials, which are 0 at the source and the sink, or nothing if there is no such flow or the budget runs out. The flow on the return
 * arc means nothing.
 *
 * One side chooses, and the other is chosen. The side with less capacity should choose, as then few search in vain.
 */
export function minimiseByShortestPaths(
  circulation: Circulation,
  cost: Float64Array,
  cut: Uint8Array,
  { choosers, budget }: { readonly choosers: "left" | "right"; readonly budget: number },
): Float64Array | undefined {
  const { nodeCount, tail, head, lower, upper, flow } = circulation;
  for (let arc = 0; arc < flow.length; arc++) flow[arc] = cut[tail[arc]] > cut[head[arc]] ? upper[arc] : lower[arc];
  const reversed = { nodeCount, tail: head, head: tail, lower, upper, flow };
  const networks = choosers === "left" ? [circulation, reversed] : [reversed, circulation];
  const potential = priceOutNegativeEdges(networks[0], cost, cut);
  // The deficits that one network is left with are the excesses of its reverse, whose potentials are negated.
  for (const network of networks) {
    const excess = excessOf(network);
    if (excess.subarray(0, -2).some((amount) => amount > 0)) {
      const lists = new MoveLists(network, cost, cut, excess);
      if (!new ShortestPaths(lists, excess, potential).run(budget)) return undefined;
    }
    if (network === networks[0] || network === reversed) negate(potential);
  }
  return potential;
}

/** Potentials at which only the choosers' own arcs have a negative reduced cost. Saturates those. */
function priceOutNegativeEdges(network: Circulation, cost: Float64Array, cut: Uint8Array): Float64Array {
  const { nodeCount, tail, head, upper, flow } = network;
  const edgeCount = flow.length + 1 - nodeCount;
  const potential = new Float64Array(nodeCount);
  const mayRise = (arc: number): boolean => flow[arc] < upper[arc] && cut[tail[arc]] === cut[head[arc]];
  // A chosen vertex whose load is fixed prices its edges itself, or else their choosers do.
  for (let edge = 0; edge < edgeCount; edge++) {
    const node = head[edge];
    if (cost[edge] < potential[node] && !mayRise(edgeCount + node) && mayRise(edge)) potential[node] = cost[edge];
  }
  for (let edge = 0; edge < edgeCount; edge++) {
    const least = potential[head[edge]] - cost[edge];
    if (least > potential[tail[edge]] && mayRise(edge)) potential[tail[edge]] = least;
  }
  for (let node = 0, arc = edgeCount; node < nodeCount - 2; node++, arc++) {
    if (potential[node] > 0 && mayRise(arc)) flow[arc] = upper[arc];
  }
  return potential;
}

function excessOf({ nodeCount, tail, head, flow }: Circulation): Float64Array {
  const excess = new Float64Array(nodeCount);
  for (let arc = 0; arc < flow.length; arc++) {
    if (flow[arc] === 0) continue;
    excess[tail[arc]] -= flow[arc];
    excess[head[arc]] += flow[arc];
  }
  return excess;
}

function negate(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] = 0 - values[i];
}
