// Loaded on demand, with its library.
import { InputError, type Problem, type Result } from "fair-matching";
import writeXlsxFile from "write-excel-file/universal";
import { applicantRows, placeRows, type Rows, summaryRows } from "./rows.js";

const EXCEL_ROWS = 1_048_576;

/** A workbook with a sheet by applicant, a sheet by place, and a summary. Names are text cells, never formulas. */
export async function writeWorkbook(problem: Problem, result: Result): Promise<Uint8Array> {
  const sheets = [
    sheetOf("By applicant", applicantRows(problem, result)),
    sheetOf("By place", placeRows(problem, result)),
    sheetOf("Summary", summaryRows(problem, result)),
  ];
  const blob = await writeXlsxFile(sheets).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

function sheetOf(sheet: string, rows: Rows) {
  if (rows.length > EXCEL_ROWS)
    throw new InputError(`The result has more rows than Excel's ${EXCEL_ROWS}. Write it as CSV.`);
  const widthOf = (column: number) =>
    rows.slice(0, 1000).reduce((most, row) => Math.max(most, String(row[column] ?? "").length), 6);
  return {
    sheet,
    stickyRowsCount: 1,
    columns: rows[0].map((_, column) => ({ width: Math.min(60, widthOf(column) + 2) })),
    data: rows.map((row, index) =>
      row.map((value) => {
        if (typeof value !== "string") return value;
        // The "@" format keeps a name such as =1+1 or 007 text when someone edits its cell.
        return { value, type: String, format: "@", ...(index === 0 && { fontWeight: "bold" as const }) };
      }),
    ),
  };
}
