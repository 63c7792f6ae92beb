import { type Direction, OUT } from "@fair-matching/hopcroft-karp/internal";
import { Heap } from "../common/heap.js";
import { HIGHEST, type TightGraph } from "./tight-graph.js";

/**
 * Dijkstra's algorithm from `starts`, where an open move is free and a slack arc costs its reduced cost, as far as the
 * last unbalanced node that it can reach. A node's height is how much nearer it is than that. Shifting by the heights
 * makes a tight path to every one of those nodes at once.
 */
export function heightsByDistance(
  { residual, reduced, slack, slackCount }: TightGraph,
  starts: Readonly<Int32Array>,
  direction: Direction,
): { reached: Int32Array; heights: Int32Array } {
  const { tail, head, nodeCount } = residual.network;
  const { entries, size, excess } = residual;
  // A slack arc at its lower bound could only rise, and one at its upper bound only fall.
  const isFromTail = (arc: number): boolean => reduced[arc] > 0 === (direction === OUT);
  // The slack arcs that lead on from each node, as linked lists of positions in `slack`.
  const first = new Int32Array(nodeCount).fill(-1);
  const next = new Int32Array(slackCount);
  for (let i = 0; i < slackCount; i++) {
    const from = isFromTail(slack[i]) ? tail[slack[i]] : head[slack[i]];
    next[i] = first[from];
    first[from] = i;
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
      for (let index = size[2 * node + direction] - 1; index >= 0; index--) {
        const other = entries[residual.at(2 * node + direction, index)];
        if (distance[other] >= 0) continue;
        distance[other] = level;
        reached[count++] = other;
      }
      for (let i = first[node]; i >= 0; i = next[i]) {
        const other = tail[slack[i]] + head[slack[i]] - node;
        if (distance[other] < 0) heap.push(other, level + Math.abs(reduced[slack[i]]));
      }
    }
  }
  for (let i = 0; i < nearerCount; i++) distance[reached[i]] = farthest - distance[reached[i]];
  return { reached: reached.subarray(0, nearerCount), heights: distance };
}
