/**
 * One cost for each of `arcs[from..to)`, or without `arcs`, for each arc in that range. Closed arcs are passed over, and
 * an arc that is listed twice costs the sum, which must fit in 32 bits.
 */
export interface ArcCosts {
  readonly arcs: Readonly<Int32Array> | undefined;
  readonly from: number;
  readonly to: number;
  readonly cost: number;
}

/** An arc counts each time that it is listed. */
export function countListed(batches: readonly ArcCosts[]): number {
  return batches.reduce((count, { from, to }) => count + to - from, 0);
}

/** Adds each arc's costs to `sum[arc]`. */
export function addByArc(batches: readonly ArcCosts[], sum: Int32Array): void {
  for (const { arcs, from, to, cost } of batches) for (let i = from; i < to; i++) sum[arcs ? arcs[i] : i] += cost;
}
