import { checkProblem, type Problem } from "fair-matching";
import { parseDelimited } from "../containers/delimited.js";
import { type Opened, openFile } from "../containers/open.js";
import type { Sheet } from "../containers/sheet.js";
import { type Position, refuse } from "../faults.js";
import { checkFile } from "../options.js";
import type { InputFile } from "../types.js";
import { quote } from "../wording.js";
import { unguarded } from "./csv.js";
import { readResult } from "./files.js";
import { HEADINGS } from "./rows.js";

type Names = [applicant: string, place: string];

const USE_JSON = "Give the result as JSON instead.";

/**
 * The pairs of a published result, for `problem.previous`, in linear time. It reads all that this package and the
 * command line write but the report: JSON, CSV, a workbook, a timetable, a mail merge and the printed table. Names are
 * spelt as `problem` spells them, and those that it lacks stay as they are.
 *
 * @throws InputError if the file is no result, cannot be read without doubt, or has no pair of this problem.
 */
export async function readPrevious(file: InputFile, problem: Problem): Promise<[applicant: string, place: string][]> {
  checkFile("file", file);
  const { applicants, places } = checkProblem(problem);
  const at = { file: file.name };
  const opened = await openFile(file);
  const isJson = "text" in opened && /^\s*[{[]/.test(opened.text);
  const written = isJson
    ? pairsOfJson({ name: file.name, bytes: new TextEncoder().encode(opened.text) })
    : pairsOfTables(opened);

  const sides = [applicants, places].map((side) => new Set(side.map(({ id }) => id)));
  const [applicantOf, placeOf] = sides.map((ids, side) =>
    spellingsOf(
      at,
      written.map((pair) => pair[side]),
      ids,
      isJson,
    ),
  );
  const pairs = written.map(([applicant, place]): Names => [applicantOf(applicant), placeOf(place)]);
  if (pairs.length > 0 && !pairs.some((pair) => sides.every((ids, side) => ids.has(pair[side])))) {
    const example = `${quote(pairs[0][0])} in ${quote(pairs[0][1])}`;
    refuse(
      at,
      `No pair here, such as ${example}, names an applicant and a place of this problem. Check that this is its result, and that the same columns are the ids.`,
    );
  }
  return [...byKey(pairs).values()];
}

const byKey = (pairs: Names[]): Map<string, Names> => new Map(pairs.map((pair) => [JSON.stringify(pair), pair]));

function pairsOfJson(file: InputFile): Names[] {
  return readResult(file).pairs.map((pair, i) =>
    typeof pair?.applicant === "string" && typeof pair.place === "string"
      ? [pair.applicant, pair.place]
      : refuse({ file: file.name }, `pairs[${i}] must have an applicant and a place.`),
  );
}

/** A workbook has the allocation on several sheets. If one was edited, nothing shows which is meant. */
function pairsOfTables(opened: Opened): Names[] {
  const at = { file: opened.file };
  if ("text" in opened && PRINTED_HEADINGS.test(opened.text)) return pairsOfPrinted(opened.file, opened.text);
  const sheets = "sheets" in opened ? opened.sheets.filter(({ hidden }) => !hidden) : [sheetOf(opened)];
  const [first, ...others] = sheets.flatMap((sheet) => {
    const pairs = pairsOfSheet(sheet);
    return pairs ? { name: quote(sheet.sheet ?? ""), pairs: byKey(pairs) } : [];
  });
  if (!first)
    refuse(
      at,
      `This is not a result. Give one that fair-matching wrote, or a table with the headings "${HEADINGS.applicant}" and "${HEADINGS.place}".`,
    );
  for (const other of others) {
    for (const [has, lacks] of [
      [first, other],
      [other, first],
    ]) {
      const [, pair] = [...has.pairs].find(([key]) => !lacks.pairs.has(key)) ?? [];
      if (pair)
        refuse(
          at,
          `The sheet ${has.name} has ${quote(pair[0])} in ${quote(pair[1])}, but ${lacks.name} does not. Delete the sheets that are out of date.`,
        );
    }
  }
  return [...first.pairs.values()];
}

/** A spreadsheet may have saved the CSV again with another separator, which the first heading shows. */
function sheetOf(opened: Extract<Opened, { text: string }>): Sheet {
  const separator = /^"?applicant"?([,;\t])/i.exec(opened.text)?.[1];
  const text = separator ? `sep=${separator}\n${opened.text}` : opened.text;
  return parseDelimited(opened.file, { ...opened, text }, "pairs");
}

/** The pairs of a table of pairs or of a timetable, or `undefined` for any other sheet. */
function pairsOfSheet({ rows }: Sheet): Names[] | undefined {
  const headingRow = rows.findIndex((cells) => cells.some((cell) => cell.toLowerCase() === HEADINGS.applicant));
  const headings = (rows[headingRow] ?? []).map((cell) => cell.toLowerCase());
  const [applicant, place, placeCount] = [HEADINGS.applicant, HEADINGS.place, HEADINGS.placeCount].map((heading) =>
    headings.indexOf(heading),
  );
  if (place < 0 && placeCount < 0) return undefined;
  const end = headings.includes(HEADINGS.reason) ? headings.indexOf(HEADINGS.reason) : headings.length;
  return rows.slice(headingRow + 1).flatMap((cells) => {
    const places = place < 0 ? cells.slice(placeCount + 1, end) : [cells[place]];
    return cells[applicant] ? places.filter(Boolean).map((name): Names => [cells[applicant], name]) : [];
  });
}

const PRINTED_HEADINGS = /^Applicant {2,}\S/m;
/** A cell of the printed timetable: a place with its rank. */
const PRINTED_PLACE = /^(.+) \((?:\d+|-)\)$/;

/** The table that the command line prints. Two spaces part its cells, so a name with two spaces in it leaves doubt. */
function pairsOfPrinted(file: string, text: string): Names[] {
  const lines = text.split("\n");
  const start = lines.findIndex((line) => PRINTED_HEADINGS.test(line));
  const end = lines.findIndex((line, i) => i > start && !line.trim());
  const [headings, ...rows] = lines
    .slice(start, end < 0 ? undefined : end)
    .map((line) => line.trimEnd().split(/ {2,}/));
  const isTimetable = headings[1] !== "Place" || headings[2] !== "Rank";
  return rows.flatMap(([applicant, ...cells], i) => {
    if (cells.join() === "(unmatched)") return [];
    const isClear = isTimetable
      ? cells.every((cell) => cell === "-" || PRINTED_PLACE.test(cell))
      : cells.slice(1).every((cell) => /^(\d+|-)$/.test(cell));
    if (!isClear || cells.length !== headings.length - 1)
      refuse({ file, row: start + i + 2 }, `It is not clear where the names in this line end. ${USE_JSON}`);
    const places = isTimetable ? cells.flatMap((cell) => PRINTED_PLACE.exec(cell)?.[1] ?? []) : [cells[0]];
    return places.map((place): Names => [applicant, place]);
  });
}

/** What is left of a name in any table: without the guard against formulas, padding, or control characters, spelt out or not. */
const asInTable = (name: string): string =>
  unguarded(name)
    .replace(/\\u[\da-f]{4}|[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu, "")
    .trim();
/** A spreadsheet drops leading zeros when it saves a CSV again, and someone who answers again may change letter case. */
const asRetyped = (name: string): string =>
  asInTable(name)
    .normalize()
    .toLowerCase()
    .replace(/^0+(?=\d+$)/, "");

/** From a name in the file to its id. A loose match counts only for an id that the file does not have as it stands. */
function spellingsOf(at: Position, names: string[], ids: Set<string>, isExact: boolean): (name: string) => string {
  const indexBy = (keyOf: (id: string) => string, among: Iterable<string>): ((name: string) => string[]) => {
    const index = new Map<string, string[]>();
    for (const id of among) if (!index.get(keyOf(id))?.push(id)) index.set(keyOf(id), [id]);
    return (name) => index.get(keyOf(name)) ?? [];
  };
  const strictly = indexBy(isExact ? String : asInTable, ids);
  const present = new Set(names.flatMap(strictly));
  const loosely = indexBy(
    asRetyped,
    [...ids].filter((id) => !present.has(id)),
  );
  return (name) => {
    const found = strictly(name).length > 0 ? strictly(name) : loosely(name);
    if (found.length > 1)
      refuse(
        at,
        `${quote(name)} could stand for ${found
          .slice(0, 2)
          .map((id) => JSON.stringify(id))
          .join(" or ")}.${isExact ? " Spell it as one of them." : ` ${USE_JSON}`}`,
      );
    return found[0] ?? (isExact ? name : unguarded(name));
  };
}
