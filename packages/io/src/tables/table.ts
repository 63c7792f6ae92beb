import { nearestName } from "fair-matching";
import { filledCount, positionIn, type Sheet } from "../containers/sheet.js";
import { checkLimit, type Faults, refuse } from "../faults.js";
import { FILE_LIMITS } from "../limits.js";
import { nameKey } from "../names.js";
import { quote, some } from "../wording.js";
import { isNoAnswer, isNumeric } from "./cells.js";
import { findHeader } from "./header.js";
import { isHeadingText } from "./words.js";

export interface Column {
  /** Its position in a row, from 0. */
  readonly index: number;
  /** Empty where it has none. */
  readonly heading: string;
  /** Its first cells that hold an answer. Empty only if the whole column is. */
  readonly sample: string[];
}

/** The table on a sheet, without what stands around it. Rows are positions in `sheet.rows`. */
export interface Table {
  readonly sheet: Sheet;
  /** -1 if there is no header. */
  readonly headerRow: number;
  /** Whether the first row, taken as data, might be a header. */
  readonly isHeaderUnclear: boolean;
  /** Those with a heading or content. */
  readonly columns: Column[];
  /** The rows of data. A row with a single cell may yet turn out to be a title. */
  readonly rows: number[];
  /** Rows that are no part of the table. Readers add to it. */
  readonly skipped: number[];
}

export interface TableHints {
  /** Whether a cell is a declared name, which shows that its row is data. */
  readonly isKnown?: (name: string) => boolean;
  readonly header?: boolean;
  readonly blank?: string;
}

const SAMPLE = 200;
/** The label of a row that says where the table is from. */
const REMARK =
  /^((exported|generated|printed|downloaded|created|(last )?updated)( (on|at|by|from))? ?:?|(source|notes?) ?:)$/i;
/** The label of a row of figures about the table. Max and Min are people's names, so they need their colon. */
const FIGURES =
  /^(((grand |sub)?totals?( \p{L}+)?|average|avg|mean|median|count|m(in|ax)imum|capacity|seats|(ins)?gesamt|summe|durchschnitt|moyenne|totaal|totale) ?:?|(min|max|sum) ?:)$/iu;

/** Finds the headings and the rows of data. */
export function findTable(sheet: Sheet, { isKnown = () => false, header: stated, blank }: TableHints = {}): Table {
  const filled: number[] = [];
  let width = 0;
  sheet.rows.forEach((cells, row) => {
    if (cells.some(Boolean)) filled.push(row);
    width = Math.max(width, cells.length);
  });
  checkLimit(positionIn(sheet), sheet.transposed ? filled.length : width, FILE_LIMITS.columns, "column");
  checkLimit(positionIn(sheet), width * filled.length, FILE_LIMITS.cells, "cell");

  const isAside = (row: number) => {
    const cells = sheet.rows[row];
    const label = cells[0] || (cells.find(Boolean) as string);
    // A comment may have a comma in it, but a line as wide as the next is a header.
    if (label.startsWith("# ")) return cells.length === 1 || cells.length !== sheet.rows[row + 1]?.length;
    const isFigures = FIGURES.test(label) && cells.every((cell) => !cell || cell === label || isNumeric(cell));
    return (isFigures || REMARK.test(label)) && !isKnown(label);
  };
  const top = filled.slice(0, 1000).filter((row) => !isAside(row) || isAllHeadings(sheet.rows[row]));
  const header = findHeader(
    top.map((row) => sheet.rows[row]),
    isKnown,
    stated,
  );
  const headerRow = top[header.row] ?? -1;
  const bodyStart = header.row < 0 ? 0 : top[header.bodyStart - 1] + 1;
  const headingKeys = header.headings.map(nameKey);
  const repeatsHeader = (cells: string[]) =>
    headerRow >= 0 &&
    cells[0].length === header.headings[0].length &&
    cells.every((cell, c) => nameKey(cell) === (headingKeys[c] ?? ""));

  const rows: number[] = [];
  const skipped: number[] = [];
  for (const row of filled) {
    const cells = sheet.rows[row];
    if (row === headerRow) continue;
    if (row < bodyStart || isAside(row) || repeatsHeader(cells)) {
      skipped.push(row);
      continue;
    }
    const followsGap = rows.length > 0 && row - (rows.at(-1) as number) > 1 && rows.length < 10_000;
    if (followsGap && isAllHeadings(cells) && !cells.some(isKnown)) {
      refuse(positionIn(sheet, row), "A second table starts here. Move it to a file or a sheet of its own.");
    }
    rows.push(row);
  }

  const isBlank = (cell: string) => !cell || cell === blank || (isNoAnswer(cell) && !isKnown(cell));
  const wideRows = rows.filter((row) => filledCount(sheet.rows[row]) > 1);
  const columns = Array.from({ length: width }, (_, index): Column => {
    const sample: string[] = [];
    for (const row of wideRows.length > 0 ? wideRows : rows) {
      const cell = sheet.rows[row][index];
      if (!isBlank(cell) && sample.push(cell) === SAMPLE) break;
    }
    return { index, heading: header.headings[index] ?? "", sample };
  }).filter(({ heading, sample }) => heading || sample.length > 0);
  return { sheet, headerRow, isHeaderUnclear: header.isUnclear ?? false, columns, rows, skipped };
}

