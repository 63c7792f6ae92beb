import highsLoader from "highs";
import { expect, test } from "vitest";
import { findOptimum } from "../src/engine/optimum.js";
import { compare, createGraph, fairMatching, fairMatchingOfGraph, verify, verifyOfGraph } from "../src/index.js";
import { modelOf } from "../src/named/model.js";
import { numberProblem } from "../src/named/numbered-problem.js";
import { drawOf, resultOf } from "../src/named/solve-model.js";
import { goalsOf } from "../src/network/objectives.js";
import { acceptablePairs, allocations, drawn, isIn, quotas, score, sorted, stageCosts } from "./brute-force.js";
import { dice, forCases, OBJECTIVES, orInfeasible, shuffled } from "./problems.js";

const MIDDLE = { applicants: 60, places: 30, length: 6, strictness: 40 };

test("gives the optimum that the lottery's definition picks, with a valid certificate", () => {
  const check = ({ problem, options }) => {
    const untouched = structuredClone(problem);
    const result = orInfeasible(() => fairMatching(problem, options));
    const expected = drawn(problem, options);
    expect(result && sorted(result.pairs)).toEqual(expected && sorted(expected));
    expect(problem).toEqual(untouched);
    if (!result) return;
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
    expect(verify(problem, result)).toEqual({ valid: true });
  };
  forCases(600, check);
  forCases(600, check, { rules: true });
});

test("agrees with an LP solver, stage by stage, at middle sizes", async () => {
  const highs = await highsLoader();
  const check = ({ problem, options: { objective, ranks } }) => {
    const options = { objective, ranks };
    const pairs = acceptablePairs(problem);
    const sum = (cost) =>
      `0 spare ${pairs.map((pair, e) => (cost(pair) ? `${cost(pair) < 0 ? "" : "+"}${+cost(pair)} x${e}` : "")).join(" ")}`;
    const rows = quotas(problem).flatMap(({ counts, minimum, capacity }) => [
      `${sum(counts)} >= ${minimum}`,
      `${sum(counts)} <= ${capacity}`,
    ]);
    const bounds = pairs.map((pair, e) => `${+isIn(problem.forced, pair)} <= x${e} <= 1`);
    const solve = (cost) =>
      highs.solve(["Minimize", sum(cost), "Subject To", ...rows, "Bounds", ...bounds, "End"].join("\n"));
    const result = orInfeasible(() => fairMatching(problem, options));
    expect(solve(() => 0).Status).toBe(result ? "Optimal" : "Infeasible");
    const worst = Math.max(...pairs.flatMap((pair) => [pair.applicantRank, pair.placeRank]));
    for (const cost of result ? stageCosts(options, worst).filter((cost) => pairs.some(cost)) : []) {
      const ours = result.pairs.reduce((total, pair) => total + cost(pair), 0);
      expect(solve(cost).ObjectiveValue).toBeCloseTo(ours, 4);
      rows.push(`${sum(cost)} = ${ours}`);
    }
  };
  forCases(15, check, { ...MIDDLE, applicants: 40, places: 20 });
});

test.each([0, 0.02])(
  "the scaling route, taken at a work budget of %s, gives the same pairs and a valid proof",
  (effort) => {
    const check = ({ problem, options }) => {
      const result = orInfeasible(() => fairMatching(problem, options));
      if (!result) return;
      const model = modelOf(numberProblem(problem));
      const [goals, draw] = [goalsOf(model.network, result.options), drawOf(model, options.seed, result.options)];
      const optimum = findOptimum(model.network, goals, () => {}, draw, { effort });
      const scaled = resultOf(model, optimum, result.options, options.seed);
      expect(scaled.pairs).toEqual(result.pairs);
      expect(verify(problem, scaled)).toEqual({ valid: true });
    };
    forCases(300, check);
    forCases(80, check, MIDDLE);
    forCases(80, check, { ...MIDDLE, rules: true });
  },
);

test("neither the pairs nor the proof depend on the order of rows or of ties", () => {
  const check = ({ problem, options }, below) => {
    const result = orInfeasible(() => fairMatching(problem, options));
    if (!result) return;
    const stir = (list) =>
      shuffled(list, below).map((one) => ({
        ...one,
        ...(one.preferences && { preferences: one.preferences.map((tier) => shuffled([tier].flat(), below)) }),
      }));
    const stirred = {
      ...problem,
      applicants: stir(problem.applicants),
      places: stir(problem.places),
      groups: stir(problem.groups),
    };
    expect(sorted(fairMatching(stirred, options).pairs)).toEqual(sorted(result.pairs));
    expect(verify(stirred, result)).toEqual({ valid: true });
  };
  forCases(100, check, MIDDLE);
  forCases(150, check, { ...MIDDLE, rules: true });
});

test("identical applicants have equal chances, and so have tied places", () => {
  const wins = new Map();
  const applicants = ["s1", "s2", "s3"].map((id) => ({ id, preferences: [["p1", "p2"]] }));
  for (let seed = 0; seed < 3000; seed++) {
    for (const { applicant, place } of fairMatching(
      { applicants, places: [{ id: "p1" }, { id: "p2" }] },
      { seed: `${seed}` },
    ).pairs) {
      wins.set(applicant + place, (wins.get(applicant + place) ?? 0) + 1);
    }
  }
  expect(wins.size).toBe(6);
  for (const count of wins.values()) expect(Math.abs(count - 1000)).toBeLessThan(100);
});

