import { checkProblem, InputError, type Problem } from "fair-matching";
import { assemble, type Show, type Start } from "./assemble.js";
import { parseJson } from "./containers/json.js";
import { type Opened, openFile } from "./containers/open.js";
import { occurrences } from "./containers/text.js";
import type { FileRole } from "./draft.js";
import { AmbiguousFileError, checkLimit, Faults, located, refuse } from "./faults.js";
import { isMatchingProblems, readMatchingProblems, withoutPlaceRanks } from "./formats/matchingproblems.js";
import { isPrefLib, readPrefLib } from "./formats/preflib.js";
import { FILE_LIMITS } from "./limits.js";
import { withTriedOffers } from "./offers.js";
import { checkArguments } from "./options.js";
import { previewOf } from "./readings/account.js";
import { findSources } from "./sources.js";
import type { LoadedProblem, ProblemFiles, ReadOptions, TablePreview } from "./types.js";

/**
 * Reads an organiser's files as a problem, with an account of how each was understood.
 * Time and memory grow in proportion to the files.
 *
 * @throws InputError with every fault that was found, each with its file, row and column, or past `FILE_LIMITS`.
 * @throws AmbiguousFileError if a file can be read in more than one way, with the options that settle it.
 */
export async function readProblem(files: ProblemFiles, options: ReadOptions = {}): Promise<LoadedProblem> {
  checkArguments(files, options);
  const read = readerOf(files);
  try {
    return await read(options);
  } catch (error) {
    throw error instanceof AmbiguousFileError ? await withTriedOffers(error, options, read) : error;
  }
}

/**
 * The top of the tables of choices and of places, with each column's role, also where `readProblem` would ask or fail.
 * A file that holds no table, or cannot be opened, has no preview.
 */
export async function previewTables(files: ProblemFiles, options: ReadOptions = {}): Promise<TablePreview[]> {
  checkArguments(files, options);
  const shown = new Map<TablePreview["role"], Parameters<Show>>();
  const read = (some: ProblemFiles): Promise<unknown> =>
    readerOf(some, (...preview) => shown.set(preview[0], preview))(options).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
  await read(files);
  if (!shown.has("choices") && files.places) await read({ choices: files.choices });
  return [shown.get("choices"), shown.get("places")].flatMap((preview) => (preview ? previewOf(...preview) : []));
}

/** Gives a function that reads the files under some options. It unpacks them once, however many readings are tried. */
function readerOf(files: ProblemFiles, show?: Show): (options: ReadOptions) => Promise<LoadedProblem> {
  let opened: Partial<Record<FileRole, Opened>> = {};
  let encoding: string | undefined;
  return async (options) => {
    if (options.encoding !== encoding) [opened, encoding] = [{}, options.encoding];
    for (const [role, file] of Object.entries(files))
      if (file) opened[role as FileRole] ??= await openFile(file, encoding);
    const faults = new Faults();
    const loaded = faults.collect(() => {
      const start = readWholeProblem(opened.choices as Opened, options, faults);
      const sources = findSources(start ? { ...opened, choices: undefined } : opened, options, faults);
      return assemble(start, sources, { options, faults, show });
    });
    return { ...loaded, warnings: faults.warnings };
  };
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
  if (isPrefLib(file, text)) return { file, format: "PrefLib", ...readPrefLib(file, lines(), options, faults) };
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
