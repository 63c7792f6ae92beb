// Files that were saved in format version 1 must open, verify and give the same pairs for good. Never rewrite them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fairMatching, verify } from "../packages/fair-matching/dist/index.js";
import { readProblem, readResult } from "../packages/io/dist/index.js";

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
