// The part of a program that is still to be searched, and how duals narrow it. All of this is in whole numbers, so a
// wrong dual from the solver can weaken a bound, but never make it false.

import { atMost, type Row, type Sum } from "./constraints.js";

/** The points of 0s and 1s between `lower` and `upper` that keep the rows. */
export interface Region {
  readonly rows: Row[];
  readonly lower: Uint8Array;
  readonly upper: Uint8Array;
}

/**
 * A cost, rewritten by duals. A point of the region costs `least`, plus each column's and each row's price for every unit
 * that it is away from its cheaper bound. All are in units of 1 / `SCALE`.
 */
export interface Prices {
  readonly least: number;
  readonly ofColumn: Float64Array;
  readonly ofRow: Float64Array;
}

const SCALE = 2 ** 20;

export function regionOf(rows: readonly Row[], width: number): Region {
  return { rows: [...rows], lower: new Uint8Array(width), upper: new Uint8Array(width).fill(1) };
}

export function copyOf({ rows, lower, upper }: Region): Region {
  return { rows: [...rows], lower: lower.slice(), upper: upper.slice() };
}

export function totalOf({ columns, factors }: Sum, point: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < columns.length; i++) total += factors[i] * point[columns[i]];
  return total;
}

export function contains({ rows, lower, upper }: Region, point: Readonly<Uint8Array>): boolean {
  const keeps = (row: Row, total = totalOf(row, point)): boolean => row.lower <= total && total <= row.upper;
  return (
    point.every((value, column) => lower[column] <= value && value <= upper[column]) && rows.every((row) => keeps(row))
  );
}

/** Any `duals` will do. The better they are, the higher `least` is. */
export function pricesOf(region: Region, cost: Sum, duals: ArrayLike<number> = []): Prices {
  const { rows, lower, upper } = region;
  const [ofColumn, ofRow] = [new Float64Array(lower.length), new Float64Array(rows.length)];
  /** No sum below is larger than this. */
  let magnitude = 0;
  const add = ({ columns, factors }: Sum, times: number): void => {
    for (let i = 0; i < columns.length; i++) {
      ofColumn[columns[i]] += times * factors[i];
      magnitude += Math.abs(times * factors[i]);
    }
  };
  let least = 0;
  add(cost, SCALE);
  for (let index = 0; index < duals.length; index++) {
    const price = Math.round(duals[index] * SCALE);
    const paid = price * (price > 0 ? rows[index].lower : rows[index].upper);
    if (price === 0 || !Number.isFinite(paid)) continue;
    ofRow[index] = price;
    least += paid;
    magnitude += Math.abs(paid);
    add(rows[index], -price);
  }
  for (const [column, price] of ofColumn.entries()) least += price * (price > 0 ? lower[column] : upper[column]);
  // Without duals every sum is a whole multiple of `SCALE`, and so is exact in any case.
  return Number.isSafeInteger(magnitude) || duals.length === 0 ? { least, ofColumn, ofRow } : pricesOf(region, cost);
}

/** No point of the region costs less. */
export function boundOf({ least }: Prices): number {
  return Math.ceil(least / SCALE);
}

/** Fixes each column and row whose price alone would take the cost above `most`. No point that costs less, or that much, is lost. */
export function narrowed(region: Region, { least, ofColumn, ofRow }: Prices, most: number): Region {
  const spare = most * SCALE - least;
  return {
    lower: region.lower.map((bound, column) => (-ofColumn[column] > spare ? region.upper[column] : bound)),
    upper: region.upper.map((bound, column) => (ofColumn[column] > spare ? region.lower[column] : bound)),
    rows: region.rows.map((row, index) => {
      if (Math.abs(ofRow[index]) <= spare) return row;
      return ofRow[index] > 0 ? { ...row, upper: row.lower } : { ...row, lower: row.upper };
    }),
  };
}

/** Takes from the region every point that costs more than `most`, in a time that depends on the cost's length alone. */
export function holdTo(region: Region, cost: Sum, most: number): void {
  const { rows, lower, upper } = region;
  const cheapest = cost.columns.map((column, i) => (cost.factors[i] > 0 ? lower : upper)[column]);
  if (cheapest.reduce((sum, value, i) => sum + value * cost.factors[i], 0) < most) rows.push(atMost(cost, most));
  else for (const [i, column] of cost.columns.entries()) lower[column] = upper[column] = cheapest[i];
}

/** The points that agree with `values` wherever those are whole, and with `other` too if that is given. */
export function around(region: Region, values: Readonly<Float64Array>, other?: Readonly<Uint8Array>): Region {
  const isAt = (column: number, value: number): boolean =>
    Math.abs(values[column] - value) < 1e-6 && (!other || other[column] === value);
  return {
    rows: region.rows,
    lower: region.lower.map((bound, column) => (isAt(column, 1) ? region.upper[column] : bound)),
    upper: region.upper.map((bound, column) => (isAt(column, 0) ? region.lower[column] : bound)),
  };
}
