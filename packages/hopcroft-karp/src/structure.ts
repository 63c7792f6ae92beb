import type { Graph } from "@fair-matching/graph";
import { reject } from "@fair-matching/graph/internal";
import { maximumFlow } from "./maximum-flow.js";
import { maximumMatching } from "./maximum-matching.js";
import { isPlain, type MatchingOptions } from "./options.js";
import { reach } from "./reach.js";
import { IN, OUT } from "./residual.js";

/** Some vertices of each side, in increasing order. */
export interface VertexSet {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

/** The Dulmage–Mendelsohn classes. They are the same for every maximum matching. */
export interface VertexClasses {
  /** Below its capacity in some maximum matching. */
  readonly even: VertexSet;
  /** Full in every maximum matching, and sought by an even vertex. */
  readonly odd: VertexSet;
  /** The rest, which are full in every maximum matching. */
  readonly unreachable: VertexSet;
}

/** Vertices and edges that between them touch every edge. */
export interface VertexCover extends VertexSet {
  /** Edges that are cheaper to cover alone than by either end. Always empty on unit capacities. */
  readonly edges: Int32Array;
}

/** Vertices of one side that want more than their neighbours can give. */
export interface HallViolator {
  readonly vertices: Int32Array;
  /** Their neighbours, but for any to which all their edges are matched. Those exist only with capacities above 1. */
  readonly neighbours: Int32Array;
  /** How much of the capacity of `vertices` stays unused in every maximum matching. */
  readonly deficiency: number;
}

/**
 * Sorts the vertices into their Dulmage–Mendelsohn classes, in the time of `maximumMatching`.
 *
 * @throws InputError if the graph has minimums, groups or forced edges, or `start` is not a matching of it.
 */
export function dulmageMendelsohn(graph: Graph, options: MatchingOptions = {}): VertexClasses {
  const { fromLeft, fromRight } = analyse(graph, options);
  const side = (onLeft: Uint8Array, onRight: Uint8Array): VertexSet =>
    vertices(graph, (node) => (node < graph.leftCount ? onLeft : onRight)[node]);
  return {
    even: side(fromLeft, fromRight),
    odd: side(fromRight, fromLeft),
    unreachable: vertices(graph, (node) => !fromLeft[node] && !fromRight[node]),
  };
}

/**
 * A smallest cover, in the time of `maximumMatching`. The capacities of its vertices and the number of its edges add up
 * to the size of a maximum matching (König's theorem), so it proves that none is larger.
 *
 * @throws InputError as `dulmageMendelsohn` does.
 */
export function minimumVertexCover(graph: Graph, options: MatchingOptions = {}): VertexCover {
  const { fromLeft } = analyse(graph, options);
  const { left, right, leftCount } = graph;
  return {
    ...vertices(graph, (node) => node < leftCount === !fromLeft[node]),
    edges: select(graph.edgeCount, (edge) => fromLeft[left[edge]] > fromLeft[leftCount + right[edge]]),
  };
}

/**
 * For each side, the smallest set of vertices with the largest deficiency, or `undefined` if some matching fills that
 * side. Takes the time of `maximumMatching`.
 *
 * @throws InputError as `dulmageMendelsohn` does.
 */
export function hallViolators(
  graph: Graph,
  options: MatchingOptions = {},
): { readonly left: HallViolator | undefined; readonly right: HallViolator | undefined } {
  const { fromLeft, fromRight, size } = analyse(graph, options);
  const violator = (reached: Uint8Array, side: keyof VertexSet, other: keyof VertexSet): HallViolator | undefined => {
    const set = vertices(graph, (node) => reached[node]);
    const deficiency = graph[`${side}Capacity`].reduce((sum, capacity) => sum + capacity, -size);
    return deficiency ? { vertices: set[side], neighbours: set[other], deficiency } : undefined;
  };
  return { left: violator(fromLeft, "left", "right"), right: violator(fromRight, "right", "left") };
}

/** Marks the nodes on alternating paths from the spare capacity of each side. */
function analyse(
  graph: Graph,
  options: MatchingOptions,
): { fromLeft: Uint8Array; fromRight: Uint8Array; size: number } {
  const { edges, size } = maximumMatching(graph, options);
  if (!isPlain(graph)) reject("graph", "free of minimums, groups and forced edges", graph);
  const residual = maximumFlow(graph, edges);
  const source = graph.leftCount + graph.rightCount;
  return { fromLeft: reach(residual, source, OUT), fromRight: reach(residual, source + 1, IN), size };
}

function vertices({ leftCount, rightCount }: Graph, test: (node: number) => unknown): VertexSet {
  return { left: select(leftCount, test), right: select(rightCount, (b) => test(leftCount + b)) };
}

/** The numbers from 0 to `count - 1` that pass `test`. */
function select(count: number, test: (index: number) => unknown): Int32Array {
  return new Int32Array(count).map((_, index) => index).filter(test);
}
