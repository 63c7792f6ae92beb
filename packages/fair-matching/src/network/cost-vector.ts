/**
 * A cost in every stage at once, compared stage by stage. Sparse: `[stage, cost, stage, cost, …]` by increasing stage,
 * with no cost of 0.
 */
export type CostVector = readonly number[];

export const FREE: CostVector = [];

/** `a + sign × b`. */
export function addCosts(a: CostVector, b: CostVector, sign: 1 | -1 = 1): CostVector {
  if (b.length === 0) return a;
  if (a.length === 0 && sign > 0) return b;
  const sum: number[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length || j < b.length) {
    const stage = j >= b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    let cost = 0;
    if (i < a.length && a[i] === stage) {
      cost += a[i + 1];
      i += 2;
    }
    if (j < b.length && b[j] === stage) {
      cost += sign * b[j + 1];
      j += 2;
    }
    if (cost !== 0) sum.push(stage, cost);
  }
  return sum;
}

/** Negative if `a` is cheaper in the first stage where they differ, positive if `b` is, and 0 if they are equal. */
export function compareCosts(a: CostVector, b: CostVector): number {
  for (let i = 0; i < a.length || i < b.length; i += 2) {
    if (i >= b.length || (i < a.length && a[i] < b[i])) return a[i + 1];
    if (i >= a.length || b[i] < a[i]) return -b[i + 1];
    if (a[i + 1] !== b[i + 1]) return a[i + 1] - b[i + 1];
  }
  return 0;
}

/** The cost in one stage. */
export function costIn(costs: CostVector, stage: number): number {
  for (let i = 0; i < costs.length; i += 2) if (costs[i] === stage) return costs[i + 1];
  return 0;
}
