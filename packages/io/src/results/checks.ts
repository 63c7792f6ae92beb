import { type Applicant, checkProblem, InputError, type Place, type Problem, type Result } from "fair-matching";
import type { PublishOptions } from "./publish-options.js";

const isText = (value: unknown): boolean => typeof value === "string";
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const isRank = (value: unknown): boolean => value === null || (isCount(value) && value !== 0);
const isOptional = (value: unknown, test: (value: unknown) => boolean): boolean => value === undefined || test(value);
const isRecord = (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value);

/** Unlike `every`, this tests holes too. */
function isListOf<Item>(list: readonly Item[], test: (item: Item) => boolean): boolean {
  return Array.isArray(list) && list.findIndex((item) => !test(item)) < 0;
}

/** Checks all that is shown of a problem and its result. Whether the result is a good one is for `verify`. */
export function checkSolved(problem: Problem, result: Result): void {
  if (!isResult(result)) throw new InputError("The result must be what fairMatching or allocate returned.");
  // The full check reads every list, so the largest problems, which are plain, are spared it.
  if (!isPlain(problem)) checkProblem(problem);
  const [applicants, places] = [problem.applicants, problem.places].map((side) => new Set(side.map(({ id }) => id)));
  const stranger = result.pairs.findIndex((pair) => !applicants.has(pair.applicant) || !places.has(pair.place));
  if (stranger >= 0)
    throw new InputError(`result.pairs[${stranger}] is not a pair of this problem. Pass the problem that was solved.`);
}

function isResult(result: Result): boolean {
  return (
    isListOf(result?.pairs, (pair) => isRank(pair?.applicantRank) && isRank(pair.placeRank)) &&
    isCount(result.size) &&
    [result.unmatched, result.warnings].every((list) => isListOf(list, isText)) &&
    [result.applicantProfile, result.placeProfile].every((list) => isListOf(list, isCount)) &&
    isRecord(result.options) &&
    Object.values(result.options).every((value) => isOptional(value, isText))
  );
}

/** Whether it is a sound problem with no rules but capacities, minimums and groups. Its preferences are not read. */
function isPlain(problem: Problem): boolean {
  const isEntry = (entry: Applicant & Place): boolean =>
    isText(entry?.id) &&
    isOptional(entry.group, isText) &&
    isOptional(entry.capacity, isCount) &&
    isOptional(entry.minimum, isCount) &&
    isOptional(entry.preferences, Array.isArray) &&
    (entry.attributes ?? entry.priority ?? entry.slots ?? entry.eligible ?? entry.quotas ?? entry.optional) ===
      undefined;
  return (
    [problem?.applicants, problem?.places].every((side) => isListOf(side, isEntry)) &&
    (problem.groups === undefined || isListOf(problem.groups, isEntry)) &&
    Object.keys(problem).every((key) => ["formatVersion", "applicants", "places", "groups"].includes(key))
  );
}

export function checkPublishOptions({ applicants }: Problem, options: PublishOptions): void {
  if (!isRecord(options) || Object.keys(options).some((key) => key !== "carried" && key !== "title"))
    throw new InputError('The options must be an object with no keys but "carried" and "title".');
  const { carried, title } = options;
  if (!isOptional(title, isText)) throw new InputError("options.title must be text.");
  if (carried === undefined) return;
  const isRow = (row: readonly string[]): boolean => isListOf(row, isText) && row.length === carried.headings.length;
  if (
    !isListOf(carried?.headings, isText) ||
    !isListOf(carried.rows, isRow) ||
    carried.rows.length !== applicants.length
  )
    throw new InputError(
      "options.carried must have `headings`, and `rows` with a text under each for every applicant, in the problem's order.",
    );
}
