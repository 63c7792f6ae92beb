import { checkArray, checkInteger, MAX_EDGES, MAX_VERTICES, reject } from "@fair-matching/graph/internal";
import { safeFactor } from "../common/magnitude.js";

/** Costs to minimise: each is a cell times `factor`, and `Infinity` forbids. The rows may be the caller's own. */
export interface Matrix {
  readonly rows: readonly Float64Array[];
  readonly columnCount: number;
  readonly factor: number;
  readonly hasForbidden: boolean;
}

/** Checks the caller's matrix. Rows that are a Float64Array are not copied, as that can take longer than solving. */
export function readMatrix(given: ArrayLike<ArrayLike<number>>, maximize: boolean): Matrix {
  checkArray("matrix", given);
  const rowCount = checkInteger("The number of rows", given.length, 0, MAX_VERTICES);
  if (rowCount > 0) checkArray("In the matrix, row 0", given[0]);
  const columnCount = rowCount > 0 ? checkInteger("The number of columns", given[0].length, 0, MAX_VERTICES) : 0;
  checkInteger("The number of cells", rowCount * columnCount, 0, MAX_EDGES);
  const ban = maximize ? -Infinity : Infinity;
  const rows: Float64Array[] = [];
  let copies: ArrayBuffer | undefined;
  let largest = 0;
  let hasForbidden = false;
  for (let row = 0; row < rowCount; row++) {
    const values = given[row];
    if (typeof values !== "object" || values?.length !== columnCount) {
      checkArray(`In the matrix, row ${row}`, values);
      reject(`The length of row ${row}`, `${columnCount}, like that of the first row`, values.length);
    }
    if (values instanceof Float64Array) rows.push(values);
    else {
      copies ??= new ArrayBuffer(8 * rowCount * columnCount);
      rows.push(copyRow(values, new Float64Array(copies, 8 * row * columnCount, columnCount)));
    }
    const cells = rows[row];
    // A finite sum clears the whole row at once, and is near enough to its largest cell.
    const sum = hasForbidden ? Infinity : sumOfMagnitudes(cells);
    if (sum < Infinity) {
      largest = Math.max(largest, sum);
      continue;
    }
    for (let column = 0; column < columnCount; column++) {
      const magnitude = Math.abs(cells[column]);
      if (magnitude <= largest) continue;
      if (magnitude < Infinity) largest = magnitude;
      else if (cells[column] === ban) hasForbidden = true;
      else
        reject(`The cell at row ${row}, column ${column}`, `a finite number, or ${ban} to forbid it`, values[column]);
    }
  }
  return { rows, columnCount, factor: (maximize ? -1 : 1) * safeFactor(largest), hasForbidden };
}

function sumOfMagnitudes(cells: Float64Array): number {
  let sum = 0;
  let i = 3;
  for (; i < cells.length; i += 4) {
    sum += Math.abs(cells[i - 3]) + Math.abs(cells[i - 2]) + (Math.abs(cells[i - 1]) + Math.abs(cells[i]));
  }
  for (i -= 3; i < cells.length; i++) sum += Math.abs(cells[i]);
  return sum;
}

/** Copies what is not a number as NaN. */
function copyRow(values: ArrayLike<number>, cells: Float64Array): Float64Array {
  if (ArrayBuffer.isView(values) && typeof values[0] === "number") cells.set(values);
  else {
    for (let column = 0; column < cells.length; column++) {
      const value = values[column];
      cells[column] = typeof value === "number" ? value : Number.NaN;
    }
  }
  return cells;
}

/** The part of `matrix` in the given rows and columns, transposed so that those columns are its rows. */
export function transposed(matrix: Matrix, rows: readonly number[], columns: readonly number[]): Matrix {
  const height = rows.length;
  const buffer = new ArrayBuffer(8 * height * columns.length);
  const cells = new Float64Array(buffer);
  // A band of columns at a time, so that the places written to stay in the cache.
  for (let first = 0; first < columns.length; first += 64) {
    const end = Math.min(first + 64, columns.length);
    for (let i = 0; i < height; i++) {
      const source = matrix.rows[rows[i]];
      for (let j = first; j < end; j++) cells[j * height + i] = source[columns[j]];
    }
  }
  const { factor, hasForbidden } = matrix;
  const newRows = columns.map((_, j) => new Float64Array(buffer, 8 * j * height, height));
  return { rows: newRows, columnCount: height, factor, hasForbidden };
}
