import { below, distinct, type Random, range, shuffled } from "./random.js";

/** A ranked graph as parallel edge arrays, sorted by left vertex. Rank 0 means that a side states no preferences. */
export interface RankedGraph {
  readonly leftCount: number;
  readonly rightCount: number;
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly leftRank: Int32Array;
  readonly rightRank: Int32Array;
  readonly leftCapacity: Int32Array;
  readonly rightCapacity: Int32Array;
}

interface Shape {
  readonly leftCount: number;
  /** Default: `leftCount`. */
  readonly rightCount?: number;
  /** The length of the longest list. */
  readonly length: number;
  readonly leftCapacity?: number;
  readonly rightCapacity?: number;
  /** The rank, or cost, of a right vertex at a position of a list. Default: the position, from 1. */
  readonly rankAt?: (position: number, right: number) => number;
}

function fromLists(shape: Shape, listOf: (left: number) => number[]): RankedGraph {
  const { leftCount, rightCount = leftCount, length, rankAt = (position) => position + 1 } = shape;
  const [left, right, leftRank] = range(3).map(() => new Int32Array(leftCount * length));
  let edges = 0;
  for (let a = 0; a < leftCount; a++) {
    listOf(a).forEach((b, position) => {
      left[edges] = a;
      right[edges] = b;
      leftRank[edges++] = rankAt(position, b);
    });
  }
  return {
    leftCount,
    rightCount,
    left: left.subarray(0, edges),
    right: right.subarray(0, edges),
    leftRank: leftRank.subarray(0, edges),
    rightRank: new Int32Array(edges),
    leftCapacity: new Int32Array(leftCount).fill(shape.leftCapacity ?? 1),
    rightCapacity: new Int32Array(rightCount).fill(shape.rightCapacity ?? 1),
  };
}

/** Random lists. A `skew` of 1 is uniform; a higher one crowds the popular right vertices. */
export function market({ skew = 1, ...shape }: Shape & { skew?: number }, next: Random): RankedGraph {
  const rightCount = Math.ceil(shape.rightCount ?? shape.leftCount);
  const length = Math.min(shape.length, rightCount);
  const byPopularity = shuffled(rightCount, next);
  const draw = (): number => byPopularity[Math.floor(rightCount * next() ** skew)];
  return fromLists({ ...shape, rightCount, length }, () => distinct(length, draw));
}

/** Vertices on a ring, each listing some of the next `reach`. With `hasPerfect`, each also lists its own number. */
export function ring(shape: Shape & { reach: number; hasPerfect?: boolean }, next: Random): RankedGraph {
  const reach = Math.min(shape.reach, shape.leftCount);
  return fromLists(shape, (a) => {
    const steps = distinct(Math.min(shape.length, reach), () => below(reach, next));
    if (shape.hasPerfect && !steps.includes(0)) steps[0] = 0;
    return steps.map((step) => (a + step) % shape.leftCount);
  });
}

/** Everyone ranks all `length` right vertices in one order, but for swaps between near neighbours. */
export function alike(leftCount: number, length: number, next: Random): RankedGraph {
  return fromLists({ leftCount, rightCount: length, length, rightCapacity: Math.ceil(leftCount / length) }, () => {
    const score = range(length).map((b) => b + 6 * next());
    return range(length).sort((b, c) => score[b] - score[c]);
  });
}

/**
 * Paths on which each left vertex prefers its successor's partner, so that a greedy start must be undone from end to
 * end. `lengthOf(k)` is the number of left vertices on the k-th path.
 */
export function paths(leftCount: number, lengthOf: (k: number) => number): RankedGraph {
  const ends = new Set([leftCount - 1]);
  for (let k = 0, end = -1; end < leftCount; k++) {
    end += lengthOf(k);
    ends.add(end);
  }
  return fromLists({ leftCount, length: 2 }, (a) => (ends.has(a) ? [a] : [a + 1, a]));
}

/** Each left vertex lists one right vertex fewer than the one before, so that only one matching is perfect. */
export function triangle(leftCount: number): RankedGraph {
  return fromLists({ leftCount, length: leftCount }, (a) => range(leftCount - a));
}

/** A square grid, on which each left vertex lists most of the right vertices at its own point and the four beside it. */
export function mesh(leftCount: number, next: Random): RankedGraph {
  const width = Math.ceil(Math.sqrt(leftCount));
  return fromLists({ leftCount, length: 5 }, (a) =>
    [a - width, a - 1, a, a + 1, a + width].filter((b) => b >= 0 && b < leftCount && next() < 0.7),
  );
}

/** Gives the right vertices random numbers, so that no solver gains by trying them in order. */
export function renumbered(graph: RankedGraph, next: Random): RankedGraph {
  const numbers = shuffled(graph.rightCount, next);
  return { ...graph, right: graph.right.map((b) => numbers[b]) };
}

/** Right vertices rank their applicants strictly; `agreement` is the share of the score that all of them see alike. */
export function rankedBack(graph: RankedGraph, agreement: number, next: Random): RankedGraph {
  const merit = Float64Array.from({ length: graph.leftCount }, next);
  const score = new Float64Array(graph.left.length).map((_, e) => {
    return agreement * merit[graph.left[e]] + (1 - agreement) * next();
  });
  const edgesAt = range(graph.rightCount).map((): number[] => []);
  for (let e = 0; e < score.length; e++) edgesAt[graph.right[e]].push(e);
  const rightRank = new Int32Array(score.length);
  for (const edges of edgesAt) {
    edges.sort((e, f) => score[f] - score[e]);
    for (let i = 0; i < edges.length; i++) rightRank[edges[i]] = i + 1;
  }
  return { ...graph, rightRank };
}
