import type { Matrix } from "./matrix.js";

/** How many columns a row keeps at hand. */
const LENGTH = 16;

/**
 * Finds the best column of a row without reading the row, as a rule. Each row keeps the columns that were best when it
 * was last read, and the value of the next one. Prices only rise, so no column off the list can have fallen below that.
 */
export class Shortlists {
  /** Set by `bestColumn`: how much the column's price could rise with it still the best, or less. */
  margin = 0;
  /** How many cells have been read. */
  work = 0;
  private readonly length: number;
  private readonly columns: Int32Array;
  private readonly costs: Float64Array;
  private readonly bound: Float64Array;
  /** While a row is read, its best columns so far and their values, in order. */
  private readonly leaders: Int32Array;
  private readonly values: Float64Array;

  constructor(
    private readonly matrix: Matrix,
    private readonly price: Float64Array,
  ) {
    const { rowCount, columnCount } = matrix;
    this.length = Math.min(LENGTH, columnCount);
    this.columns = new Int32Array(rowCount * this.length);
    this.costs = new Float64Array(rowCount * this.length).fill(Infinity);
    this.bound = new Float64Array(rowCount).fill(-Infinity);
    this.leaders = new Int32Array(this.length + 1);
    this.values = new Float64Array(this.length + 1);
    for (let row = 0; row < rowCount; row++) this.columns[row * this.length] = (row * columnCount) / rowCount;
  }

  /** A column of least value to `row`, or -1 if all are forbidden. */
  bestColumn(row: number): number {
    const { columns, costs, price, length } = this;
    let best = Infinity;
    let second = Infinity;
    let chosen = -1;
    for (let i = row * length, end = i + length; i < end; i++) {
      const value = costs[i] + price[columns[i]];
      if (value >= second) continue;
      if (value < best) {
        second = best;
        best = value;
        chosen = columns[i];
      } else second = value;
    }
    this.work += length;
    if (best > this.bound[row]) return this.reread(row);
    this.margin = Math.min(second, this.bound[row]) - best;
    return chosen;
  }

  private reread(row: number): number {
    const { cells, columnCount } = this.matrix;
    const { price, length, leaders, values } = this;
    const offset = row * columnCount;
    // Reading outwards from the last best column meets good ones early in a smooth row, and spreads rows over ties.
    const pivot = this.columns[row * length];
    values.fill(Infinity);
    let limit = Infinity;
    for (let column = pivot; column < columnCount; column++) {
      const value = cells[offset + column] + price[column];
      if (value < limit) limit = this.insert(column, value);
    }
    for (let column = pivot - 1; column >= 0; column--) {
      const value = cells[offset + column] + price[column];
      if (value < limit) limit = this.insert(column, value);
    }
    for (let i = 0; i < length; i++) {
      this.columns[row * length + i] = leaders[i];
      this.costs[row * length + i] = values[i] < Infinity ? cells[offset + leaders[i]] : Infinity;
    }
    this.work += columnCount;
    this.bound[row] = limit;
    this.margin = values[1] - values[0];
    return values[0] < Infinity ? leaders[0] : -1;
  }

  /** Returns the value that a column must now beat. */
  private insert(column: number, value: number): number {
    const { leaders, values, length } = this;
    let i = length;
    for (; i > 0 && values[i - 1] > value; i--) {
      values[i] = values[i - 1];
      leaders[i] = leaders[i - 1];
    }
    values[i] = value;
    leaders[i] = column;
    return values[length];
  }
}
