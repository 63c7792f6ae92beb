import { readProblem, writeMailMerge, writeResult } from "@fair-matching/io";
import {
  createGraph,
  explain,
  extraSeats,
  fairMatching,
  fairMatchingOfGraph,
  type Result,
  type Verdict,
  verify,
  verifyOfGraph,
} from "fair-matching";
import Papa from "papaparse";
import { readCase, readGraph } from "../instances/files.js";
import { csvFilesOf, problemOf } from "../instances/named.js";
import { type Solver, trial } from "./solver.js";

export const fairSolvers = {
  fairMatchingOfGraph(file) {
    const { leftRank, rightRank, ...edges } = readGraph(file);
    const ranks = { leftRank, rightRank };
    return trial(
      () => fairMatchingOfGraph(createGraph(edges), ranks),
      (result) => provenFigures(result, verifyOfGraph(createGraph(edges), ranks, result)),
    );
  },

  fairMatching(file) {
    const problem = problemOf(readGraph(file));
    return trial(() => fairMatching(problem), figures);
  },

  verify(file) {
    const problem = problemOf(readGraph(file));
    const result = fairMatching(problem);
    return trial(
      () => verify(problem, result),
      (verdict) => provenFigures(result, verdict),
    );
  },

  explain(file) {
    const problem = problemOf(readGraph(file));
    const result = fairMatching(problem);
    const applicant = worstOff(result);
    // `explain` throws unless the result verifies.
    return trial(
      () => explain(problem, result, applicant),
      () => figures(result),
    );
  },

  writeMailMerge(file) {
    const problem = problemOf(readGraph(file));
    const result = fairMatching(problem);
    return trial(
      () => writeMailMerge(problem, result, "csv"),
      ({ length }) => [length],
    );
  },

  /** These three take a `Case`, and not a graph. */
  "fairMatching with options"(file) {
    const { problem, options } = readCase(file);
    return trial(
      () => fairMatching(problem, options),
      (result) => provenFigures(result, verify(problem, result)),
    );
  },

  extraSeats(file) {
    const { problem } = readCase(file);
    const result = fairMatching(problem);
    return trial(
      () => extraSeats(problem, result),
      ({ length }) => [length],
    );
  },

  workbook(file) {
    const { problem } = readCase(file);
    const result = fairMatching(problem);
    return trial(
      () => writeResult(problem, result, "xlsx"),
      ({ length }) => [length],
    );
  },

  "readProblem and fairMatching"(file) {
    const files = csvFilesOf(readGraph(file));
    return trial(async () => fairMatching((await readProblem(files)).problem), figures);
  },

  papaparse(file) {
    const { bytes } = csvFilesOf(readGraph(file)).choices;
    return trial(
      () => Papa.parse(new TextDecoder().decode(bytes), { delimiter: "," }),
      ({ data }) => [data.length],
    );
  },
} satisfies Record<string, Solver>;

/** What every fair matching of an instance has in common. */
function figures({ size, profile }: Pick<Result, "size" | "profile">): number[] {
  return [size, ...profile];
}

function provenFigures(result: Pick<Result, "size" | "profile">, verdict: Verdict): number[] {
  if (!verdict.valid) throw new Error(`The certificate does not hold. ${verdict.reason}`);
  return figures(result);
}

/** The applicant with the most to be explained: one without a place, or else one at the worst rank. */
function worstOff({ unmatched, pairs }: Result): string {
  return unmatched[0] ?? pairs.reduce((a, b) => ((b.applicantRank ?? 0) > (a.applicantRank ?? 0) ? b : a)).applicant;
}
