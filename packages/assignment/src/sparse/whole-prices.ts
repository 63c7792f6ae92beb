// With integer costs, these turn the prices of an auction, at which every row is within ε of content, into integers at
// which every row is exactly content. Both take the price of the spare columns, `floor`, and return its new value.

import type { Lists } from "./lists.js";
import type { PartialAssignment } from "./partial-assignment.js";

/**
 * For ε < 1/n. The fractions of n prices leave a gap of 1/n or more. Rounding at that gap never parts two values that
 * are within ε of each other.
 */
export function roundPrices({ price }: PartialAssignment, floor: number): number {
  const fractions = price.map((value) => value - Math.floor(value)).sort();
  const gapAfter = (i: number) => (i + 1 < fractions.length ? fractions[i + 1] : fractions[0] + 1) - fractions[i];
  let widest = 0;
  for (let i = 1; i < fractions.length; i++) if (gapAfter(i) > gapAfter(widest)) widest = i;
  for (let column = 0; column < price.length; column++) price[column] = Math.ceil(price[column] - fractions[widest]);
  return Math.ceil(floor - fractions[widest]);
}

/**
 * For any ε. Rounds the prices, then raises that of any column which a row would rather have. If that does not settle
 * in a few passes, as it cannot unless the assignment is optimal, it changes nothing and returns nothing.
 */
export function tryWholePrices(lists: Lists, floor: number): number | undefined {
  const { start, columns, costs } = lists.entries;
  const { price, paid, columnOf, rowOf } = lists.assignment;
  const wholeFloor = Math.ceil(floor);
  const least = rowOf.length > columnOf.length ? wholeFloor : -Infinity;
  const whole = price.map((value) => Math.max(Math.ceil(value), least));
  const queue = [...columnOf.keys()];
  for (const row of queue) {
    if (queue.length > 3 * columnOf.length) return undefined;
    const own = paid[row] + whole[columnOf[row]];
    for (let i = start[row], end = start[row + 1]; i < end; i++) {
      const column = columns[i];
      if (costs[i] + whole[column] >= own) continue;
      if (rowOf[column] < 0) return undefined;
      whole[column] = own - costs[i];
      queue.push(rowOf[column]);
    }
  }
  price.set(whole);
  return wholeFloor;
}
