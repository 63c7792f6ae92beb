import fc from "fast-check";
import { expect, test } from "vitest";
import { createGraph, dulmageMendelsohn, hallViolators, minimumVertexCover } from "../src/index.js";
import { graphs, loadsOf, maximumMatchings } from "./brute-force.js";

const check = (kind, assertion) =>
  fc.assert(
    fc.property(graphs(kind), (input) => assertion(createGraph(input))),
    { seed: 3, numRuns: 300 },
  );
const capacity = (graph, side, vertices) => vertices.reduce((sum, v) => sum + graph[`${side}Capacity`][v], 0);
const sides = [
  ["left", "right"],
  ["right", "left"],
];

test.each(["unit", "plain"])("a cover of a %s graph touches every edge and weighs as much as the matching", (kind) => {
  check(kind, (graph) => {
    const { left, right, edges } = minimumVertexCover(graph);
    expect(graph.left.every((a, e) => left.includes(a) || right.includes(graph.right[e]) || edges.includes(e))).toBe(
      true,
    );
    expect(capacity(graph, "left", left) + capacity(graph, "right", right) + edges.length).toBe(
      maximumMatchings(graph)[0].length,
    );
    if (kind === "unit") expect(edges).toHaveLength(0);
  });
});

test.each(["unit", "plain"])(
  "the even vertices of a %s graph are those that some maximum matching leaves short",
  (kind) => {
    check(kind, (graph) => {
      const { even, odd, unreachable } = dulmageMendelsohn(graph);
      const loads = maximumMatchings(graph).map((edges) => loadsOf(graph, edges));
      for (const [side, other] of sides) {
        const all = [...graph[`${side}Capacity`].keys()];
        expect([...even[side]]).toEqual(
          all.filter((v) => loads.some((load) => load[side][v] < graph[`${side}Capacity`][v])),
        );
        expect([...even[side], ...odd[side], ...unreachable[side]].sort()).toEqual(all);
        const sought = (v) => graph[side].some((end, e) => end === v && even[other].includes(graph[other][e]));
        if (kind === "unit") expect([...odd[side]]).toEqual(all.filter(sought));
      }
    });
  },
);

test.each(["unit", "plain"])("a Hall violator of a %s graph accounts for all the unused capacity", (kind) => {
  check(kind, (graph) => {
    for (const [side, other] of sides) {
      const violator = hallViolators(graph)[side];
      const unused = capacity(graph, side, [...graph[`${side}Capacity`].keys()]) - maximumMatchings(graph)[0].length;
      expect(violator?.deficiency).toBe(unused || undefined);
      if (!violator) continue;
      const { vertices, neighbours } = violator;
      const elsewhere = graph[side].filter(
        (v, e) => vertices.includes(v) && !neighbours.includes(graph[other][e]),
      ).length;
      expect(capacity(graph, side, vertices) - capacity(graph, other, neighbours) - elsewhere).toBe(unused);
      if (kind === "unit") expect(elsewhere).toBe(0);
    }
  });
});

test("bounds that the structure would ignore are refused", () => {
  const graph = createGraph({ leftCount: 1, rightCount: 1, left: [0], right: [0], forced: [0] });
  expect(() => minimumVertexCover(graph)).toThrow(/minimums, groups/);
});
