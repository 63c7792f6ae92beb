import { expect, test } from "vitest";
import { createGraph, fairMatching, steps, stepsOfGraph } from "../src/index.js";
import { acceptablePairs, holds, isIn, optima, score } from "./brute-force.js";
import { forCases, orInfeasible } from "./problems.js";

test("each step deletes exactly its slack pairs, and no step excludes an optimum", () => {
  forCases(500, ({ problem, options }) => {
    const all = orInfeasible(() => [...steps(problem, options)]);
    if (!all?.length) return;
    const best = optima(problem, options);
    const groupOf = (place) => problem.places.find(({ id }) => id === place).group;
    expect(all[0].pairs).toHaveLength(acceptablePairs(problem).length);
    for (const step of all) {
      const dual = (kind, id) => step[kind].find((vertex) => vertex.id === id)?.dual ?? 0;
      for (const pair of step.pairs) {
        const slack =
          dual("applicants", pair.applicant) +
          dual("places", pair.place) +
          dual("groups", groupOf(pair.place)) -
          pair.weight;
        if (pair.state === "deleted" || pair.state === "beyond-worst-rank")
          expect(best.some((pairs) => holds(pairs, pair))).toBe(false);
        if (
          step.stage.goal === "balance" ||
          pair.state === "beyond-worst-rank" ||
          isIn(problem.forced, pair) ||
          best[0].length === 0
        )
          continue;
        if (pair.state !== "matched") expect(Math.sign(slack)).toBe(pair.state === "deleted" ? 1 : 0);
      }
      for (const { id } of step.applicants.filter((vertex) => vertex.isCritical)) {
        const { capacity } = problem.applicants.find((one) => one.id === id);
        expect(best.every((pairs) => pairs.filter((pair) => pair.applicant === id).length === capacity)).toBe(true);
      }
    }
    const matched = all.at(-1).pairs.filter((pair) => pair.state === "matched");
    expect(score(problem, options, matched)).toEqual(score(problem, options, best[0]));
  });
});

test("stops after r* stages, however long the lists are", () => {
  const places = Array.from({ length: 50 }, (_, i) => ({ id: `${i}` }));
  const problem = {
    places,
    applicants: ["a", "b", "c"].map((id) => ({ id, preferences: places.map((place) => place.id) })),
  };
  expect(fairMatching(problem).profile).toEqual([1, 1, 1]);
  expect([...steps(problem)].map(({ stage }) => stage.rank ?? stage.goal)).toEqual(["size", 3, 2]);
});

test("steps through a graph", () => {
  const graph = createGraph({ leftCount: 2, rightCount: 3, left: [0, 0, 1, 1, 1], right: [0, 1, 0, 1, 2] });
  const [size, second, ...rest] = stepsOfGraph(graph, { leftRank: [1, 2, 1, 2, 3] });
  expect([[...size.duals.left], size.critical.left, rest]).toEqual([[1, 1], [0, 1], []]);
  expect([second.stage.rank, second.beyondWorstRank, second.critical.right]).toEqual([2, [4], [0]]);
});
