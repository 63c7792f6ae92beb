// Loaded on demand, with its library. A workbook of plain tables is a few parts of XML, and writing them directly is
// several times quicker than a general library.
import { InputError } from "fair-matching";
import { columnLetters } from "../wording.js";
import { asMarkup } from "./markup.js";
import type { Rows } from "./rows.js";
import { zipOf } from "./xml-zip.js";

const EXCEL = { rows: 1_048_576, columns: 16_384, characters: 32_767 };
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** The cell styles, by position. Their format 49 is "@", which keeps =1+1 or 007 text when someone edits the cell. */
const [TEXT, HEADING] = [1, 2];
const STYLES = `<styleSheet ${MAIN}>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3">
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;
const FROZEN_HEADINGS =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

/** Rows to compress at a time. */
const BATCH = 1000;

/** An .xlsx file with a sheet for each table. Names are text cells, never formulas. */
export function workbookOf(tables: Record<string, Rows>): Promise<Uint8Array> {
  const strings = new Map<string, number>();
  const parts = [
    ...Object.values(tables).map((rows, i) => ({
      kind: "worksheet",
      path: `worksheets/sheet${i + 1}.xml`,
      xml: sheetXml(rows, strings),
    })),
    { kind: "styles", path: "styles.xml", xml: [STYLES] },
    // The XML is made as it is zipped, so by now the sheets have added their strings.
    { kind: "sharedStrings", path: "sharedStrings.xml", xml: stringsXml(strings) },
  ];
  const names = Object.keys(tables).map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  return zipOf({
    "[Content_Types].xml": [contentTypesXml([{ kind: "sheet.main", path: "workbook.xml" }, ...parts])],
    "_rels/.rels": [relationsXml([{ kind: "officeDocument", path: "xl/workbook.xml" }])],
    "xl/workbook.xml": [
      `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${names.join("")}</sheets></workbook>`,
    ],
    "xl/_rels/workbook.xml.rels": [relationsXml(parts)],
    ...Object.fromEntries(parts.map(({ path, xml }) => [`xl/${path}`, xml])),
  });
}

/** Adds the sheet's texts to `strings`, which numbers them for the whole workbook. */
function* sheetXml(rows: Rows, strings: Map<string, number>): Generator<string> {
  checkFits(rows.length, "rows");
  checkFits(rows[0].length, "columns");
  const letters = rows[0].map((_, column) => columnLetters(column));
  const sample = rows.slice(0, BATCH);
  const columns = letters.map((_, column) => {
    const longest = Math.max(6, ...sample.map((row) => String(row[column] ?? "").length));
    return `<col min="${column + 1}" max="${column + 1}" width="${Math.min(60, longest + 2)}" customWidth="1"/>`;
  });
  const size = `<dimension ref="A1:${letters.at(-1)}${rows.length}"/>`;
  yield `<worksheet ${MAIN}>${size}${FROZEN_HEADINGS}<cols>${columns.join("")}</cols><sheetData>`;

  const openings = letters.map((letter) => `<c r="${letter}`);
  const rowXml = (row: Rows[number], number: string): string => {
    const asText = `${number}" s="${number === "1" ? HEADING : TEXT}" t="s"><v>`;
    const asNumber = `${number}"><v>`;
    let xml = `<row r="${number}">`;
    row.forEach((value, column) => {
      if (typeof value === "string") xml += `${openings[column]}${asText}${numberOf(value, strings)}</v></c>`;
      else if (value !== null) xml += `${openings[column]}${asNumber}${value}</v></c>`;
    });
    return `${xml}</row>`;
  };
  for (let first = 0; first < rows.length; first += BATCH)
    yield rows
      .slice(first, first + BATCH)
      .map((row, i) => rowXml(row, String(first + i + 1)))
      .join("");
  yield "</sheetData></worksheet>";
}

function numberOf(text: string, strings: Map<string, number>): number {
  return strings.get(text) ?? strings.set(text, strings.size).size - 1;
}

/** What XML cannot hold is spelt as in `_x0007_`, and so is an underscore that would look like the start of that. */
const UNWRITABLE = /[^\P{Cc}\n\t]|[\p{Cs}\ufffe\uffff]|_(?=x[\da-fA-F]{4})/gu;

function* stringsXml(strings: Map<string, number>): Generator<string> {
  const items = Array.from(strings.keys(), (text) => {
    checkFits(text.length, "characters");
    const spelt = text.replace(
      UNWRITABLE,
      (character) => `_x${character.charCodeAt(0).toString(16).padStart(4, "0").toUpperCase()}_`,
    );
    return `<si><t${text.trim() === text ? "" : ' xml:space="preserve"'}>${asMarkup(spelt)}</t></si>`;
  });
  yield `<sst ${MAIN} uniqueCount="${strings.size}">${items.join("")}</sst>`;
}

type Part = { readonly kind: string; readonly path: string };

function relationsXml(parts: Part[]): string {
  const items = parts.map(
    ({ kind, path }, i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join("")}</Relationships>`;
}

function contentTypesXml(parts: Part[]): string {
  const type = "application/vnd.openxmlformats";
  const items = [
    `<Default Extension="rels" ContentType="${type}-package.relationships+xml"/>`,
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...parts.map(
      ({ kind, path }) =>
        `<Override PartName="/xl/${path}" ContentType="${type}-officedocument.spreadsheetml.${kind}+xml"/>`,
    ),
  ];
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">${items.join("")}</Types>`;
}

function checkFits(amount: number, what: keyof typeof EXCEL): void {
  if (amount <= EXCEL[what]) return;
  const where = what === "characters" ? " in a cell" : "";
  throw new InputError(`The result has more ${what}${where} than Excel's ${EXCEL[what]}. Write it as CSV.`);
}
