import type { Position } from "../faults.js";

/** The cells of a text file or of one sheet of a workbook, trimmed. Empty rows are kept, so that rows keep their number. */
export interface Sheet {
  readonly file: string;
  /** Its name, in a workbook. */
  readonly sheet?: string;
  readonly hidden?: boolean;
  readonly format: string;
  readonly rows: string[][];
  /** What the report should say about the sheet itself, such as that it has hidden rows. */
  readonly notes?: readonly string[];
  /** Whether `rows` are the file's columns. */
  readonly transposed?: boolean;
}

/** Where a cell of `sheet.rows` is in the file. Leave out `row` or `column` for a whole column, row or sheet. */
export function positionIn({ file, sheet, transposed }: Sheet, row = -1, column = -1): Position {
  return { file, sheet, row: (transposed ? column : row) + 1, column: (transposed ? row : column) + 1 };
}

export function filledCount(row: readonly string[]): number {
  let filled = 0;
  for (const cell of row) if (cell) filled++;
  return filled;
}