test("an infeasible problem names rules that clash by themselves", () => {
  let seen = 0;
  const check = ({ problem, options }) => {
    if (allocations(problem).length > 0) return;
    seen++;
    let conflict = {};
    try {
      fairMatching(problem, options);
    } catch (error) {
      conflict = error.conflict;
      expect(error.message).toContain(`short by ${conflict.shortfall}`);
    }
    const amount = (rules, kind, id) => rules.find((rule) => rule.kind === kind && rule.id === id)?.amount;
    const only = (kind) =>
      problem[`${kind}s`].map((one) => ({
        ...one,
        minimum: amount(conflict.needs, kind, one.id) ?? 0,
        capacity: amount(conflict.limits, kind, one.id) ?? 99,
      }));
    const pairs = conflict.needs.filter((rule) => rule.kind === "pair");
    expect(pairs.every((pair) => isIn(problem.forced, pair))).toBe(true);
    const forced = pairs.map(({ applicant, place }) => [applicant, place]);
    const lifted = { ...problem, applicants: only("applicant"), places: only("place"), groups: only("group"), forced };
    expect(orInfeasible(() => fairMatching(lifted))).toBeUndefined();
  };
  forCases(400, check, { strictness: 3 });
  expect(seen).toBeGreaterThan(80);
});

test("a conflict leaves out the bystanders, and says by how much", () => {
  const applicants = ["a", "b", "c", "d"].map((id) => ({ id, minimum: 1, preferences: [id === "d" ? "Y" : "X"] }));
  expect(() => fairMatching({ applicants, places: [{ id: "X" }, { id: "Y" }] })).toThrow(
    'call for 3 placements (applicant "a" needs at least 1, applicant "b" needs at least 1 and applicant "c" needs at least 1), but there is room for 1 (place "X" takes at most 1): short by 2.',
  );
});

test("compare gives each objective's own figures", () => {
  forCases(50, ({ problem, options }) => {
    for (const [i, row] of (orInfeasible(() => compare(problem, { ...options, ranks: "both" })) ?? []).entries()) {
      const { size, profile, pairs } = fairMatching(problem, { ...options, ranks: "both", objective: OBJECTIVES[i] });
      const ranks = pairs.flatMap((pair) => [pair.applicantRank, pair.placeRank]).filter(Boolean);
      const [worstRank, meanRank] = ranks.length
        ? [Math.max(...ranks), ranks.reduce((a, b) => a + b) / ranks.length]
        : [null, null];
      expect(row).toMatchObject({ objective: OBJECTIVES[i], size, profile, worstRank, meanRank });
    }
  });
});

test("balances loads in the thousands", () => {
  const places = ["X", "Y", "Z"].map((id) => ({ id, capacity: Infinity }));
  const applicants = Array.from({ length: 6000 }, (_, i) => ({
    id: `${i}`,
    preferences: [i < 3000 ? ["X"] : ["X", "Y", "Z"]],
  }));
  const result = fairMatching({ applicants, places }, { balance: "places" });
  expect(score({ applicants: [], places }, result.options, result.pairs).at(-1)).toBe(3000 ** 2 + 2 * 1500 ** 2);
  expect(verify({ applicants, places }, result).valid).toBe(true);
});

test("the index level takes edges in any order, and leaves its input alone", () => {
  const below = dice(5);
  const cells = shuffled([...Array(200 * 100).keys()], below).slice(0, 1500);
  const graph = createGraph({
    leftCount: 200,
    rightCount: 100,
    left: cells.map((c) => c % 200),
    right: cells.map((c) => Math.floor(c / 200)),
  });
  const ranks = { leftRank: Int32Array.from(cells, () => 1 + below(900)), rightRank: cells.map(() => 1 + below(9)) };
  const untouched = structuredClone(ranks);
  for (const objective of OBJECTIVES) {
    const result = fairMatchingOfGraph(graph, ranks, { objective });
    expect(verifyOfGraph(graph, ranks, result)).toEqual({ valid: true });
    expect(fairMatchingOfGraph(graph, ranks, { objective, seed: "x" }).size).toBe(result.size);
  }
  expect(ranks).toEqual(untouched);
  expect(fairMatchingOfGraph(graph, { leftRank: cells.map(() => 0) })).toMatchObject({ size: 100, profile: [] });
});

test("reports progress in order, and can be cancelled", () => {
  const problem = {
    applicants: ["a", "b"].map((id) => ({ id, preferences: ["X", "Y"] })),
    places: [{ id: "X" }, { id: "Y" }],
  };
  const reports = [];
  fairMatching(problem, { onProgress: (progress) => reports.push(progress) });
  expect([...new Set(reports.map(({ phase }) => phase))]).toEqual(["size", "stages", "lottery"]);
  expect(reports.at(-1)).toEqual({ phase: "lottery", done: 2, total: 2 });
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  expect(() => fairMatching(problem, options)).toThrow(expect.objectContaining({ name: "AbortError" }));
});

test("a large result is untouched by later solves, even by one within its own progress reports", () => {
  const solve = (seed, onProgress) => {
    const below = dice(seed);
    const left = Array.from({ length: 20_000 }, (_, edge) => edge >> 2);
    const right = left.map((_, edge) => 60 * (edge & 3) + below(60));
    const graph = createGraph({ leftCount: 5000, rightCount: 240, left, right, rightCapacity: Array(240).fill(21) });
    const ranks = { leftRank: left.map(() => 1 + below(5)), rightRank: left.map(() => 1 + below(3)) };
    return { graph, ranks, result: fairMatchingOfGraph(graph, ranks, { seed: "s", onProgress }) };
  };
  const { graph, ranks, result } = solve(1);
  const copy = structuredClone(result);
  expect(solve(1, () => solve(2)).result).toEqual(copy);
  expect(result).toEqual(copy);
  expect(verifyOfGraph(graph, ranks, result)).toEqual({ valid: true });
});
