import { expect, test } from "vitest";
import { createGraph, maxWeightMatching, recoverDuals } from "../src/index.js";
import { allMatchings, faultsOfDuals, isMatching, randomCase, weightOf } from "./graphs.js";
import { random } from "./random.js";

test("every matching of a small graph gets its duals or a true improvement", () => {
  for (let seed = 0; seed < 800; seed++) {
    const problem = randomCase(random(seed), 4, 10);
    const { graph, weights, options } = problem;
    const matchings = allMatchings(problem);
    const size = Math.max(...matchings.map((edges) => edges.length));
    for (const edges of matchings) {
      const { optimal, duals, improvement } = recoverDuals(graph, weights, edges, options);
      if (optimal) {
        expect(faultsOfDuals(problem, edges, duals), `seed ${seed}`).toEqual([]);
        if (options.maxCardinality) expect(edges.length).toBe(size);
        continue;
      }
      const better = [...edges.filter((edge) => !improvement.remove.includes(edge)), ...improvement.add];
      const growth = options.maxCardinality ? better.length - edges.length : 0;
      expect(isMatching(problem, better), `seed ${seed}`).toBe(true);
      expect(improvement.gain).toBeCloseTo(weightOf(problem, better) - weightOf(problem, edges), 9);
      expect(growth || improvement.gain, `seed ${seed}`).toBeGreaterThan(problem.tolerance);
    }
  }
});

test("the solver's optimum is recognised at middle sizes, rounding or not", () => {
  let solved = 0;
  for (let seed = 0; seed < 200; seed++) {
    const problem = randomCase(random(seed), 100, 900);
    const { graph, weights, options } = problem;
    let edges = [];
    try {
      edges = maxWeightMatching(graph, weights, options).edges;
    } catch (error) {
      expect(error.name).toBe("InfeasibleError");
      continue;
    }
    solved++;
    const { duals } = recoverDuals(graph, weights, edges, options);
    expect(faultsOfDuals(problem, edges, duals), `seed ${seed}`).toEqual([]);
  }
  expect(solved).toBeGreaterThan(100);
});

test.each([
  [[0, 1], {}, "2 at left vertex 0, which can take only 1"],
  [[1], {}, "forced edge 0"],
  [[0, 0], {}, "edge 0 twice"],
  [[2], {}, "edges[0]"],
  [[0], { required: { right: [1] } }, "0 at right vertex 1, which needs 1"],
])("the edges %j are refused", (edges, options, words) => {
  const graph = createGraph({ leftCount: 1, rightCount: 2, left: [0, 0], right: [0, 1], forced: [0] });
  expect(() => recoverDuals(graph, [1, 1], edges, options)).toThrow(words);
});
