// A graph whose capacities are all 1 is a problem of giving every row a column, which has much leaner solvers
// than a circulation. The vertices that are sure to be matched become the rows:
// - When size comes first, a largest matching shows which they are. Where left vertices are too many, they are the
//   right ones; elsewhere, the left ones. No largest matching has an edge between those two parts.
// - Otherwise they are one side, and each that is not required has a column of its own, at no cost, for staying single.

import type { Graph } from "@fair-matching/graph";
import { edgesByLeft } from "@fair-matching/graph/internal";
import { maximumMatching } from "@fair-matching/hopcroft-karp";
import type { Duals, Optimum } from "../common/duals.js";
import type { WeightedProblem } from "../common/weighted-problem.js";
import { assignRows } from "./assign-rows.js";
import { type Entries, Lists } from "./lists.js";
import { PartialAssignment } from "./partial-assignment.js";

/** Where the vertices go, left ones first and then right ones. */
interface Layout {
  /** 1 in the part where the right vertices are the rows. */
  readonly isTransposed: Uint8Array;
  /** The row or column of each vertex. */
  readonly index: Int32Array;
  readonly rowCount: number;
  /** The rows that may stay single. */
  readonly singles: readonly number[];
  /** How many columns are vertices. */
  readonly columnCount: number;
}

/** The optimum, or nothing if the graph has other rules or the quick methods run out of their O(m) work. */
export function solveOneToOne(problem: WeightedProblem): Optimum | undefined {
  const { graph, maxCardinality } = problem;
  if (!isOneToOne(graph)) return undefined;
  const layout = layoutOf(graph, maxCardinality);
  if (!layout) return undefined;
  const entries = entriesOf(problem, layout);
  const assignment = new PartialAssignment(layout.rowCount, layout.columnCount + layout.singles.length);
  if (!assignRows(new Lists(entries, assignment))) return undefined;
  return { edges: edgesOf(graph, layout, assignment), duals: dualsOfAssignment(problem, layout, assignment) };
}

function isOneToOne(graph: Graph): boolean {
  return (
    graph.groupCount + graph.forced.length === 0 &&
    [graph.leftCapacity, graph.rightCapacity].every((capacities) => capacities.every((most) => most === 1))
  );
}

/** Nothing, if a required vertex would be a column that might be left over. */
function layoutOf(graph: Graph, maxCardinality: boolean): Layout | undefined {
  const { leftCount, rightCount } = graph;
  const [needsLeft, needsRight] = [graph.leftMinimum.includes(1), graph.rightMinimum.includes(1)];
  // This also throws if the required vertices cannot all be matched.
  const largest = maxCardinality || needsLeft || needsRight ? maximumMatching(graph).edges : new Int32Array(0);
  const isTransposed = maxCardinality
    ? crowdedPart(graph, largest)
    : new Uint8Array(leftCount + rightCount).fill(+(!needsLeft && (needsRight || leftCount > rightCount)));
  const index = new Int32Array(isTransposed.length);
  const singles: number[] = [];
  let rowCount = 0;
  let columnCount = 0;
  let needsColumn = false;
  for (let vertex = 0; vertex < index.length; vertex++) {
    const isRow = isTransposed[vertex] === +(vertex >= leftCount);
    if (isRequired(graph, vertex)) needsColumn ||= !isRow;
    else if (isRow && !maxCardinality) singles.push(rowCount);
    index[vertex] = isRow ? rowCount++ : columnCount++;
  }
  if (needsColumn && columnCount + singles.length > rowCount) return undefined;
  return { isTransposed, index, rowCount, singles, columnCount };
}

function isRequired({ leftCount, leftMinimum, rightMinimum }: Graph, vertex: number): boolean {
  return (vertex < leftCount ? leftMinimum[vertex] : rightMinimum[vertex - leftCount]) > 0;
}

