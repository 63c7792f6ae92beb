import { circulationOf } from "@fair-matching/graph/internal";
import { AugmentingPaths, enlarge, Residual } from "@fair-matching/hopcroft-karp/internal";
import { expect, test } from "vitest";
import { createGraph } from "../src/index.js";
import { DeadEnds } from "../src/stages/dead-ends.js";

/** The edges of a perfect matching's residual network, with the vertices' own arcs closed. */
function residualOf(count, edges) {
  const ends = { left: edges.map(([a]) => a), right: edges.map(([, b]) => b) };
  const residual = new Residual(circulationOf(createGraph({ leftCount: count, rightCount: count, ...ends })));
  residual.open(0, residual.network.flow.length);
  enlarge(new AugmentingPaths(residual));
  for (let arc = edges.length; arc < residual.network.flow.length; arc++) residual.close(arc);
  return residual;
}

// A cycle on the vertices 0 and 1, a path that leads into it, and one that leads out.
const CYCLE = [
  [0, 0],
  [0, 1],
  [1, 0],
  [1, 1],
];
const PATHS = [
  [2, 2],
  [2, 0],
  [3, 3],
  [3, 2],
  [4, 4],
  [1, 4],
];

test("closes the paths and leaves the cycle open", () => {
  const residual = residualOf(5, [...CYCLE, ...PATHS]);
  new DeadEnds(residual).close();
  const isOpen = [...CYCLE, ...PATHS].map((_, edge) => residual.isOpen(edge));
  expect(isOpen).toEqual([...CYCLE.map(() => true), ...PATHS.map(() => false)]);
});

test.each([-2, 2])("the duals hold every closed edge at its bound against a cost of %i", (cost) => {
  const residual = residualOf(5, [...CYCLE, ...PATHS]);
  const deadEnds = new DeadEnds(residual);
  deadEnds.close();
  const stage = { nodes: Int32Array.of(0, 5), potentials: Float64Array.of(-9, 7), slack: new Int32Array(0) };
  const { nodes, potentials } = deadEnds.justify(stage, 2);
  const potentialOf = (node) => potentials[nodes.indexOf(node)] ?? 0;
  expect([potentialOf(0), potentialOf(5)]).toEqual([-9, 7]);
  const { tail, head, flow } = residual.network;
  for (let edge = CYCLE.length; edge < CYCLE.length + PATHS.length; edge++) {
    expect(Math.sign(cost + potentialOf(tail[edge]) - potentialOf(head[edge]))).toBe(flow[edge] ? -1 : 1);
  }
});
