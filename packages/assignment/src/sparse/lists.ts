import type { Chooser } from "./opening-bids.js";
import { FREE, type PartialAssignment } from "./partial-assignment.js";

/** Columns with their costs. Those of row r are entries `start[r]` up to, but not including, `start[r + 1]`. */
export interface Entries {
  readonly start: Int32Array;
  readonly columns: Int32Array;
  readonly costs: Float64Array;
}

/** The rest of a matrix whose entries are only a shortlist for each row. */
export interface Remainder {
  /** No column off a row's list is of less value to it than this. It stays true, as prices only rise. */
  readonly bound: Float64Array;
  /** The costs of all columns are `rows[row]` times `factor`. */
  readonly rows: readonly Float64Array[];
  readonly factor: number;
  /** Lists the columns that are best at the present prices. True if the list ends in a long run of ties. */
  relist(row: number): boolean;
}

/** The columns that each row may have. */
export class Lists implements Chooser {
  cost = 0;
  margin = 0;
  /** Roughly how many costs have been read, by this and by the solvers that use it. */
  work = 0;

  constructor(
    readonly entries: Entries,
    readonly assignment: PartialAssignment,
    readonly remainder?: Remainder,
  ) {}

  choose(row: number): number {
    const { remainder } = this;
    const { start, columns, costs } = this.entries;
    const { price, rowOf } = this.assignment;
    let best = Infinity;
    let second = Infinity;
    let chosen = 0;
    const end = start[row + 1];
    for (let i = start[row]; i < end; i++) {
      const value = costs[i] + price[columns[i]];
      if (value > second) continue;
      if (value < best || (value === best && rowOf[columns[chosen]] !== FREE)) {
        second = best;
        best = value;
        chosen = i;
      } else second = value;
    }
    this.work += 2 * (end - start[row]) + 16;
    const bound = remainder ? remainder.bound[row] : Infinity;
    if (remainder && best > bound) {
      remainder.relist(row);
      this.work += price.length;
      return this.choose(row);
    }
    if (best === Infinity) return -1;
    this.cost = costs[chosen];
    this.margin = Math.min(second, bound) - best;
    return columns[chosen];
  }
}
