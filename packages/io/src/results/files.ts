import { checkProblem, InputError, type Problem, type Result } from "fair-matching";
import { parseJson } from "../containers/json.js";
import { decodeText, startsWith } from "../containers/text.js";
import { refuse } from "../faults.js";
import { checkFile } from "../options.js";
import type { InputFile } from "../types.js";
import { checkPublishOptions, checkSolved } from "./checks.js";
import { csvOf } from "./csv.js";
import type { PublishOptions } from "./publish-options.js";
import { reportOf } from "./report.js";
import { mailMergeRows, mainRows, type Rows, withCarried, workbookRows } from "./rows.js";

/** The formats that a result is written in. Only JSON keeps the certificate. */
export type ResultFormat = "csv" | "json" | "xlsx";

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

/**
 * The bytes of a file with the result, in time proportional to its size. CSV has a row per pair and per unmatched
 * applicant or, with slots, is a timetable with a row per applicant. It opens in Excel: it has a byte-order mark, and
 * `'` before a name that would start a formula.
 *
 * @throws InputError if the format is unknown, or `result` is not a result of `problem`.
 */
export async function writeResult(
  problem: Problem,
  result: Result,
  format: ResultFormat,
  options: PublishOptions = {},
): Promise<Uint8Array> {
  if (format !== "csv" && format !== "json" && format !== "xlsx")
    throw new InputError('The format must be "csv", "json" or "xlsx".');
  checkSolved(problem, result);
  checkPublishOptions(problem, options);
  if (format === "json") return bytesOf(jsonOf(result));
  const tables = format === "csv" ? { Result: mainRows(problem, result) } : workbookRows(problem, result);
  return writeTables(tables, format, problem, options);
}

/**
 * The bytes of a table for a mail merge: a row for each applicant, with their places and a reason that names nobody
 * else. It takes the time of `explainAll`.
 *
 * @throws InputError if the format is unknown, or `result` does not verify.
 */
export async function writeMailMerge(
  problem: Problem,
  result: Result,
  format: "csv" | "xlsx",
  options: PublishOptions = {},
): Promise<Uint8Array> {
  if (format !== "csv" && format !== "xlsx") throw new InputError('The format must be "csv" or "xlsx".');
  checkSolved(problem, result);
  checkPublishOptions(problem, options);
  return writeTables({ "Mail merge": mailMergeRows(problem, result) }, format, problem, options);
}

/**
 * The bytes of a report to print, as one HTML file with no script: the summary with its charts, what `verify` shows,
 * the rules, the seed and a list for each place. It takes linear time, and that of `verify`.
 *
 * @throws InputError if `result` does not verify.
 */
export function writeReport(problem: Problem, result: Result, options: PublishOptions = {}): Uint8Array {
  checkSolved(problem, result);
  checkPublishOptions(problem, options);
  return bytesOf(reportOf(problem, result, options.title || "Allocation", options.carried));
}

async function writeTables(
  tables: Record<string, Rows>,
  format: "csv" | "xlsx",
  problem: Problem,
  { carried }: PublishOptions,
): Promise<Uint8Array> {
  const sheets = Object.entries(tables).map(([name, rows]) => [name, withCarried(rows, problem, carried)] as const);
  if (format === "csv") return bytesOf(csvOf(sheets[0][1]));
  return (await import("./workbook.js")).workbookOf(Object.fromEntries(sheets));
}

/**
 * The bytes of the Problem JSON, which `readProblem` reads again, in time proportional to its size.
 *
 * @throws InputError if `problem` is not a valid problem.
 */
export function writeProblem(problem: Problem): Uint8Array {
  return bytesOf(jsonOf({ formatVersion: 1, ...checkProblem(problem) }));
}

/**
 * Opens a result that was saved as JSON, in time proportional to its size. Only its outline is checked: pass it to
 * `verify` before trusting it.
 *
 * @throws InputError if the file is not JSON with a list of pairs, or is past `FILE_LIMITS`.
 */
export function readResult(file: InputFile): Result {
  checkFile("file", file);
  const text = startsWith(file.bytes, 0x50, 0x4b) ? "" : decodeText(file).text;
  const value = /^\s*[{[]/.test(text) ? (parseJson(file.name, text) as Result) : undefined;
  if (Array.isArray(value?.pairs)) return value;
  return refuse(
    { file: file.name },
    "This is not a saved result. Only a result saved as JSON has the certificate to check.",
  );
}

/** JSON with a line per field, and a line per entry of a list of objects or pairs, so that it reads and diffs well. */
function jsonOf(value: object): string {
  const fields = Object.entries(value).flatMap(([key, field]) => {
    if (field === undefined) return [];
    const isLong = Array.isArray(field) && typeof field[0] === "object";
    const text = isLong
      ? `[\n    ${field.map((entry) => JSON.stringify(entry)).join(",\n    ")}\n  ]`
      : JSON.stringify(field);
    return `  ${JSON.stringify(key)}: ${text}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
