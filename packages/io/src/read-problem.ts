import { checkProblem, InputError, type Problem } from "fair-matching";
import { assemble, type Start } from "./assemble.js";
import { parseJson } from "./containers/json.js";
import { type Opened, openFile } from "./containers/open.js";
import { occurrences } from "./containers/text.js";
import type { Role } from "./draft.js";
import { checkLimit, Faults, located, refuse } from "./faults.js";
import { isMatchingProblems, readMatchingProblems, withoutPlaceRanks } from "./formats/matchingproblems.js";
import { isPrefLib, readPrefLib } from "./formats/preflib.js";
import { FILE_LIMITS } from "./limits.js";
import { checkArguments } from "./options.js";
import { findSources } from "./sources.js";
import type { LoadedProblem, ProblemFiles, ReadOptions } from "./types.js";

/**
 * Reads an organiser's files as a problem, with an account of how each was understood.
 * Time and memory grow in proportion to the files.
 *
 * @throws InputError with every fault that was found, each with its file, row and column, or past `FILE_LIMITS`.
 * @throws AmbiguousFileError if a file can be read in more than one way, with the options that settle it.
 */
export async function readProblem(files: ProblemFiles, options: ReadOptions = {}): Promise<LoadedProblem> {
  checkArguments(files, options);
  const opened: Partial<Record<Role, Opened>> = {};
  for (const [role, file] of Object.entries(files))
    if (file) opened[role as Role] = await openFile(file, options.encoding);

  const faults = new Faults();
  const { problem, readings } = faults.collect(() => {
    const start = readWholeProblem(opened.choices as Opened, options, faults);
    const sources = findSources(start ? { ...opened, choices: undefined } : opened, options, faults);
    return assemble(start, sources, options, faults);
  });
  return { problem, readings, warnings: faults.warnings };
}

/** Reads the formats that hold a whole problem. `undefined` for a table. */
function readWholeProblem(opened: Opened, options: ReadOptions, faults: Faults): Start | undefined {
  if (!("text" in opened)) return undefined;
  const { file, text } = opened;
  if (!text.trim()) refuse({ file }, "This file is empty.");
  const lines = () => {
    checkLimit({ file }, occurrences(text, "\n", FILE_LIMITS.rows), FILE_LIMITS.rows, "row");
    return text.split("\n").map((line) => line.trim());
  };
  if (/\.json$/i.test(file) || /^\s*(\{\s*["}]|\[\s*[[{])/.test(text)) {
    return { file, format: "Problem JSON", problem: checkedIn(file, parseJson(file, text)) };
  }
  if (isPrefLib(file, text)) return { file, format: "PrefLib", problem: readPrefLib(file, lines(), faults) };
  if (!isMatchingProblems(text)) return undefined;
  const problem = readMatchingProblems(file, lines(), faults);
  const start: Start = { file, format: "matchingproblems", problem };
  if (!options.applicantRanksOnly || !problem.places.some(({ preferences }) => preferences)) return start;
  const note =
    "Only the applicants' ranks count: the places' lists decide just who is acceptable, and other pairs are forbidden.";
  return { ...start, problem: withoutPlaceRanks(file, problem, options), notes: [note] };
}

function checkedIn(file: string, value: unknown): Problem {
  if (Object(value) === value && "certificate" in (value as object)) {
    refuse({ file }, "This is a saved result, not a problem. Give the file of choices that it was made from.");
  }
  try {
    return checkProblem(value);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.issues.map(({ message }) => ({ message: located({ file }, message), file })));
  }
}
