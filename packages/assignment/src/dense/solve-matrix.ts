import { createGraph } from "@fair-matching/graph";
import { magnitudesOf } from "../common/magnitude.js";
import { maxWeightMatching } from "../max-weight-matching.js";
import { Auction } from "../sparse/auction.js";
import { ListSearch } from "../sparse/list-search.js";
import { Lists } from "../sparse/lists.js";
import { FREE, PartialAssignment } from "../sparse/partial-assignment.js";
import { type Matrix, transposed } from "./matrix.js";
import { gainsFromReduction, reduceColumns } from "./reduce-columns.js";
import { Shortlists } from "./shortlists.js";
import { SmallSearch } from "./small-search.js";

/** A cheapest of the largest assignments, with duals for the matrix's costs as `Assignment` describes them. */
export interface Solution {
  readonly rowToColumn: Int32Array;
  readonly rowDuals: Float64Array;
  readonly columnDuals: Float64Array;
}

/** Up to this many rows, shortlists cost more than they save. */
const SMALL = 200;

/** How many times over the search may read the matrix: in all, and in rows without ties. */
const SEARCH_READS = 200;
const UNTIED_READS = 2;

/** Solves a matrix of any shape by the method that suits it. */
export function solveMatrix(matrix: Matrix): Solution {
  const { rows, columnCount } = matrix;
  const rowCount = rows.length;
  if (rowCount > columnCount) {
    const rowToColumn = new Int32Array(rowCount);
    const solution = { rowToColumn, rowDuals: new Float64Array(rowCount), columnDuals: new Float64Array(columnCount) };
    solveTransposed(matrix, [...rows.keys()], [...solution.columnDuals.keys()], solution);
    return solution;
  }
  const assignment = new PartialAssignment(rowCount, columnCount);
  if (gainsFromReduction(matrix)) reduceColumns(matrix, assignment);
  if (rowCount <= SMALL) new SmallSearch(matrix, assignment).run();
  else if (!assignByShortlists(matrix, assignment)) return solveAsGraph(matrix);
  return solutionOf(matrix, assignment);
}

function assignByShortlists(matrix: Matrix, assignment: PartialAssignment): boolean {
  const { rows, columnCount, factor, hasForbidden } = matrix;
  const size = rows.length * columnCount;
  const shortlists = new Shortlists(matrix, assignment.price);
  const lists = new Lists(shortlists, assignment, shortlists);
  const search = new ListSearch(lists);
  // The auction must know that every row can be assigned. It is the quicker of the two unless there are many ties.
  if (hasForbidden) return search.run(SEARCH_READS * size);
  if (search.run(SEARCH_READS * size, UNTIED_READS * size)) return true;
  return new Auction(lists).run(magnitudesOf(rows, factor), search.longest, size);
}

/**
 * A row that could not be assigned has marked the columns within its reach with the price Infinity. Those columns have
 * too many rows that can go nowhere else, so they are a problem of their own, in which the columns do the choosing.
 */
function solutionOf(matrix: Matrix, { columnOf, paid, price }: PartialAssignment): Solution {
  // The assignment turns into the solution in place.
  const solution = { rowToColumn: columnOf, rowDuals: paid, columnDuals: price };
  const { rowDuals, columnDuals } = solution;
  const crowd: number[] = [];
  const others: number[] = [];
  const scarce: number[] = [];
  for (let row = 0; row < columnOf.length; row++) {
    rowDuals[row] = columnOf[row] === FREE ? Infinity : paid[row] + price[columnOf[row]];
    (rowDuals[row] === Infinity ? crowd : others).push(row);
  }
  for (let column = 0; column < price.length; column++) {
    if (price[column] === Infinity) scarce.push(column);
    columnDuals[column] = -price[column];
  }
  if (crowd.length === 0) return solution;
  solveTransposed(matrix, crowd, scarce, solution);

  // Moving this much from the scarce columns to the crowd makes the duals of the two parts hold together.
  let lift = 0;
  for (const column of scarce) lift = Math.max(lift, columnDuals[column]);
  for (const row of others) {
    const cells = matrix.rows[row];
    lift = Math.max(lift, rowDuals[row]);
    for (const column of scarce) {
      const excess = rowDuals[row] + columnDuals[column] - matrix.factor * cells[column];
      if (excess > lift) lift = excess;
    }
  }
  for (const row of crowd) rowDuals[row] += lift;
  for (const column of scarce) columnDuals[column] -= lift;
  return solution;
}

/** Fills in the part of `solution` for the given rows and fewer columns. */
function solveTransposed(matrix: Matrix, rows: number[], columns: number[], solution: Solution): void {
  const part = columns.length > 0 ? solveMatrix(transposed(matrix, rows, columns)) : undefined;
  rows.forEach((row, i) => {
    solution.rowToColumn[row] = FREE;
    solution.rowDuals[row] = part ? part.columnDuals[i] : 0;
  });
  if (!part) return;
  columns.forEach((column, j) => {
    solution.columnDuals[column] = part.rowDuals[j];
    if (part.rowToColumn[j] !== FREE) solution.rowToColumn[rows[part.rowToColumn[j]]] = column;
  });
}

/** The sparse solver takes any matrix within its bound, at the cost of a copy. */
function solveAsGraph({ rows, columnCount, factor }: Matrix): Solution {
  const weights = new Float64Array(rows.length * columnCount);
  const left = new Int32Array(weights.length);
  const right = new Int32Array(weights.length);
  let edgeCount = 0;
  rows.forEach((cells, row) => {
    for (let column = 0; column < columnCount; column++) {
      if (!Number.isFinite(cells[column])) continue;
      left[edgeCount] = row;
      right[edgeCount] = column;
      weights[edgeCount++] = -factor * cells[column];
    }
  });
  const ends = { left: left.subarray(0, edgeCount), right: right.subarray(0, edgeCount) };
  const graph = createGraph({ leftCount: rows.length, rightCount: columnCount, ...ends });
  const { edges, duals } = maxWeightMatching(graph, weights.subarray(0, edgeCount), { maxCardinality: true });
  const rowToColumn = new Int32Array(rows.length).fill(FREE);
  for (const edge of edges) rowToColumn[left[edge]] = right[edge];
  return { rowToColumn, rowDuals: duals.left.map((y) => duals.bonus - y), columnDuals: duals.right.map((y) => -y) };
}
