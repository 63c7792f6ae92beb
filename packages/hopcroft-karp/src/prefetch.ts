import type { Direction, Residual } from "./residual.js";

/** How many nodes are fetched at a time. Fewer than `FEWEST` have too few misses to overlap. */
const BATCH = 64;
const FEWEST = 4;
/** This many marks stay in the cache anyway. */
const CACHED_MARKS = 2 ** 17;
/** A longer list keeps the processor busy by itself. */
const MOST_ENTRIES = 16;

/** Takes in all that is read, or the compiler would drop the reads. */
const sink = { read: 0 };

/**
 * Reads the lists of the next few nodes of a layer, and the marks of their neighbours, so that the search finds them in
 * the cache. There each miss waits for the one before; in loops this plain the processor overlaps them. Returns the visit
 * that it got to.
 */
export function prefetch(
  { entries, origin, size }: Residual,
  mark: Int32Array,
  search: { nodes: Int32Array; count: number; direction: Direction; sign: number },
  from: number,
): number {
  const { nodes, direction } = search;
  const to = Math.min(search.count, from + BATCH);
  if (to - from < FEWEST) return to;
  let read = 0;
  for (let i = from; i < to; i++) read ^= origin[2 * nodes[i] + direction];
  for (let i = from; i < to; i++) read ^= entries[origin[2 * nodes[i] + direction]];
  const step = 2 * search.sign;
  for (let i = from; i < to && mark.length > CACHED_MARKS; i++) {
    const list = 2 * nodes[i] + direction;
    const count = Math.min(size[list], MOST_ENTRIES);
    for (let index = 0; index < count; index++) read ^= mark[entries[origin[list] + step * index]];
  }
  sink.read = read & 1;
  return to;
}
