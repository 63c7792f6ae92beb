import { FREE, type PartialAssignment } from "./partial-assignment.js";

/** Finds what a row would bid for. */
export interface Chooser {
  /** A column of least value to `row`, a free one if possible, or -1 if it may have none. Sets the fields below. */
  choose(row: number): number;
  /** The cost of that column. */
  readonly cost: number;
  /** How far its price could rise with it still the best, or less. */
  readonly margin: number;
}

/**
 * Jonker and Volgenant's row reduction: each free row takes its best column and raises the price as far as it can. A
 * row that is outbid tries again in the next round. This assigns most rows cheaply, at prices that shorten later
 * searches. The rounds stop when `bidsPerRow` bids are made for each row that gets assigned.
 */
export function openingBids(chooser: Chooser, assignment: PartialAssignment, bidsPerRow = 8): void {
  const { price } = assignment;
  const bidders = assignment.freeRows();
  let count = bidders.length;
  let credit = count;
  // Raises stay near the costs that rows choose, so that a huge cost that nobody pays never enters a price.
  let mostRaise = 0;
  while (count > 0 && credit >= count) {
    let outbid = 0;
    for (let i = 0; i < count; i++) {
      const column = chooser.choose(bidders[i]);
      if (column < 0) continue;
      const { cost, margin } = chooser;
      if (8 * Math.abs(cost) > mostRaise) mostRaise = 8 * Math.abs(cost);
      price[column] += Math.min(margin, mostRaise);
      const loser = assignment.give(bidders[i], column, cost);
      if (loser !== FREE) bidders[outbid++] = loser;
    }
    credit = Math.min(credit - count + bidsPerRow * (count - outbid), bidsPerRow * outbid);
    count = outbid;
  }
}
