// Files that were saved in format version 1 must open, verify and give the same pairs for good. Never rewrite them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fairMatching, verify } from "../packages/fair-matching/dist/index.js";
import { readProblem, readResult } from "../packages/io/dist/index.js";
import { allocate } from "../packages/search/dist/index.js";

const saved = (name) => ({ name, bytes: readFileSync(new URL(`format-1/${name}`, import.meta.url)) });
const { problem } = await readProblem({ choices: saved("problem.json") });

test.each(["fair", "greedy", "rank-maximal", "min-sum"])(
  "a saved %s result verifies, and is found again",
  (objective) => {
    const result = readResult(saved(`${objective}.json`));
    expect(result).toMatchObject({ formatVersion: 1, options: { objective } });
    expect(verify(problem, result)).toEqual({ valid: true });
    // Another optimal certificate would do as well, and warnings may be reworded.
    const { certificate, warnings, ...lasting } = result;
    expect(fairMatching(problem, result.options)).toMatchObject(lasting);
  },
);

test.each(["rules", "search"])("a saved problem with %s opens whole, and its result verifies", async (name) => {
  const file = saved(`${name}-problem.json`);
  const { problem } = await readProblem({ choices: file });
  expect(problem).toEqual(JSON.parse(file.bytes));
  const result = readResult(saved(`${name}-result.json`));
  expect(verify(problem, result)).toEqual(result.search ? { valid: true, isProven: false } : { valid: true });
  // Which of several optima a search gives may change.
  const { certificate, warnings, search, pairs, unmatched, ...lasting } = result;
  expect(await allocate(problem, result.options)).toMatchObject(search ? lasting : { ...lasting, pairs, unmatched });
});
