import fc from "fast-check";
import highsLoader from "highs";
import { describe, expect, test } from "vitest";
import { createGraph, InfeasibleError, InputError, maximumMatching } from "../src/index.js";
import { pushRelabel } from "../src/push-relabel.js";
import { fits, graphs, isMatching, loadsOf, maximumMatchings, subsets } from "./brute-force.js";

const settings = { seed: 1, numRuns: 500 };

function failure(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
}

test.each(["unit", "plain", "bounded"])("agrees with brute force on %s graphs, from any start", (kind) => {
  const property = fc.property(graphs(kind), fc.nat(), (input, pick) => {
    const graph = createGraph(input);
    const [best] = maximumMatchings(graph);
    const starts = subsets(graph).filter((edges) => fits(graph, edges));
    for (const options of [{}, { start: starts[pick % starts.length] }]) {
      if (!best) expect(() => maximumMatching(graph, options)).toThrow(InfeasibleError);
      else {
        const { size, edges } = maximumMatching(graph, options);
        expect([size, edges.length, isMatching(graph, [...edges])]).toEqual([best.length, best.length, true]);
      }
    }
    expect(graph).toEqual(createGraph(input));
  });
  fc.assert(property, settings);
});

test("a conflict's rules cannot hold even with every other rule lifted", () => {
  let seen = 0;
  const property = fc.property(graphs("bounded"), (input) => {
    const graph = createGraph(input);
    const conflict = failure(() => maximumMatching(graph))?.conflict;
    if (!conflict) return;
    seen++;
    const total = (rules) => rules.reduce((sum, rule) => sum + rule.amount, 0);
    expect(conflict.shortfall).toBeGreaterThan(0);
    expect(total(conflict.needs) - total(conflict.limits)).toBe(conflict.shortfall);
    for (const { kind, index, amount } of conflict.needs) {
      expect(amount).toBe(kind === "edge" ? Number(graph.forced.includes(index)) : graph[`${kind}Minimum`][index]);
    }
    for (const { kind, index, amount } of conflict.limits)
      expect(amount).toBe(kind === "edge" ? 1 : graph[`${kind}Capacity`][index]);
    const holds = (edges) => {
      const loads = loadsOf(graph, edges);
      const load = ({ kind, index }) => (kind === "edge" ? Number(edges.includes(index)) : loads[kind][index]);
      return (
        conflict.needs.every((rule) => load(rule) >= rule.amount) &&
        conflict.limits.every((rule) => load(rule) <= rule.amount)
      );
    };
    expect(subsets(graph).some(holds)).toBe(false);
  });
  fc.assert(property, settings);
  expect(seen).toBeGreaterThan(50);
});

test("agrees with an LP solver at middle sizes", async () => {
  const highs = await highsLoader();
  const cells = fc.uniqueArray(fc.noBias(fc.nat(200 * 150 - 1)), { minLength: 300, maxLength: 700, size: "max" });
  const property = fc.property(cells, fc.integer({ min: 1, max: 3 }), (chosen, most) => {
    const capacities = (length) => Array.from({ length }, (_, i) => 1 + (i % most));
    const [left, right] = [chosen.map((cell) => cell % 200), chosen.map((cell) => Math.floor(cell / 200))];
    const graph = createGraph({
      leftCount: 200,
      rightCount: 150,
      left,
      right,
      leftCapacity: capacities(200),
      rightCapacity: capacities(150),
    });
    const sum = (test) => chosen.flatMap((_, e) => (test(e) ? [`x${e}`] : [])).join(" + ");
    const rows = ["left", "right"].flatMap((side) =>
      [...new Set(graph[side])].map((v) => `${sum((e) => graph[side][e] === v)} <= ${graph[`${side}Capacity`][v]}`),
    );
    const program = [
      "Maximize",
      sum(() => true),
      "Subject To",
      ...rows,
      "Bounds",
      ...chosen.map((_, e) => `x${e} <= 1`),
      "End",
    ];
    expect(maximumMatching(graph).size).toBe(Math.round(highs.solve(program.join("\n")).ObjectiveValue));
  });
  fc.assert(property, { seed: 2, numRuns: 12 });
});

