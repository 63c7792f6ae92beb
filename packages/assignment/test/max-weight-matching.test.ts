import loadHighs from "highs";
import { expect, test } from "vitest";
import { weightedProblem } from "../src/common/weighted-problem.js";
import { createGraph, InfeasibleError, InputError, maxWeightMatching } from "../src/index.js";
import { solveNetwork } from "../src/network/solve-network.js";
import { allMatchings, boundsOf, faultsOfDuals, isMatching, randomCase, weightOf } from "./graphs.js";
import { random } from "./random.js";

const METHODS = [
  ["as called", ({ graph, weights, options }) => maxWeightMatching(graph, weights, options)],
  ["by scaling", ({ graph, weights, options }) => solveNetwork(weightedProblem(graph, weights, options), 0)],
];

function expectOptimum(problem, { edges, duals }, weight, seed) {
  expect(isMatching(problem, edges), `seed ${seed}`).toBe(true);
  expect(Math.abs(weightOf(problem, edges) - weight), `seed ${seed}`).toBeLessThanOrEqual(problem.tolerance);
  expect(faultsOfDuals(problem, edges, duals), `seed ${seed}`).toEqual([]);
}

test.each(METHODS)("agrees with brute force, %s", (_, method) => {
  for (let seed = 0; seed < 2500; seed++) {
    const problem = randomCase(random(seed), 4, 10);
    let rivals = allMatchings(problem);
    if (rivals.length === 0) {
      expect(() => method(problem), `seed ${seed}`).toThrow(InfeasibleError);
      continue;
    }
    const result = method(problem);
    if (problem.options.maxCardinality) {
      const size = Math.max(...rivals.map((edges) => edges.length));
      rivals = rivals.filter((edges) => edges.length === size);
      expect(result.edges.length, `seed ${seed}`).toBe(size);
    }
    expectOptimum(problem, result, Math.max(...rivals.map((edges) => weightOf(problem, edges))), seed);
  }
});

/** The best total of `weights` by linear programming, or undefined if there is no matching. */
function linearOptimum(highs, problem, weights, size) {
  const sum = (edges) => edges.map((edge) => `+ x${edge}`).join(" ") || "0 x0";
  const rows = boundsOf(problem).flatMap(({ edges, least, most }) => [
    `${sum(edges)} >= ${least}`,
    `${sum(edges)} <= ${most}`,
  ]);
  const { Status, ObjectiveValue } = highs.solve(`Maximize
    ${weights.map((weight, edge) => `${weight < 0 ? "-" : "+"} ${Math.abs(weight)} x${edge}`).join(" ")}
    Subject To\n${rows.join("\n")}\n${sum([...weights.keys()])} >= ${size}
    Bounds\n${weights.map((_, edge) => `${+problem.graph.forced.includes(edge)} <= x${edge} <= 1`).join("\n")}\nEnd`);
  return Status === "Optimal" ? ObjectiveValue : undefined;
}

test("agrees with HiGHS at middle sizes", { timeout: 60_000 }, async () => {
  const highs = await loadHighs();
  for (let seed = 0; seed < 60; seed++) {
    const problem = randomCase(random(seed), 120, 900);
    const { weights, options } = problem;
    if (weights.length === 0 || weights.some((weight) => Math.abs(weight) > 1e6)) continue;
    const size = linearOptimum(highs, problem, Array(weights.length).fill(1), 0);
    for (const [, method] of METHODS) {
      if (size === undefined) expect(() => method(problem)).toThrow(InfeasibleError);
      else {
        const best = linearOptimum(highs, problem, weights, options.maxCardinality ? Math.round(size) : 0);
        expectOptimum(problem, method(problem), problem.tolerance ? best : Math.round(best), seed);
      }
    }
  }
});

