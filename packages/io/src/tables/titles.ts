import { filledCount, positionIn } from "../containers/sheet.js";
import type { Faults } from "../faults.js";
import { quote } from "../wording.js";
import { isEmail, numberOf } from "./cells.js";
import { ROW } from "./columns.js";
import { type Column, cellAt, type Table } from "./table.js";
import { isHeadingText, mentions } from "./words.js";

const wordCount = (text: string) => text.split(/\s+/).length;

/**
 * The rows of data, without titles and footnotes. A row that holds nothing but an id is
 * someone who gave no answer, so a lone cell is a title only if it is unlike the ids above and below it.
 */
export function dataRows(table: Table, id: Column, isKnown: (name: string) => boolean, faults: Faults): number[] {
  const { sheet, rows } = table;
  const isLone = (row: number) => filledCount(sheet.rows[row]) === 1;
  const firstWide = rows.find((row) => !isLone(row));
  if (firstWide === undefined) return rows;
  if (id === ROW)
    return rows.filter(
      (row) =>
        table.headerRow >= 0 ||
        row >= firstWide ||
        table.columns.some(({ sample }) => sample.includes(sheet.rows[row].find(Boolean) as string)),
    );
  const lastWide = rows.findLast((row) => !isLone(row)) as number;

  warnOfTotal(table, id, lastWide, isKnown, faults);
  const last = rows[rows.length - 1];
  const isBareTotal = !cellAt(table, last, id) && addsUp(table, id, last);

  const ids = id.sample;
  const mostWords = Math.max(1, ...ids.map(wordCount));
  const traits = [isEmail, (cell: string) => numberOf(cell) !== undefined, (cell: string) => /\d/.test(cell)];
  const shared = ids.length > 1 ? traits.filter((trait) => ids.every(trait)) : [];
  const hasDigits = ids.some((cell) => /\d/.test(cell));
  const isProse = (cell: string) => wordCount(cell) > mostWords + 2 || /:( |$)|^[^\p{L}\p{N}]*$|^[#*]/u.test(cell);
  const isUnlike = (cell: string, row: number) => {
    const isSetApart = !sheet.rows[row - 1]?.some(Boolean) && (row > lastWide || row < firstWide);
    if (shared.includes(isEmail)) return !isEmail(cell);
    if (isHeadingText(cell) && mentions(cell, "person", "place", "group", "rank")) return true;
    if (wordCount(cell) === 1) return isSetApart && shared.some((trait) => !trait(cell));
    if (mostWords === 1 || shared.some((trait) => !trait(cell))) return true;
    const isLabel = (text: string) => mentions(text, "person", "place", "group", "detail", "rank");
    return (
      (!hasDigits && /\d/.test(cell)) ||
      (isLabel(cell) && !ids.some(isLabel)) ||
      (isSetApart && wordCount(cell) > mostWords)
    );
  };

  return rows.filter((row) => {
    if (row === last && isBareTotal) {
      faults.warn(
        positionIn(sheet, row),
        "This row was skipped as a total, since it has no name and adds up those above.",
      );
      return false;
    }
    if (!isLone(row)) return true;
    const cell = sheet.rows[row].find(Boolean) as string;
    if (isKnown(cell)) return true;
    // Left of the ids, or in the first column of an export, a lone cell is no answer.
    const isBeside = !cellAt(table, row, id) && sheet.rows[row].indexOf(cell) <= table.columns[0].index;
    if (!isBeside && !isProse(cell)) {
      if (!cellAt(table, row, id) || !isUnlike(cell, row)) return true;
      faults.warn(positionIn(sheet, row), `${quote(cell)} was skipped as a title, since it is unlike the other ids.`);
    } else if (isBeside && row > firstWide && !isProse(cell) && !isUnlike(cell, row)) {
      const text = `${quote(cell)} was skipped, since it is not in the column of ids. If it is an id, move it there.`;
      faults.warn(positionIn(sheet, row), text);
    }
    return false;
  });
}

/** A last row that adds up the others is likely a total under a label that is not known, but it may be real. */
function warnOfTotal(table: Table, id: Column, last: number, isKnown: (name: string) => boolean, faults: Faults): void {
  const label = cellAt(table, last, id);
  const previous = table.rows[table.rows.indexOf(last) - 1];
  if (!label || isKnown(label) || !addsUp(table, id, last) || cellAt(table, previous, id) === label) return;
  const text = `${quote(label)} was read as a name, but its row adds up those above. If it is a total, call it "Total".`;
  faults.warn(positionIn(table.sheet, last), text);
}

/** Whether each cell of `row` but the id is the sum of those above it, of which there are at least three. */
function addsUp(table: Table, id: Column, row: number): boolean {
  const above = table.rows.filter((other) => other < row);
  const isSum = (column: Column) => {
    let rest = numberOf(cellAt(table, row, column)) ?? 0;
    if (rest < 3) return false;
    for (let i = 0; i < above.length && rest >= 0; i++) rest -= numberOf(cellAt(table, above[i], column)) ?? 0;
    return rest === 0;
  };
  const filled = table.columns.filter((column) => column !== id && cellAt(table, row, column));
  return above.length >= 3 && filled.length > 0 && filled.every(isSum);
}
