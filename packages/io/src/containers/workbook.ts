// Loaded on demand, with its libraries.
import { InputError } from "fair-matching";
import { strToU8, Unzip, UnzipInflate, unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { checkLimit, refuse } from "../faults.js";
import { FILE_LIMITS } from "../limits.js";
import type { InputFile } from "../types.js";
import type { Sheet } from "./sheet.js";

const WORKBOOK = "xl/workbook.xml";
const isXml = (path: string) => path.endsWith(".xml") || path.endsWith(".rels");

/** The sheets of an .xlsx file, with every cell as text. */
export async function readWorkbook(file: InputFile): Promise<Sheet[]> {
  const at = { file: file.name };
  try {
    const parts = unpack(file);
    const index = parts.get(WORKBOOK) ?? refuse(at, "This is not an Excel workbook. Save it as .xlsx or CSV.");
    const tags = Array.from(index.matchAll(/<(?:\w+:)?sheet\s(?:[^<>"]|"[^<"]*")*>/g), ([tag]) => tag);
    let cells = 0;
    for (const xml of parts.values()) cells += area(file.name, xml);
    checkLimit(at, cells, FILE_LIMITS.cells, "cell");

    // The library gets the parts that were checked, and being stored they need no thread to unpack.
    const checked = Object.fromEntries(Array.from(parts, ([path, xml]) => [path, strToU8(showErrors(xml))]));
    const sheets = await readXlsxFile(zipSync(checked, { level: 0 }).buffer, { parseNumber: numberText });
    return sheets.map(({ sheet, data }, i) => ({
      file: file.name,
      sheet,
      hidden: /\sstate=["'](hidden|veryHidden)["']/.test(tags[i] ?? ""),
      format: "Excel workbook",
      rows: data.map((row) => row.map(cellText)),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(at, "This workbook is damaged. Open it in a spreadsheet program, and save it again as .xlsx or CSV.");
  }
}

/** The XML parts by path. Their size is checked as declared, and again as they are unpacked, in case that was untrue. */
function unpack({ name, bytes }: InputFile): Map<string, string> {
  const checkSize = (size: number) => checkLimit({ file: name }, size, FILE_LIMITS.unpackedBytes, "unpacked byte");
  let declared = 0;
  unzipSync(bytes, {
    filter(entry) {
      if (isXml(entry.name)) declared += entry.originalSize;
      checkSize(declared);
      return false;
    },
  });

  const parts = new Map<string, string>();
  let unpacked = 0;
  const archive = new Unzip((entry) => {
    if (!isXml(entry.name)) return;
    const decoder = new TextDecoder();
    let xml = "";
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      unpacked += chunk.length;
      if (unpacked > declared) throw new RangeError("larger than declared");
      xml += decoder.decode(chunk, { stream: !isLast });
      if (isLast) parts.set(entry.name, xml);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  const step = 16_384;
  for (let at = 0; at < bytes.length; at += step)
    archive.push(bytes.subarray(at, at + step), at + step >= bytes.length);
  return parts;
}

/** The cells that the library would allocate for a sheet: it fills the rectangle up to the last value. */
function area(file: string, xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [tag, letters, digits] of xml.matchAll(/<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([A-Z]*)([^<>"']*)[^<>]*>/g)) {
    checkLimit({ file }, Number(digits), FILE_LIMITS.rows, "row");
    if (!letters || tag.endsWith("/>")) continue;
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    rows = Math.max(rows, Number(digits) || 0);
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

/** The library reads `#REF!` and a formula that was never calculated as blanks, which would lose a choice unseen. */
function showErrors(xml: string): string {
  return xml
    .replace(/(<c\s[^<>]*?\bt=")e"/g, '$1str"')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f>[^<]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>#CALC!</v></c>',
    );
}

/** A number as Excel shows it: 0.3 and not 0.30000000000000004. Long ids keep all their digits. */
function numberText(stored: string): string {
  return /^\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));
}

function cellText(value: unknown): string {
  if (!(value instanceof Date)) return String(value ?? "").trim();
  if (Number.isNaN(value.getTime())) return "#VALUE!";
  const text = new Date(Math.round(value.getTime() / 1000) * 1000).toISOString().slice(0, 19).replace("T", " ");
  // A time of day is stored as a time on day zero.
  return text.startsWith("1899-12-3") ? text.slice(11).replace(/:00$/, "") : text.replace(" 00:00:00", "");
}
