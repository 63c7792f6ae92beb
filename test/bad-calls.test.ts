// Every public function answers junk with an InputError, or with an answer that is right as far as can be told here.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { LIBRARIES } from "../scripts/layers.mjs";
import { spoilt } from "./junk.js";

const entries = await Promise.all(
  LIBRARIES.map((library) => import(new URL(`../packages/${library}/dist/index.js`, import.meta.url).href)),
);
const api = Object.assign({}, ...entries);

const edgeList = { leftCount: 3, rightCount: 2, left: [0, 0, 1, 2], right: [0, 1, 0, 1] };
const graphInput = {
  ...edgeList,
  leftCapacity: [2, 1, 1],
  rightCapacity: [2, 1],
  leftMinimum: [1, 0, 0],
  rightMinimum: [1, 0],
  groupCount: 1,
  forced: [0],
  rightGroup: [0, 0],
  groupCapacity: [2],
  groupMinimum: [1],
};
const graph = api.createGraph(edgeList);
const weights = [4, 3, 2, 1];
const weighted = { maxCardinality: true, required: { left: [2], right: [0] } };
const ranks = { leftRank: [2, 1, 1, 1], rightRank: [2, 1, 1, 2] };
const options = {
  objective: "greedy",
  ranks: "applicants",
  balance: "places",
  seed: "s",
  onProgress() {},
  signal: new AbortController().signal,
};
const problem = {
  formatVersion: 1,
  applicants: [
    { id: "Ada", preferences: ["x", ["y", "z"]], capacity: 2, minimum: 1 },
    { id: "Ben", preferences: ["x", "y"] },
    { id: "Cy", preferences: ["x"] },
    { id: "Di", preferences: ["x"] },
    { id: "Eve", preferences: ["x", "y"] },
  ],
  places: [
    { id: "x", preferences: ["Ada", "Ben"], capacity: 2, minimum: 1, group: "g" },
    { id: "y", group: "g" },
    { id: "z" },
  ],
  groups: [{ id: "g", capacity: 2, minimum: 1 }],
  forced: [["Ada", "z"]],
  forbidden: [["Ben", "x"]],
  unlisted: { applicants: "never", places: "last" },
};
const result = api.fairMatching(problem);
const ruled = {
  applicants: [
    { id: "Ada", preferences: ["x", "y"], capacity: 2, attributes: { year: "9" }, priority: 1 },
    { id: "Ben", preferences: ["x", "y"], attributes: { year: "9" } },
    { id: "Cy", preferences: ["y", "x"], attributes: { year: "8" } },
  ],
  places: [
    {
      id: "x",
      capacity: 2,
      slots: ["Mon"],
      eligible: { year: ["8", "9"] },
      quotas: [{ attribute: "year", value: "9", capacity: 1, minimum: 0 }],
      optional: true,
    },
    { id: "y", capacity: 3, slots: ["Mon"] },
  ],
  previous: [["Ben", "x"]],
};
const rerun = api.fairMatching(ruled);
const hard = { ...ruled, together: [["Ada", "Ben"]], apart: [["Ben", "Cy"]] };
const searching = { seed: "s", share: "even", keep: "ranks", timeLimit: 60 };
const simple = {
  applicants: problem.applicants.slice(1),
  places: [{ id: "x", preferences: ["Cy", "Ben"] }, { id: "y" }],
};
const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const files = {
  choices: file("choices.csv", "Name,First choice,Second choice\nAda,Art,Music\nBen,Art,\nCy,Art,Music\n"),
  places: file("places.csv", "Place\nArt\nMusic\n"),
};
const reading = {
  capacity: 2,
  applicantCapacity: 2,
  unlisted: "next",
  layout: "choices",
  header: true,
  transpose: false,
  idColumn: "Name",
  columns: ["First choice", "Second choice"],
  blank: "none",
  applicantRanksOnly: true,
};

const publishing = { title: "Day", carried: { headings: ["Class"], rows: problem.applicants.map(() => ["9b"]) } };

