import { IN, OUT } from "@fair-matching/hopcroft-karp/internal";
import { expect, test } from "vitest";
import { MoveCosts } from "../src/explain/move-costs.js";
import { PathSearch } from "../src/explain/path-search.js";
import { PathsBetween } from "../src/explain/paths-between.js";
import { prove } from "../src/explain/proven.js";
import { fairMatching } from "../src/index.js";
import { numberProblem } from "../src/named/numbered-problem.js";
import { compareCosts } from "../src/network/cost-vector.js";
import { dice } from "./problems.js";

const many = (length, make) => Array.from({ length }, (_, i) => make(i));

/** Departments within which people are indifferent, so that each is a large part in which moves are free. */
function departments(below) {
  const [count, size] = [6, 40];
  const within = (i) => `p${(i % count) * size + below(size)}`;
  return {
    applicants: many(2 * count * size, (i) => {
      const own = [...new Set(many(1 + below(4), () => within(i)))];
      const others = many(below(3), (rank) => [within(i + 1 + 2 * rank + below(2))]);
      return { id: `a${i}`, preferences: [own, ...others] };
    }),
    places: many(count * size, (j) => ({ id: `p${j}`, capacity: 2 })),
  };
}

test.each([1, 2, 3])("the shortcuts of many searches still give cheapest, simple paths, with seed %i", (seed) => {
  const below = dice(seed);
  const problem = departments(below);
  const costs = new MoveCosts(prove(numberProblem(problem), fairMatching(problem)));
  const { residual } = costs;
  const between = new PathsBetween(costs);
  const plain = new PathSearch(costs, OUT);
  const node = () => below(residual.network.nodeCount);
  for (const start of many(60, node)) {
    const targets = new Set(many(30, node));
    const cheapest = new Map(plain.pathsTo(start, targets));
    for (const target of targets) {
      const limit = [below(4), 1 + below(3)];
      const best = cheapest.get(target)?.cost;
      const path = between.find(start, target, limit);
      expect(path?.cost).toEqual(best && compareCosts(best, limit) < 0 ? best : undefined);
      if (!path) continue;
      const nodes = [start, ...path.moves.map((move) => residual.end(move, IN))];
      expect([...path.moves.map((move) => residual.has(move) && residual.end(move, OUT)), target]).toEqual(nodes);
      expect(new Set(nodes).size).toBe(nodes.length);
      expect(path.moves.reduce((cost, move) => costs.extend(cost, move), [])).toEqual(path.cost);
    }
  }
});
