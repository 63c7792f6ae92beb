import { FREE, type PartialAssignment } from "../sparse/partial-assignment.js";
import type { Matrix } from "./matrix.js";

/** Up to this many rows, reduction pays unless there are many ties, and a sample would cost too much. */
const TINY = 64;
const SAMPLE = 16;

/**
 * Unequal prices are a valid start only if no column will be left over. They help when the rows want the same columns;
 * otherwise they break the ties that would have led straight to a free column.
 */
export function gainsFromReduction({ rows, columnCount, factor, hasForbidden }: Matrix): boolean {
  if (rows.length !== columnCount || hasForbidden) return false;
  if (columnCount <= TINY) return columnCount > 0 && !hasManyTies(rows[0]);
  const wanted = new Set<number>();
  for (let i = 0; i < SAMPLE; i++) {
    const row = Math.floor((i * columnCount) / SAMPLE);
    const cells = rows[row];
    let best = row;
    for (let column = 0; column < columnCount; column++)
      if (factor * cells[column] < factor * cells[best]) best = column;
    wanted.add(best);
  }
  return wanted.size < 0.75 * SAMPLE;
}

function hasManyTies(cells: Float64Array): boolean {
  let repeats = 0;
  for (let column = 1; column < cells.length; column++) if (cells[column] === cells[column - 1]) repeats++;
  return repeats > cells.length / 4;
}

/** Sets prices that make each column worth 0 to its best row, which cancels whatever the rows agree on. */
export function reduceColumns({ rows, columnCount, factor }: Matrix, assignment: PartialAssignment): void {
  const { price, rowOf, columnOf, paid } = assignment;
  price.fill(-Infinity);
  for (let row = 0; row < rows.length; row++) {
    const cells = rows[row];
    for (let column = 0; column < columnCount; column++) {
      const gain = -factor * cells[column];
      if (gain <= price[column]) continue;
      price[column] = gain;
      rowOf[column] = row;
    }
  }
  let assigned = 0;
  for (let column = 0; column < columnCount; column++) {
    const row = rowOf[column];
    if (columnOf[row] !== FREE) rowOf[column] = FREE;
    else {
      columnOf[row] = column;
      paid[row] = -price[column];
      assigned++;
    }
  }
  // Unless that is most of the answer, as in tracking, the rows get better prices by bidding.
  if (assigned >= 0.8 * columnCount) return;
  rowOf.fill(FREE);
  columnOf.fill(FREE);
}
