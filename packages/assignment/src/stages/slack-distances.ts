import { type Direction, OUT } from "@fair-matching/hopcroft-karp/internal";
import { Heap } from "../common/heap.js";
import { HIGHEST, type TightGraph } from "./tight-graph.js";

/**
 * Dijkstra's algorithm from `starts`, where an open move is free and a slack arc costs its reduced cost, as far as the
 * last unbalanced node that it can reach. A node's height is how much nearer it is than that. Shifting by the heights
 * makes a tight path to every one of those nodes at once.
 */
export function heightsByDistance(
  { residual, slack }: TightGraph,
  starts: Readonly<Int32Array>,
  direction: Direction,
): { reached: Int32Array; heights: Int32Array } {
  const { nodeCount } = residual.network;
  const { neighbour, excess } = residual;
  const [near, far] = direction === OUT ? [slack.from, slack.to] : [slack.to, slack.from];
  // The slack arcs that lead on from each node, as linked lists of positions in `slack`.
  const first = new Int32Array(nodeCount).fill(-1);
  const next = new Int32Array(slack.count);
  for (let i = 0; i < slack.count; i++) {
    next[i] = first[near[i]];
    first[near[i]] = i;
  }

  const distance = new Int32Array(nodeCount).fill(-1);
  const reached = new Int32Array(nodeCount);
  const heap = new Heap();
  let count = 0;
  let farthest = 0;
  let nearerCount = 0;
  for (let i = 0; i < starts.length; i++) heap.push(starts[i], 0);
  for (let done = 0; heap.size > 0 && heap.least <= HIGHEST; ) {
    const level = heap.least;
    const levelStart = count;
    while (heap.size > 0 && heap.least === level) {
      const node = heap.pop();
      if (distance[node] >= 0) continue;
      distance[node] = level;
      reached[count++] = node;
    }
    // Open moves are free, so a plain queue finishes the level.
    for (; done < count; done++) {
      const node = reached[done];
      if (excess[node] !== 0) [farthest, nearerCount] = [level, levelStart];
      for (let port = residual.first(node, direction); port >= 0; port = residual.next(node, direction, port)) {
        const other = neighbour[port];
        if (distance[other] >= 0) continue;
        distance[other] = level;
        reached[count++] = other;
      }
      for (let i = first[node]; i >= 0; i = next[i]) {
        if (distance[far[i]] < 0) heap.push(far[i], level + slack.gap(i));
      }
    }
  }
  for (let i = 0; i < nearerCount; i++) distance[reached[i]] = farthest - distance[reached[i]];
  return { reached: reached.subarray(0, nearerCount), heights: distance };
}