/** Marks the vertices on alternating paths from the left vertices that a largest matching leaves out. */
function crowdedPart(graph: Graph, largest: Int32Array): Uint8Array {
  const { leftCount, rightCount, left, right } = graph;
  const { start, ends } = edgesByLeft(graph);
  const mate = new Int32Array(rightCount);
  const isCrowded = new Uint8Array(leftCount + rightCount).fill(1, 0, leftCount);
  for (const edge of largest) {
    mate[right[edge]] = left[edge];
    isCrowded[left[edge]] = 0;
  }
  const queue: number[] = [];
  for (let a = 0; a < leftCount; a++) if (isCrowded[a]) queue.push(a);
  for (const a of queue) {
    for (let i = start[a]; i < start[a + 1]; i++) {
      const b = ends[i];
      if (isCrowded[leftCount + b]) continue;
      isCrowded[leftCount + b] = isCrowded[mate[b]] = 1;
      queue.push(mate[b]);
    }
  }
  return isCrowded;
}

function entriesOf({ graph, cost, maxCardinality }: WeightedProblem, layout: Layout): Entries {
  const { leftCount, edgeCount, left, right } = graph;
  const { isTransposed, index, rowCount, singles, columnCount } = layout;
  const isInOrder = maxCardinality && !isTransposed.includes(1) && !edgesByLeft(graph).items;
  if (isInOrder) return { start: edgesByLeft(graph).start, columns: right, costs: cost.subarray(0, edgeCount) };
  const isUseful = (edge: number) =>
    maxCardinality
      ? isTransposed[left[edge]] === isTransposed[leftCount + right[edge]]
      : cost[edge] < 0 || singles.length < rowCount;
  const start = new Int32Array(rowCount + 1);
  for (const row of singles) start[row]++;
  for (let edge = 0; edge < edgeCount; edge++) {
    if (isUseful(edge)) start[index[isTransposed[left[edge]] ? leftCount + right[edge] : left[edge]]]++;
  }
  for (let row = 0; row < rowCount; row++) start[row + 1] += start[row];
  const columns = new Int32Array(start[rowCount]);
  const costs = new Float64Array(columns.length);
  for (let i = 0; i < singles.length; i++) columns[--start[singles[i]]] = columnCount + i;
  for (let edge = edgeCount - 1; edge >= 0; edge--) {
    if (!isUseful(edge)) continue;
    const a = left[edge];
    const b = leftCount + right[edge];
    const entry = --start[index[isTransposed[a] ? b : a]];
    columns[entry] = index[isTransposed[a] ? a : b];
    costs[entry] = cost[edge];
  }
  return { start, columns, costs };
}

function edgesOf(graph: Graph, { isTransposed, index }: Layout, { columnOf, rowOf }: PartialAssignment): Int32Array {
  const { leftCount, edgeCount, left, right } = graph;
  const edges = new Int32Array(columnOf.length);
  let size = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    const a = left[edge];
    const b = leftCount + right[edge];
    if ((isTransposed[a] ? rowOf : columnOf)[index[a]] === index[b] && isTransposed[a] === isTransposed[b])
      edges[size++] = edge;
  }
  return edges.slice(0, size);
}

function dualsOfAssignment(
  problem: WeightedProblem,
  { isTransposed, index }: Layout,
  assignment: PartialAssignment,
): Duals {
  const { graph, cost, factor, maxCardinality } = problem;
  const { leftCount, edgeCount, left, right } = graph;
  const isRow = (vertex: number) => isTransposed[vertex] === +(vertex >= leftCount);
  const dual = new Float64Array(index.length);
  // A row's dual may be negative here. Each matched edge has one row, so a bonus on weights and rows alike mends that.
  let bonus = 0;
  for (let vertex = 0; vertex < dual.length; vertex++) {
    dual[vertex] = isRow(vertex) ? 0 - assignment.valueTo(index[vertex]) : assignment.price[index[vertex]];
    if (maxCardinality) bonus = Math.max(bonus, -dual[vertex]);
    else if (!isRequired(graph, vertex)) dual[vertex] = Math.max(dual[vertex], 0);
  }
  // An edge between the two parts has two rows, so it gains from the bonus.
  for (let edge = 0; maxCardinality && edge < edgeCount; edge++) {
    const a = left[edge];
    const b = leftCount + right[edge];
    if (isTransposed[a] !== isTransposed[b]) bonus = Math.max(bonus, -cost[edge] - dual[a] - dual[b]);
  }
  for (let vertex = 0; vertex < dual.length; vertex++)
    dual[vertex] = (dual[vertex] + (isRow(vertex) ? bonus : 0)) / factor;
  return {
    left: dual.slice(0, leftCount),
    right: dual.slice(leftCount),
    group: new Float64Array(0),
    bonus: bonus / factor,
  };
}
