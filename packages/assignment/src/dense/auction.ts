import { EXACT_RANGE, powerOfTwoFrom } from "../magnitude.js";
import { FREE, type Holdings, type Matrix } from "./matrix.js";
import { Shortlists } from "./shortlists.js";

/** What each phase divides ε by. */
const STEP = 8;
/** The most that one bid adds to a price, in units of ε, so that a huge cost that nobody pays never enters a price. */
const LARGEST_RAISE = 64;
/** The least ε, as a share of the numbers that are added, at which a bid is sure to move a price. */
const PRECISION = 2 ** -50;
/** In `rowOf`, a column that stays unassigned unless a row takes it and so leaves another one spare. */
const SPARE = -2;

/**
 * Bertsekas's auction with ε-scaling. A free row takes its best column and raises the price until the column is ε worse
 * than its second best, so a full assignment is within ε a row of the optimum. Each phase starts again from the last
 * prices with a smaller ε. Its time hardly depends on how the costs are patterned, unlike that of shortest paths.
 *
 * Spare columns all have the price `floor`, and no column is more than ε cheaper.
 */
export class Auction {
  private readonly shortlists: Shortlists;
  private readonly freeRows: Int32Array;
  private freeCount = 0;
  private floor = 0;

  /** Carries on from `holdings`, in which the free columns of a wide matrix must have the least price, 0. */
  constructor(
    private readonly matrix: Matrix,
    private readonly holdings: Holdings,
  ) {
    this.shortlists = new Shortlists(matrix, holdings.price);
    this.freeRows = new Int32Array(matrix.rowCount);
    holdings.columnOf.forEach((column, row) => {
      if (column === FREE) this.freeRows[this.freeCount++] = row;
    });
  }

  /**
   * Completes the holdings to an optimum, starting with ε near `guess`. Gives up, with false, if some row cannot be
   * assigned, if integers would lose their exactness, or after reading `budget` cells.
   */
  run(guess: number, budget: number): boolean {
    const { rowCount, columnCount } = this.matrix;
    const { rowOf } = this.holdings;
    const { least, largest, isInteger } = survey(this.matrix.cells);
    // Below this, the ε of all rows together are less than the least difference between two totals.
    const finest = isInteger ? 1 / powerOfTwoFrom(columnCount + 1) : 0;
    let epsilon = Math.max(powerOfTwoFrom(Math.max(guess || least, PRECISION * this.magnitude())), finest);
    // The first ε grows only as far as it must to end the price wars, so that it stays clear of needless huge costs.
    while (!this.bid(epsilon, 2 * rowCount)) {
      epsilon *= 4;
      if (epsilon > 64 * largest || this.shortlists.work > budget) return false;
    }
    for (let column = 0; column < columnCount; column++) if (rowOf[column] === FREE) rowOf[column] = SPARE;

    for (;;) {
      const smallest = Math.max(finest, powerOfTwoFrom(PRECISION * this.magnitude()));
      if (epsilon <= smallest) {
        if (smallest > finest && isInteger && largest * (rowCount + columnCount + 2) <= EXACT_RANGE) return false;
        this.settlePrices(smallest === finest);
        return true;
      }
      epsilon = Math.max(epsilon / STEP, smallest);
      this.releaseRows();
      while (!this.bid(epsilon, rowCount)) if (this.shortlists.work > budget) return false;
    }
  }

  /** The largest number that goes into the value of a held column. */
  private magnitude(): number {
    const { cells, rowCount, columnCount } = this.matrix;
    const { columnOf, price } = this.holdings;
    let most = 2 ** -1000;
    for (let row = 0; row < rowCount; row++) {
      const column = columnOf[row];
      if (column !== FREE) most = Math.max(most, Math.abs(cells[row * columnCount + column]) + Math.abs(price[column]));
    }
    return most;
  }

