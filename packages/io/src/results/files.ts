import { checkProblem, InputError, type Place, type Problem, type Result } from "fair-matching";
import { parseJson } from "../containers/json.js";
import { decodeText, startsWith } from "../containers/text.js";
import { refuse } from "../faults.js";
import { checkFile } from "../options.js";
import type { InputFile } from "../types.js";
import { applicantRows, placeRows, type Rows, summaryRows } from "./rows.js";

/** The formats that a result is written in. Only JSON keeps the certificate. */
export type ResultFormat = "csv" | "json" | "xlsx";

/**
 * The bytes of a file with the result, in time proportional to its size. CSV has a row per pair and per unmatched
 * applicant, and opens in Excel: it has a byte-order mark, and `'` before a name that would start a formula.
 *
 * @throws InputError if the format is unknown, or `result` is not a result of `problem`.
 */
export async function writeResult(problem: Problem, result: Result, format: ResultFormat): Promise<Uint8Array> {
  if (format !== "csv" && format !== "json" && format !== "xlsx")
    throw new InputError('The format must be "csv", "json" or "xlsx".');
  if (!isResult(result)) throw new InputError("The result must be what fairMatching returned.");
  checkBelongs(problem, result);
  if (format === "xlsx")
    return (await import("./workbook.js")).workbookOf({
      "By applicant": applicantRows(problem, result),
      "By place": placeRows(problem, result),
      Summary: summaryRows(problem, result),
    });
  return new TextEncoder().encode(format === "csv" ? csvOf(applicantRows(problem, result)) : jsonOf(result));
}

/**
 * The bytes of the Problem JSON, which `readProblem` reads again, in time proportional to its size.
 *
 * @throws InputError if `problem` is not a valid problem.
 */
export function writeProblem(problem: Problem): Uint8Array {
  return new TextEncoder().encode(jsonOf({ formatVersion: 1, ...checkProblem(problem) }));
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

const isText = (value: unknown) => typeof value === "string";
const isCount = (value: unknown) => Number.isInteger(value) && (value as number) >= 0;
const isRank = (value: unknown) => value === null || (isCount(value) && value !== 0);

/** Unlike `every`, this tests holes too. */
function isListOf<Item>(list: readonly Item[], test: (item: Item) => boolean): boolean {
  return Array.isArray(list) && list.findIndex((item) => !test(item)) < 0;
}

function isResult(result: Result): boolean {
  return (
    isListOf(result?.pairs, (pair) => isRank(pair?.applicantRank) && isRank(pair.placeRank)) &&
    isCount(result.size) &&
    [result.unmatched, result.warnings].every((list) => isListOf(list, isText)) &&
    [result.applicantProfile, result.placeProfile].every((list) => isListOf(list, isCount)) &&
    Object(result.options) === result.options
  );
}

/** Checks what the rows show. A pair that names a stranger would be missing from them. */
function checkBelongs(problem: Problem, result: Result): void {
  const isOptional = (value: unknown, test: (value: unknown) => boolean) => value === undefined || test(value);
  const isEntry = (entry: Place) =>
    isText(entry?.id) &&
    isOptional(entry.group, isText) &&
    isOptional(entry.capacity, isCount) &&
    isOptional(entry.preferences, Array.isArray);
  // The full check is left for the fault, as it reads every list.
  if (!isListOf(problem?.applicants, isEntry) || !isListOf(problem?.places, isEntry)) checkProblem(problem);
  const [applicants, places] = [problem.applicants, problem.places].map((side) => new Set(side.map(({ id }) => id)));
  const stranger = result.pairs.findIndex((pair) => !applicants.has(pair.applicant) || !places.has(pair.place));
  if (stranger >= 0)
    throw new InputError(`result.pairs[${stranger}] is not a pair of this problem. Pass the problem that was solved.`);
}

function csvOf(rows: Rows): string {
  const cellOf = (value: Rows[number][number]) => {
    if (typeof value !== "string") return value ?? "";
    const text = /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(value) ? `'${value}` : value;
    // Semicolons and tabs too, as some spreadsheets split there, and the rest could start a formula.
    return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `\ufeff${rows.map((row) => row.map(cellOf).join(",")).join("\r\n")}\r\n`;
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
