import { explainAll, type Problem, type Result } from "fair-matching";
import { pairsBy } from "./pairs-by.js";
import type { Carried } from "./publish-options.js";
import { statusOf } from "./status.js";
import { closedPlacesOf, movesOf, tallyOf } from "./summary.js";
import { linesOf, slotsOf, timesOf } from "./timetable.js";

/** A heading row and rows of data. `null` is an empty cell. */
export type Rows = (string | number | null)[][];

/** The headings by which a table is known when it is read again. In a timetable, the places follow their number. */
export const HEADINGS = { applicant: "applicant", place: "place", placeCount: "number of places", reason: "reason" };

/** The table that stands for a result: a timetable if there are slots, and otherwise the pairs. */
export function mainRows(problem: Problem, result: Result): Rows {
  const slots = slotsOf(problem);
  return slots.length > 0 ? timetableRows(problem, result, slots) : applicantRows(problem, result);
}

/** The sheets of the workbook, by name. */
export function workbookRows(problem: Problem, result: Result): Record<string, Rows> {
  const slots = slotsOf(problem);
  const moves = movesOf(problem, result);
  return {
    ...(slots.length > 0 && { Timetable: timetableRows(problem, result, slots) }),
    "By applicant": applicantRows(problem, result),
    "By place": placeRows(problem, result),
    ...(problem.previous && {
      Changes: [
        [HEADINGS.applicant, "lost", "gained"],
        ...moves.map(({ applicant, from, to }) => [applicant, from.join("; ") || null, to.join("; ") || null]),
      ],
    }),
    Summary: summaryRows(problem, result, problem.previous && tallyOf(problem, moves)),
  };
}

/** A row for each applicant, with their places and the reasons for them, which name nobody else. */
export function mailMergeRows(problem: Problem, result: Result): Rows {
  const slots = slotsOf(problem);
  const hasOneEach = slots.length === 0 && problem.applicants.every(({ capacity = 1 }) => capacity <= 1);
  const [headings, ...rows] = hasOneEach
    ? applicantRows(problem, result).map((row) => row.slice(0, 3))
    : timetableRows(problem, result, slots);
  const reasons = new Map(
    explainAll(problem, result).map(({ applicant, message, higher }) => [
      applicant,
      [message, ...higher.map((alternative) => alternative.message)].join(" "),
    ]),
  );
  return [[...headings, HEADINGS.reason], ...rows.map((row) => [...row, reasons.get(row[0] as string) ?? null])];
}

/** The table with the carried columns after its column of applicants, if it has one. */
export function withCarried(rows: Rows, { applicants }: Problem, carried: Carried | undefined): Rows {
  const column = rows[0].indexOf(HEADINGS.applicant);
  if (!carried || column < 0) return rows;
  const cellsOf = new Map(applicants.map(({ id }, i) => [id, carried.rows[i].map((cell) => cell || null)]));
  const blanks = carried.headings.map(() => null);
  const headings = distinct(carried.headings, rows[0], "input");
  return rows.map((row, i) =>
    row.toSpliced(column + 1, 0, ...(i === 0 ? headings : (cellsOf.get(row[column] as string) ?? blanks))),
  );
}

/** Marks each heading that would be taken for another, by a mail merge or when the table is read again. */
function distinct(headings: readonly string[], beside: Rows[number], mark: string): string[] {
  const keyOf = (heading: unknown): string => String(heading).trim().toLowerCase();
  const taken = new Set([...beside, ...Object.values(HEADINGS), ""].map(keyOf));
  return headings.map((heading) => {
    let free = heading;
    while (taken.has(keyOf(free))) free = `${free} (${mark})`;
    taken.add(keyOf(free));
    return free;
  });
}

