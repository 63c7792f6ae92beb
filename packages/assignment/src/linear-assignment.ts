import { checkKeys, reject } from "@fair-matching/graph/internal";
import { lureLimit, withoutLures } from "./common/lures.js";
import { largestMagnitude } from "./common/magnitude.js";
import { type Matrix, readMatrix } from "./dense/matrix.js";
import { type Solution, solveMatrix } from "./dense/solve-matrix.js";
import { FREE } from "./sparse/partial-assignment.js";

/** Options of `linearAssignment`. */
export interface AssignmentOptions {
  /** Whether to seek the largest total, not the least. Default false. */
  readonly maximize?: boolean;
}

/**
 * An optimal assignment, with the proof that none of its size is better. When minimising:
 *
 * - `rowDuals[i] + columnDuals[j] ≤ matrix[i][j]`, with equality on assigned cells;
 * - no row has a larger dual than an unassigned row, and likewise for columns.
 *
 * When maximising, read ≥ and smaller. If the shorter side is fully assigned, the unassigned have the dual 0, so all
 * the duals add up to `total`.
 */
export interface Assignment {
  /** The column of each row, or -1. */
  readonly rowToColumn: Int32Array;
  readonly total: number;
  readonly rowDuals: Float64Array;
  readonly columnDuals: Float64Array;
}

/**
 * Assigns as many rows as possible to distinct columns, at the least total. The matrix may have any shape, up to 100
 * million cells, and its rows may be arrays or typed arrays. `Infinity` forbids a cell; when maximising, `-Infinity`
 * does. Takes O(m √n log nC) for m cells, n rows and columns, and a largest cell of C.
 *
 * Integers are exact while (rows + columns + 2) × C ≤ 2⁴⁷. Other numbers are right up to rounding.
 *
 * @throws InputError for rows of unequal length, or a cell that is missing or NaN; rows and columns count from 0.
 */
export function linearAssignment(matrix: ArrayLike<ArrayLike<number>>, options: AssignmentOptions = {}): Assignment {
  checkKeys("options", options, ["maximize"]);
  const { maximize = false } = options;
  if (typeof maximize !== "boolean") reject("maximize", "true or false", maximize);
  const costs = readMatrix(matrix, maximize);
  const { rowToColumn, rowDuals, columnDuals } = solve(costs);
  const { rows, factor } = costs;
  let total = 0;
  for (let row = 0; row < rows.length; row++) {
    if (rowToColumn[row] !== FREE) total += factor * rows[row][rowToColumn[row]];
  }
  // Adding 0 turns -0 into 0.
  for (const duals of [rowDuals, columnDuals]) for (let i = 0; i < duals.length; i++) duals[i] = duals[i] / factor + 0;
  return { rowToColumn, total: total / factor + 0, rowDuals, columnDuals };
}

function solve(matrix: Matrix): Solution {
  const solution = solveMatrix(matrix);
  const limit = lureLimit(matrix.rows.map((cells, row) => cells[solution.rowToColumn[row]] ?? 0));
  // The duals of a cell's row and column add up to no more than it, so they show whether to look for lures at all.
  const reach = largestMagnitude(solution.rowDuals) + largestMagnitude(solution.columnDuals);
  if (reach <= limit * Math.abs(matrix.factor)) return solution;
  const rows = withoutLures(matrix.rows, -Math.sign(matrix.factor), limit);
  return rows ? { ...solution, rowToColumn: solve({ ...matrix, rows }).rowToColumn } : solution;
}
