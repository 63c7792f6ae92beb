import { Heap } from "../common/heap.js";
import type { Lists, Remainder } from "./lists.js";
import { FREE } from "./partial-assignment.js";

/** What `search` returns in place of a column when it finds none. */
const NONE = -1;

/**
 * Shortest augmenting paths over lists, each at the cost of only what it touches. Of a matrix, a row is read whole only
 * if the search gets as far as the bound on the columns off its list.
 */
export class ListSearch {
  /** The length of the longest path so far, which shows how large a difference between costs matters. */
  longest = 0;
  private readonly distance: Float64Array;
  /** The row from which a search reached each column, and the column's cost to that row. */
  private readonly via: Int32Array;
  private readonly viaCost: Float64Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  /** Columns in order of distance. Those at the present distance go straight here, and not through the heap. */
  private readonly settled: Int32Array;
  private settledCount = 0;
  /** Holds columns, and `~row` for the remainder of a row. */
  private readonly heap = new Heap();
  private readonly timesRead: Uint8Array;
  /** Whether a row has more columns that are alike than its list can hold. */
  private readonly isTied: Uint8Array;
  /** The cells read in rows that are not tied, less a multiple of those read in rows that are. */
  private untiedWork = 0;
  /** The nearest free column so far, and its distance. */
  private target = NONE;
  private nearest = Infinity;
  /**
   * Of a matrix, column → what an offer without its price must beat to matter, or more. It was set when `nearest` was
   * `toBeatAt`.
   */
  private readonly toBeat: Float64Array;
  private toBeatAt = Number.NaN;
  private readonly lists: Lists;

  constructor(lists: Lists) {
    this.lists = lists;
    const { rowOf, columnOf } = lists.assignment;
    this.distance = new Float64Array(rowOf.length).fill(Infinity);
    this.toBeat = new Float64Array(lists.remainder ? rowOf.length : 0);
    this.via = new Int32Array(rowOf.length);
    this.viaCost = new Float64Array(rowOf.length);
    this.reached = new Int32Array(rowOf.length);
    this.settled = new Int32Array(rowOf.length);
    this.isTied = new Uint8Array(columnOf.length);
    this.timesRead = new Uint8Array(columnOf.length);
  }

  /**
   * Assigns the free rows, or returns false once that looks like more than `budget` work, or has meant reading
   * `untiedBudget` cells with few ties among them. A row that can reach no free column stays free, and the columns that
   * it does reach are priced at Infinity.
   */
  run(budget: number, untiedBudget = Infinity): boolean {
    const { lists } = this;
    const free = lists.assignment.freeRows();
    // Neighbouring rows are often rivals, and filling a region in order pushes all its conflicts ahead: so scatter
    // them.
    let stride = Math.floor(0.618 * free.length);
    while (greatestCommonDivisor(stride, free.length) > 1) stride++;
    const start = lists.work;
    let recentWork = 0;
    for (let left = free.length, i = 0; left > 0; left--, i = (i + stride) % free.length) {
      const spent = lists.work - start;
      const expected = spent + Math.min(recentWork * left, 32 * spent);
      if (expected > budget || this.untiedWork > untiedBudget) return false;
      const before = lists.work;
      this.search(free[i]);
      this.augment();
      recentWork += (lists.work - before - recentWork) / (8 + left / 32);
    }
    return true;
  }

  /** Dijkstra's method from a free row to the nearest free column. */
  private search(origin: number): void {
    const { lists, distance, settled, heap } = this;
    const { assignment, remainder } = lists;
    this.reachedCount = this.settledCount = heap.size = 0;
    this.target = NONE;
    this.nearest = Infinity;
    this.toBeatAt = Number.NaN;
    const best = lists.choose(origin);
    if (best < 0) return;
    const originShift = -(lists.cost + assignment.price[best]);
    this.scanList(origin, originShift, 0);
    for (let scanned = 0, level = 0; level < this.nearest; ) {
      if (scanned < this.settledCount) {
        const row = assignment.rowOf[settled[scanned++]];
        this.scanList(row, level - assignment.valueTo(row), level);
        continue;
      }
      if (heap.size === 0 || heap.least >= this.nearest) break;
      level = heap.least;
      const item = heap.pop();
      if (item < 0) {
        const row = ~item;
        const shift = row === origin ? originShift : distance[assignment.columnOf[row]] - assignment.valueTo(row);
        this.scanRow(remainder as Remainder, row, shift, level);
      } else if (distance[item] === level) settled[this.settledCount++] = item;
    }
  }

