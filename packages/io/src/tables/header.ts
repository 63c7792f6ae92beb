import { filledCount } from "../containers/sheet.js";
import { nameKey } from "../names.js";
import { distinctShare, isEmail, isNoAnswer, isNumeric, numberOf, shapeOf, share } from "./cells.js";
import { isDate } from "./times.js";
import { isHeadingText, numberedOf } from "./words.js";

/** Which rows seem to be headings. Rows count within the non-empty rows given. */
export interface Header {
  readonly rows: number[];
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

/** A row of machine tags, as in {"ImportId":"QID2_1"}, stands between the headings and the data. */
export function isTags(cells: string[]): boolean {
  return share(cells.filter(Boolean), (cell) => /^\{".*\}$/.test(cell)) > 0.5;
}

/** Proposes the rows of headings, among the first non-empty rows. With `isCertain`, there are some. */
export function proposeHeader(rows: string[][], isKnown: Known, isCertain = false): Header {
  const wide: number[] = [];
  for (let i = 0; i < rows.length && wide.length < SAMPLE; i++) if (filledCount(rows[i]) > 1) wide.push(i);
  if (wide.length === 0) {
    const row = rows.slice(0, DEPTH).findIndex((cells) => cells.some((cell) => isHeadingText(cell) && !isKnown(cell)));
    return { rows: row >= 0 ? [row] : isCertain && rows.length > 0 ? [0] : [] };
  }
  const tags = wide.slice(1, DEPTH).find((row) => isTags(rows[row]));
  if (tags !== undefined) return { rows: [tags - 1, tags] };

  const wideRows = wide.map((row) => rows[row]);
  const widths = wideRows.map(filledCount);
  const usualWidth = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  const evidenceAt = (i: number): Evidence => weigh(wideRows[i], wideRows.slice(i + 1), isKnown);
  // Above the header, a row such as "Exported, 1 May" is narrower than the table, or set apart as a label.
  const isPreamble = (i: number): boolean =>
    widths[i] < Math.max(usualWidth, widths[i + 1] ?? 0) - 1 || wideRows[i].some((cell) => cell.endsWith(":"));

  /** Headings may take several rows: a question above its options, or a code above its label. */
  const stackFrom = (top: number): Header => {
    let i = top;
    for (; i + 2 < wide.length && i < top + DEPTH; i++) {
      const below = evidenceAt(i + 1);
      const [first, second] = wideRows[i + 1];
      const gapsFilled = wideRows[i + 1].filter((cell, c) => cell && wideRows[i][c] === "").length;
      const fillsGaps =
        (gapsFilled > 1 && (!first || isNoAnswer(first)) && wideRows[i + 2][0] !== "") ||
        (below.contrast > 1 && (below.alike === 0 ? !first || widths[i] < widths[i + 1] : !first && !second));
      const leadsOn = isPreamble(i) && widths[i + 1] < widths[i + 2] && isClearHeader(evidenceAt(i + 2));
      if (!isClearHeader(below) && !fillsGaps && !leadsOn) break;
    }
    return { rows: wide.slice(top, i + 1) };
  };

  // The rows that leave the corner above the ids empty.
  const corner = wideRows.findIndex((cells) => cells[0]);
  if (corner > 1 && corner < 5 && wideRows.slice(corner).every((cells) => cells[0]) && evidenceAt(corner).words === 0)
    return { rows: wide.slice(0, corner) };
  if (corner < 0 && wide.length === 1 && rows.at(-1)?.[0]) return { rows: wide };
  for (let i = 0; i < Math.min(DEPTH, wide.length); i++) {
    const evidence = evidenceAt(i);
    if (i === 0 ? looksLikeHeader(evidence) : isClearHeader(evidence)) return stackFrom(i);
    if (evidence.alike > 1 || !(isPreamble(i) || widths[i] < widths[i + 1] || i === 0)) break;
  }
  const first = wide.findIndex((_, i) => !isPreamble(i));
  if (isCertain) return stackFrom(Math.max(0, first));
  const { alike, leaning } = evidenceAt(0);
  return { rows: [], isUnclear: alike === 0 && leaning === 0 };
}

function isClearHeader({ words, contrast, alike }: Evidence): boolean {
  return words > alike && words + contrast > 1;
}

function looksLikeHeader({ words, contrast, alike, leaning }: Evidence): boolean {
  return words + contrast > alike || (alike === 0 && leaning > 0);
}

function weigh(row: string[], rest: string[][], isKnown: Known): Evidence {
  // More headings may follow at once, and the header may be repeated where two exports were joined.
  const isHeadings = (cells: string[], i: number) =>
    (i < 2 && cells.filter((cell) => cell.length > 2 && !isNumeric(cell) && isHeadingText(cell)).length > 1) ||
    row.every((cell, c) => cell === (cells[c] ?? ""));
  const below = rest.filter((cells, i) => !isHeadings(cells, i));
  const isAllKnown = share(row.slice(1, 200).filter(Boolean), isKnown) > 0.7;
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
  const first = columns.findIndex((column) => column.length > 0);
  const [ids, used] = [columns.slice(first, first + 1), columns.slice(first + 1)].map(
    (part) => new Set(part.flat().flatMap(itemsOf)),
  );
  // Cells that count 1, 2, 3 in words that nothing below has are headings in any language.
  const stemOf = (cell: string): string => cell.normalize("NFKC").replace(/\d+/g, "");
  const counts = (cell: string, c: number): boolean =>
    /\p{L}/u.test(cell) &&
    numberedOf(cell)?.number === 1 &&
    numberedOf(row[c + 1] ?? "")?.number === 2 &&
    stemOf(cell) === stemOf(row[c + 1]) &&
    !isKnown(cell);
  const counted = row.slice(0, width).findIndex(counts);
  if (
    counted >= 0 &&
    columns[counted].length > 2 &&
    !columns.flat().some((cell) => stemOf(cell) === stemOf(row[counted]))
  )
    evidence.words += 2;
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
      else if (isAllKnown && column.length > 2 && !column.some(isKnown)) evidence.contrast++;
    } else if (isKnown(cell) && !kind) {
      // A declared name over answers that name nothing heads a column of a grid.
      if (c !== first && column.length > 2 && !column.some(isKnown) && distinctShare(column) < 0.7) evidence.contrast++;
      else if (column.length > 0 || below.length === 0) evidence.alike++;
    } else if (!kind && numberOf(cell) !== undefined && !column.some(isNumeric)) {
      if (column.length > 0) evidence.contrast++;
    } else if (!kind && share(itemsOf(cell), (item) => used.has(item) || (c === first && ids.has(item))) > 0.5) {
      evidence.alike++;
    } else if (isHeadingText(cell) || (!kind && numberedOf(cell)?.isRank)) {
      evidence.words++;
    } else if (kind || mostly(isKnown)) {
      evidence.contrast++;
    } else if (column.length > 0 && mostly((other) => /\d/.test(other))) {
      evidence.leaning += column.some((other) => shapeOf(other) === shapeOf(cell)) ? -2 : 1;
    } else if (
      (column.length > 5 && distinctShare(column) < 0.5) ||
      (column.length > 1 && /\d/.test(cell) && !/\d/.test(column.join()))
    ) {
      evidence.leaning++;
    }
  });
  return evidence;
}