/** The arguments of a good call of each function. */
const CALLS = {
  createGraph: [graphInput],
  maximumMatching: [graph, { start: [1] }],
  minimumVertexCover: [graph, { start: [1] }],
  hallViolators: [graph, { start: [1] }],
  dulmageMendelsohn: [graph, { start: [1] }],
  maxWeightMatching: [graph, weights, weighted],
  recoverDuals: [graph, weights, [0, 3], weighted],
  linearAssignment: [
    [
      [4, 1],
      [3, 2],
      [5, 9],
    ],
    { maximize: true },
  ],
  fairMatchingOfGraph: [graph, ranks, options],
  stepsOfGraph: [graph, ranks, options],
  verifyOfGraph: [graph, ranks, api.fairMatchingOfGraph(graph, ranks)],
  checkProblem: [problem],
  fairMatching: [problem, options],
  steps: [problem, options],
  compare: [problem, { ranks: "applicants", seed: "s", stable: false }],
  verify: [problem, result],
  explain: [problem, result, "Ben", { private: false }],
  explainAll: [ruled, rerun],
  changesFromPrevious: [ruled, rerun],
  stableMatching: [simple, { seed: "s" }],
  blockingPairs: [simple, { pairs: [{ applicant: "Ben", place: "x" }] }],
  allocate: [
    hard,
    { ...searching, onBest() {}, wasm: () => readFileSync(createRequire(import.meta.url).resolve("highs/runtime")) },
  ],
  compareAllocations: [hard, { ...searching, stable: false }],
  bottlenecks: [problem, result],
  extraSeats: [problem, result],
  placeLoads: [problem, result],
  groupLoads: [problem, result],
  changesBetween: [result, { pairs: result.pairs.slice(1) }],
  nearestName: ["Musik", ["Music", "Art"]],
  readProblem: [files, reading],
  previewTables: [files, reading],
  toFlags: [reading],
  readResult: [file("result.json", JSON.stringify(result))],
  writeProblem: [problem],
  writeResult: [problem, result, "csv", publishing],
  writeMailMerge: [problem, result, "csv", publishing],
  writeReport: [problem, result, publishing],
  readPrevious: [file("result.csv", "applicant,place\nAda,x\n"), problem],
  summarize: [problem, result],
  statusOf: [problem, result],
  timetableOf: [problem, result],
  mixesOf: [problem, result],
};

/** The answers that carry a proof. */
const VERDICTS = {
  fairMatching: (answer, [problem]) => api.verify(problem, answer),
  allocate: (answer, [problem]) => api.verify(problem, answer),
  fairMatchingOfGraph: (answer, [graph, ranks]) => api.verifyOfGraph(graph, ranks, answer),
};

/** These hand back the caller's own pairs, of which they read only the two names. */
const HAND_BACK_PAIRS = ["placeLoads", "groupLoads", "changesBetween", "changesFromPrevious", "timetableOf"];
const isHandedBack = (name, what) => HAND_BACK_PAIRS.includes(name) && /\.pairs\.0\.(unknown|\w+Rank) /.test(what);

async function answerTo(name, args) {
  const answer = await api[name](...args);
  return typeof answer?.next === "function" ? [...answer] : answer;
}

const holdsNaN = (value) => Number.isNaN(value) || (Object(value) === value && Object.values(value).some(holdsNaN));

/** What is wrong with how a function meets `args`, or nothing. */
async function faultIn(name, args, isForeign, goodAnswer) {
  try {
    const answer = await answerTo(name, args);
    if (answer?.valid === false || answer?.kind === "invalid") return undefined;
    // Junk of the wrong type can only be let through where it is not read.
    if (isForeign && !isDeepStrictEqual(answer, goodAnswer)) return "it changed the answer";
    return holdsNaN(answer) ? "the answer holds NaN" : VERDICTS[name]?.(answer, args).reason;
  } catch (error) {
    const isRefusal = error.name === "InputError" || (error.name === "InfeasibleError" && !isForeign);
    return isRefusal && error.message ? undefined : String(error);
  }
}

test("every public function has a call here", () => {
  const functions = Object.keys(api).filter((name) => typeof api[name] === "function" && !name.endsWith("Error"));
  expect(Object.keys(CALLS).sort()).toEqual(functions.sort());
});

test.each(Object.entries(CALLS))("%s", async (name, goodArgs) => {
  const goodAnswer = await answerTo(name, goodArgs);
  const faults = [];
  for (const [index, argument] of goodArgs.entries()) {
    for (const { what, value, isForeign } of spoilt(argument, `arguments[${index}]`, [graph, options.signal])) {
      if (isHandedBack(name, what)) continue;
      const fault = await faultIn(name, goodArgs.with(index, value), isForeign, goodAnswer);
      if (fault) faults.push(`${what}: ${fault}`);
    }
  }
  expect(faults).toEqual([]);
});
