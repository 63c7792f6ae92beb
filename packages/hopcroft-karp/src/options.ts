import { type Graph, InputError } from "@fair-matching/graph";
import { checkGraph, checkKeys, copyEdgeSet } from "@fair-matching/graph/internal";

/** The options of every function in this package. */
export interface MatchingOptions {
  /** The edges of a matching to start from, such as an earlier result's. It must keep within the capacities. */
  readonly start?: ArrayLike<number>;
}

/** Checks the arguments of a call, and returns the edges to start from. */
export function startOf(graph: Graph, options: MatchingOptions): Int32Array {
  checkGraph(graph);
  checkKeys("options", options, ["start"]);
  return copyEdgeSet("start", options.start ?? [], graph.edgeCount);
}

export function rejectStart(edge: number): never {
  throw new InputError(`start exceeds a capacity at edge ${edge}. Remove it.`);
}

/** Whether capacities on vertices are the graph's only bounds. */
export function isPlain(graph: Graph): boolean {
  return !graph.groupCount && !graph.forced.length && isAll(graph.leftMinimum, 0) && isAll(graph.rightMinimum, 0);
}

export function isAll(values: Readonly<Int32Array>, value: number): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== value) return false;
  return true;
}

export function total(values: Readonly<Int32Array>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}
