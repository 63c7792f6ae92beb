import type { Status, Summary } from "@fair-matching/io";
import type { Result } from "fair-matching";
import { alignColumns } from "./columns.js";

const BAR = 30;
const MOST_MOVES = 20;

/** Who was placed and how well, who was not, who moved, and the options that give this allocation again. */
export function summaryLines({ placed, charts, unmatched, closed, moved, moves, options }: Summary): string[] {
  const needsTitles = charts.some(({ of }) => of !== "applicants");
  const more = moves.length - MOST_MOVES;
  return [
    placed,
    ...charts.flatMap(({ title, bars }) => [...(needsTitles ? [`${title}:`] : []), ...barLines(bars)]),
    ...[unmatched, closed, moved].filter((line) => line !== undefined),
    ...moves.slice(0, MOST_MOVES).map(({ message }) => `  ${message}`),
    ...(more > 0 ? [`  And ${more} more, whom the workbook and the report list.`] : []),
    options,
  ];
}

/** The title tells the outcomes of a search apart. Without a search there is only one. */
export function statusLine({ title, message }: Status, { search }: Result): string {
  return search ? `${title}. ${message}` : message;
}

function barLines(bars: Summary["charts"][number]["bars"]): string[] {
  const most = Math.max(BAR, ...bars.map(({ count }) => count));
  const rows = bars.map(({ label, count }) => [`  ${label}`, count, "█".repeat(Math.ceil((BAR * count) / most))]);
  return alignColumns(rows, "lrl");
}
