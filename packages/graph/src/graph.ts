import { bucketsOf } from "./buckets.js";
import { checkArray, checkInteger, checkKeys, copyIntegers, reject } from "./checks.js";
import { InputError } from "./errors.js";

/** What `createGraph` takes. Vertices, groups and edges are numbered from 0; edge e joins `left[e]` to `right[e]`. */
export interface GraphInput {
  readonly leftCount: number;
  readonly rightCount: number;
  readonly left: ArrayLike<number>;
  readonly right: ArrayLike<number>;
  /** The most edges that each left vertex may have in a matching; `Infinity` for no limit. Default 1. */
  readonly leftCapacity?: ArrayLike<number>;
  /** As `leftCapacity`, for the right side. */
  readonly rightCapacity?: ArrayLike<number>;
  /** The fewest edges that each left vertex must have in a matching. Default 0. */
  readonly leftMinimum?: ArrayLike<number>;
  /** As `leftMinimum`, for the right side. */
  readonly rightMinimum?: ArrayLike<number>;
  /** How many groups of right vertices there are. Default: the length of `groupCapacity` or `groupMinimum`. */
  readonly groupCount?: number;
  /** The group of each right vertex, or -1 for none. */
  readonly rightGroup?: ArrayLike<number>;
  /** The most edges that the vertices of each group may have in all. Default: no limit. */
  readonly groupCapacity?: ArrayLike<number>;
  /** The fewest edges that the vertices of each group must have in all. Default 0. */
  readonly groupMinimum?: ArrayLike<number>;
  /** Edges that every matching must contain. */
  readonly forced?: ArrayLike<number>;
}

/**
 * A checked bipartite graph: `GraphInput` with every default filled in. It owns its arrays, which must not be written
 * to. A capacity above 2³¹ − 1, which no load can reach, is stored as that number.
 */
export interface Graph {
  readonly leftCount: number;
  readonly rightCount: number;
  readonly groupCount: number;
  readonly edgeCount: number;
  readonly left: Readonly<Int32Array>;
  readonly right: Readonly<Int32Array>;
  readonly leftCapacity: Readonly<Int32Array>;
  readonly rightCapacity: Readonly<Int32Array>;
  readonly groupCapacity: Readonly<Int32Array>;
  readonly leftMinimum: Readonly<Int32Array>;
  readonly rightMinimum: Readonly<Int32Array>;
  readonly groupMinimum: Readonly<Int32Array>;
  readonly rightGroup: Readonly<Int32Array>;
  readonly forced: Readonly<Int32Array>;
}

// These limits keep every index, load and sum of minimums in the solvers within 32 bits.
export const MAX_VERTICES = 2e7;
export const MAX_EDGES = 1e8;
export const MAX_MINIMUMS = 1e8;
const UNLIMITED = 2 ** 31 - 1;

const KEYS = [
  ...["leftCount", "rightCount", "groupCount", "left", "right", "rightGroup", "forced"],
  ...["leftCapacity", "rightCapacity", "groupCapacity", "leftMinimum", "rightMinimum", "groupMinimum"],
];

/** The edges at each left vertex, as `Buckets`, with the right end of each. */
interface Adjacency {
  readonly start: Readonly<Int32Array>;
  /** `undefined` if the edges are in that order already, as they usually are. */
  readonly items: Readonly<Int32Array> | undefined;
  readonly ends: Readonly<Int32Array>;
}

// Holding a graph's adjacency also marks it as one that createGraph has checked.
const adjacency = new WeakMap<Graph, Adjacency>();

/**
 * Checks and copies a bipartite graph, in O(vertices + edges). It may have 20 million vertices a side and 100 million
 * edges.
 *
 * @throws InputError for a value out of range, arrays of the wrong length, an unknown key, a repeated edge, or a
 * minimum above its capacity.
 */
