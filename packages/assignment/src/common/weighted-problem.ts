import { createGraph, type Graph, type GraphRule, InfeasibleError, InputError } from "@fair-matching/graph";
import {
  checkArray,
  checkGraph,
  checkInteger,
  checkKeys,
  copyIntegers,
  MAX_EDGES,
  reject,
} from "@fair-matching/graph/internal";
import { safeFactor } from "./magnitude.js";

/** Options of `maxWeightMatching` and `recoverDuals`. */
export interface WeightedOptions {
  /** Whether only the largest matchings count. Default false. */
  readonly maxCardinality?: boolean;
  /** The critical vertices of each side: those that must be filled to their capacity. */
  readonly required?: { readonly left?: ArrayLike<number>; readonly right?: ArrayLike<number> };
}

/** A checked call. */
export interface WeightedProblem {
  /** The caller's graph, with the minimum of each required vertex raised to its capacity. */
  readonly graph: Graph;
  readonly maxCardinality: boolean;
  /** The cost of each arc of the graph's circulation: for an edge, its weight times `-factor`. */
  readonly cost: Float64Array;
  readonly factor: number;
}

/** Checks the arguments that `maxWeightMatching` and `recoverDuals` share. */
export function weightedProblem(given: Graph, weights: ArrayLike<number>, options: WeightedOptions): WeightedProblem {
  checkGraph(given);
  checkArray("weights", weights, given.edgeCount);
  checkKeys("options", options, ["maxCardinality", "required"]);
  const { maxCardinality = false, required } = options;
  if (typeof maxCardinality !== "boolean") reject("maxCardinality", "true or false", maxCardinality);
  const cost = new Float64Array(given.edgeCount + given.leftCount + given.rightCount + given.groupCount + 1);
  const factor = safeFactor(copyNegated(weights, cost));
  if (factor !== 1) for (let edge = 0; edge < given.edgeCount; edge++) cost[edge] *= factor;
  const graph = required === undefined ? given : withRequired(given, required);
  return { graph, maxCardinality, cost, factor };
}

/** Checks `weights` and writes their negations to `cost`. Returns the largest magnitude. */
function copyNegated(weights: ArrayLike<number>, cost: Float64Array): number {
  let largest = 0;
  for (let edge = 0, count = weights.length; edge < count; edge++) {
    const weight = weights[edge];
    if (!Number.isFinite(weight)) reject(`weights[${edge}]`, "a finite number", weight);
    if (Math.abs(weight) > largest) largest = Math.abs(weight);
    cost[edge] = -weight;
  }
  return largest;
}

/**
 * Sets the flow of the graph's circulation to that of the matching `edges`, whether or not it keeps within the bounds.
 */
export function loadMatching(graph: Graph, flow: Int32Array, edges: Int32Array): void {
  const { edgeCount, leftCount, rightCount, left, right, rightGroup } = graph;
  flow.fill(0);
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const group = rightGroup[right[edge]];
    flow[edge] = 1;
    flow[edgeCount + left[edge]]++;
    flow[edgeCount + leftCount + right[edge]]++;
    if (group >= 0) flow[edgeCount + leftCount + rightCount + group]++;
  }
  flow[flow.length - 1] = edges.length;
}

/** The cost of each of `edges`. */
export function costsOf(cost: Float64Array, edges: Int32Array): Float64Array {
  const costs = new Float64Array(edges.length);
  for (let i = 0; i < edges.length; i++) costs[i] = cost[edges[i]];
  return costs;
}

function withRequired(graph: Graph, required: NonNullable<WeightedOptions["required"]>): Graph {
  checkKeys("required", required, ["left", "right"]);
  const { edgeCount: _, ...input } = graph;
  const { left = [], right = [] } = required;
  return createGraph({
    ...input,
    leftMinimum: raisedMinimums(graph, "left", left),
    rightMinimum: raisedMinimums(graph, "right", right),
  });
}

function raisedMinimums(graph: Graph, side: "left" | "right", vertices: ArrayLike<number>): Int32Array {
  const name = `required.${side}`;
  const capacity = graph[`${side}Capacity`];
  const minimum = graph[`${side}Minimum`].slice();
  const degree = new Int32Array(capacity.length);
  for (const vertex of graph[side]) degree[vertex]++;
  checkArray(name, vertices);
  const length = checkInteger(`${name}.length`, vertices.length, 0, MAX_EDGES);
  for (const vertex of copyIntegers(name, vertices, length, 0, capacity.length - 1)) {
    if (capacity[vertex] > degree[vertex]) throw tooFewEdges(graph, side, vertex);
    minimum[vertex] = capacity[vertex];
  }
  return minimum;
}

/** Said here, not by the matcher, as such a capacity may be more than a graph allows as a minimum. */
function tooFewEdges(graph: Graph, kind: "left" | "right", index: number): Error {
  const amount = graph[`${kind}Capacity`][index];
  if (amount === 2 ** 31 - 1) {
    return new InputError(
      `required.${kind} has ${index}, which has no limit to be filled to. Give it a minimum instead.`,
    );
  }
  const limits: GraphRule[] = [];
  graph[kind].forEach((vertex, edge) => {
    if (vertex === index) limits.push({ kind: "edge", index: edge, amount: 1 });
  });
  const shortfall = amount - limits.length;
  const message = `The required ${kind} vertex ${index} has ${shortfall} fewer edges than its capacity, ${amount}.`;
  return new InfeasibleError(`${message} Add edges, or do not require it.`, {
    needs: [{ kind, index, amount }],
    limits,
    shortfall,
  });
}
