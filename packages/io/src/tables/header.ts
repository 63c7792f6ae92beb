import { filledCount } from "../containers/sheet.js";
import { nameKey } from "../names.js";
import { distinctShare, isDate, isEmail, isNoAnswer, isNumeric, numberOf, share } from "./cells.js";
import { isHeadingText, numberedOf } from "./words.js";

/** Which rows are headings. Rows count within the non-empty rows given. */
export interface Header {
  /** The row with the headings, or -1. */
  readonly row: number;
  readonly headings: string[];
  /** The first row after the titles and headings. */
  readonly bodyStart: number;
  /** Whether nothing showed if the first row is a header or not. It is then taken as data. */
  readonly isUnclear?: boolean;
}

type Known = (name: string) => boolean;

/** How far down the header may be, in rows of two or more cells. */
const DEPTH = 12;
const SAMPLE = 100;

/** What sets a row apart from the rows under it, or ties it to them, counted in cells. */
interface Evidence {
  /** Words that only headings use. */
  words: number;
  /** Text above numbers, dates or addresses, or a stranger above declared names. */
  contrast: number;
  /** The same kind of value as below: a date, an address, a declared name, or a name that is used again. */
  alike: number;
  /** Weaker signs, for a header if positive. */
  leaning: number;
}

/** Finds the headings among the first non-empty rows. `stated` is what the user said about there being any. */
export function findHeader(rows: string[][], isKnown: Known, stated?: boolean): Header {
  const wide: number[] = [];
  for (let i = 0; i < rows.length && wide.length < SAMPLE; i++) if (filledCount(rows[i]) > 1) wide.push(i);
  const none = { row: -1, headings: [], bodyStart: 0 };
  if (stated === false) return none;
  if (wide.length === 0) {
    const row = rows.slice(0, DEPTH).findIndex((cells) => cells.some((cell) => isHeadingText(cell) && !isKnown(cell)));
    return row < 0 ? none : { row, headings: rows[row], bodyStart: row + 1 };
  }

  // A row of machine tags, as in {"ImportId":"QID2_1"}, stands between the headings and the data.
  const tags = wide
    .slice(1, DEPTH)
    .find((row) => share(rows[row].filter(Boolean), (cell) => /^\{".*\}$/.test(cell)) > 0.5);
  if (tags !== undefined) return { row: tags - 1, headings: rows[tags - 1], bodyStart: tags + 1 };

  const widths = wide.map((row) => filledCount(rows[row]));
  const usualWidth = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  const evidenceAt = (i: number) =>
    weigh(
      rows[wide[i]],
      wide.slice(i + 1).map((row) => rows[row]),
      isKnown,
    );
  // Above the header, a row such as "Exported, 1 May" is narrower than the table, or set apart as a label.
  const isPreamble = (i: number) =>
    widths[i] < Math.max(usualWidth, widths[i + 1] ?? 0) - 1 || rows[wide[i]].some((cell) => cell.endsWith(":"));

  for (let i = 0; i < Math.min(DEPTH, wide.length); i++) {
    const evidence = evidenceAt(i);
    const isHeader = i === 0 ? looksLikeHeader(evidence) : isClearHeader(evidence);
    if (isHeader) return stack(i);
    if (evidence.alike > 1 || !(isPreamble(i) || widths[i] < widths[i + 1] || i === 0)) break;
  }
  if (stated)
    return stack(
      Math.max(
        0,
        wide.findIndex((_, i) => !isPreamble(i)),
      ),
    );
  const { alike, leaning } = evidenceAt(0);
  return { ...none, isUnclear: alike === 0 && leaning === 0 };

  /** Headings may take several rows: a question above its options, or a code above its label. The lowest counts. */
  function stack(top: number): Header {
    let headings = rows[wide[top]];
    let i = top;
    while (i + 2 < wide.length && i < top + DEPTH) {
      const next = rows[wide[i + 1]];
      const evidence = evidenceAt(i + 1);
      const fillsGaps = evidence.alike === 0 && evidence.contrast > 1 && (!next[0] || widths[i] < widths[i + 1]);
      if (!isClearHeader(evidence) && !fillsGaps) {
        const isPreambleToo = widths[i + 1] < widths[i + 2] && isClearHeader(evidenceAt(i + 2));
        if (!isPreambleToo || !isPreamble(i)) break;
      }
      const above = headings;
      headings = Array.from(
        { length: Math.max(next.length, above.length) },
        (_, c) => next[c] || (fillsGaps && above[c]) || "",
      );
      i++;
    }
    return { row: wide[i], headings, bodyStart: wide[i] + 1 };
  }
}

function isClearHeader({ words, contrast, alike }: Evidence): boolean {
  return words > alike && words + contrast > 1;
}

function looksLikeHeader({ words, contrast, alike, leaning }: Evidence): boolean {
  return words + contrast > alike || (alike === 0 && leaning > 0);
}

const pattern = (cell: string) => cell.replace(/\d+/g, "9").replace(/\p{L}+/gu, "a");

function weigh(row: string[], rest: string[][], isKnown: Known): Evidence {
  // More headings may follow at once, and the header may be repeated where two exports were joined.
  const isHeadings = (cells: string[], i: number) =>
    (i < 2 && cells.filter((cell) => cell.length > 2 && !isNumeric(cell) && isHeadingText(cell)).length > 1) ||
    row.every((cell, c) => cell === (cells[c] ?? ""));
  const below = rest.filter((cells, i) => !isHeadings(cells, i));
  const evidence: Evidence = { words: 0, contrast: 0, alike: 0, leaning: 0 };
  const width = Math.min(row.length, 200);
  const columns = Array.from({ length: width }, (_, c) =>
    below.map((cells) => cells[c]).filter((cell) => cell && !isNoAnswer(cell)),
  );
  const itemsOf = (cell: string) =>
    cell
      .split(/[;|>]|, /)
      .map((item) => nameKey(item.trim()))
      .filter(Boolean);
  const used = new Set(columns.flat().flatMap(itemsOf));
  const first = columns.findIndex((column) => column.length > 0);
  // The empty corner of a grid.
  if (
    first >= 0 &&
    !row[first] &&
    columns[first].length === below.length &&
    row.slice(first + 1, width).every(Boolean)
  ) {
    evidence.words++;
  }
  columns.forEach((column, c) => {
    const cell = row[c];
    if (!cell || isNoAnswer(cell)) return;
    const mostly = (test: (cell: string) => boolean) => share(column, test) >= 0.7;
    const kind = [isEmail, isDate, isNumeric].find(mostly);
    if (kind?.(cell)) {
      // Numbers can head numbers, as in a grid of numbered places.
      if (kind !== isNumeric) evidence.alike += 2;
      else if (c === first) evidence.leaning--;
    } else if (isKnown(cell) && !kind) {
      if (column.length > 0 || below.length === 0) evidence.alike++;
    } else if (!kind && numberOf(cell) !== undefined && !column.some(isNumeric)) {
      if (column.length > 0) evidence.contrast++;
    } else if (!kind && share(itemsOf(cell), (item) => used.has(item)) > 0.5) {
      evidence.alike++;
    } else if (isHeadingText(cell) || (!kind && numberedOf(cell)?.isRank)) {
      evidence.words++;
    } else if (kind || mostly(isKnown)) {
      evidence.contrast++;
    } else if (column.length > 0 && mostly((other) => /\d/.test(other))) {
      evidence.leaning += column.some((other) => pattern(other) === pattern(cell)) ? -2 : 1;
    } else if (
      (column.length > 5 && distinctShare(column) < 0.5) ||
      (column.length > 1 && / \d$/.test(cell) && !/\d/.test(column.join()))
    ) {
      evidence.leaning++;
    }
  });
  return evidence;
}
