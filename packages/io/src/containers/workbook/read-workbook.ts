// Loaded on demand, with its libraries.
import type { WorkSheet } from "@e965/xlsx";
import { checkLimit, refuse } from "../../faults.js";
import { FILE_LIMITS } from "../../limits.js";
import type { InputFile } from "../../types.js";
import { count, some } from "../../wording.js";
import type { Sheet } from "../sheet.js";
import { MAIN_PARTS, unlessDamaged, unzip } from "../zip.js";
import { cellText } from "./cell-text.js";
import { parseXls, parseXlsx } from "./excel.js";
import { spreadMerges } from "./merges.js";
import { parseOds } from "./open-document.js";
import type { ParsedBook } from "./sheetjs.js";

/** The sheets of an .xlsx, .ods or .xls file, with every cell as text. A sheet that is a chart has no rows. */
export function readWorkbook(file: InputFile, isZipped: boolean): Sheet[] {
  return unlessDamaged(file, () => {
    const book = isZipped ? parseZipped(file) : parseXls(file);
    let cells = 0;
    return book.sheets.map(({ name, isHidden, hiddenRows, content }) => {
      const at = { file: file.name, sheet: name };
      checkLimit(at, content["!data"]?.length ?? 0, FILE_LIMITS.rows, "row");
      const { rows, width } = textsOf(content, book);
      cells += rows.length * width;
      checkLimit(at, cells, FILE_LIMITS.cells, "cell");
      fillHoles(rows, width);
      spreadMerges(at, rows, content["!merges"] ?? []);
      return { ...at, hidden: isHidden, format: book.format, rows, notes: notesOn(rows, hiddenRows) };
    });
  });
}

function parseZipped(file: InputFile): ParsedBook {
  const parts = unzip(file, (path) => /\.(xml|rels)$/.test(path));
  if (parts.has(MAIN_PARTS.xlsx)) return parseXlsx(file.name, parts);
  if (parts.has(MAIN_PARTS.ods)) return parseOds(file.name, parts);
  return refuse({ file: file.name }, "This zip holds another zip. Unpack it, and give the table itself.");
}

/** The cells that have a value, with holes between them. */
function textsOf(content: WorkSheet, book: ParsedBook): { rows: string[][]; width: number } {
  const rows: string[][] = [];
  let width = 0;
  // The library's arrays have holes too, which `forEach` passes over.
  content["!data"]?.forEach((cells, row) => {
    cells?.forEach((cell, column) => {
      const text = cellText(cell, book);
      if (!text) return;
      rows[row] ??= [];
      rows[row][column] = text;
      width = Math.max(width, column + 1);
    });
  });
  return { rows, width };
}

function fillHoles(rows: string[][], width: number): void {
  for (let row = 0; row < rows.length; row++) {
    rows[row] ??= [];
    for (let column = 0; column < width; column++) rows[row][column] ??= "";
  }
}

/** A filter hides rows as readily as a wish to leave them out, so they are read, and the user is told. */
function notesOn(rows: string[][], hiddenRows: ParsedBook["sheets"][number]["hiddenRows"]): string[] {
  const hidden: number[] = [];
  for (const [first, end] of hiddenRows)
    for (let row = first; row < Math.min(end, rows.length); row++) if (rows[row].some(Boolean)) hidden.push(row + 1);
  if (hidden.length === 0) return [];
  return [`Read ${count(hidden.length, "hidden row")} too: ${some(hidden, String)}. To leave a row out, delete it.`];
}
