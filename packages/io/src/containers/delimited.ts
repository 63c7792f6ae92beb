import Papa from "papaparse";
import { checkLimit, refuse } from "../faults.js";
import { FILE_LIMITS } from "../limits.js";
import type { Sheet } from "./sheet.js";
import { type Decoded, occurrences } from "./text.js";

const SEPARATORS = new Map([
  ["\t", "tab"],
  [";", "semicolon"],
  [",", "comma"],
  ["|", "bar"],
]);
const SAMPLE_LINES = 60;
const SAMPLE_LENGTH = 500_000;

/**
 * Splits text into cells at the separator that makes it most like a table.
 * `kind` settles text without one: a line of `"places"` may be a single name with spaces in it.
 */
export function parseDelimited(file: string, decoded: Decoded, kind: "preferences" | "places" | "pairs"): Sheet {
  // Excel's own way to state the separator.
  const stated = /^"?sep=([\t;,|])"?[\t;,|]*\n/i.exec(decoded.text);
  const text = stated ? decoded.text.slice(stated[0].length - 1) : decoded.text;
  checkLimit({ file }, occurrences(text, "\n", FILE_LIMITS.rows), FILE_LIMITS.rows, "row");
  const sample = sampleOf(text);
  const lines = sample.split("\n").filter((line) => line.trim() && !line.startsWith("#"));
  const sheet = (name: string, rows: string[][]) => ({ file, format: `${name} ${decoded.encoding}`, rows });

  const isLabelled = (line: string) => /^[^\t;,|:"]+:(\s[^:]*)?$/.test(line);
  // In a list of places, "Project 1: Owls" is one name.
  const fitsKind = (line: string) => kind !== "places" || /:\s+\d+\s*$/.test(line);
  if (!stated && kind !== "pairs" && lines.length > 0 && lines.every((line) => isLabelled(line) && fitsKind(line))) {
    return sheet("colon-separated", splitLines(text, splitAtColon));
  }
  const separator = stated?.[1] ?? bestSeparator(sample);
  if (text.length > FILE_LIMITS.cells) {
    checkLimit({ file }, occurrences(text, separator ?? " ", FILE_LIMITS.cells), FILE_LIMITS.cells, "cell");
  }
  if (separator) return sheet(`${SEPARATORS.get(separator)}-separated`, parseSeparated(file, text, separator));
  if (kind !== "places" || hasCountsAfterIds(lines)) return sheet("space-separated", splitLines(text, splitAtSpaces));
  return sheet("one-column", parseSeparated(file, text, "\0"));
}

function sampleOf(text: string): string {
  const start = text.slice(0, SAMPLE_LENGTH).split("\n");
  return start
    .filter((line) => line.trim())
    .slice(0, SAMPLE_LINES)
    .join("\n");
}

/** The separator that splits most rows, into the same number of cells, and not in the middle of a sentence. */
function bestSeparator(sample: string): string | undefined {
  let best: string | undefined;
  let bestScore = Number.NEGATIVE_INFINITY;
  for (const separator of SEPARATORS.keys()) {
    if (!sample.includes(separator)) continue;
    const rows = Papa.parse<string[]>(tighten(sample, separator), { delimiter: separator, newline: "\n" }).data;
    const split = rows.filter((row) => row.length > 1);
    // Titles are not split, so they count for little; but a comma in a few names does not make a table.
    const isProse = (row: string[]) => row.slice(1).every((cell) => cell.startsWith(" "));
    if (split.length < (split.every(isProse) ? 0.6 * rows.length : Math.min(2, 0.2 * rows.length))) continue;
    const widths = new Map<number, number>();
    for (const row of split) widths.set(row.length, (widths.get(row.length) ?? 0) + 1);
    const hasStrayQuote = (row: string[]) => row.some((cell) => /[\t;,|]"|"[\t;,|]/.test(cell));
    const firstCellLength = split.reduce((sum, row) => sum + Math.min(row[0].length, 200), 0) / split.length;
    const score =
      split.length +
      0.5 * Math.max(...widths.values()) -
      0.6 * split.filter(isProse).length -
      0.6 * split.filter(hasStrayQuote).length -
      // On a tie, as in `ann,A;B;C`, the separator that comes first parts the id from the list.
      firstCellLength / 1000;
    if (score > bestScore) [best, bestScore] = [separator, score];
  }
  return best;
}

/** People type a space between the separator and an opening quotation mark. */
function tighten(text: string, separator: string): string {
  if (!text.includes(`${separator} "`)) return text;
  return text.replace(new RegExp(`"[^"]*"|([${separator}]) (?=")`, "g"), (match, mark) => mark ?? match);
}

/** The most distinct cells that are shared. */
const MOST_SHARED = 200_000;

function parseSeparated(file: string, text: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  // Choices name the same places over and over. With one string for each, a large table takes far less memory.
  const shared = new Map<string, string>();
  Papa.parse<string[]>(tighten(text, delimiter), {
    delimiter,
    newline: "\n",
    step({ data: cells, errors }) {
      if (errors.length > 0) {
        refuse(
          { file, row: rows.length + 1 },
          'A cell opens with a quotation mark (") but does not end with one. Add or remove the mark.',
        );
      }
      cells[0] = cells[0].trim();
      for (let i = 1; i < cells.length; i++) {
        const known = shared.get(cells[i]);
        if (known === undefined && shared.size < MOST_SHARED) shared.set(cells[i], cells[i].trim());
        cells[i] = known ?? cells[i].trim();
      }
      rows.push(cells);
    },
  });
  return rows;
}

/** Whether lines look like `p1 5 l1` and not like `Room 1`, `Room 2` or `Graph theory`. */
function hasCountsAfterIds(lines: string[]): boolean {
  const rows = lines.map(splitAtSpaces);
  const counted = rows.filter((row) => /^\d+$/.test(row[1] ?? "") || /^\d+$/.test(row[2] ?? ""));
  return counted.length >= rows.length / 2 && new Set(counted.map((row) => row[0])).size > counted.length * 0.75;
}

function splitLines(text: string, split: (line: string) => string[]): string[][] {
  return text.split("\n").map((line) => (/^#\s/.test(line) ? [line.trim()] : split(line)));
}

function splitAtSpaces(line: string): string[] {
  return Array.from(line.matchAll(/"([^"]*)"|\S+/g), (match) => match[1]?.trim() ?? match[0]);
}

function splitAtColon(line: string): string[] {
  const colon = line.indexOf(":");
  return colon < 0 ? [line.trim()] : [line.slice(0, colon).trim(), line.slice(colon + 1).trim()];
}