  private releaseRows(): void {
    const { columnOf, rowOf, price } = this.holdings;
    for (let row = 0; row < columnOf.length; row++) {
      if (rowOf.length > columnOf.length) price[columnOf[row]] = Math.max(price[columnOf[row]], this.floor);
      rowOf[columnOf[row]] = FREE;
      this.freeRows[this.freeCount++] = row;
    }
  }

  /** Lets free rows bid, `count` times at most. True if none is left. */
  private bid(epsilon: number, count: number): boolean {
    const { shortlists, freeRows } = this;
    const { columnOf, rowOf, price } = this.holdings;
    for (let bids = 0; bids < count && this.freeCount > 0; bids++) {
      const row = freeRows[this.freeCount - 1];
      const column = shortlists.bestColumn(row);
      if (column < 0) return false;
      const holder = rowOf[column];
      price[column] += Math.min(shortlists.margin, LARGEST_RAISE * epsilon) + epsilon;
      rowOf[column] = row;
      columnOf[row] = column;
      const loser = holder === SPARE ? this.spareCheapestColumn(epsilon) : holder;
      if (loser === FREE) this.freeCount--;
      else {
        columnOf[loser] = FREE;
        freeRows[this.freeCount - 1] = loser;
      }
    }
    return this.freeCount === 0;
  }

  /** The bid of a row to which all columns are alike. Returns the row that loses its column, if any. */
  private spareCheapestColumn(epsilon: number): number {
    const { rowOf, price } = this.holdings;
    let cheapest = 0;
    let least = Infinity;
    for (let column = 0; column < rowOf.length; column++) {
      if (rowOf[column] === SPARE || price[column] >= least) continue;
      least = price[column];
      cheapest = column;
    }
    const loser = rowOf[cheapest];
    rowOf[cheapest] = SPARE;
    this.floor = Math.max(this.floor, least + epsilon);
    for (let column = 0; column < rowOf.length; column++) if (rowOf[column] === SPARE) price[column] = this.floor;
    this.shortlists.work += rowOf.length;
    return loser;
  }

  /** Puts the price of spare columns at 0, and makes prices exact if the costs are integers. */
  private settlePrices(isInteger: boolean): void {
    const { rowOf, price } = this.holdings;
    const isWide = this.matrix.columnCount > this.matrix.rowCount;
    const cut = isInteger ? startOfWidestGap(price) : 0;
    const settled = (value: number) => (isInteger ? Math.ceil(value - cut) : value);
    for (let column = 0; column < price.length; column++) {
      price[column] = settled(price[column]) - settled(this.floor);
      if (isWide && price[column] < 0) price[column] = 0;
      if (rowOf[column] === SPARE) rowOf[column] = FREE;
    }
  }
}

/**
 * The fractions of n prices leave a gap of 1/n or more, which is more than ε. Rounding at that gap never parts two values
 * that are within ε of each other, so the rounded prices leave every row with a column that is exactly best.
 */
function startOfWidestGap(price: Float64Array): number {
  const fractions = price.map((value) => value - Math.floor(value)).sort();
  const gapAfter = (i: number) => (i + 1 < fractions.length ? fractions[i + 1] : fractions[0] + 1) - fractions[i];
  let widest = 0;
  for (let i = 1; i < fractions.length; i++) if (gapAfter(i) > gapAfter(widest)) widest = i;
  return fractions[widest];
}

/** The least and largest magnitudes other than 0 and Infinity, or 1 if there is none, and whether all are integers. */
function survey(cells: Float64Array): { least: number; largest: number; isInteger: boolean } {
  let least = Infinity;
  let largest = 0;
  let isInteger = true;
  for (let i = 0; i < cells.length; i++) {
    const magnitude = Math.abs(cells[i]);
    if (magnitude < least && magnitude > 0) least = magnitude;
    if (magnitude > largest && magnitude < Infinity) largest = magnitude;
    if (isInteger && magnitude !== Math.floor(magnitude)) isInteger = false;
  }
  return largest > 0 ? { least, largest, isInteger } : { least: 1, largest: 1, isInteger };
}
