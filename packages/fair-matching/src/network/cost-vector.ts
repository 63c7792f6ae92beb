/**
 * A cost in every stage at once, compared stage by stage. Sparse: `[stage, cost, stage, cost, …]` by increasing stage,
 * with no cost of 0.
 */
export type CostVector = readonly number[];

/** `a + sign × b`. */
export function addCosts(a: CostVector, b: CostVector, sign: 1 | -1 = 1): CostVector {
  if (b.length === 0) return a;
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

/** A binary heap, cheapest first. */
export class CostQueue<Entry extends { readonly key: CostVector }> {
  readonly #entries: Entry[] = [];

  push(entry: Entry): void {
    const entries = this.#entries;
    let hole = entries.length;
    for (; hole > 0 && compareCosts(entry.key, entries[(hole - 1) >> 1].key) < 0; hole = (hole - 1) >> 1) {
      entries[hole] = entries[(hole - 1) >> 1];
    }
    entries[hole] = entry;
  }

  get cheapest(): Entry | undefined {
    return this.#entries[0];
  }

  /** The queue must not be empty. */
  pop(): Entry {
    const entries = this.#entries;
    const first = entries[0];
    const last = entries.pop();
    if (!last || entries.length === 0) return first;
    let hole = 0;
    for (let child = 1; child < entries.length; hole = child, child = 2 * child + 1) {
      if (child + 1 < entries.length && compareCosts(entries[child + 1].key, entries[child].key) < 0) child++;
      if (compareCosts(last.key, entries[child].key) <= 0) break;
      entries[hole] = entries[child];
    }
    entries[hole] = last;
    return first;
  }
}
