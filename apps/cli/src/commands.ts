import { readResult, writeProblem, writeResult } from "@fair-matching/io";
import {
  bottlenecks,
  compare,
  explain,
  extraSeats,
  fairMatching,
  type Options,
  type Problem,
  type Result,
  verify,
} from "fair-matching";
import { EXIT_REJECTED } from "./failure.js";
import { valuesOf } from "./flags.js";
import { loadProblem, pathsOf, readInput } from "./input.js";
import { checkWritable, emit, formatOf } from "./output.js";
import { withProgress } from "./progress.js";
import { type CommandFlags, solvingFlags } from "./solving-flags.js";
import { printNote, printWarnings } from "./terminal.js";
import { allocationLines, optionsLine, summaryLines } from "./views/allocation.js";
import { comparisonLines } from "./views/comparison.js";
import { applicantLines, organiserLines } from "./views/explanation.js";

export async function runSolve(file: string, flags: CommandFlags): Promise<void> {
  const format = formatOf(flags, ["table", "csv", "json", "xlsx"]);
  const problem = await begin(file, flags);
  const result = solve(problem, flags);
  const summary = summaryLines(problem, result);
  if (format === "table") return emit([...allocationLines(result), "", ...summary, proofLine(problem, result)], flags);
  emit(await writeResult(problem, result, format), flags);
  if (!flags.quiet) printNote(...summary);
}

export async function runVerify(file: string, path: string, flags: CommandFlags): Promise<void> {
  const saved = readResult(readInput(path));
  const problem = await begin(file, flags, saved);
  if (!isProven(problem, saved, path, flags)) return;
  emit(
    [`Valid: ${path} keeps every rule, and its certificate proves it optimal.`, ...summaryLines(problem, saved)],
    flags,
  );
}

export async function runExplain(file: string, applicant: string | undefined, flags: CommandFlags): Promise<void> {
  const format = formatOf(flags, ["table", "json"]);
  const { result: path } = flags;
  const saved = path === undefined ? undefined : readResult(readInput(path));
  const problem = await begin(file, flags, saved);
  const result = saved ?? solve(problem, flags);
  if (path !== undefined && !isProven(problem, result, path, flags)) return;
  const show = (data: object, lines: string[]) =>
    emit(format === "json" ? jsonOf(data) : [...lines, "", optionsLine(result)], flags);
  if (applicant === undefined) {
    const view = { bottlenecks: bottlenecks(problem, result), extraSeats: extraSeats(problem, result) };
    show(view, organiserLines(result, view.bottlenecks, view.extraSeats));
  } else {
    const explanation = explain(problem, result, spelling(applicant, problem));
    show(explanation, applicantLines(explanation));
  }
}

export async function runCompare(file: string, flags: CommandFlags): Promise<void> {
  const format = formatOf(flags, ["table", "json"]);
  const problem = await begin(file, flags);
  const rows = withProgress((onProgress) => compare(problem, { ...solvingOptions(flags), onProgress }));
  emit(format === "json" ? jsonOf(rows) : comparisonLines(rows), flags);
}

export async function runConvert(file: string, flags: CommandFlags): Promise<void> {
  formatOf(flags, ["json"]);
  const problem = await begin(file, flags);
  const unused = Object.keys(solvingOptions(flags)).map((name) => `--${name}`);
  if (unused.length > 0)
    printWarnings([`A problem does not hold ${unused.join(" or ")}. Give that again when you solve it.`]);
  emit(writeProblem(problem), flags);
}

function begin(file: string, flags: CommandFlags, saved?: Result): Promise<Problem> {
  if (flags.out !== undefined)
    checkWritable(flags.out, [...Object.values(pathsOf(file, flags)), ...(flags.result ? [flags.result] : [])]);
  return loadProblem(file, flags, saved);
}

const solvingOptions = (flags: CommandFlags) => valuesOf<Options>(flags, solvingFlags());
const jsonOf = (data: object) => new TextEncoder().encode(`${JSON.stringify(data, null, 2)}\n`);

function solve(problem: Problem, flags: CommandFlags): Result {
  const result = withProgress((onProgress) => fairMatching(problem, { ...solvingOptions(flags), onProgress }));
  printWarnings(result.warnings);
  return result;
}

function proofLine(problem: Problem, result: Result): string {
  const { valid, reason } = verify(problem, result);
  if (!valid) throw new Error(`the allocation failed its own check. ${reason}`);
  return "Certificate checked: no allocation is better for this objective.";
}

/** Whether a saved result is proven for this problem and for any solving flags that were given. Reports why not. */
function isProven(problem: Problem, result: Result, path: string, flags: CommandFlags): boolean {
  const stated: Record<string, unknown> = { ...result.options };
  const [name, value] = Object.entries(solvingOptions(flags)).find(([name, value]) => stated[name] !== value) ?? [];
  const reason = verify(problem, result).reason ?? (name && `It was not solved with --${name} ${value}.`);
  if (!reason) return true;
  emit([`Not valid: ${path}. ${reason}`, "Check that these are the files and flags that it was solved with."], {});
  process.exitCode = EXIT_REJECTED;
  return false;
}

/** The id as the problem spells it, where it was typed in another letter case or Unicode form. */
function spelling(typed: string, { applicants }: Problem): string {
  const fold = (id: string) => id.trim().normalize().toLowerCase();
  const alike = applicants.filter(({ id }) => fold(id) === fold(typed));
  return alike.length === 1 ? alike[0].id : typed;
}
