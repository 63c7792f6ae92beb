import {
  type LoadedProblem,
  readPrevious,
  readResult,
  type Status,
  statusOf,
  summarize,
  writeProblem,
} from "@fair-matching/io";
import { allocate, compareAllocations } from "@fair-matching/search";
import { bottlenecks, explain, extraSeats, InputError, type Options, type Problem, type Result } from "fair-matching";
import { EXIT_REJECTED } from "./failure.js";
import { valuesOf } from "./flags.js";
import { loadFiles, pathsOf, readInput } from "./input.js";
import { checkOutputs, emit, formatOf } from "./output.js";
import { withProgress } from "./progress.js";
import { publisherFor } from "./publish.js";
import { type CommandFlags, solvingFlags } from "./solving-flags.js";
import { printWarnings } from "./terminal.js";
import { type ComparisonRow, comparisonLines } from "./views/comparison.js";
import { applicantLines, organiserLines, privateLines } from "./views/explanation.js";
import { statusLine, summaryLines } from "./views/summary.js";

export async function runSolve(file: string, flags: CommandFlags): Promise<void> {
  const publish = publisherFor(flags);
  const { loaded, result } = await solveAnew(file, flags);
  await publish(loaded, result);
}

export async function runVerify(file: string, path: string, flags: CommandFlags): Promise<void> {
  const saved = await openSaved(file, path, flags);
  if (!saved) return;
  const { loaded, result, status } = saved;
  const verdict =
    status.kind === "proven"
      ? [`Valid: ${path} keeps every rule, and its certificate proves it optimal.`]
      : [`Valid: ${path} keeps every rule.`, statusLine(status, result)];
  emit([...verdict, ...summaryLines(summarize(loaded.problem, result))], flags);
}

export async function runPublish(file: string, path: string, flags: CommandFlags): Promise<void> {
  const publish = publisherFor(flags);
  const saved = await openSaved(file, path, flags);
  if (saved) await publish(saved.loaded, saved.result);
}

export async function runExplain(file: string, applicant: string | undefined, flags: CommandFlags): Promise<void> {
  const format = formatOf(flags, ["table", "json"]);
  if (flags.private && applicant === undefined)
    throw new InputError("--private needs an applicant. For everyone's reasons, add --mail-merge to solve or publish.");
  const solved = flags.result === undefined ? await solveAnew(file, flags) : await openSaved(file, flags.result, flags);
  if (!solved) return;
  const {
    loaded: { problem },
    result,
  } = solved;
  const footer = (): string[] => [
    summarize(problem, result).options,
    ...(result.search && !flags.private ? [statusLine(statusOf(problem, result), result)] : []),
  ];
  const show = (data: object, lines: string[]): void =>
    emit(format === "json" ? jsonOf(data) : [...lines, "", ...footer()], flags);
  if (applicant === undefined) {
    const view = { bottlenecks: bottlenecks(problem, result), extraSeats: extraSeats(problem, result) };
    show(view, organiserLines(result, view.bottlenecks, view.extraSeats));
  } else if (flags.private) {
    const explanation = explain(problem, result, spelling(applicant, problem), { private: true });
    show(explanation, privateLines(explanation));
  } else {
    const explanation = explain(problem, result, spelling(applicant, problem));
    show(explanation, applicantLines(explanation));
  }
}

export async function runCompare(file: string, flags: CommandFlags): Promise<void> {
  const format = formatOf(flags, ["table", "json"]);
  const { problem } = await begin(file, flags);
  const rows = await withProgress<ComparisonRow[]>((onProgress) => {
    const options = { ...solvingOptions(flags), timeLimit: flags.timeLimit, onProgress };
    return flags.stable
      ? compareAllocations(problem, { ...options, stable: true })
      : compareAllocations(problem, options);
  });
  emit(format === "json" ? jsonOf(rows) : comparisonLines(rows), flags);
}

export async function runConvert(file: string, flags: CommandFlags): Promise<void> {
  formatOf(flags, ["json"]);
  const { problem } = await begin(file, flags);
  const unused = Object.keys(solvingOptions(flags)).map((name) => `--${name}`);
  if (unused.length > 0)
    printWarnings([`A problem does not hold ${unused.join(" or ")}. Give that again when you solve it.`]);
  if (flags.carry)
    printWarnings(["A problem does not hold the columns of --carry. To publish with them, give the table itself."]);
  emit(writeProblem(problem), flags);
}

/** Checks that the outputs can be written, and reads the problem. */
async function begin(file: string, flags: CommandFlags, saved?: Result): Promise<LoadedProblem> {
  const inputs = [...Object.values(pathsOf(file, flags)), flags.previous, flags.result];
  checkOutputs(
    flags,
    inputs.filter((path) => path !== undefined),
  );
  const loaded = await loadFiles(file, flags, saved);
  if (flags.previous === undefined) return loaded;
  const previous = await readPrevious(readInput(flags.previous), loaded.problem);
  return { ...loaded, problem: { ...loaded.problem, previous } };
}

const solvingOptions = (flags: CommandFlags): Options => valuesOf<Options>(flags, solvingFlags());
const jsonOf = (data: object): Uint8Array => new TextEncoder().encode(`${JSON.stringify(data, null, 2)}\n`);

interface Solved {
  readonly loaded: LoadedProblem;
  readonly result: Result;
}

async function solveAnew(file: string, flags: CommandFlags): Promise<Solved> {
  const loaded = await begin(file, flags);
  if (flags.keep && !loaded.problem.previous) printWarnings(["--keep does nothing without --previous."]);
  const result = await withProgress((onProgress) =>
    allocate(loaded.problem, { ...solvingOptions(flags), timeLimit: flags.timeLimit, onProgress }),
  );
  printWarnings(result.warnings);
  return { loaded, result };
}

/** A saved result, if it is valid for this problem and for any solving flags that were given. Reports why not. */
async function openSaved(
  file: string,
  path: string,
  flags: CommandFlags,
): Promise<(Solved & { status: Status }) | undefined> {
  const result = readResult(readInput(path));
  const loaded = await begin(file, { ...flags, result: path }, result);
  const status = statusOf(loaded.problem, result);
  // A result names these two only where they were given or took effect.
  const stated: Record<string, unknown> = { share: "total", keep: "pairs", ...result.options };
  const [name, value] = Object.entries(solvingOptions(flags)).find(([name, value]) => stated[name] !== value) ?? [];
  const reason = status.kind === "invalid" ? status.message : name && `It was not solved with --${name} ${value}.`;
  if (!reason) return { loaded, result, status };
  const hint = result.options?.keep && !loaded.problem.previous ? ", --previous too" : "";
  emit(
    [`Not valid: ${path}. ${reason}`, `Check that these are the files and flags that it was solved with${hint}.`],
    {},
  );
  process.exitCode = EXIT_REJECTED;
  return undefined;
}

/** The id as the problem spells it, where it was typed in another letter case or Unicode form. */
function spelling(typed: string, { applicants }: Problem): string {
  const fold = (id: string) => id.trim().normalize().toLowerCase();
  const alike = applicants.filter(({ id }) => fold(id) === fold(typed));
  return alike.length === 1 ? alike[0].id : typed;
}
