import { EXACT_RANGE, type Magnitudes, powerOfTwoFrom } from "../common/magnitude.js";
import type { Lists } from "./lists.js";
import { FREE, type PartialAssignment } from "./partial-assignment.js";
import { roundPrices, tryWholePrices } from "./whole-prices.js";

/** What each phase divides ε by. */
const STEP = 8;
/** How many times over the auction may read the costs. Past that, cost scaling is likely to be quicker. */
const READS = 800;
/** The least ε, as a share of the numbers that are added, at which a bid is sure to move a price. */
const PRECISION = 2 ** -50;
/** In `rowOf`, a column that stays unassigned unless a row takes it and so leaves another one spare. */
const SPARE = -2;

/**
 * Bertsekas's auction with ε-scaling. A free row takes its best column and raises the price until the column is ε worse
 * than its second best, so a full assignment is within ε a row of the optimum. Each phase starts again from the last
 * prices with a smaller ε. Its time depends far less on the pattern of the costs than that of shortest paths.
 *
 * Spare columns all have the price `floor`, and no column is more than ε cheaper.
 */
export class Auction {
  private readonly assignment: PartialAssignment;
  private readonly isWide: boolean;
  private bidders: number[];
  private floor = 0;
  /** The largest cost that a row has bid for. Raises stay near it, so a huge cost that nobody pays enters no price. */
  private mostPaid = 0;
  /** Columns that were no dearer than the floor when it was last set. */
  private cheap: number[] = [];
  private readonly lists: Lists;

  /**
   * Carries on from the assignment of `lists`. If there are more columns than rows, the free ones must be priced at 0.
   */
  constructor(lists: Lists) {
    this.lists = lists;
    this.assignment = lists.assignment;
    this.isWide = this.assignment.rowOf.length > this.assignment.columnOf.length;
    this.bidders = this.assignment.freeRows();
  }

  /**
   * Completes the assignment to an optimum, starting with ε near `guess`. It must be possible to assign every row.
   * Gives up, with false, if integers would lose their exactness, or after O(`size`) work, where that is the number of
   * costs.
   */
  run({ least, largest, isInteger }: Magnitudes, guess: number, size: number): boolean {
    const { lists } = this;
    const { rowOf, columnOf } = this.assignment;
    const limit = lists.work + READS * size;
    // Below this, the ε of all rows together are less than the least difference between two totals.
    const finest = isInteger ? 1 / powerOfTwoFrom(rowOf.length + 1) : 0;
    let epsilon = Math.max(powerOfTwoFrom(Math.max(guess || least, PRECISION * this.magnitude())), finest);
    // The first ε grows only as far as it must to end the price wars, so that it stays clear of needless huge costs.
    while (!this.bid(epsilon, 2 * columnOf.length)) {
      if (epsilon < largest) epsilon *= 4;
      if (lists.work > limit) return false;
    }
    for (let column = 0; column < rowOf.length; column++) if (rowOf[column] === FREE) rowOf[column] = SPARE;

    for (;;) {
      const smallest = Math.max(finest, powerOfTwoFrom(PRECISION * this.magnitude()));
      if (epsilon === finest && smallest === finest) return this.finish(roundPrices(this.assignment, this.floor));
      if (epsilon <= smallest) return !(isInteger && largest * rowOf.length <= EXACT_RANGE) && this.finish(this.floor);
      // The assignment is often optimal long before ε can prove it.
      if (isInteger && epsilon < 1 / STEP && !lists.remainder) {
        const floor = tryWholePrices(lists, this.floor);
        if (floor !== undefined) return this.finish(floor);
      }
      epsilon = Math.max(epsilon / STEP, smallest);
      this.releaseRows();
      while (!this.bid(epsilon, columnOf.length)) if (lists.work > limit) return false;
    }
  }

  /** The largest number that goes into the value of a held column. */
  private magnitude(): number {
    const { columnOf, price, paid } = this.assignment;
    let most = 2 ** -1000;
    for (let row = 0; row < columnOf.length; row++) {
      if (columnOf[row] !== FREE) most = Math.max(most, Math.abs(paid[row]) + Math.abs(price[columnOf[row]]));
    }
    return most;
  }

  private releaseRows(): void {
    const { columnOf, rowOf, price } = this.assignment;
    for (let row = 0; row < columnOf.length; row++) {
      const column = columnOf[row];
      if (this.isWide) price[column] = Math.max(price[column], this.floor);
      rowOf[column] = FREE;
      this.bidders.push(row);
    }
  }

  /** Lets free rows bid, in rounds, until there have been `count` bids. True if no row is left. */
  private bid(epsilon: number, count: number): boolean {
    const { lists, assignment, bidders } = this;
    const { price } = assignment;
    let waiting = bidders.length;
    for (let bids = 0; bids < count && waiting > 0; ) {
      let outbid = 0;
      for (let i = 0; i < waiting; i++) {
        const column = lists.choose(bidders[i]);
        const { cost, margin } = lists;
        if (Math.abs(cost) > this.mostPaid) this.mostPaid = Math.abs(cost);
        price[column] += Math.min(margin, this.mostPaid + STEP * epsilon) + epsilon;
        const holder = assignment.give(bidders[i], column, cost);
        const loser = holder === SPARE ? this.spareCheapColumn(epsilon) : holder;
        if (loser !== FREE) bidders[outbid++] = loser;
      }
      bids += waiting;
      waiting = outbid;
    }
    bidders.length = waiting;
    return waiting === 0;
  }

  /** The bid of a row to which all columns are alike. Returns the row that loses its column, if any. */
  private spareCheapColumn(epsilon: number): number {
    const { rowOf, price } = this.assignment;
    for (;;) {
      const column = this.cheap.pop();
      if (column === undefined) this.raiseFloor(epsilon);
      else if (price[column] <= this.floor) {
        const loser = rowOf[column];
        rowOf[column] = SPARE;
        price[column] = this.floor;
        return loser;
      }
    }
  }

  private raiseFloor(epsilon: number): void {
    const { rowOf, price } = this.assignment;
    let least = Infinity;
    for (let column = 0; column < rowOf.length; column++) {
      if (rowOf[column] !== SPARE && price[column] < least) least = price[column];
    }
    const floor = Math.max(this.floor, least + epsilon);
    const free: number[] = [];
    for (let column = 0; column < rowOf.length; column++) {
      if (rowOf[column] === SPARE) price[column] = floor;
      else if (price[column] <= floor) (rowOf[column] === FREE ? free : this.cheap).push(column);
    }
    for (const column of free) this.cheap.push(column);
    this.floor = floor;
    this.lists.work += 4 * rowOf.length;
  }

  /** Puts the price of spare columns at 0, and frees them. */
  private finish(floor: number): true {
    const { rowOf, price } = this.assignment;
    for (let column = 0; column < price.length; column++) {
      price[column] -= floor;
      if (this.isWide && price[column] < 0) price[column] = 0;
      if (rowOf[column] === SPARE) rowOf[column] = FREE;
    }
    return true;
  }
}
