import { expect, test } from "vitest";
import { InputError, linearAssignment } from "../src/index.js";
import { WEIGHTS } from "./graphs.js";
import { random } from "./random.js";

const matrixOf = (rows, columns, cell) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => cell(i, j)));
const sizeOf = ({ rowToColumn }) => rowToColumn.filter((column) => column >= 0).length;

/** The largest size, then the least total, from `row` on. */
function bruteForce(matrix, row = 0, taken = 0) {
  if (row === matrix.length) return { size: 0, total: 0 };
  let best = bruteForce(matrix, row + 1, taken);
  matrix[row].forEach((cell, column) => {
    if (cell === Infinity || (taken >> column) & 1) return;
    const rest = bruteForce(matrix, row + 1, taken | (1 << column));
    const [size, total] = [rest.size + 1, rest.total + cell];
    if (size > best.size || (size === best.size && total < best.total)) best = { size, total };
  });
  return best;
}

/** The ways in which the result of minimising falls short of what its doc comment promises. */
function faultsOf(matrix, { rowToColumn, total, rowDuals, columnDuals }, tolerance) {
  const faults = [];
  const assigned = rowToColumn.filter((column) => column >= 0);
  if (new Set(assigned).size < assigned.length) faults.push("a column is used twice");
  let sum = 0;
  matrix.forEach((cells, i) => {
    sum += cells[rowToColumn[i]] ?? 0;
    cells.forEach((cell, j) => {
      const slack = cell - rowDuals[i] - columnDuals[j];
      if (!(slack >= -tolerance) || (rowToColumn[i] === j && slack > tolerance))
        faults.push(`cell ${i}, ${j}: ${slack}`);
    });
  });
  if (!(Math.abs(sum - total) <= tolerance)) faults.push("the total is wrong");
  const isFull = assigned.length === Math.min(rowDuals.length, columnDuals.length);
  const idleRows = rowDuals.filter((_, i) => rowToColumn[i] < 0);
  const idleColumns = columnDuals.filter((_, j) => !assigned.includes(j));
  for (const [idle, all] of [
    [idleRows, rowDuals],
    [idleColumns, columnDuals],
  ]) {
    if (Math.min(...idle) < Math.max(...all) - tolerance) faults.push("an unassigned dual is not the largest");
    if (isFull && idle.some((dual) => dual !== 0)) faults.push("an unassigned dual is not 0");
    if (tolerance === 0 && !all.every(Number.isInteger)) faults.push("a dual is not an integer");
  }
  return faults.slice(0, 5);
}

test("agrees with brute force, whatever the shape, direction and kind of row", () => {
  for (let seed = 0; seed < 4000; seed++) {
    const source = random(seed);
    const { below } = source;
    const { draw, tolerance } = WEIGHTS[below(WEIGHTS.length)];
    const forbidden = below(4);
    const matrix = matrixOf(below(7), below(7), () => (below(4) < forbidden ? Infinity : draw(source)));
    const sign = below(2) ? 1 : -1;
    const given = matrix.map((row) => Object.freeze(row.map((cell) => sign * cell)));
    const rows = below(2) ? given : given.map((row) => Float64Array.from(row));
    const { rowToColumn, total, rowDuals, columnDuals } = linearAssignment(rows, { maximize: sign < 0 });
    const flip = (duals) => duals.map((dual) => sign * dual);
    const result = { rowToColumn, total: sign * total, rowDuals: flip(rowDuals), columnDuals: flip(columnDuals) };
    const best = bruteForce(matrix);
    expect(sizeOf(result), `seed ${seed}`).toBe(best.size);
    expect(Math.abs(result.total - best.total), `seed ${seed}`).toBeLessThanOrEqual(tolerance);
    expect(faultsOf(matrix, result, tolerance), `seed ${seed}`).toEqual([]);
  }
});

// Patterns that make shortest paths long, so that the auction and the sparse solver get their turn.
test.each([
  ["products", 0, (i, j) => i * j],
  ["negated products", 0, (i, j) => -(i + 1) * (j + 1)],
  ["products in tied blocks", 0, (i, j) => (i >> 4) * (j >> 3)],
  ["products at the end of the exact range", 0, (i, j, { below }) => i * j * 2e6 + below(3)],
  ["fractional products", 1e-9, (i, j) => (i * j) / 7000],
  ["products on a large offset", 1e-3, (i, j) => 1e9 + (i * j) / 7],
  ["rows that are nearly alike", 1e-9, (i, j, { next }) => Math.sqrt(i) + Math.sqrt(j) + next() / 1e4],
  ["random cells", 1e-9, (_i, _j, { next }) => next()],
  ["distances on a line, cut off", 1e-9, (i, j) => Math.min(0.1, Math.abs(Math.sin(i) - Math.cos(j)))],
  ["a triangle of zeros", 0, (i, j) => +(i + j > 200)],
  ["products with forbidden cells", 0, (i, j, { below }) => (below(2) ? Infinity : i * j)],
  ["products with huge bans", 1e-9, (i, j, { below }) => (below(2) ? Number.MAX_VALUE : (i * j) / 7000)],
  ["a band", 0, (i, j) => (Math.abs(i - j) < 30 ? i * j : Infinity)],
  ["late rows that share few columns", 0, (i, j) => (i > 150 && j > 9 ? Infinity : i * j)],
  ["a last row with nothing", 1e-9, (i, j) => (i === 199 ? Infinity : (i * j) / 7000)],
])("the duals prove the optimum of %s", (_, tolerance, cell) => {
  for (const [rows, columns] of [
    [120, 120],
    [220, 220],
    [220, 221],
    [210, 300],
    [330, 205],
  ]) {
    const source = random(rows);
    const matrix = matrixOf(rows, columns, (i, j) => cell(i, j, source));
    const result = linearAssignment(matrix);
    expect(faultsOf(matrix, result, tolerance), `${rows} by ${columns}`).toEqual([]);
    const zeros = matrix.map((row) => row.map((value) => (value < Infinity ? 0 : value)));
    expect(sizeOf(result)).toBe(sizeOf(linearAssignment(zeros)));
  }
});

test("the largest doubles do not overflow", () => {
  const most = Number.MAX_VALUE;
  const matrix = [
    [most, -most],
    [-most / 2, -most],
  ];
  expect([...linearAssignment(matrix).rowToColumn]).toEqual([1, 0]);
  expect(linearAssignment(matrix, { maximize: true }).total).toBe(0);
});

test.each([
  [[undefined], "matrix"],
  [[[1, 2]], "row 0"],
  [[[[1], null]], "row 1"],
  [[[[1], "1"]], "row 1"],
  [[[[1, 2], [3]]], "row 1"],
  [[[[1], [2, 3]]], "row 1"],
  [[[[1], [null]]], "row 1, column 0"],
  [[[[1, "2"]]], "row 0, column 1"],
  [[[Array(2).fill(1, 0, 1)]], "row 0, column 1"],
  [[[Float32Array.of(1, Number.NaN)]], "row 0, column 1"],
  [[[BigInt64Array.of(1n)]], "row 0, column 0"],
  [[[[1, -Infinity]]], "row 0, column 1"],
  [[[[Infinity]], { maximize: true }], "-Infinity to forbid"],
  [[Array(1e5).fill({ length: 1e5 })], "cells"],
  [[[[1]], { maximise: true }], "maximise"],
  [[[[1]], { maximize: 1 }], "maximize"],
])("bad call %# is refused", (call, words) => {
  expect(() => linearAssignment(...call)).toThrow(InputError);
  expect(() => linearAssignment(...call)).toThrow(words);
});