  /** `shift` turns a value to `row` into a distance, and `level` is the distance that the search has got to. */
  private scanList(row: number, shift: number, level: number): void {
    const { lists, distance } = this;
    const { start, columns, costs } = lists.entries;
    const { price } = lists.assignment;
    const end = start[row + 1];
    for (let i = start[row]; i < end; i++) {
      const column = columns[i];
      const offer = costs[i] + price[column] + shift;
      if (+(offer < this.nearest) & +(offer < distance[column])) this.reach(column, offer, level, row, costs[i]);
    }
    lists.work += 2 * (end - start[row]) + 16;
    if (!lists.remainder) return;
    const rest = lists.remainder.bound[row] + shift;
    if (rest < this.nearest) this.heap.push(~row, Math.max(rest, level));
  }

  private scanRow(remainder: Remainder, row: number, shift: number, level: number): void {
    const { lists, distance } = this;
    const { price } = lists.assignment;
    const { factor } = remainder;
    const cells = remainder.rows[row];
    const toBeat = this.toBeatNow();
    for (let column = 0; this.nearest > level; column++) {
      column = nextBelow(cells, factor, shift, toBeat, column);
      if (column === cells.length) break;
      const cost = factor * cells[column];
      const offer = cost + price[column] + shift;
      if (offer < this.nearest && offer < distance[column]) this.reach(column, offer, level, row, cost);
      toBeat[column] = Math.min(distance[column], this.nearest) - price[column];
    }
    lists.work += cells.length;
    // A new list spares the next reading if the old one was stale, but often it was only too short.
    if (this.timesRead[row]++ % 8 === 0) {
      this.isTied[row] = +remainder.relist(row);
      lists.work += cells.length;
    }
    this.untiedWork += this.isTied[row] ? -4 * cells.length : cells.length;
  }

  /** One array to compare with, in place of the prices and the distances, makes a row quicker to read. */
  private toBeatNow(): Float64Array {
    const { toBeat, nearest } = this;
    if (nearest === this.toBeatAt) return toBeat;
    const { price } = this.lists.assignment;
    const { distance } = this;
    for (let column = 0; column < toBeat.length; column++)
      toBeat[column] = Math.min(distance[column], nearest) - price[column];
    this.toBeatAt = nearest;
    return toBeat;
  }

  private reach(column: number, offer: number, level: number, row: number, cost: number): void {
    const { distance, lists } = this;
    // Rounding may put a float just below the level. Reading it as the level keeps every search finite.
    if (distance[column] <= level) return;
    const length = Math.max(offer, level);
    this.via[column] = row;
    this.viaCost[column] = cost;
    if (lists.assignment.rowOf[column] === FREE) {
      this.target = column;
      this.nearest = length;
      return;
    }
    if (distance[column] === Infinity) this.reached[this.reachedCount++] = column;
    distance[column] = length;
    if (length === level) this.settled[this.settledCount++] = column;
    else {
      this.heap.push(column, length);
      lists.work += 24;
    }
  }

  /** Raises prices so that every row on the path is content with its next column, and moves them all along. */
  private augment(): void {
    const { distance, via, viaCost, reached, settled, nearest } = this;
    const { price, columnOf, rowOf, paid } = this.lists.assignment;
    for (let i = 0; i < this.settledCount; i++) price[settled[i]] += nearest - distance[settled[i]];
    for (let i = 0; i < this.reachedCount; i++) distance[reached[i]] = Infinity;
    if (this.target !== NONE) this.longest = Math.max(this.longest, nearest);
    for (let column = this.target; column !== FREE; ) {
      const row = via[column];
      const released = columnOf[row];
      rowOf[column] = row;
      columnOf[row] = column;
      paid[row] = viaCost[column];
      column = released;
    }
  }
}

/** The first column, `from` on, whose shifted cost is below `bar`. Four at a time, since nearly all are not. */
function nextBelow(cells: Float64Array, factor: number, shift: number, bar: Float64Array, from: number): number {
  let i = from;
  for (; i + 3 < cells.length; i += 4) {
    if (factor * cells[i] + shift < bar[i]) return i;
    if (factor * cells[i + 1] + shift < bar[i + 1]) return i + 1;
    if (factor * cells[i + 2] + shift < bar[i + 2]) return i + 2;
    if (factor * cells[i + 3] + shift < bar[i + 3]) return i + 3;
  }
  while (i < cells.length && !(factor * cells[i] + shift < bar[i])) i++;
  return i;
}

function greatestCommonDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}
