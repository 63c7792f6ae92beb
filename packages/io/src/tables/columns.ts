// How messages and options name the columns of a table.
import { nearestName } from "fair-matching";
import { positionIn } from "../containers/sheet.js";
import { refuse } from "../faults.js";
import { nameKey } from "../names.js";
import { quote, some } from "../wording.js";
import type { Column, Table } from "./table.js";

/** Stands for the row's own number, where a table has no ids. */
export const ROW: Column = { index: -1, heading: "", above: "", sample: [], isNumeric: false };

/** A column as a message names it. */
export function labelOf(column: Column): string {
  if (column === ROW) return "the row number";
  return column.heading ? quote(column.heading) : `column ${column.index + 1}`;
}

/** All columns, numbered, for a message that asks which is which. */
export function listColumns(table: Table): string {
  const show = ({ index, heading, sample }: Column): string =>
    `${index + 1} ${heading ? quote(heading) : `starting ${quote(sample[0])}`}`;
  return `The columns are: ${some(table.columns, show, 20)}.`;
}

/** A column as an option names it: by its heading, if that is short, unique and plain enough for any shell. */
export function referenceTo(table: Table, column: Column): string {
  if (column === ROW) return "#row";
  const isPlain = /^[\p{L}\p{N}][\p{L}\p{N} _.?'/-]{0,39}$/u.test(column.heading);
  const isUnique = isPlain && table.columns.every((other) => other === column || other.heading !== column.heading);
  return isUnique ? column.heading : `#${column.index + 1}`;
}

/** Columns as an option lists them, with a long run of neighbours as a range. */
export function referencesTo(table: Table, columns: Column[]): string[] {
  const isRun = columns.length > 4 && columns.every(({ index }, i) => index === columns[0].index + i);
  if (isRun) return [`#${columns[0].index + 1}-#${columns[0].index + columns.length}`];
  return columns.map((column) => (columns.length > 100 ? `#${column.index + 1}` : referenceTo(table, column)));
}

/** The columns that one name stands for: a heading, a number from 1, a range of numbers, or a pattern with `*`. */
export function columnsMatching(table: Table, name: string): Column[] {
  const at = positionIn(table.sheet, table.headerRow);
  const key = nameKey(name.trim());
  const exact = table.columns.filter(({ heading }) => heading === name.trim());
  const named = exact.length > 0 ? exact : table.columns.filter(({ heading }) => nameKey(heading) === key);
  if (named.length > 1) {
    const numbers = some(named, ({ index }) => `#${index + 1}`);
    refuse(at, `Several columns are headed ${quote(name)}. Give one by number: ${numbers}.`);
  }
  if (named.length === 1) return named;
  const [, from, to = from] = /^#?(\d+)(?:-#?(\d+))?$/.exec(key) ?? [];
  const found = table.columns.filter(({ index, heading }) =>
    from
      ? index + 1 >= Number(from) && index < Number(to)
      : key.includes("*") && fits(nameKey(heading), key.split("*")),
  );
  if (found.length > 0) return found;
  const nearest = nearestName(name, table.columns.map(({ heading }) => heading).filter(Boolean));
  return refuse(
    at,
    `There is no column ${quote(name)}. ${nearest ? `Did you mean ${quote(nearest)}?` : listColumns(table)}`,
  );
}

function fits(text: string, [first, ...pieces]: string[]): boolean {
  let end = text.startsWith(first) && text.endsWith(pieces.at(-1) ?? "") ? first.length : -1;
  for (const piece of pieces)
    end = end < 0 || !text.includes(piece, end) ? -1 : text.indexOf(piece, end) + piece.length;
  return end >= 0;
}

/** The columns with those names. A heading with a comma in it may arrive in pieces, from a list that was split at commas. */
export function columnsNamed(table: Table, names: readonly string[]): Column[] {
  const keys = new Set(table.columns.map(({ heading }) => nameKey(heading)));
  const columns = new Set<Column>();
  for (let start = 0, end = 0; start < names.length; start = end) {
    end = Math.min(names.length, start + 8);
    while (end > start + 1 && !keys.has(nameKey(names.slice(start, end).join(",")))) end--;
    for (const column of columnsMatching(table, names.slice(start, end).join(","))) {
      if (columns.has(column))
        refuse(positionIn(table.sheet), `${labelOf(column)} is given twice. Name each column once.`);
      columns.add(column);
    }
  }
  return [...columns];
}

/** The columns of an id: one, several joined by "+", or the row's number. */
export function idColumnsNamed(table: Table, name: string): Column[] {
  if (table.columns.some(({ heading }) => nameKey(heading) === nameKey(name))) return columnsMatching(table, name);
  return /^#?row$/i.test(name) ? [ROW] : name.split("+").flatMap((part) => columnsMatching(table, part));
}

/** What a row holds in several columns that name one thing together. */
export function joinedAt(table: Table, row: number, columns: readonly Column[]): string {
  const cells = table.sheet.rows[row];
  if (columns[0] === ROW) return `Row ${row + 1}`;
  if (columns.length === 1) return cells[columns[0].index] ?? "";
  return columns.flatMap(({ index }) => cells[index] || []).join(" ");
}
