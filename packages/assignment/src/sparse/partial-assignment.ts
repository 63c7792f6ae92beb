/** In `columnOf` and `rowOf`, no partner. */
export const FREE = -1;

/**
 * An assignment of rows to columns in the making. A row *values* a column at its cost plus the column's price, and
 * holds one of least value. Prices only rise, and only those of held columns. So if they start equal, the columns that
 * are left over stay the cheapest, and the assignment is optimal once every row has a column.
 */
export class PartialAssignment {
  readonly columnOf: Int32Array;
  readonly rowOf: Int32Array;
  readonly price: Float64Array;
  /** The cost of the column that each row holds. */
  readonly paid: Float64Array;

  constructor(rowCount: number, columnCount: number) {
    // One buffer, as making several would take a good part of the time for a small matrix.
    const count = rowCount + columnCount;
    const buffer = new ArrayBuffer(12 * count);
    this.price = new Float64Array(buffer, 0, columnCount);
    this.paid = new Float64Array(buffer, 8 * columnCount, rowCount);
    this.rowOf = new Int32Array(buffer, 8 * count, columnCount).fill(FREE);
    this.columnOf = new Int32Array(buffer, 8 * count + 4 * columnCount, rowCount).fill(FREE);
  }

  /** Gives `column` to `row`, and returns what `rowOf` had for it. A row that loses it is left free. */
  give(row: number, column: number, cost: number): number {
    const loser = this.rowOf[column];
    if (loser >= 0) this.columnOf[loser] = FREE;
    this.rowOf[column] = row;
    this.columnOf[row] = column;
    this.paid[row] = cost;
    return loser;
  }

  /** The value to `row` of the column that it holds: its dual. */
  valueTo(row: number): number {
    return this.paid[row] + this.price[this.columnOf[row]];
  }

  freeRows(): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.columnOf.length; row++) if (this.columnOf[row] === FREE) rows.push(row);
    return rows;
  }
}
