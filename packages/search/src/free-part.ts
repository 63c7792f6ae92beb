import type { ModelData } from "highs";
import type { Sum } from "./constraints.js";
import type { Region } from "./region.js";

/** A region without its fixed columns, and without the rows that can no longer be broken. */
export interface FreePart {
  readonly data: ModelData;
  /** The region's numbers for those that are left. */
  readonly columns: readonly number[];
  readonly rows: readonly number[];
  /** The values of all the region's columns. */
  readonly valuesOf: (free: ArrayLike<number>) => Float64Array;
}

export function freePartOf(region: Region, cost: Sum): FreePart {
  const { lower, upper } = region;
  const columns = [...lower.keys()].filter((column) => lower[column] < upper[column]);
  const indexOf = new Int32Array(lower.length).fill(-1);
  for (const [index, column] of columns.entries()) indexOf[column] = index;
  const split = (sum: Sum, onFree: (index: number, factor: number) => void): number => {
    let fixed = 0;
    sum.columns.forEach((column, i) => {
      if (indexOf[column] < 0) fixed += sum.factors[i] * lower[column];
      else onFree(indexOf[column], sum.factors[i]);
    });
    return fixed;
  };

  const [rows, rowLower, rowUpper, indices, values]: number[][] = [[], [], [], [], []];
  const starts = [0];
  for (const [index, row] of region.rows.entries()) {
    let [least, most] = [0, 0];
    const fixed = split(row, (column, factor) => {
      indices.push(column);
      values.push(factor);
      if (factor < 0) least += factor;
      else most += factor;
    });
    if (fixed + least >= row.lower && fixed + most <= row.upper) {
      indices.length = values.length = starts[rows.length];
      continue;
    }
    rows.push(index);
    rowLower.push(row.lower - fixed);
    rowUpper.push(row.upper - fixed);
    starts.push(indices.length);
  }

  const size = { numCols: columns.length, numRows: rows.length };
  const [colCost, colLower, colUpper] = [0, 0, 1].map((value) => new Float64Array(columns.length).fill(value));
  const offset = split(cost, (column, factor) => (colCost[column] = factor));
  const matrix = { format: "csr", ...size, starts, indices, values } as const;
  return {
    data: { ...size, offset, colCost, colLower, colUpper, rowLower, rowUpper, matrix },
    columns,
    rows,
    valuesOf: (free) =>
      Float64Array.from(lower, (value, column) => (indexOf[column] < 0 ? value : free[indexOf[column]])),
  };
}
