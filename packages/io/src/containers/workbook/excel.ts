import { CFB, utils, type WorkBook } from "@e965/xlsx";
import { checkLimit, refuse } from "../../faults.js";
import { FILE_LIMITS } from "../../limits.js";
import type { InputFile } from "../../types.js";
import { type ParsedBook, parseFile, parseParts, xmlOf } from "./sheetjs.js";

/** Where SheetJS would lose something in silence, it gets XML that says the same in a way that it reads right. */
const REWORDINGS: [RegExp, string][] = [
  // A formula that was never calculated would be a blank, and so a lost choice. Of two types, the last counts.
  [/(<c\b[^<>]*)><f\b(?<!t="str"[^<>]*><f)[^<]*(?:<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/g, '$1 t="str"><v>#CALC!</v></c>'],
  // An id of over 15 digits would be rounded.
  [/">(<v>\d{16,}<\/v>)/g, '" t="str">$1'],
  // An empty shared string would shift all the later ones.
  [/<si ?\/>/g, "<si><t></t></si>"],
  // Widths and links are not needed, and would be copied to every cell of their range, however large.
  [/<(?:\w+:)?(?:col|hyperlink)\s[^<>]*>/g, ""],
];
/** The built-in formats of East Asian and Thai dates, which the library lacks. */
const LOCAL_DATE = /(?<=numFmtId=")(?:2[7-9]|3[0-6]|5[0-8]|7[1-9]|8[01])(?=")/g;
const PLAIN_DATE = "22";

/** Reads the unpacked parts of an .xlsx file. */
export function parseXlsx(file: string, parts: Map<string, Uint8Array>): ParsedBook {
  // The sheets' own relationships lead only to drawings and comments.
  const paths = [...parts.keys()].filter((path) => /^xl\/.*\.xml$|^xl\/_rels\//.test(path));
  const xmls = paths.map((path): [string, string] => [path, reworded(path, xmlOf(parts.get(path)))]);
  // The library would take a sheet that is cut short for an empty one.
  if (xmls.some(([, xml]) => xml.includes("<sheetData>") && xml.lastIndexOf("</sheetData>") < 0))
    throw new RangeError("a sheet is cut short");
  const wideCells = xmls.reduce((sum, [, xml]) => sum + wideAreaOf(xml), 0);
  checkLimit({ file }, wideCells, FILE_LIMITS.cells, "cell");
  xmls.push(["[Content_Types].xml", contentTypesOf(paths)]);
  const hidesSomething = xmls.some(([, xml]) => /hidden=["'](1|true)/.test(xml));
  return bookOf(parseParts(xmls, { cellStyles: hidesSomething }), "General");
}

function reworded(path: string, xml: string): string {
  if (!path.includes("styles")) return REWORDINGS.reduce((text, [pattern, words]) => text.replace(pattern, words), xml);
  const defined = new Set(Array.from(xml.matchAll(/numFmt\s[^<>]*numFmtId="(\d+)/g), ([, id]) => id));
  return xml.replace(LOCAL_DATE, (id) => (defined.has(id) ? id : PLAIN_DATE));
}

/** Reads an .xls file, whose format cannot hold more than the limits allow. */
export function parseXls({ name, bytes }: InputFile): ParsedBook {
  // The library gets only the stream of the cells, as a fault in the document's properties can make it loop.
  const container = CFB.read(bytes, { type: "array" });
  const modern = CFB.find(container, "/Workbook");
  const stream = Uint8Array.from((modern ?? CFB.find(container, "/Book")).content);
  checkRecords(stream);
  // Excel writes out every number format but the dates that depend on the locale.
  const book = bookOf(parseFile(stream, { type: "buffer", cellStyles: true }), "yyyy-mm-dd");
  const hasAccents = book.sheets.some(({ content }) =>
    content["!data"]?.some((cells) => cells?.some((cell) => /[\x80-\uffff]/.test(String(cell?.v)))),
  );
  if (!modern && hasAccents)
    refuse({ file: name }, "This Excel 95 file has text in an old encoding. Save it as .xlsx or CSV (UTF-8).");
  return book;
}

const END_RECORD = 0x0a;

/** Each record gives its type and length. Where the chain breaks, the library would read on, and lose cells or invent them. */
function checkRecords(stream: Uint8Array): void {
  const view = new DataView(stream.buffer);
  let last = 0;
  for (let at = 0; at + 4 <= stream.length && view.getUint16(at, true) !== 0; at += 4 + view.getUint16(at + 2, true))
    last = view.getUint16(at, true);
  if (last !== END_RECORD) throw new RangeError("the records break off");
}

/** The library reports hidden rows only with its option `cellStyles`, which slows it. */
function bookOf({ SheetNames, Sheets, Workbook }: WorkBook, missingFormat: string): ParsedBook {
  return {
    format: "Excel workbook",
    is1904: Boolean(Workbook?.WBProps?.date1904),
    missingFormat,
    sheets: SheetNames.map((name, i) => ({
      name,
      isHidden: Boolean(Workbook?.Sheets?.[i]?.Hidden),
      hiddenRows: Object.entries(Sheets[name]["!rows"] ?? []).flatMap(([row, state]) =>
        state?.hidden ? [[Number(row), Number(row) + 1] as const] : [],
      ),
      content: Sheets[name]["!type"] === "chart" ? {} : Sheets[name],
    })),
  };
}

/** The rectangle up to the last value beyond column Z. In a narrower sheet, the file's size bounds what is allocated. */
function wideAreaOf(xml: string): number {
  let [height, width] = [0, 0];
  for (const [tag, letters, row] of xml.matchAll(/\sr=["']([A-Z]{2,})(\d+)[^<>]*>/g)) {
    if (tag.endsWith("/>")) continue;
    height = Math.max(height, Number(row));
    width = Math.max(width, utils.decode_col(letters) + 1);
  }
  return height * width;
}

/** Names only the strings and the styles, so that a fault in a theme or a document property cannot stop the reading. */
function contentTypesOf(paths: string[]): string {
  const overrides = ["sharedStrings", "styles"].map((kind) => {
    const path = paths.find((path) => new RegExp(`/${kind}\\d*\\.xml$`, "i").test(path));
    const type = `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml`;
    return path ? `<Override PartName="/${path}" ContentType="${type}"/>` : "";
  });
  return `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${overrides.join("")}</Types>`;
}
