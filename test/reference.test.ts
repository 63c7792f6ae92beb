// Holds the engine to the plain algorithm that docs/algorithm.md prints.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createGraph, fairMatchingOfGraph } from "../packages/fair-matching/dist/index.js";
import { blocksOf, pageFolder } from "./examples.js";
import { root, writeFiles } from "./helpers.js";

const page = readFileSync(join(root, "docs/algorithm.md"), "utf8");
const { title, body } = blocksOf(page).find((block) => block.title === "reference.mjs");
const folder = pageFolder();
writeFiles(folder, { [title]: body });
const { fairEdges } = await import(join(folder, title));

const graphs = fc.tuple(...[25, 25, 9, 9].map((max) => fc.integer({ min: 1, max }))).chain((sizes) => {
  const [leftCount, rightCount, ...worstRanks] = sizes;
  const edge = fc.record({
    left: fc.nat(leftCount - 1),
    right: fc.nat(rightCount - 1),
    ranks: fc.tuple(...worstRanks.map((max) => fc.integer({ min: 1, max }))),
  });
  const edges = fc.uniqueArray(edge, {
    selector: ({ left, right }) => `${left} ${right}`,
    maxLength: 120,
    size: "max",
  });
  return edges.map((edges) => ({ leftCount, rightCount, edges }));
});

test("the engine finds the profile that the plain algorithm does", () => {
  const property = fc.property(graphs, ({ leftCount, rightCount, edges }) => {
    const [left, right] = ["left", "right"].map((side) => edges.map((edge) => edge[side]));
    const [leftRank, rightRank] = [0, 1].map((side) => edges.map(({ ranks }) => ranks[side]));
    const result = fairMatchingOfGraph(createGraph({ leftCount, rightCount, left, right }), { leftRank, rightRank });
    const ends = (matching) => matching.flatMap(({ ranks }) => ranks).sort();
    expect(ends(Array.from(result.edges, (edge) => edges[edge]))).toEqual(
      ends(fairEdges(leftCount, rightCount, edges)),
    );
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
});