test("the quick methods agree with Hopcroft–Karp alone, on short lists and long, with either side to spare", () => {
  const count = fc.integer({ min: 1, max: 300 });
  const shape = fc.tuple(count, count, fc.constantFrom(2, 4, 60), fc.constantFrom(1, 1, 5), fc.nat());
  const property = fc.property(fc.noBias(shape), ([leftCount, rightCount, length, most, seed]) => {
    const draws = fc.sample(fc.noBias(fc.nat(999)), { seed, numRuns: leftCount * length });
    const cells = [
      ...new Set(draws.map((x, i) => Math.floor((x / 1000) ** 3 * rightCount) * leftCount + (i % leftCount))),
    ];
    const input = {
      leftCount,
      rightCount,
      left: cells.map((cell) => cell % leftCount),
      right: cells.map((cell) => Math.floor(cell / leftCount)),
      leftCapacity: Array.from({ length: leftCount }, (_, a) => 1 + (a % most)),
      rightCapacity: Array(rightCount).fill(most),
    };
    const graph = createGraph(input);
    const { size, edges } = maximumMatching(graph);
    expect(isMatching(graph, [...edges])).toBe(true);
    // A group, even an empty one, keeps the quick methods out.
    expect(size).toBe(maximumMatching(createGraph({ ...input, groupCount: 1 })).size);
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

describe.each([
  ["unit capacities", {}],
  ["the bounded network", { groupCount: 1 }],
])("on %s", (_, bounds) => {
  test("follows an augmenting path of 300,000 vertices", () => {
    const n = 150_000;
    const left = Int32Array.from({ length: 2 * n - 1 }, (_, e) => (e + 1) >> 1);
    const right = left.map((_, e) => e >> 1);
    const start = Int32Array.from({ length: n - 1 }, (_, i) => 2 * i + 1);
    expect(maximumMatching(createGraph({ leftCount: n, rightCount: n, left, right, ...bounds }), { start }).size).toBe(
      n,
    );
  });

  test("gets out of a dead-end stack of fully joined layers", () => {
    // Left layer i is matched to right layer i and joined to right layer i + 1; two more lefts start at the top.
    const n = 2000;
    const edges = Array.from({ length: n }, (_, a) => [a, a]);
    for (let a = 0; a < n + 2; a++) {
      const next = a >= n ? 0 : (a | 1) + 1;
      if (next < n) edges.push([a, next], [a, next + 1]);
    }
    edges.push([n - 1, n]);
    const graph = createGraph({
      leftCount: n + 2,
      rightCount: n + 1,
      left: edges.map(([a]) => a),
      right: edges.map(([, b]) => b),
      ...bounds,
    });
    expect(maximumMatching(graph, { start: [...Array(n).keys()] }).size).toBe(n + 1);
  });
});

test("push-relabel is done once every right vertex is taken", () => {
  const graph = createGraph({ leftCount: 3, rightCount: 1, left: [0, 1, 2], right: [0, 0, 0] });
  expect(pushRelabel(graph, new Int32Array(0), 1)).toEqual([Int32Array.of(0), true]);
});

test("push-relabel owns up when its budget runs out", () => {
  const graph = createGraph({ leftCount: 2, rightCount: 2, left: [0, 0, 1], right: [0, 1, 0] });
  expect(pushRelabel(graph, Int32Array.of(0), 0)).toEqual([Int32Array.of(0), false]);
});

test("an empty graph has an empty matching", () => {
  expect(maximumMatching(createGraph({ leftCount: 0, rightCount: 0, left: [], right: [] })).size).toBe(0);
});

describe("bad calls", () => {
  const input = { leftCount: 2, rightCount: 1, left: [0, 1], right: [0, 0] };
  test.each([
    [input, {}, /made by createGraph/],
    [createGraph(input), { begin: [] }, /"begin"/],
    [createGraph(input), null, /options must be/],
    [createGraph(input), { start: [2] }, /start\[0\]/],
    [createGraph(input), { start: [0, 0] }, /twice/],
    [createGraph(input), { start: [0, 1] }, /exceeds a capacity at edge 1/],
    [createGraph({ ...input, leftCapacity: [2, 2] }), { start: [0, 1] }, /exceeds a capacity at edge 1/],
  ])("%#", (graph, options, message) => {
    expect(() => maximumMatching(graph, options)).toThrow(message);
    expect(() => maximumMatching(graph, options)).toThrow(InputError);
  });
});
