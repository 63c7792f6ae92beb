import { circulationOf } from "@fair-matching/graph/internal";
import { AugmentingPaths, enlarge, Residual } from "@fair-matching/hopcroft-karp/internal";
import { expect, test } from "vitest";
import { createGraph } from "../src/index.js";
import { PrimalDual } from "../src/internal.js";
import { random } from "./random.js";

/** A largest matching with every arc open but the return arc, on a graph with groups and with loads up to `most`. */
function largestMatching({ below }, leftCount, rightCount, most) {
  const pairs = [...new Set(Array.from({ length: 4 * leftCount }, () => below(leftCount * rightCount)))];
  const graph = createGraph({
    leftCount,
    rightCount,
    left: pairs.map((pair) => pair % leftCount),
    right: pairs.map((pair) => Math.floor(pair / leftCount)),
    leftCapacity: Array.from({ length: leftCount }, () => 1 + below(5)),
    rightCapacity: Array.from({ length: rightCount }, () => 1 + below(most)),
    groupCapacity: [below(leftCount), 2 * leftCount],
    rightGroup: Array.from({ length: rightCount }, () => below(3) - 1),
  });
  const residual = new Residual(circulationOf(graph));
  residual.open(0, residual.network.flow.length);
  const matcher = new AugmentingPaths(residual);
  enlarge(matcher);
  return { graph, residual, matcher };
}

/**
 * Runs a stage, and lists the arcs on which its duals fail to prove the flow optimal, or whose bounds then allow other
 * flows than those of least reduced cost. `costOf(arc, flow)` is convex.
 */
function faultsOfStage(residual, solve, costOf) {
  const { tail, head, lower, upper, flow, nodeCount } = residual.network;
  const range = (arc) => (residual.isOpen(arc) ? [lower[arc], upper[arc]] : [flow[arc], flow[arc]]);
  const before = [...flow.keys()].map(range);
  const { nodes, potentials } = solve();
  const potential = new Float64Array(nodeCount);
  for (const [i, node] of nodes.entries()) potential[node] = potentials[i];
  const excess = new Int32Array(nodeCount);
  const faults = before.flatMap(([least, most], arc) => {
    excess[tail[arc]] -= flow[arc];
    excess[head[arc]] += flow[arc];
    const flows = Array.from({ length: most - least + 1 }, (_, i) => least + i);
    const reduced = flows.map((x) => costOf(arc, x) + x * (potential[tail[arc]] - potential[head[arc]]));
    const best = flows.filter((_, i) => reduced[i] === Math.min(...reduced));
    return best.includes(flow[arc]) && `${range(arc)}` === `${best[0]},${best.at(-1)}` ? [] : [arc];
  });
  return excess.some(Boolean) ? ["unbalanced"] : faults;
}

test.each([1, 0.01, 0])("linear and squared stages, in any order, leave just their optima, at effort %s", (effort) => {
  for (let seed = 0; seed < 250; seed++) {
    const source = random(seed);
    const { below } = source;
    const { graph, residual, matcher } = largestMatching(source, 1 + below(60), 1 + below(12), [2, 60][below(2)]);
    const assigner = new PrimalDual(matcher, effort);
    const { edgeCount, leftCount, rightCount } = graph;
    for (let stage = 0; stage < 4; stage++) {
      const [first, count] = [
        [edgeCount, leftCount],
        [edgeCount + leftCount, rightCount],
        [0, edgeCount],
      ][below(3)];
      const arcs = Array.from({ length: count }, (_, i) => first + i).filter(() => below(4) > 0);
      const most = [2, 9, 1e9][below(3)];
      const cost = new Map(arcs.map((arc) => [arc, below(2 * most + 1) - most]));
      const batches = arcs.map((arc) => ({ from: arc, to: arc + 1, cost: cost.get(arc) }));
      const faults =
        first > 0 && below(2) === 0
          ? faultsOfStage(
              residual,
              () => assigner.minimiseSquares(arcs),
              (arc, x) => +cost.has(arc) * x * x,
            )
          : faultsOfStage(
              residual,
              () => assigner.minimise(batches),
              (arc, x) => (cost.get(arc) ?? 0) * x,
            );
      expect(faults, `seed ${seed}, stage ${stage}`).toEqual([]);
    }
  }
});

test("a stage that touches a few arcs searches a few arcs, whatever its costs", () => {
  const count = 5000;
  const left = Array.from({ length: 2 * count }, (_, edge) => edge >> 1);
  const right = left.map((a, edge) => a ^ (edge & 1));
  const residual = new Residual(circulationOf(createGraph({ leftCount: count, rightCount: count, left, right })));
  residual.open(0, residual.network.flow.length);
  const matcher = new AugmentingPaths(residual);
  enlarge(matcher);
  const assigner = new PrimalDual(matcher);
  assigner.proveLargest(residual.network.flow.length - 1);
  const before = matcher.work;
  for (let edge = 0; edge < left.length; edge += 4) {
    assigner.minimise([1e6, 500].map((cost, i) => ({ from: edge + i, to: edge + i + 1, cost })));
    expect(residual.network.flow[edge + 1]).toBe(1);
  }
  expect(matcher.work - before).toBeLessThan(50 * count);
});
