import { filledCount, positionIn, type Sheet } from "../containers/sheet.js";
import { checkLimit, type Faults, refuse } from "../faults.js";
import { FILE_LIMITS } from "../limits.js";
import { nameKey } from "../names.js";
import { quote } from "../wording.js";
import { isNoAnswer, isNumeric, share } from "./cells.js";
import { isTags, proposeHeader } from "./header.js";
import { isHeadingText, mentions } from "./words.js";

export interface Column {
  /** Its position in a row, from 0. */
  readonly index: number;
  /** Empty where it has none. */
  readonly heading: string;
  /** What stands over its heading, in a header of several rows. */
  readonly above: string;
  /** Its first cells that hold an answer. Empty only if the whole column is. */
  readonly sample: string[];
  /** Whether most of those are numbers or ranks. */
  readonly isNumeric: boolean;
}

/** The table on a sheet, without what stands around it. Rows are positions in `sheet.rows`. */
export interface Table {
  readonly sheet: Sheet;
  readonly headerRows: number[];
  /** The lowest row of headings, or -1. */
  readonly headerRow: number;
  /** Whether the first row, taken as data, might be a header. */
  readonly isHeaderUnclear: boolean;
  /** Those with a heading or content. */
  readonly columns: Column[];
  /** The rows of data. A row with a single cell may yet turn out to be a title. */
  readonly rows: number[];
  /** Rows that are no part of the table. */
  readonly skipped: number[];
}

