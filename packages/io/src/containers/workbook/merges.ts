import type { Range } from "@e965/xlsx";
import { checkLimit, type Position } from "../../faults.js";
import { FILE_LIMITS } from "../../limits.js";

/**
 * Repeats each merged value where a reader of the sheet takes it to hold. A supervisor merged over three topics holds
 * for all three. But cells are also merged only to make room, which must not add rows or columns. So a value goes
 * down only into rows that have something of their own, and across only if it is a number in a row of the table: text
 * across columns is a title, a heading or a remark.
 */
export function spreadMerges(at: Position, rows: string[][], merges: readonly Range[]): void {
  if (merges.length === 0 || rows.length === 0) return;
  const ranges = merges.map(({ s: start, e: end }) => ({
    top: Math.max(start.r, 0),
    left: Math.max(start.c, 0),
    bottom: Math.min(end.r, rows.length - 1),
    right: Math.min(end.c, rows[0].length - 1),
  }));
  const inside = ranges.filter(({ top, left, bottom, right }) => top <= bottom && left <= right && rows[top][left]);
  const area = inside.reduce((sum, { top, left, bottom, right }) => sum + (bottom - top + 1) * (right - left + 1), 0);
  checkLimit(at, area, FILE_LIMITS.cells, "merged cell");
  const eachCovered = (visit: (row: number, column: number, top: number, left: number) => void): void => {
    for (const { top, left, bottom, right } of inside)
      for (let row = top; row <= bottom; row++)
        for (let column = row === top ? left + 1 : left; column <= right; column++) visit(row, column, top, left);
  };

  // A covered cell may still hold what it had before the merge, which nobody sees.
  eachCovered((row, column, top, left) => {
    if (rows[row][column] !== rows[top][left]) rows[row][column] = "";
  });
  const filledIn = rows.map((cells) => cells.filter(Boolean).length);
  const isUsed = rows[0].map((_, column) => rows.some((cells) => cells[column]));
  eachCovered((row, column, top, left) => {
    const value = rows[top][left];
    const holdsAcross = isUsed[column] && filledIn[top] > 1 && Number.isFinite(Number(value));
    if (filledIn[row] > 0 && (column === left || holdsAcross)) rows[row][column] = value;
  });
}
