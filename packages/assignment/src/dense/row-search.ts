import { FREE, type Holdings, type Matrix } from "./matrix.js";

/**
 * Shortest augmenting paths over whole rows, after Jonker and Volgenant: O(rows² × columns) at worst, and the quickest
 * way for small or easy matrices. Prices only rise, and only those of held columns, so spare columns stay at 0.
 */
export class RowSearch implements Holdings {
  readonly columnOf: Int32Array;
  readonly rowOf: Int32Array;
  readonly price: Float64Array;
  /** The length of the longest path so far, which shows how large a difference between costs matters. */
  longest = 0;
  private readonly distance: Float64Array;
  /** The row from which a search reached each column. */
  private readonly via: Int32Array;
  /** All columns; a search moves those that it settles to the end. */
  private readonly columns: Int32Array;
  private scans = 0;

  constructor(private readonly matrix: Matrix) {
    const { rowCount, columnCount } = matrix;
    // One buffer, as making five would take a good part of the time for a small matrix.
    const buffer = new ArrayBuffer(28 * columnCount + 4 * rowCount);
    this.price = new Float64Array(buffer, 0, columnCount);
    this.distance = new Float64Array(buffer, 8 * columnCount, columnCount);
    this.via = new Int32Array(buffer, 16 * columnCount, columnCount);
    this.columns = new Int32Array(buffer, 20 * columnCount, columnCount);
    this.rowOf = new Int32Array(buffer, 24 * columnCount, columnCount).fill(FREE);
    this.columnOf = new Int32Array(buffer, 28 * columnCount, rowCount).fill(FREE);
  }

  /** Assigns every row, unless it has to scan more than `budget` rows or meets one that cannot be added. */
  run(budget: number): "done" | "over budget" | "stuck" {
    const { rowCount, columnCount } = this.matrix;
    if (rowCount === columnCount) this.reduceColumns();
    for (let row = 0; row < rowCount; row++) this.takeBestIfFree(row);
    for (let row = 0; row < rowCount; row++) {
      if (this.columnOf[row] !== FREE) continue;
      if (this.scans > budget) return "over budget";
      if (!this.augment(row)) return "stuck";
    }
    return "done";
  }

  /** When no column is spare, any prices will do to start. These make each column worth 0 to its best row. */
  private reduceColumns(): void {
    const { cells, columnCount } = this.matrix;
    const { price, distance: least } = this;
    least.fill(Infinity);
    for (let offset = 0; offset < cells.length; offset += columnCount) {
      for (let column = 0; column < columnCount; column++) {
        if (cells[offset + column] < least[column]) least[column] = cells[offset + column];
      }
    }
    for (let column = 0; column < columnCount; column++) price[column] = least[column] < Infinity ? -least[column] : 0;
  }

  private takeBestIfFree(row: number): void {
    const { cells, columnCount } = this.matrix;
    const { price, rowOf } = this;
    const offset = row * columnCount;
    let best = Infinity;
    let chosen = 0;
    for (let column = 0; column < columnCount; column++) {
      const value = cells[offset + column] + price[column];
      if (value > best || (value === best && rowOf[chosen] === FREE)) continue;
      best = value;
      chosen = column;
    }
    if (best === Infinity || rowOf[chosen] !== FREE) return;
    rowOf[chosen] = row;
    this.columnOf[row] = chosen;
  }

  /** Dijkstra's method from a free row to the nearest free column. False if there is none within reach. */
  private augment(origin: number): boolean {
    const { cells, columnCount } = this.matrix;
    const { price, rowOf, columnOf, distance, via, columns } = this;
    for (let column = 0; column < columnCount; column++) {
      columns[column] = column;
      distance[column] = Infinity;
    }
    let open = columnCount;
    let row = origin;
    // What turns a value to `row` into a distance.
    let shift = 0;
    let nearest: number;
    let reached: number;
    for (;;) {
      const offset = row * columnCount;
      let position = 0;
      nearest = Infinity;
      for (let i = 0; i < open; i++) {
        const column = columns[i];
        let known = distance[column];
        const offer = cells[offset + column] + price[column] + shift;
        if (offer < known) {
          distance[column] = known = offer;
          via[column] = row;
        }
        if (known <= nearest && (known < nearest || rowOf[column] === FREE)) {
          nearest = known;
          position = i;
        }
      }
      if (nearest === Infinity) return false;
      reached = columns[position];
      row = rowOf[reached];
      if (row === FREE) break;
      columns[position] = columns[--open];
      columns[open] = reached;
      shift = nearest - (cells[row * columnCount + reached] + price[reached]);
    }
    this.scans += columnCount - open + 1;
    if (open < columnCount) this.longest = Math.max(this.longest, nearest - distance[columns[columnCount - 1]]);
    for (let i = open; i < columnCount; i++) price[columns[i]] += nearest - distance[columns[i]];
    while (reached !== FREE) {
      const taker = via[reached];
      const released = columnOf[taker];
      rowOf[reached] = taker;
      columnOf[taker] = reached;
      reached = released;
    }
    return true;
  }
}
