import type { ColumnReading, FileReading } from "../types.js";
import { quote, some } from "../wording.js";
import { type Column, labelOf, type Table } from "./table.js";

/** How a table was read, apart from its role. */
export type Account = Omit<FileReading, "role">;

/** Completes a reader's account with what it left out: the columns that it did not use, and the rows skipped. */
export function accountOf(
  table: Table,
  uses: Map<Column | undefined, ColumnReading["use"]>,
  found: Pick<Account, "summary" | "notes" | "layout">,
): Account {
  const { file, sheet, format, rows, transposed } = table.sheet;
  const notes = [...found.notes];
  if (transposed) notes.push("Read with rows and columns exchanged.");
  if (table.headerRow < 0) notes.push("No header: the first row is data.");
  const ignored = table.columns.filter((column) => !uses.has(column));
  if (ignored.length > 0) notes.push(`Ignored: ${some(ignored, labelOf)}.`);
  if (table.skipped.length > 0) {
    const show = (row: number) =>
      `${transposed ? "column" : "row"} ${row + 1} (${quote(rows[row].find(Boolean) ?? "")})`;
    notes.push(
      `Skipped: ${some(
        table.skipped.toSorted((a, b) => a - b),
        show,
        3,
      )}.`,
    );
  }
  const columns = table.columns.map((column) => ({
    column: column.index + 1,
    heading: column.heading,
    use: uses.get(column) ?? "ignored",
  }));
  return { file, ...(sheet !== undefined && { sheet }), format, ...found, columns, notes };
}
