/** The most that nodes × largest cost may be for integer costs to be exact; cost-scaling.ts has the argument. */
export const EXACT_RANGE = 2 ** 47;

/** The largest absolute value, or 0. */
export function largestMagnitude(values: Float64Array): number {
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
