import { InputError } from "@fair-matching/graph";
import { expect, test } from "vitest";
import { minimiseByScaling } from "../src/scaling/cost-scaling.js";
import { random } from "./random.js";

/** A balanced flow made of random closed walks, with loops, parallel arcs, fixed arcs and loose bounds. */
function randomCirculation(nodeCount, { below }) {
  const arcs = [];
  for (let walk = below(2 * nodeCount); walk >= 0; walk--) {
    const nodes = Array.from({ length: 1 + below(5) }, () => below(nodeCount));
    const flow = below(2) * below(4);
    nodes.forEach((tail, i) => {
      const upper = flow + (below(10) ? below(3) : 1e8);
      arcs.push({ tail, head: nodes[(i + 1) % nodes.length], flow, lower: below(flow + 1), upper });
    });
  }
  const column = (key) => [key, Int32Array.from(arcs, (arc) => arc[key])];
  return { nodeCount, ...Object.fromEntries(["tail", "head", "lower", "upper", "flow"].map(column)) };
}

function isProvenCheapest({ nodeCount, tail, head, lower, upper, flow }, cost, potential) {
  const excess = new Float64Array(nodeCount);
  const isSlack = flow.every((amount, arc) => {
    excess[tail[arc]] -= amount;
    excess[head[arc]] += amount;
    const reduced = cost[arc] + potential[tail[arc]] - potential[head[arc]];
    return amount >= (reduced < 0 ? upper : lower)[arc] && amount <= (reduced > 0 ? lower : upper)[arc];
  });
  return isSlack && excess.every((amount) => amount === 0) && potential.every(Number.isSafeInteger);
}

test.each([undefined, 0])("integer potentials prove the flow cheapest, with %s heuristic rounds", (eagerRounds) => {
  for (let seed = 0; seed < 1500; seed++) {
    const source = random(seed);
    const circulation = randomCirculation(1 + source.below(seed % 50 ? 12 : 400), source);
    const most = [0, 1, 2, 1000, Math.floor(2 ** 47 / circulation.nodeCount)][source.below(5)];
    const cost = Float64Array.from(circulation.flow, () => (source.below(3) - 1) * Math.max(0, most - source.below(9)));
    const potential = minimiseByScaling(circulation, cost, eagerRounds);
    expect(isProvenCheapest(circulation, cost, potential), `seed ${seed}`).toBe(true);
  }
});

test("costs beyond the exact range are refused", () => {
  const circulation = randomCirculation(4, random(1));
  expect(() => minimiseByScaling(circulation, Float64Array.from(circulation.flow).fill(2 ** 46))).toThrow(InputError);
});