export function createGraph(input: GraphInput): Graph {
  checkKeys("the graph", input, KEYS);
  const leftCount = checkInteger("leftCount", input.leftCount, 0, MAX_VERTICES);
  const rightCount = checkInteger("rightCount", input.rightCount, 0, MAX_VERTICES);
  const groupsGiven = input.groupCount ?? (input.groupCapacity ?? input.groupMinimum)?.length ?? 0;
  const groupCount = checkInteger("groupCount", groupsGiven, 0, MAX_VERTICES);
  checkArray("left", input.left);
  const edgeCount = checkInteger("left.length", input.left.length, 0, MAX_EDGES);
  const [leftMinimum, leftCapacity] = copyBounds(input, "left", leftCount, 1);
  const [rightMinimum, rightCapacity] = copyBounds(input, "right", rightCount, 1);
  const [groupMinimum, groupCapacity] = copyBounds(input, "group", groupCount, UNLIMITED);
  const { rightGroup = new Int32Array(rightCount).fill(-1), forced = [] } = input;
  const graph: Graph = Object.freeze({
    leftCount,
    rightCount,
    groupCount,
    edgeCount,
    left: copyIntegers("left", input.left, edgeCount, 0, leftCount - 1),
    right: copyIntegers("right", input.right, edgeCount, 0, rightCount - 1),
    leftCapacity,
    rightCapacity,
    groupCapacity,
    leftMinimum,
    rightMinimum,
    groupMinimum,
    rightGroup: copyIntegers("rightGroup", rightGroup, rightCount, -1, groupCount - 1),
    forced: copyEdgeSet("forced", forced, edgeCount),
  });
  const byLeft = adjacencyOf(graph);
  checkNoRepeats(graph, byLeft);
  adjacency.set(graph, byLeft);
  return graph;
}

/** Checks that `graph` came from `createGraph`. */
export function checkGraph(graph: Graph): void {
  if (!adjacency.has(graph)) reject("graph", "made by createGraph", graph);
}

/** The edges at each left vertex, in the caller's order. */
export function edgesByLeft(graph: Graph): Adjacency {
  return adjacency.get(graph) as Adjacency;
}

/** A sorted copy of `edges`, which must be distinct edge positions. */
export function copyEdgeSet(name: string, edges: unknown, edgeCount: number): Int32Array {
  checkArray(name, edges);
  const length = checkInteger(`${name}.length`, edges.length, 0, edgeCount);
  const copy = copyIntegers(name, edges, length, 0, edgeCount - 1).sort();
  for (let i = 1; i < length; i++) {
    if (copy[i] === copy[i - 1]) throw new InputError(`${name} has edge ${copy[i]} twice. Remove one.`);
  }
  return copy;
}

function copyBounds(
  input: GraphInput,
  side: "left" | "right" | "group",
  count: number,
  defaultCapacity: number,
): [minimum: Int32Array, capacity: Int32Array] {
  const capacities = input[`${side}Capacity`];
  const minimums = input[`${side}Minimum`];
  const capacity = new Int32Array(count).fill(defaultCapacity);
  if (capacities !== undefined) {
    checkArray(`${side}Capacity`, capacities, count);
    for (let i = 0; i < count; i++) {
      const value = capacities[i];
      const isCount = value === Infinity || (Number.isInteger(value) && value >= 0);
      if (!isCount) reject(`${side}Capacity[${i}]`, "a whole number from 0 up", value);
      capacity[i] = Math.min(value, UNLIMITED);
    }
  }
  if (minimums === undefined) return [new Int32Array(count), capacity];
  const minimum = copyIntegers(`${side}Minimum`, minimums, count, 0, MAX_MINIMUMS);
  let total = 0;
  for (let i = 0; i < count; i++) {
    if (minimum[i] > capacity[i]) reject(`${side}Minimum[${i}]`, `at most the capacity, ${capacity[i]}`, minimum[i]);
    total += minimum[i];
  }
  checkInteger(`The sum of ${side}Minimum`, total, 0, MAX_MINIMUMS);
  return [minimum, capacity];
}

function adjacencyOf({ left, right, leftCount }: Graph): Adjacency {
  const start = new Int32Array(leftCount + 1);
  let vertex = 0;
  for (let edge = 0; edge < left.length; edge++) {
    if (left[edge] < vertex) return { ...bucketsOf(left, leftCount), ends: bucketsOf(left, leftCount, right).items };
    while (vertex < left[edge]) start[++vertex] = edge;
  }
  return { start: start.fill(left.length, vertex + 1), items: undefined, ends: right };
}

function checkNoRepeats({ leftCount, rightCount }: Graph, { start, items, ends }: Adjacency): void {
  const lastSeenAt = new Int32Array(rightCount).fill(-1);
  for (let a = 0; a < leftCount; a++) {
    for (let i = start[a], first = i, end = start[a + 1]; i < end; i++) {
      const earlier = lastSeenAt[ends[i]];
      if (earlier >= first) {
        const edges = items ? `${items[earlier]} and ${items[i]}` : `${earlier} and ${i}`;
        throw new InputError(`Edges ${edges} both join left ${a} to right ${ends[i]}. Remove one.`);
      }
      lastSeenAt[ends[i]] = i;
    }
  }
}
