import { type Chooser, openingBids } from "../sparse/opening-bids.js";
import { FREE, type PartialAssignment } from "../sparse/partial-assignment.js";
import type { Matrix } from "./matrix.js";

const BIDS_PER_ROW = 3;

/**
 * Jonker and Volgenant's method on whole rows: O(rows² × columns) at worst, but the quickest for a small matrix. Rows
 * that cannot be assigned are left as `ListSearch` leaves them.
 */
export class SmallSearch implements Chooser {
  cost = 0;
  margin = 0;
  private readonly matrix: Matrix;
  private readonly assignment: PartialAssignment;

  constructor(matrix: Matrix, assignment: PartialAssignment) {
    this.matrix = matrix;
    this.assignment = assignment;
  }

  run(): void {
    openingBids(this, this.assignment, BIDS_PER_ROW);
    const free = this.assignment.freeRows();
    if (free.length === 0) return;
    const { columnCount } = this.matrix;
    const buffer = new ArrayBuffer(16 * columnCount);
    const distance = new Float64Array(buffer, 0, columnCount);
    const via = new Int32Array(buffer, 8 * columnCount, columnCount);
    const columns = new Int32Array(buffer, 12 * columnCount, columnCount);
    for (const row of free) this.augment(row, distance, via, columns);
  }

  choose(row: number): number {
    const { rows, factor } = this.matrix;
    const { price, rowOf } = this.assignment;
    const cells = rows[row];
    let best = Infinity;
    let second = Infinity;
    let chosen = 0;
    for (let column = 0; column < cells.length; column++) {
      const value = factor * cells[column] + price[column];
      if (value > second || value === Infinity) continue;
      if (value < best || (value === best && rowOf[chosen] !== FREE)) {
        second = best;
        best = value;
        chosen = column;
      } else second = value;
    }
    if (best === Infinity) return -1;
    this.cost = factor * cells[chosen];
    this.margin = second - best;
    return chosen;
  }

  /**
   * Dijkstra's method from a free row to the nearest free column. The first `open` of `columns` are not yet settled,
   * `distance` goes with that order, and `via` has the row from which each column was reached.
   */
  private augment(origin: number, distance: Float64Array, via: Int32Array, columns: Int32Array): void {
    const { rows, columnCount, factor } = this.matrix;
    const { price, rowOf, columnOf, paid } = this.assignment;
    for (let column = 0; column < columnCount; column++) {
      columns[column] = column;
      distance[column] = Infinity;
    }
    let open = columnCount;
    let row = origin;
    // What turns a value to `row` into a distance.
    let shift = 0;
    let nearest = Infinity;
    let reached = FREE;
    while (row !== FREE) {
      const cells = rows[row];
      let position = 0;
      nearest = Infinity;
      for (let i = 0; i < open; i++) {
        const column = columns[i];
        let known = distance[i];
        const offer = factor * cells[column] + price[column] + shift;
        if (offer < known) {
          distance[i] = known = offer;
          via[column] = row;
        }
        if (known <= nearest && (known < nearest || rowOf[column] === FREE)) {
          nearest = known;
          position = i;
        }
      }
      if (nearest === Infinity) break;
      reached = columns[position];
      columns[position] = columns[--open];
      distance[position] = distance[open];
      columns[open] = reached;
      distance[open] = nearest;
      row = rowOf[reached];
      if (row !== FREE) shift = nearest - (paid[row] + price[reached]);
    }
    for (let i = open; i < columnCount; i++) price[columns[i]] += nearest - distance[i];
    while (nearest < Infinity && reached !== FREE) {
      const taker = via[reached];
      const released = columnOf[taker];
      rowOf[reached] = taker;
      columnOf[taker] = reached;
      paid[taker] = factor * rows[taker][reached];
      reached = released;
    }
  }
}