/** A row per applicant, and a cell per place, so that no name needs to be split from another. */
function timetableRows(problem: Problem, result: Result, slots: string[]): Rows {
  const lines = linesOf(problem, result, slots);
  const otherCount = lines.reduce((most, { others }) => Math.max(most, others.length), 0);
  const otherHeadings = Array.from(
    { length: otherCount },
    (_, i) => `${slots.length > 0 ? "other " : ""}place ${i + 1}`,
  );
  return [
    [HEADINGS.applicant, HEADINGS.placeCount, ...distinct(slots, otherHeadings, "slot"), ...otherHeadings],
    ...lines.map(({ applicant, inSlots, others }) => {
      const places = [...inSlots, ...otherHeadings.map((_, i) => others[i])].map((pair) => pair?.place ?? null);
      return [applicant, new Set(places.filter((place) => place !== null)).size, ...places];
    }),
  ];
}

/** A row per pair, and one without a place per unmatched applicant, in the order of the problem's applicants. */
function applicantRows(problem: Problem, result: Result): Rows {
  const hasPlaceRanks = problem.places.some(({ preferences }) => preferences);
  const groupOf = new Map<string, string>();
  for (const { id, group } of problem.places) if (group !== undefined) groupOf.set(id, group);
  const rows: Rows = [[HEADINGS.applicant, HEADINGS.place, "rank"]];
  if (hasPlaceRanks) rows[0].push("place rank");
  if (groupOf.size > 0) rows[0].push("group");
  const pairsOf = pairsBy(result, "applicant");
  for (const { id } of problem.applicants) {
    for (const pair of pairsOf.get(id) ?? [undefined]) {
      const row = [id, pair?.place ?? null, pair?.applicantRank ?? null];
      if (hasPlaceRanks) row.push(pair?.placeRank ?? null);
      if (groupOf.size > 0) row.push((pair && groupOf.get(pair.place)) ?? null);
      rows.push(row);
    }
  }
  return rows;
}

/** A row per pair, and one without an applicant per empty place, in the order of the problem's places. */
function placeRows(problem: Problem, result: Result): Rows {
  const hasGroups = problem.places.some(({ group }) => group !== undefined);
  const hasSlots = problem.places.some((place) => place.slots && timesOf(place).length > 0);
  const hasOptional = problem.places.some(({ optional }) => optional);
  const about = [hasGroups && "group", hasSlots && "slots", hasOptional && "runs"].flatMap((heading) => heading || []);
  const rows: Rows = [[HEADINGS.place, ...about, "capacity", "filled", HEADINGS.applicant, "rank"]];
  const pairsOf = pairsBy(result, "place");
  for (const place of problem.places) {
    const { id, group = null, optional, capacity = 1 } = place;
    const pairs = pairsOf.get(id);
    const start: Rows[number] = [id];
    if (hasGroups) start.push(group);
    if (hasSlots) start.push(timesOf(place).join("; ") || null);
    if (hasOptional) start.push(optional && !pairs ? "no" : "yes");
    start.push(capacity, pairs?.length ?? 0);
    for (const pair of pairs ?? [undefined])
      rows.push([...start, pair?.applicant ?? null, pair?.applicantRank ?? null]);
  }
  return rows;
}

/** The figures of a result, what a search leaves known of it, and the options that would give it again. */
function summaryRows(problem: Problem, result: Result, moved: string | undefined): Rows {
  const profile = (label: string, counts: readonly number[]): Rows =>
    counts.flatMap((amount, i) => (amount > 0 ? [[`${label} at rank ${i + 1}`, amount]] : []));
  const status = result.search && statusOf(problem, result);
  return [
    ["summary", "value"],
    ...(status
      ? [
          ["Status", status.title],
          ["What is known", status.message],
        ]
      : []),
    ["Applicants", problem.applicants.length],
    ["Places", problem.places.length],
    ["Pairs", result.size],
    ["Unmatched applicants", result.unmatched.length],
    ...profile("Applicants", result.applicantProfile),
    ...profile("Places", result.placeProfile),
    ...closedPlacesOf(problem, result).map((place) => ["Did not run", place]),
    ...(moved ? [["Changes", moved]] : []),
    ...Object.entries(result.options).flatMap(([name, value]) =>
      typeof value === "string" ? [[name[0].toUpperCase() + name.slice(1), value]] : [],
    ),
    ...result.warnings.map((warning) => ["Warning", warning]),
  ];
}
