import type { CostNetwork } from "../common/cost-network.js";
import { Heap } from "../common/heap.js";

/**
 * Dual recovery by shortest paths, in O(m log n). When a flow is cheapest, the cost of the cheapest residual path that
 * ends at each node, from anywhere, is a potential that proves it: at most 0, and no lower than n times a cost.
 *
 * `guide` must price every move with room at `-slack` or more, so that Dijkstra's method applies to the reduced costs
 * plus `slack`. With integer costs and a slack below 1/n, those additions cannot change which path is cheapest.
 */
export function potentialsByShortestPaths(network: CostNetwork, guide: Float64Array, slack: number): Float64Array {
  const { nodeCount, start, to, room, cost } = network;
  const potential = new Float64Array(nodeCount);
  const key = guide.map((value) => -value);
  const isSettled = new Uint8Array(nodeCount);
  const heap = new Heap();
  for (let node = 0; node < nodeCount; node++) heap.push(node, key[node]);
  while (heap.size > 0) {
    const node = heap.pop();
    if (isSettled[node]) continue;
    isSettled[node] = 1;
    for (let move = start[node], end = start[node + 1]; move < end; move++) {
      if (room[move] === 0) continue;
      const next = to[move];
      const offer = key[node] + (cost[move] + (guide[node] - guide[next]) + slack);
      if (offer >= key[next] || isSettled[next]) continue;
      key[next] = offer;
      potential[next] = potential[node] + cost[move];
      heap.push(next, offer);
    }
  }
  return potential;
}
