import { createGraph } from "@fair-matching/graph";
import { checkKeys, reject } from "@fair-matching/graph/internal";
import { maxWeightMatching } from "../max-weight-matching.js";
import { Auction } from "./auction.js";
import { FREE, type Holdings, type Matrix, readMatrix } from "./matrix.js";
import { RowSearch } from "./row-search.js";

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

/** An assignment of a `Matrix`. */
interface Solution {
  readonly columnOf: Int32Array;
  readonly rowDuals: Float64Array;
  readonly columnDuals: Float64Array;
}

/** The search may scan this many cells, and the whole matrix once more, before the auction takes over. */
const SEARCH_CELLS = 200_000;
/** How many times over the auction may read the matrix before the sparse solver takes over. */
const AUCTION_READS = 1000;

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
  const { columnOf, rowDuals, columnDuals } = solve(costs);

  const { isTransposed, factor } = costs;
  const rowToColumn = new Int32Array(matrix.length).fill(FREE);
  let total = 0;
  for (let row = 0; row < columnOf.length; row++) {
    const column = columnOf[row];
    if (column === FREE) continue;
    rowToColumn[isTransposed ? column : row] = isTransposed ? row : column;
    total += costs.cells[row * costs.columnCount + column];
  }
  // Adding 0 turns -0 into 0.
  for (const duals of [rowDuals, columnDuals]) for (let i = 0; i < duals.length; i++) duals[i] = duals[i] / factor + 0;
  return {
    rowToColumn,
    total: total / factor + 0,
    rowDuals: isTransposed ? columnDuals : rowDuals,
    columnDuals: isTransposed ? rowDuals : columnDuals,
  };
}

function solve(matrix: Matrix): Solution {
  const { rowCount, columnCount, cells, forbiddenCount } = matrix;
  const search = new RowSearch(matrix);
  const outcome = search.run(SEARCH_CELLS / columnCount + rowCount / 2);
  if (outcome === "done") return withDuals(matrix, search);
  const suitsAuction = outcome === "over budget" && forbiddenCount < 0.95 * cells.length;
  if (suitsAuction && new Auction(matrix, search).run(search.longest, AUCTION_READS * cells.length)) {
    return withDuals(matrix, search);
  }
  return solveAsGraph(matrix);
}

function withDuals({ cells, rowCount, columnCount }: Matrix, { columnOf, price }: Holdings): Solution {
  const rowDuals = new Float64Array(rowCount);
  const columnDuals = new Float64Array(columnCount);
  for (let row = 0; row < rowCount; row++)
    rowDuals[row] = cells[row * columnCount + columnOf[row]] + price[columnOf[row]];
  for (let column = 0; column < columnCount; column++) columnDuals[column] = -price[column];
  return { columnOf, rowDuals, columnDuals };
}

/** The sparse solver takes any matrix, also one in which not every row can be assigned. */
function solveAsGraph({ cells, rowCount, columnCount, forbiddenCount }: Matrix): Solution {
  const weights = new Float64Array(cells.length - forbiddenCount);
  const left = new Int32Array(weights.length);
  const right = new Int32Array(weights.length);
  for (let row = 0, edge = 0; row < rowCount; row++) {
    for (let column = 0; column < columnCount; column++) {
      const cell = cells[row * columnCount + column];
      if (cell === Infinity) continue;
      left[edge] = row;
      right[edge] = column;
      weights[edge++] = -cell;
    }
  }
  const graph = createGraph({ leftCount: rowCount, rightCount: columnCount, left, right });
  const { edges, duals } = maxWeightMatching(graph, weights, { maxCardinality: true });
  const columnOf = new Int32Array(rowCount).fill(FREE);
  for (const edge of edges) columnOf[left[edge]] = right[edge];
  return { columnOf, rowDuals: duals.left.map((y) => duals.bonus - y), columnDuals: duals.right.map((y) => -y) };
}
