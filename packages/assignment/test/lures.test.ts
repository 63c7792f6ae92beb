import { expect, test } from "vitest";
import { linearAssignment, maxWeightMatching, recoverDuals } from "../src/index.js";
import { allMatchings, faultsOfDuals, randomCase, weightOf } from "./graphs.js";
import { random } from "./random.js";

const LURES = [1e15, 1e18, 1e40, 1e300];

test("a huge weight on an edge that no candidate can use leaves the optimum as it is", () => {
  let tried = 0;
  for (let seed = 0; seed < 4000; seed++) {
    const source = random(seed);
    const plain = randomCase(source, 5, 10);
    const { graph, options } = plain;
    const all = allMatchings(plain);
    const size = Math.max(...all.map((edges) => edges.length));
    const rivals = all.filter((edges) => !options.maxCardinality || edges.length === size);
    const isUnusable = (edge) => !rivals.some((edges) => edges.includes(edge));
    const weights = plain.weights.map((_, edge) =>
      isUnusable(edge) ? LURES[source.below(4)] : (source.next() - 0.3) / 1000 ** source.below(2),
    );
    if (rivals.length < 2 || Math.max(...weights) < 1) continue;
    tried++;
    const problem = { graph, weights, options, tolerance: Math.max(...weights) * 1e-11 };
    const best = Math.max(...rivals.map((edges) => weightOf(problem, edges)));
    const { edges, weight, duals } = maxWeightMatching(graph, weights, options);
    expect(weight, `seed ${seed}`).toBeCloseTo(best, 12);
    expect(faultsOfDuals(problem, edges, duals), `seed ${seed}`).toEqual([]);
    for (const rival of rivals) {
      const { optimal, improvement } = recoverDuals(graph, weights, rival, options);
      expect(optimal, `seed ${seed}`).toBe(weightOf(problem, rival) === best);
      if (improvement) expect(improvement.gain, `seed ${seed}`).toBeGreaterThan(0);
    }
  }
  expect(tried).toBeGreaterThan(200);
});

test.each([5, 250])("nor does such a cell in a matrix of %i rows", (count) => {
  for (let seed = 0; seed < 5000 / count; seed++) {
    const { next, below } = random(seed);
    const sign = seed % 2 ? -1 : 1;
    // The last row can have only the last column, so no other row may.
    const last = count - 1;
    const plain = Array.from({ length: count }, (_, i) =>
      Array.from({ length: count }, (_, j) => sign * (i === last && j < last ? Infinity : next())),
    );
    const lured = plain.map((cells, i) => (i < last && below(2) ? cells.with(last, -sign * LURES[below(4)]) : cells));
    const options = { maximize: sign < 0 };
    expect(linearAssignment(lured, options).total).toBeCloseTo(linearAssignment(plain, options).total, 12);
  }
});
