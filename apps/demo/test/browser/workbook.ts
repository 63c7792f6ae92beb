import { strToU8, zipSync } from "fflate";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** A workbook whose one sheet holds `csv`, which has no quotes and at most 26 columns. */
export function workbookOf(csv) {
  const cellOf = (text, column, row) =>
    text && `<c r="${String.fromCharCode(65 + column)}${row}" t="inlineStr"><is><t>${text}</t></is></c>`;
  const rows = csv
    .trim()
    .split("\n")
    .map(
      (line, i) =>
        `<row r="${i + 1}">${line
          .split(",")
          .map((text, column) => cellOf(text, column, i + 1))
          .join("")}</row>`,
    );
  return zipSync({
    "xl/workbook.xml": strToU8(
      `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    ),
    "xl/_rels/workbook.xml.rels": strToU8(
      `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="${RELATIONSHIPS}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    ),
    "xl/worksheets/sheet1.xml": strToU8(`<worksheet ${MAIN}><sheetData>${rows.join("")}</sheetData></worksheet>`),
  });
}
