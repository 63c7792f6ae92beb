import type { Entries, Remainder } from "../sparse/lists.js";
import type { Matrix } from "./matrix.js";

/** How many columns a row keeps at hand. */
const LENGTH = 12;
/** A list that a guess leaves this short, or shorter, is not kept. */
const FEWEST = 2;

/**
 * The columns that were best for each row when it was last read, so that a large matrix is solved like a sparse one.
 */
export class Shortlists implements Entries, Remainder {
  readonly start: Int32Array;
  readonly columns: Int32Array;
  readonly costs: Float64Array;
  readonly bound: Float64Array;
  readonly rows: readonly Float64Array[];
  readonly factor: number;
  /** While a row is read, its best columns so far and their values, in order. */
  private readonly leaders = new Int32Array(LENGTH + 1);
  private readonly values = new Float64Array(LENGTH + 1);
  /** Rows are often alike, so a new one is first read only for values below this. That spares most insertions. */
  private guess = Infinity;
  private readonly price: Float64Array;

  constructor({ rows, columnCount, factor }: Matrix, price: Float64Array) {
    this.price = price;
    this.rows = rows;
    this.factor = factor;
    this.start = new Int32Array(rows.length + 1).map((_, row) => row * LENGTH);
    this.columns = new Int32Array(rows.length * LENGTH);
    this.costs = new Float64Array(rows.length * LENGTH).fill(Infinity);
    this.bound = new Float64Array(rows.length).fill(-Infinity);
    for (let row = 0; row < rows.length; row++) this.columns[row * LENGTH] = (row * columnCount) / rows.length;
  }

  relist(row: number): boolean {
    const { factor, price, leaders, values } = this;
    const cells = this.rows[row];
    const first = row * LENGTH;
    // Reading outwards from the last best column meets good ones early in a smooth row, and spreads rows over ties.
    const pivot = this.columns[first];
    const ceiling = this.bound[row] === -Infinity ? this.guess : Infinity;
    values.fill(ceiling);
    this.read(cells, pivot, cells.length - pivot, 1);
    this.read(cells, pivot - 1, pivot, -1);
    const limit = values[LENGTH];
    if (ceiling === Infinity) this.guess = limit > values[0] ? limit + (limit - values[0]) / 4 : Infinity;
    else if (values[FEWEST] === ceiling) {
      this.guess = Infinity;
      return this.relist(row);
    }
    for (let i = 0; i < LENGTH; i++) {
      this.columns[first + i] = leaders[i];
      this.costs[first + i] = values[i] < ceiling ? factor * cells[leaders[i]] : Infinity;
    }
    this.bound[row] = limit;
    const middle = LENGTH / 2;
    return (
      values[middle] < ceiling &&
      limit - values[middle] <= 2 ** -44 * (Math.abs(values[middle]) + Math.abs(price[leaders[middle]]))
    );
  }

  /** Offers `count` columns to the leaders, `step` apart. Four at a time, since nearly all are turned away. */
  private read(cells: Float64Array, first: number, count: number, step: number): void {
    const { factor, price } = this;
    let limit = this.values[LENGTH];
    let column = first;
    for (let left = count; left > 0; left -= 4, column += 4 * step) {
      const low = step > 0 ? column : column - 3;
      const mayLead =
        left < 4 ||
        factor * cells[low] + price[low] < limit ||
        factor * cells[low + 1] + price[low + 1] < limit ||
        factor * cells[low + 2] + price[low + 2] < limit ||
        factor * cells[low + 3] + price[low + 3] < limit;
      if (!mayLead) continue;
      for (let i = 0, next = column; i < 4 && i < left; i++, next += step) {
        const value = factor * cells[next] + price[next];
        if (value < limit) limit = this.insert(next, value);
      }
    }
  }

  /** Returns the value that a column must now beat. */
  private insert(column: number, value: number): number {
    const { leaders, values } = this;
    let i = LENGTH;
    for (; i > 0 && values[i - 1] > value; i--) {
      values[i] = values[i - 1];
      leaders[i] = leaders[i - 1];
    }
    values[i] = value;
    leaders[i] = column;
    return values[LENGTH];
  }
}
