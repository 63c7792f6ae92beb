// A *lure* is a hugely attractive weight that the answer leaves out. Every solver tries it first, so it enters the
// potentials, and their rounding then swamps the weights that matter. The mend is to solve again with the largest lures
// as repellent as they were attractive: such a weight never enters a potential unless it is needed.
//
// If no optimum uses those lures, the optima stay the same. If one does, it beats the first answer by no more than the
// rounding of its own weights, and the second answer is at least as good as the first.

import { largestMagnitude } from "./magnitude.js";

/** A weight up to this many times another takes only a few bits from it. */
const HARMLESS = 2 ** 8;

/** The weight above which an unused one is a lure, beside an answer that has the weights `inUse`. */
export function lureLimit(inUse: ArrayLike<number>): number {
  return HARMLESS * largestMagnitude(inUse);
}

/** `rows` with the largest of the weights above `limit` negated, or nothing if there is none. Weights are `sign` × cells. */
export function withoutLures(rows: readonly Float64Array[], sign: number, limit: number): Float64Array[] | undefined {
  const heaviest = rows.reduce((most, cells) => Math.max(most, heaviestOf(cells, sign)), 0);
  if (heaviest <= limit) return undefined;
  const least = Math.max(limit, heaviest / HARMLESS);
  return rows.map((cells) => cells.map((cell) => (sign * cell > least ? -cell : cell)));
}

/** The largest of `sign` × `cells`, or 0. */
export function heaviestOf(cells: Float64Array, sign: number): number {
  let heaviest = 0;
  for (let i = 0; i < cells.length; i++) if (sign * cells[i] > heaviest) heaviest = sign * cells[i];
  return heaviest;
}
