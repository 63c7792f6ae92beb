import type { Graph } from "@fair-matching/graph";
import { type Buckets, bucketsOf, edgesByLeft } from "@fair-matching/graph/internal";
import { rejectStart } from "./options.js";

const FAR = 2 ** 29;
/** Lists that are longer than this on average are worth sorting by their length. */
const LONG_LIST = 16;

/** The vertices of one side. The neighbours of v are `items[start[v]]` up to `items[start[v + 1]]`. */
interface Side extends Buckets {
  /** Vertex → its mate on the other side, or -1. */
  readonly mate: Int32Array;
}

/**
 * Grows a matching on unit capacities. Each free vertex of one side takes the neighbour that seems nearest to a free
 * vertex of the other, and evicts its mate, who does the same. The distances never overestimate, so a vertex whose
 * neighbours are all FAR can be given up.
 *
 * The side that has vertices to spare is slow at this, as those wander until a search proves them hopeless, and the
 * other side is quick. Which is which is not known, so the sides take turns, in rounds of O(m).
 *
 * Stops after `rounds` rounds, and says whether the matching is known to be maximum.
 */
export function pushRelabel(
  graph: Graph,
  matching: Int32Array,
  rounds: number,
): [edges: Int32Array, isMaximum: boolean] {
  const { leftCount, rightCount, edgeCount } = graph;
  const { start, ends } = edgesByLeft(graph);
  const left: Side = { start, items: ends, mate: new Int32Array(leftCount).fill(-1) };
  const rightMate = new Int32Array(rightCount).fill(-1);
  for (const edge of matching) {
    const [a, b] = [graph.left[edge], graph.right[edge]];
    if (left.mate[a] >= 0 || rightMate[b] >= 0) rejectStart(edge);
    left.mate[a] = b;
    rightMate[b] = a;
  }

  /** Vertex of the side that is being chosen → at least how many evictions it takes to free it. */
  const distance = new Int32Array(Math.max(leftCount, rightCount));
  const queue = new Int32Array(distance.length);
  firstFit(left, rightMate, queue);
  guessDistances(rightMate, distance);
  // Only evictions count against a round, so a graph that needs few is done before the right side's lists are built.
  let isMaximum = rounds > 0 && push(left, rightMate, distance, freeVertices(left, queue), edgeCount / 8);
  if (!isMaximum) {
    const sides = [left, { ...bucketsOf(graph.right, rightCount, graph.left), mate: rightMate }];
    for (let round = 1; round < rounds && !isMaximum; round++) {
      const [choosers, chosen] = [sides[round % 2], sides[1 - (round % 2)]];
      if (round === 1) guessDistances(chosen.mate, distance);
      else measureDistances(chosen, choosers.mate, distance, queue);
      isMaximum = push(choosers, chosen.mate, distance, freeVertices(choosers, queue), edgeCount / 2);
    }
  }
  return [edgesOf(graph, left.mate, queue), isMaximum];
}

/** Lists the free vertices of a side at the start of `space`. */
function freeVertices({ mate }: Side, space: Int32Array): Int32Array {
  let count = 0;
  for (let vertex = 0; vertex < mate.length; vertex++) if (mate[vertex] < 0) space[count++] = vertex;
  return space.subarray(0, count);
}

/** Gives each free vertex its first free neighbour. Of long lists the shortest go first, which settles nested ones. */
function firstFit(side: Side, holder: Int32Array, space: Int32Array): void {
  const { start, items, mate } = side;
  const free = freeVertices(side, space);
  const lengthOf = (vertex: number): number => start[vertex + 1] - start[vertex];
  const order =
    items.length > LONG_LIST * mate.length ? bucketsOf(free.map(lengthOf), holder.length + 1, free).items : free;
  let room = holder.length - (mate.length - free.length);
  for (let turn = 0; turn < order.length && room > 0; turn++) {
    const vertex = order[turn];
    const end = start[vertex + 1];
    let i = start[vertex];
    while (i < end && holder[items[i]] >= 0) i++;
    if (i === end) continue;
    mate[vertex] = items[i];
    holder[items[i]] = vertex;
    room--;
  }
}

/** Distances that take no search: 0 for a free vertex, and 1 for any other. */
function guessDistances(holder: Int32Array, distance: Int32Array): void {
  for (let vertex = 0; vertex < holder.length; vertex++) distance[vertex] = holder[vertex] < 0 ? 0 : 1;
}

/**
 * Lets the vertices in `waiting` choose, and then those whom they evict, until those have read `budget` entries. True
 * if no augmenting path is left.
 */
function push(choosers: Side, holder: Int32Array, distance: Int32Array, waiting: Int32Array, budget: number): boolean {
  const { start, items, mate } = choosers;
  let waitingCount = waiting.length;
  let freeCount = holder.length - (mate.length - waitingCount);
  while (waitingCount > 0 && budget >= 0) {
    let evictedCount = 0;
    for (let i = 0; i < waitingCount && freeCount > 0; i++) {
      const chooser = waiting[i];
      const chosen = chooseNeighbour(items, start[chooser], start[chooser + 1], distance);
      if (chosen < 0) continue;
      const evicted = holder[chosen];
      if (evicted >= 0) {
        waiting[evictedCount++] = evicted;
        mate[evicted] = -1;
        // A vertex with two edges has only one way to go, so exact distances would seldom help it.
        const degree = start[evicted + 1] - start[evicted];
        budget -= degree > 2 ? degree : 0.2;
      } else freeCount--;
      holder[chosen] = chooser;
      mate[chooser] = chosen;
    }
    waitingCount = freeCount && evictedCount;
  }
  return waitingCount === 0;
}

/** The edge from each left vertex to its mate. */
function edgesOf(graph: Graph, mate: Int32Array, space: Int32Array): Int32Array {
  const { start, items, ends } = edgesByLeft(graph);
  let size = 0;
  for (let a = 0; a < mate.length; a++) {
    const b = mate[a];
    if (b < 0) continue;
    let i = start[a];
    while (ends[i] !== b) i++;
    space[size++] = items ? items[i] : i;
  }
  return space.slice(0, size);
}

/** The nearest of `ends[from..to)`, or -1. Once taken, it can be freed only by way of the second nearest. */
function chooseNeighbour(ends: Readonly<Int32Array>, from: number, to: number, distance: Int32Array): number {
  let best = -1;
  let nearest = FAR;
  let second = FAR;
  for (let i = from; i < to && second > 0; i++) {
    const next = distance[ends[i]];
    if (next < nearest) {
      second = nearest;
      nearest = next;
      best = ends[i];
    } else if (next < second) second = next;
  }
  if (best >= 0) distance[best] = second + 1;
  return best;
}

/** Makes every distance exact, by a search back from the free vertices among the chosen. */
function measureDistances(
  { start, items, mate: holder }: Side,
  mate: Int32Array,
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