export interface TableHints {
  /** Whether a cell is a declared name, which shows that its row is data. */
  readonly isKnown?: (name: string) => boolean;
  readonly header?: boolean;
  /** These count from 1, as in the options. */
  readonly headerRows?: number[];
  readonly skipRows?: number[];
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
export function findTable(sheet: Sheet, hints: TableHints = {}): Table {
  const { isKnown = () => false, blank } = hints;
  const leftOut = new Set(hints.skipRows?.map((row) => row - 1));
  const filled: number[] = [];
  let width = 0;
  sheet.rows.forEach((cells, row) => {
    if (cells.some(Boolean)) filled.push(row);
    width = Math.max(width, cells.length);
  });
  checkLimit(positionIn(sheet), sheet.transposed ? filled.length : width, FILE_LIMITS.columns, "column");
  checkLimit(positionIn(sheet), width * filled.length, FILE_LIMITS.cells, "cell");

  const isAside = (row: number): boolean => {
    const cells = sheet.rows[row];
    const label = cells[0] || (cells.find(Boolean) as string);
    // A comment may have a comma in it, but a line as wide as the next is a header.
    if (label.startsWith("# ")) return cells.length === 1 || cells.length !== sheet.rows[row + 1]?.length;
    const isFigures =
      FIGURES.test(label) && cells.every((cell) => cell === label || isNumeric(cell) || !/\p{L}/u.test(cell));
    return (isFigures || REMARK.test(label)) && !isKnown(label);
  };
  const top = filled
    .slice(0, 1000)
    .filter((row) => !leftOut.has(row) && (!isAside(row) || isAllHeadings(sheet.rows[row])));
  const stated =
    hints.headerRows?.map((row) => row - 1).sort((a, b) => a - b) ?? (hints.header === false ? [] : undefined);
  const header = stated
    ? undefined
    : proposeHeader(
        top.map((row) => sheet.rows[row]),
        isKnown,
        hints.header,
      );
  const headerRows = stated ?? header?.rows.map((row) => top[row]) ?? [];
  const lastHeader = headerRows.at(-1) ?? -1;
  if (lastHeader >= sheet.rows.length) refuse(positionIn(sheet), `There is no row ${lastHeader + 1} to hold headings.`);
  const headerRow = headerRows.findLast((row) => !isTags(sheet.rows[row])) ?? -1;
  const lowest = sheet.rows[headerRow];
  const repeatsHeader = (cells: string[]): boolean =>
    cells[0].length === lowest?.[0]?.length && cells.every((cell, c) => nameKey(cell) === nameKey(lowest[c] ?? ""));

  const rows: number[] = [];
  const skipped: number[] = [];
  for (const row of filled) {
    const cells = sheet.rows[row];
    if (row <= lastHeader || leftOut.has(row) || isAside(row) || repeatsHeader(cells)) {
      if (row > lastHeader || !headerRows.includes(row)) skipped.push(row);
      continue;
    }
    const followsGap = rows.length > 0 && row - (rows.at(-1) as number) > 1 && rows.length < 10_000;
    if (followsGap && isAllHeadings(cells) && !cells.some(isKnown)) {
      refuse(positionIn(sheet, row), "A second table starts here. Move it to a file or a sheet of its own.");
    }
    rows.push(row);
  }

  const isBlank = (cell: string): boolean => !cell || cell === blank || (isNoAnswer(cell) && !isKnown(cell));
  const wideRows = rows.filter((row) => filledCount(sheet.rows[row]) > 1);
  const levels = headerRows.map((row) => sheet.rows[row]).filter((cells) => !isTags(cells));
  if (
    lacksCorner(
      levels,
      wideRows.slice(0, SAMPLE).map((row) => sheet.rows[row]),
    )
  )
    levels[0] = ["", ...levels[0]];
  const columns = headingsOf(levels, width).flatMap(([heading, above], index): Column[] => {
    const sample: string[] = [];
    for (const row of wideRows.length > 0 ? wideRows : rows) {
      const cell = sheet.rows[row][index];
      if (!isBlank(cell) && sample.push(cell) === SAMPLE) break;
    }
    return heading || sample.length > 0
      ? [{ index, heading, above, sample, isNumeric: share(sample, isNumeric) >= 0.5 }]
      : [];
  });
  return { sheet, headerRows, headerRow, isHeaderUnclear: header?.isUnclear ?? false, columns, rows, skipped };
}

/** Text parted by spaces, and what R writes, has no cell above the ids: the header is one cell shorter than every row. */
function lacksCorner([header, ...lower]: string[][], rows: string[][]): boolean {
  if (!header?.[0] || lower.length > 0 || rows.length < 2 || isHeadingText(header[0])) return false;
  return rows.every((cells) => cells.length === header.length + 1) && rows.some((cells) => cells.at(-1));
}

/**
 * Each column's heading, and what stands above it. The lowest row counts. Where it does not tell columns apart, the row
 * above is joined to it, or takes its place if that has a cell of its own for each of them.
 */
function headingsOf(levels: string[][], width: number): [heading: string, above: string][] {
  let headings = Array.from({ length: width }, (_, c): [string, string] => [levels.at(-1)?.[c] ?? "", ""]);
  for (const level of levels.slice(0, -1).reverse()) {
    const uses = new Map<string, number[]>();
    for (const [c, [heading]] of headings.entries()) if (!uses.get(heading)?.push(c)) uses.set(heading, [c]);
    let spread = "";
    headings = headings.map(([heading, above], c) => {
      spread = level[c] || (heading && spread);
      if (!heading || /^(\?|(open-ended )?response)$/i.test(heading)) return [level[c] || heading, ""];
      const twins = uses.get(heading) as number[];
      if (twins.length === 1 || !spread) return [heading, above || spread];
      if (level[twins[0]] && level[twins[0] + 1] && twins[1] === twins[0] + 1 && level[twins[0]] !== level[twins[1]])
        return [spread, ""];
      return [[spread, heading].join(mentions(spread, "rank", "score") ? " - " : " "), ""];
    });
  }
  return headings;
}

function isAllHeadings(cells: string[]): boolean {
  return filledCount(cells) > 1 && cells.every((cell) => !cell || isHeadingText(cell));
}

/** The sheet with rows and columns exchanged. Titles are left out, as they would become columns. */
export function transpose(sheet: Sheet, isTitle: (cell: string) => boolean): Sheet {
  const width = sheet.rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  checkLimit(positionIn(sheet), width * sheet.rows.length, FILE_LIMITS.cells, "cell");
  const kept = sheet.rows.map((cells) => (cells[0] && filledCount(cells) === 1 && isTitle(cells[0]) ? [] : cells));
  const rows = Array.from({ length: width }, (_, column) => kept.map((cells) => cells[column] ?? ""));
  return { ...sheet, rows, transposed: !sheet.transposed };
}

export function cellAt(table: Table, row: number, column: Column): string {
  return table.sheet.rows[row][column.index] ?? "";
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
