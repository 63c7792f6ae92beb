/** The most that nodes × largest cost may be for integer costs to be exact; cost-scaling.ts has the argument. */
export const EXACT_RANGE = 2 ** 47;

/** The largest absolute value, or 0. */
export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > largest) largest = Math.abs(values[i]);
  return largest;
}

/** Whether `costs` are integers that a network of `nodeCount` nodes solves exactly. */
export function isExact(costs: Float64Array, nodeCount: number): boolean {
  for (let i = 0; i < costs.length; i++) {
    if (costs[i] !== Math.floor(costs[i]) || Math.abs(costs[i]) * nodeCount > EXACT_RANGE) return false;
  }
  return true;
}

/** A power of two by which to multiply costs up to `largest`, so that sums neither overflow nor underflow. */
export function safeFactor(largest: number): number {
  return largest > 2 ** 950 ? 2 ** -74 : largest > 0 && largest < 2 ** -500 ? 2 ** 500 : 1;
}

/** The least power of two that is `value` or more. */
export function powerOfTwoFrom(value: number): number {
  const power = 2 ** Math.ceil(Math.log2(value));
  return power < value ? 2 * power : power;
}

/** The least and largest magnitudes of some costs, other than 0 and Infinity, and whether all are integers. */
export interface Magnitudes {
  readonly least: number;
  readonly largest: number;
  readonly isInteger: boolean;
}

/** The magnitudes of the numbers in `rows`, times `factor`. With nothing to go by, they are 1. */
export function magnitudesOf(rows: readonly Float64Array[], factor: number): Magnitudes {
  let least = Infinity;
  let largest = 0;
  let isInteger = true;
  for (const cells of rows) {
    for (let i = 0; i < cells.length; i++) {
      const magnitude = Math.abs(factor * cells[i]);
      if (magnitude < least && magnitude > 0) least = magnitude;
      if (magnitude > largest && magnitude < Infinity) largest = magnitude;
      if (isInteger && magnitude !== Math.floor(magnitude)) isInteger = false;
    }
  }
  return largest > 0 ? { least, largest, isInteger } : { least: 1, largest: 1, isInteger };
}