test("patterned weights, on which the searches give up, get duals that prove the optimum", () => {
  for (let seed = 0; seed < 24; seed++) {
    const { below } = random(seed);
    const [leftCount, rightCount] = [60 + 10 * below(3), 60 + 10 * below(3)];
    const left = Array.from({ length: leftCount * rightCount }, (_, edge) => edge % leftCount);
    const right = left.map((_, edge) => Math.floor(edge / leftCount));
    const rightCapacity = Array(rightCount).fill(1 + below(2));
    const graph = createGraph({ leftCount, rightCount, left, right, rightCapacity });
    const tolerance = below(2) * 1e-9;
    const weights = left.map((a, edge) => (a * right[edge] - 50) / (tolerance ? 7 : 1));
    const problem = { graph, weights, tolerance, options: { maxCardinality: below(2) === 0 } };
    const [result, byScaling] = METHODS.map(([, method]) => method(problem));
    expectOptimum(problem, result, weightOf(problem, byScaling.edges), seed);
  }
});

const square = createGraph({ leftCount: 2, rightCount: 2, left: [0, 0, 1, 1], right: [0, 1, 0, 1] });

test.each(METHODS)("extreme weights neither overflow nor drown the others, %s", (_, method) => {
  const complete = (n) => Array.from({ length: n * n }, (_, cell) => cell);
  const [left, right] = [complete(3).map((cell) => Math.floor(cell / 3)), complete(3).map((cell) => cell % 3)];
  const graph = createGraph({ leftCount: 3, rightCount: 3, left, right });
  const edgesFor = (weights) => [...method({ graph, weights, options: { maxCardinality: true } }).edges];
  const small = [0, -0.3, -0.2, -0.1, 0, -0.3, -0.3, -0.1, 0];
  for (const ban of [1e9, 1e18, Number.MAX_VALUE]) expect(edgesFor(small.map((w) => w || -ban))).toEqual([2, 3, 7]);
  expect(edgesFor(small.map((w) => (w || -1) * 1e-320))).toEqual([2, 3, 7]);
  expect(edgesFor(small.map((w) => (w || -1) * Number.MAX_VALUE))).toEqual([2, 3, 7]);
});

test("a long chain that must shift as a whole needs no stack", () => {
  const count = 50_000;
  const left = Array.from({ length: 2 * count - 1 }, (_, edge) => (edge + 1) >> 1);
  const right = left.map((_, edge) => edge >> 1);
  const graph = createGraph({ leftCount: count, rightCount: count, left, right });
  const weights = left.map((_, edge) => (edge % 2 ? 3 : 1));
  expect(maxWeightMatching(graph, weights).weight).toBe(3 * (count - 1));
  expect(maxWeightMatching(graph, weights, { maxCardinality: true })).toMatchObject({ size: count, weight: count });
});

test("a required vertex that cannot be filled is named in the conflict", () => {
  const graph = createGraph({ leftCount: 1, rightCount: 1, left: [0], right: [0], rightCapacity: [1e9] });
  const conflict = {
    needs: [{ kind: "right", index: 0, amount: 1e9 }],
    limits: [{ kind: "edge", index: 0, amount: 1 }],
    shortfall: 1e9 - 1,
  };
  expect(() => maxWeightMatching(graph, [1], { required: { right: [0] } })).toThrow(
    expect.objectContaining({ name: "InfeasibleError", conflict }),
  );
});

test.each([
  [[{}, []], "createGraph"],
  [[square, [1, 2, 3]], "weights.length"],
  [[square, [1, Number.NaN, 3, 4]], "weights[1]"],
  [[square, [1, 2, "3", 4]], "weights[2]"],
  [[square, [1, 2, 3, -Infinity]], "weights[3]"],
  [[square, [1, 2, 3, 4], null], "options"],
  [[square, [1, 2, 3, 4], { maximumCardinality: true }], "maximumCardinality"],
  [[square, [1, 2, 3, 4], { maxCardinality: "no" }], "maxCardinality"],
  [[square, [1, 2, 3, 4], { required: [0] }], "required"],
  [[square, [1, 2, 3, 4], { required: { left: [2] } }], "required.left[0]"],
  [[square, [1, 2, 3, 4], { required: { left: { length: 2 ** 32 - 1 } } }], "required.left"],
])("bad call %# is refused", (call, words) => {
  expect(() => maxWeightMatching(...call)).toThrow(InputError);
  expect(() => maxWeightMatching(...call)).toThrow(words);
});
