import type { Rows } from "./rows.js";

const STARTS_FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** CSV that opens in Excel: it has a byte-order mark, and `'` before a text that would start a formula. */
export function csvOf(rows: Rows): string {
  return `\ufeff${rows.map((row) => row.map(cellOf).join(",")).join("\r\n")}\r\n`;
}

function cellOf(value: Rows[number][number]): string | number {
  if (typeof value !== "string") return value ?? "";
  const text = STARTS_FORMULA.test(value) ? `'${value}` : value;
  // Semicolons and tabs too, as some spreadsheets split there, and the rest could start a formula.
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A cell without the `'` that `csvOf` put before it. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && STARTS_FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
}
