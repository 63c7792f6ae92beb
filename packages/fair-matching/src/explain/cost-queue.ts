import { type CostVector, compareCosts } from "../network/cost-vector.js";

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
