import { type Random, range } from "./random.js";

export type Matrix = Float64Array[];

export function matrix(rows: number, columns: number, cost: (row: number, column: number) => number): Matrix {
  return range(rows).map((row) => new Float64Array(columns).map((_, column) => cost(row, column)));
}

type Point = readonly [x: number, y: number];

export function points(count: number, next: Random): Point[] {
  return range(count).map(() => [next(), next()]);
}

export function pointsOnLine(count: number, next: Random): Point[] {
  return range(count).map(() => [next(), 0]);
}

export function distances(from: Point[], to: Point[]): Matrix {
  return matrix(from.length, to.length, (i, j) => Math.hypot(from[i][0] - to[j][0], from[i][1] - to[j][1]));
}

/** The larger of the row's x and the column's y. */
export function maxima(points: Point[]): Matrix {
  return matrix(points.length, points.length, (i, j) => Math.max(points[i][0], points[j][1]));
}

/** The distances between points and the same points a moment later, listed in another order. */
export function tracking(count: number, next: Random): Matrix {
  const before = points(count, next);
  const moved = (value: number): number => value + (next() - 0.5) / Math.sqrt(count);
  const after = before.map(([x, y]): Point => [moved(x), moved(y)]).sort((p, q) => p[0] - q[0]);
  return distances(before, after);
}
