import type { Direction, Residual } from "./residual.js";

/** Fewer nodes than this have too few misses to overlap. */
const FEWEST = 4;
/** This many marks stay in the cache anyway. */
const CACHED_MARKS = 2 ** 17;
/** A longer list keeps the processor busy by itself. */
const MOST_ENTRIES = 16;

/**
 * Reads the lists of `nodes[from..to)`, and the marks of their neighbours, so that a search finds them in the cache. In
 * the search each miss waits for the one before; in loops this plain the processor overlaps them. That saves about a
 * third of the search's time on a large network.
 *
 * The result means nothing. The caller must store it, or the compiler would drop the reads.
 */
export function prefetch(
  { entries, origin, size }: Residual,
  mark: Int32Array,
  nodes: Int32Array,
  from: number,
  to: number,
  direction: Direction,
): number {
  if (to - from < FEWEST) return 0;
  let read = 0;
  for (let i = from; i < to; i++) read ^= origin[2 * nodes[i] + direction];
  for (let i = from; i < to; i++) read ^= entries[origin[2 * nodes[i] + direction]];
  if (mark.length <= CACHED_MARKS) return read;
  const step = 2 - 4 * direction;
  for (let i = from; i < to; i++) {
    const list = 2 * nodes[i] + direction;
    const count = Math.min(size[list], MOST_ENTRIES);
    for (let index = 0; index < count; index++) read ^= mark[entries[origin[list] + step * index]];
  }
  return read;
}