function isAllHeadings(cells: string[]): boolean {
  return filledCount(cells) > 1 && cells.every((cell) => !cell || isHeadingText(cell));
}

/** The sheet with rows and columns exchanged. Titles are left out, as they would become columns. */
export function transpose(sheet: Sheet): Sheet {
  const width = sheet.rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  checkLimit(positionIn(sheet), width * sheet.rows.length, FILE_LIMITS.cells, "cell");
  const kept = sheet.rows.map((cells) => (cells[0] && filledCount(cells) === 1 ? [] : cells));
  const rows = Array.from({ length: width }, (_, column) => kept.map((cells) => cells[column] ?? ""));
  return { ...sheet, rows, transposed: !sheet.transposed };
}

export function cellAt(table: Table, row: number, column: Column): string {
  return table.sheet.rows[row][column.index] ?? "";
}

/** A column as a message names it. */
export function labelOf(column: Column): string {
  return column.heading ? quote(column.heading) : `column ${column.index + 1}`;
}

/** All columns, numbered, for a message that asks which is which. */
export function listColumns(table: Table): string {
  const show = ({ index, heading, sample }: Column) =>
    `${index + 1} ${heading ? quote(heading) : `starting ${quote(sample[0])}`}`;
  return `The columns are: ${some(table.columns, show, 20)}.`;
}

/** A column as an option names it: the inverse of `columnNamed`. */
export function referenceTo(table: Table, column: Column): string {
  const isPlain = /^[^,\n"#]{1,40}$/.test(column.heading);
  const isUnique = table.columns.every((other) => other === column || other.heading !== column.heading);
  return isPlain && isUnique ? column.heading : `#${column.index + 1}`;
}

/** The column with that heading, or else with that number from 1. */
export function columnNamed(table: Table, name: string): Column {
  const at = positionIn(table.sheet, table.headerRow);
  const key = nameKey(name.trim());
  const exact = table.columns.filter(({ heading }) => heading === name.trim());
  const named = exact.length > 0 ? exact : table.columns.filter(({ heading }) => nameKey(heading) === key);
  if (named.length > 1) {
    refuse(
      at,
      `Several columns are headed ${quote(name)}. Give one by number: ${some(named, ({ index }) => `#${index + 1}`)}.`,
    );
  }
  const found = named[0] ?? table.columns.find(({ index }) => key.replace(/^#/, "") === String(index + 1));
  if (found) return found;
  const nearest = nearestName(name, table.columns.map(({ heading }) => heading).filter(Boolean));
  return refuse(
    at,
    `There is no column ${quote(name)}. ${nearest ? `Did you mean ${quote(nearest)}?` : listColumns(table)}`,
  );
}

/** The columns with those names. A heading with a comma in it may arrive in pieces, from a list that was split at commas. */
export function columnsNamed(table: Table, names: readonly string[]): Column[] {
  const keys = new Set(table.columns.map(({ heading }) => nameKey(heading)));
  const columns = new Set<Column>();
  for (let start = 0, end = 0; start < names.length; start = end) {
    end = Math.min(names.length, start + 8);
    while (end > start + 1 && !keys.has(nameKey(names.slice(start, end).join(",")))) end--;
    const column = columnNamed(table, names.slice(start, end).join(","));
    if (columns.has(column))
      refuse(positionIn(table.sheet), `${labelOf(column)} is given twice. Name each column once.`);
    columns.add(column);
  }
  return [...columns];
}

/** Reports rows with more cells than the header: a separator inside a name has pushed the rest one column on. */
export function checkRowLengths(table: Table, faults: Faults): void {
  if (table.headerRow < 0) return;
  const { sheet } = table;
  const width = Math.max(
    sheet.rows[table.headerRow].length,
    (table.columns.findLast(({ heading }) => heading)?.index ?? 0) + 1,
  );
  for (const row of table.rows) {
    const last = sheet.rows[row].findLastIndex(Boolean);
    if (last < width) continue;
    faults.add(
      positionIn(sheet, row, last),
      `This row has more cells than the header, ending with ${quote(sheet.rows[row][last])}. Put quotation marks around any name that contains the separator, or add a heading.`,
    );
  }
}
