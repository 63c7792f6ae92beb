import { checkArray, checkInteger, MAX_EDGES, MAX_VERTICES, reject } from "@fair-matching/graph/internal";
import { safeFactor } from "../magnitude.js";

/** Costs to minimise, row after row, with no more rows than columns. `Infinity` forbids a cell. */
export interface Matrix {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly cells: Float64Array;
  /** Whether the rows are the caller's columns. */
  readonly isTransposed: boolean;
  /** What the caller's numbers were multiplied by. */
  readonly factor: number;
  readonly forbiddenCount: number;
}

/** An assignment in the making. A row values a column at the cell plus the column's price, and holds one that is best. */
export interface Holdings {
  readonly columnOf: Int32Array;
  readonly rowOf: Int32Array;
  readonly price: Float64Array;
}

/** In `columnOf` and `rowOf`, no partner. */
export const FREE = -1;

/** Checks and copies the caller's matrix. */
export function readMatrix(rows: ArrayLike<ArrayLike<number>>, maximize: boolean): Matrix {
  checkArray("matrix", rows);
  const height = checkInteger("The number of rows", rows.length, 0, MAX_VERTICES);
  if (height > 0) checkArray("In the matrix, row 0", rows[0]);
  const width = height > 0 ? checkInteger("The number of columns", rows[0].length, 0, MAX_VERTICES) : 0;
  const cells = new Float64Array(checkInteger("The number of cells", height * width, 0, MAX_EDGES));
  for (let row = 0; row < height; row++) copyRow(rows[row], row, width, cells);
  if (maximize) multiply(cells, -1);

  let largest = 0;
  let forbiddenCount = 0;
  for (let i = 0; i < cells.length; i++) {
    const magnitude = Math.abs(cells[i]);
    if (magnitude <= largest) continue;
    if (magnitude < Infinity) largest = magnitude;
    else if (cells[i] === Infinity) forbiddenCount++;
    else {
      const [row, column] = [Math.floor(i / width), i % width];
      const expected = `a finite number, or ${maximize ? "-" : ""}Infinity to forbid it`;
      reject(`The cell at row ${row}, column ${column}`, expected, rows[row][column]);
    }
  }
  const factor = safeFactor(largest);
  if (factor !== 1) multiply(cells, factor);
  const isTransposed = height > width;
  return {
    rowCount: Math.min(height, width),
    columnCount: Math.max(height, width),
    cells: isTransposed ? transpose(cells, height, width) : cells,
    isTransposed,
    factor: maximize ? -factor : factor,
    forbiddenCount,
  };
}

/** Copies what is not a number as NaN. */
function copyRow(values: ArrayLike<number>, row: number, width: number, cells: Float64Array): void {
  if (typeof values !== "object" || values?.length !== width) {
    checkArray(`In the matrix, row ${row}`, values);
    reject(`The length of row ${row}`, `${width}, like that of the first row`, values.length);
  }
  const offset = row * width;
  if (ArrayBuffer.isView(values) && typeof values[0] === "number") {
    cells.set(values, offset);
    return;
  }
  for (let column = 0; column < width; column++) {
    const value = values[column];
    cells[offset + column] = typeof value === "number" ? value : Number.NaN;
  }
}

function multiply(cells: Float64Array, factor: number): void {
  for (let i = 0; i < cells.length; i++) cells[i] *= factor;
}

/** Works on a band of rows at a time, so that reads and writes both stay in the cache. */
function transpose(cells: Float64Array, height: number, width: number): Float64Array {
  const turned = new Float64Array(cells.length);
  for (let top = 0; top < height; top += 32) {
    const bottom = Math.min(top + 32, height);
    for (let column = 0; column < width; column++) {
      for (let row = top; row < bottom; row++) turned[column * height + row] = cells[row * width + column];
    }
  }
  return turned;
}
