import { magnitudesOf } from "../common/magnitude.js";
import { Auction } from "./auction.js";
import { ListSearch } from "./list-search.js";
import type { Lists } from "./lists.js";
import { openingBids } from "./opening-bids.js";
import { FREE } from "./partial-assignment.js";

/** How many times over the search may read the lists: where the auction is at its best, and elsewhere. */
const BRIEF_READS = 25;
const LONG_READS = 400;

/** Gives a column to every row of sparse `lists`, which must be possible, or returns false after O(entries) work. */
export function assignRows(lists: Lists): boolean {
  const { entries, assignment } = lists;
  const rowCount = assignment.columnOf.length;
  const size = entries.costs.length + 8 * rowCount + 1000;
  if (assignment.rowOf.length === rowCount) reduceColumns(lists);
  openingBids(lists, assignment);
  const search = new ListSearch(lists);
  if (search.run(BRIEF_READS * size)) return true;
  // The auction is slow to carry a change of price over many steps, and to lift many spare columns.
  const suitsAuction = assignment.rowOf.length < 1.05 * rowCount && isShallow(lists);
  if (!suitsAuction && search.run(LONG_READS * size)) return true;
  return new Auction(lists).run(magnitudesOf([entries.costs], 1), search.longest, size);
}

/**
 * Sets prices at which each column is worth the same to its best row, which cancels whatever the rows agree on. Unequal
 * prices are a valid start only if no column will be left over.
 */
function reduceColumns({ entries: { columns, costs }, assignment: { price } }: Lists): void {
  const least = price.fill(Infinity);
  for (let i = 0; i < costs.length; i++) if (costs[i] < least[columns[i]]) least[columns[i]] = costs[i];
  const most = least.reduce((a, b) => Math.max(a, b), -Infinity);
  for (let column = 0; column < price.length; column++) price[column] = most - least[column];
}

/** Whether a few steps from a free row, through columns to their holders, reach most of the rows that it can reach. */
function isShallow({ entries: { start, columns }, assignment }: Lists): boolean {
  const { rowOf, columnOf } = assignment;
  const isSeen = new Uint8Array(rowOf.length);
  let layer = [columnOf.lastIndexOf(FREE)];
  for (let depth = 0, count = 0; layer.length > 0 && 2 * count < columnOf.length; depth++, count += layer.length) {
    if (depth > Math.log2(columnOf.length)) return false;
    const next: number[] = [];
    for (const row of layer) {
      for (let i = start[row]; i < start[row + 1]; i++) {
        if (!isSeen[columns[i]] && rowOf[columns[i]] !== FREE) next.push(rowOf[columns[i]]);
        isSeen[columns[i]] = 1;
      }
    }
    layer = next;
  }
  return true;
}
