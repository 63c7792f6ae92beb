import { alike, market, mesh, paths, type RankedGraph, rankedBack, renumbered, ring, triangle } from "./graphs.js";
import { distances, type Matrix, matrix, maxima, points, pointsOnLine, tracking } from "./matrices.js";
import { below, type Random } from "./random.js";

/** Family name → its full size, in left vertices or rows, and its generator. docs/benchmarks.md describes each. */
export type Families<Instance> = Record<string, readonly [size: number, make: (n: number, next: Random) => Instance]>;

export const rankedFamilies = {
  houses: [30_000, (n, next) => market({ leftCount: n, length: 10, skew: 2 }, next)],
  courses: [
    30_000,
    (n, next) => market({ leftCount: n, rightCount: n / 20, length: 10, skew: 3, rightCapacity: 21 }, next),
  ],
  marriage: [30_000, (n, next) => rankedBack(market({ leftCount: n, length: 10 }, next), 0, next)],
  residency: [
    25_000,
    (n, next) => {
      const shape = { leftCount: n, rightCount: n / 10, length: 12, skew: 1.5, rightCapacity: 10 };
      return rankedBack(market(shape, next), 0.7, next);
    },
  ],
  reviewers: [
    10_000,
    (n, next) => {
      const shape = { leftCount: n, rightCount: 2 * n, length: 30, skew: 2, leftCapacity: 6, rightCapacity: 3 };
      return market({ ...shape, rankAt: (position) => (position < 5 ? 1 : position < 15 ? 2 : 3) }, next);
    },
  ],
  complete: [550, (n, next) => rankedBack(market({ leftCount: n, length: n }, next), 0.5, next)],
  local: [30_000, (n, next) => ring({ leftCount: n, length: 10, reach: 40 }, next)],
  oversubscribed: [
    50_000,
    (n, next) => market({ leftCount: n, rightCount: n / 50, length: 10, skew: 2, rightCapacity: 10 }, next),
  ],
  alike: [8000, (n, next) => alike(n, 40, next)],
  ties: [30_000, (n, next) => market({ leftCount: n, length: 10, skew: 1.5, rankAt: () => 1 }, next)],
  chain: [100_000, (n) => paths(n, () => n)],
  stairs: [100_000, (n) => paths(n, (k) => k + 1)],
} satisfies Families<RankedGraph>;

/** Some of the ranked families, all at one size. */
export function rankedAt(size: number, names: (keyof typeof rankedFamilies)[]): Families<RankedGraph> {
  return Object.fromEntries(names.map((name) => [name, [size, rankedFamilies[name][1]]]));
}

export const matcherFamilies: Families<RankedGraph> = {
  "degree 3": [300_000, (n, next) => market({ leftCount: n, length: 3 }, next)],
  "degree 10": [100_000, (n, next) => market({ leftCount: n, length: 10 }, next)],
  crowded: [200_000, (n, next) => market({ leftCount: n, length: 5, skew: 3 }, next)],
  "degree 300": [3000, (n, next) => market({ leftCount: n, length: 300 }, next)],
  local: [200_000, (n, next) => ring({ leftCount: n, length: 5, reach: 40 }, next)],
  oversubscribed: [200_000, (n, next) => market({ leftCount: n, rightCount: n / 10, length: 5, skew: 2 }, next)],
  mesh: [250_000, mesh],
  triangle: [1500, triangle],
  chain: [
    300_000,
    (n, next) =>
      renumbered(
        paths(n, () => n),
        next,
      ),
  ],
  stairs: [
    300_000,
    (n, next) =>
      renumbered(
        paths(n, (k) => k + 1),
        next,
      ),
  ],
};

const wideCost = (next: Random) => (): number => 1 + below(10_000, next);

/** `leftRank` is the cost. SciPy needs every left vertex to be matchable. */
export const sparseFamilies: Families<RankedGraph> = {
  "wide costs": [50_000, (n, next) => market({ leftCount: n, length: 20, rankAt: wideCost(next) }, next)],
  "narrow costs": [30_000, (n, next) => market({ leftCount: n, length: 20 }, next)],
  rectangular: [
    50_000,
    (n, next) => market({ leftCount: n, rightCount: 2 * n, length: 20, rankAt: wideCost(next) }, next),
  ],
  "shared costs": [
    20_000,
    (n, next) => market({ leftCount: n, length: 20, rankAt: (_, right) => 1 + right + below(100, next) }, next),
  ],
  local: [
    50_000,
    (n, next) => ring({ leftCount: n, length: 10, reach: 40, hasPerfect: true, rankAt: wideCost(next) }, next),
  ],
  stairs: [
    100_000,
    (n, next) =>
      renumbered(
        paths(n, (k) => k + 1),
        next,
      ),
  ],
};

/** A market whose costs are random. */
function priced(shape: Parameters<typeof market>[0], next: Random): RankedGraph {
  return market({ ...shape, rankAt: () => 1 + below(1000, next) }, next);
}

/** `leftRank` is the cost. */
export const capacityFamilies: Families<RankedGraph> = {
  courses: [
    50_000,
    (n, next) => priced({ leftCount: n, rightCount: n / 20, length: 10, skew: 3, rightCapacity: 21 }, next),
  ],
  "few places": [
    30_000,
    (n, next) =>
      priced({ leftCount: n, rightCount: 40, length: 20, skew: 1.5, rightCapacity: Math.ceil(n / 39.5) }, next),
  ],
  reviewers: [
    8000,
    (n, next) =>
      priced({ leftCount: n, rightCount: 1.5 * n, length: 60, skew: 2, leftCapacity: 5, rightCapacity: 3 }, next),
  ],
  "short lists": [
    50_000,
    (n, next) => priced({ leftCount: n, rightCount: n / 20, length: 4, skew: 3, rightCapacity: 20 }, next),
  ],
  alike: rankedFamilies.alike,
};

export const denseFamilies: Families<Matrix> = {
  uniform: [2000, (n, next) => matrix(n, n, next)],
  integers: [2000, (n, next) => matrix(n, n, () => below(1000, next))],
  distances: [2000, (n, next) => distances(points(n, next), points(n, next))],
  line: [1000, (n, next) => distances(pointsOnLine(n, next), pointsOnLine(n, next))],
  products: [1000, (n) => matrix(n, n, (i, j) => i * j)],
  maxima: [1000, (n, next) => maxima(points(n, next))],
  tracking: [1000, tracking],
  rectangular: [500, (n, next) => matrix(n, 4 * n, next)],
  "few values": [1000, (n, next) => matrix(n, n, () => below(3, next))],
};
