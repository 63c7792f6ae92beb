import type { Graph } from "@fair-matching/graph";
import { type Buckets, bucketsOf, edgesByLeft } from "@fair-matching/graph/internal";
import { rejectStart } from "./options.js";

const FAR = 2 ** 29;

/**
 * Grows a matching on unit capacities. Each free left vertex takes the neighbour that seems nearest to a free right
 * vertex, and evicts its holder, who does the same. The distances never overestimate, so a vertex whose neighbours are
 * all FAR can be given up. Each round costs O(m) and ends by measuring the distances anew.
 *
 * Stops after `rounds` rounds, and says whether the matching is known to be maximum.
 */
export function pushRelabel(
  graph: Graph,
  matching: Int32Array,
  rounds: number,
): [edges: Int32Array, isMaximum: boolean] {
  const { left, right, leftCount, rightCount, edgeCount } = graph;
  const { start, items, ends } = edgesByLeft(graph);
  /** Left vertex → its right mate, or -1. */
  const mate = new Int32Array(leftCount).fill(-1);
  /** Right vertex → its left mate, or -1. */
  const holder = new Int32Array(rightCount).fill(-1);
  /** Right vertex → at least how many evictions it takes to free it. */
  const distance = new Int32Array(rightCount);
  /** The free left vertices that have not been given up are `waiting[0..waitingCount)`. */
  const waiting = new Int32Array(leftCount);
  const queue = new Int32Array(rightCount);
  let waitingCount = 0;
  let freeCount = rightCount - matching.length;
  let byRight: Buckets | undefined;

  for (const edge of matching) {
    if (mate[left[edge]] >= 0 || holder[right[edge]] >= 0) rejectStart(edge);
    mate[left[edge]] = right[edge];
    holder[right[edge]] = left[edge];
  }
  for (let a = 0; a < leftCount; a++) if (mate[a] < 0) waiting[waitingCount++] = a;

  // Only evictions count against a round, so a graph that needs few is done before any distance is measured.
  for (let budget = edgeCount >> 3; waitingCount > 0 && rounds > 0; ) {
    let evictedCount = 0;
    for (let i = 0; i < waitingCount && freeCount > 0; i++) {
      const a = waiting[i];
      const b = chooseNeighbour(ends, start[a], start[a + 1], distance);
      if (b < 0) continue;
      const evicted = holder[b];
      if (evicted >= 0) {
        waiting[evictedCount++] = evicted;
        mate[evicted] = -1;
        // A vertex with two edges has only one way to go, so exact distances would seldom help it.
        const degree = start[evicted + 1] - start[evicted];
        budget -= degree > 2 ? degree : 0.2;
      } else freeCount--;
      holder[b] = a;
      mate[a] = b;
    }
    waitingCount = freeCount && evictedCount;
    if (budget >= 0 || waitingCount === 0) continue;
    byRight ??= bucketsOf(right, rightCount, left);
    measureDistances(byRight, mate, holder, distance, queue);
    budget = edgeCount >> 1;
    rounds--;
  }

  let size = 0;
  for (let a = 0; a < leftCount; a++) {
    if (mate[a] < 0) continue;
    let i = start[a];
    while (ends[i] !== mate[a]) i++;
    waiting[size++] = items[i];
  }
  return [waiting.slice(0, size), waitingCount === 0];
}

/** The nearest of `ends[from..to)`, or -1. Once taken, it can be freed only by way of the second nearest. */
function chooseNeighbour(ends: Readonly<Int32Array>, from: number, to: number, distance: Int32Array): number {
  let best = -1;
  let nearest = FAR;
  let second = FAR;
  for (let i = from; i < to && second > 0; i++) {
    // Masks stand in for branches, which the processor could not predict here.
    const d = distance[ends[i]];
    const isNearest = (d - nearest) >> 31;
    const farther = d ^ ((d ^ nearest) & isNearest);
    second ^= (second ^ farther) & ((farther - second) >> 31);
    nearest ^= (nearest ^ d) & isNearest;
    best ^= (best ^ ends[i]) & isNearest;
  }
  if (best >= 0) distance[best] = second + 1;
  return best;
}

/** Makes every distance exact, by a search back from the free right vertices. */
function measureDistances(
  { start, items }: Buckets,
  mate: Int32Array,
  holder: Int32Array,
  distance: Int32Array,
  queue: Int32Array,
): void {
  let count = 0;
  for (let b = 0; b < holder.length; b++) {
    distance[b] = holder[b] < 0 ? 0 : FAR;
    if (holder[b] < 0) queue[count++] = b;
  }
  for (let next = 0; next < count; next++) {
    const b = queue[next];
    for (let i = start[b], end = start[b + 1]; i < end; i++) {
      const other = mate[items[i]];
      if (other < 0 || distance[other] < FAR) continue;
      distance[other] = distance[b] + 1;
      queue[count++] = other;
    }
  }
}
