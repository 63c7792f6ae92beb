// Judges a reading by what comes of it. No test here knows a survey tool.

import { nameKey } from "../names.js";
import type { Outcome } from "../preferences/apply.js";
import { numbersIn } from "../preferences/marks.js";
import type { PreferenceReading, Side } from "../readings/reading.js";
import { columnsWith, withRole } from "../readings/roles.js";
import { areRankings, areSentences, distinctShare, isNumeric, numberOf, share, sum } from "../tables/cells.js";
import { joinedAt, ROW } from "../tables/columns.js";
import { listSeparator } from "../tables/list-cells.js";
import { cellAt } from "../tables/table.js";
import { isHeadingText, isVeto, means, mentions, numberedOf, ordinalOf, splitsOf } from "../tables/words.js";
import { akinTo, fitting, knownShare, setsSharingNames } from "./choices.js";
import { levelOf, MOST_WORDS } from "./scale-words.js";
import type { Trial } from "./trial.js";

/** The most that the tests can add to a reading's support. */
export const MOST_MERIT = 2;

/** What an outcome adds to a reading's support if it holds, and what the user is told if that speaks against it. */
interface Test {
  readonly weight: number;
  readonly holds: (trial: Trial) => boolean;
  readonly finding?: string;
}

const merit = (weight: number, holds: Test["holds"]): Test => ({ weight, holds });
const against = (cost: number, finding: string, holds: Test["holds"]): Test => ({ weight: -cost, holds, finding });

const ofAll: Test[] = [
  merit(
    1,
    ({ side, lists, reading }) =>
      Boolean(side.targets) && (reading.layout === "grid" ? coversTargets(reading, side) : lists.length > 0),
  ),
  against(
    3,
    "most rows belong to nobody who is declared",
    ({ side: { owners }, answers }) => Boolean(owners) && share(answers, ({ id }) => owners?.has(id) ?? false) < 0.5,
  ),
];

/** For cells that name targets. */
const ofNames: Test[] = [
  against(4, "a scale was given, which choices do not have", ({ side }) => side.options.scale !== undefined),
  against(
    1.5,
    "a column that is left out looks like more choices",
    ({ columns, unused, side, reading }) =>
      unused.filter(akinTo(columns, side)).length > Number(reading.layout === "list"),
  ),
  against(
    1.5,
    "many rows repeat a person",
    ({ repeats, answers, columns, reading }) =>
      reading.layout === "choices" &&
      columns.length < 3 &&
      sum(repeats, ({ rows }) => rows.length - 1) > 0.4 * answers.length,
  ),
  against(
    2,
    "the choices repeat within a row, as a scale does",
    ({ lists }) => new Set(lists.flat()).size <= MOST_WORDS && share(lists, (list) => distinctShare(list) < 1) > 0.4,
  ),
  against(
    1.5,
    "the choices often repeat within a row",
    ({ lists }) => share(lists, (list) => distinctShare(list) < 0.7) > 0.3,
  ),
  against(
    3,
    "the choices are ranks or answers, not names",
    ({ side, lists }) => !side.targets && share(lists.flat(), isAnswerWord) > 0.6,
  ),
  against(1.5, "the choices read like sentences", ({ side, lists }) => !side.targets && areSentences(lists.flat())),
  against(
    1.5,
    "everyone has the same choices",
    ({ lists }) => lists.length > 3 && new Set(lists.map(String)).size === 1,
  ),
  against(1.5, "some rows rank the others, as if both sides were in one table", holdsBothSides),
  against(1.5, "the first row is unlike the others", firstRowStandsApart),
  against(2.5, "the first row names places where a person should be", firstOwnerIsTarget),
];

const ofChoices: Test[] = [
  against(3, "the columns are a few options of a longer question", ({ columns, unused }) => {
    const question = columns[0].isNumeric && splitsOf(columns[0].heading)[1]?.[0];
    return (
      unused.filter(({ heading, isNumeric }) => isNumeric && splitsOf(heading)[1]?.[0] === question).length >
      columns.length
    );
  }),
  against(
    0.5,
    "a column has little in common with the others",
    ({ columns, side }) => columns.length > 1 && fitting(columns, side).length < columns.length,
  ),
  against(
    1.5,
    "a column holds sentences, unlike the others",
    ({ columns, side }) => !side.targets && share(columns, ({ sample }) => areSentences(sample)) % 1 > 0,
  ),
  against(0.5, "a column may ask what is not wanted", ({ columns }) => columns.some(({ heading }) => isVeto(heading))),
  against(
    1.5,
    "the first choice differs in every row, as ids do",
    ({ columns: [first], reading }) =>
      columnsWith(reading.uses, "id")[0] === ROW &&
      first.sample.length > 5 &&
      distinctShare(first.sample) === 1 &&
      !numberedOf(first.heading)?.isRank,
  ),
  against(1, "the columns fall into sets that share no place", fallApart),
  against(
    2,
    "the cells hold lists",
    ({ side, reading, cells, columns }) =>
      !reading.separator &&
      (!side.targets || columns.length === 1) &&
      ![undefined, " "].includes(listSeparator(cells.slice(0, 50).flat(), side.targets)),
  ),
  against(2, "the numbers look like marks, not names", looksMarked),
];

const ofLists: Test[] = [
  against(
    1.5,
    "the lists name far more places than recur",
    ({ side, targets: { uses } }) =>
      !side.targets &&
      uses.length > 20 &&
      share(uses, (count) => count === 1) > 0.6 &&
      uses.length < 1000 &&
      sum(uses, Number) > 2 * uses.length,
  ),
  against(1, "the lists are always in the same order, as ticked boxes are", neverDisagree),
];

/** For cells that mark targets. */
const ofMarks: Test[] = [
  merit(0.4, (trial) => areRankings(rankedRows(trial))),
  merit(0.6, (trial) => share(rankedRows(trial), (row) => row.every((value, i) => value === i + 1)) >= 0.75),
  against(2, "the marks are as large as ids", areLikeIds),
  against(
    2,
    "the words never repeat within a row, as those of a scale would",
    ({ cells, side }) =>
      !side.options.scale &&
      share(cells.flat(), (cell) => !isNumeric(cell) && levelOf(cell) === undefined) > 0.5 &&
      share(cells, (row) => distinctShare(row) < 1) < 0.15,
  ),
];

const ofPairs: Test[] = [
  against(
    1.5,
    "the people are places too",
    ({ reading: { table, uses }, answers, targets }) =>
      table.headerRow >= 0 &&
      !means(columnsWith(uses, "id")[0].heading, "person", "group", "id", "name") &&
      !targets.side.owners &&
      share(answers, ({ id }) => targets.names.has(id)) > 0.8,
  ),
  against(
    1.5,
    "each person has one mark for all their rows",
    ({ cells }) => cells.filter((row) => row.length > 1).length > 3 && cells.every((row) => new Set(row).size < 2),
  ),
  against(
    3,
    "hardly anyone has more than one row",
    ({ answers, reading, columns: [value], side }) =>
      !side.options.layout &&
      share(answers, ({ rows }) => rows.length > 1) < 0.3 &&
      (reading.table.columns.length > 4 ||
        !(means(value?.heading ?? "", "rank", "score") || /^(position|value)$/i.test(value?.heading))),
  ),
  against(
    2,
    "the same pair comes many times",
    ({ answers, reading: { table, uses } }) =>
      share(
        answers,
        ({ rows }) => distinctShare(rows.map((row) => joinedAt(table, row, columnsWith(uses, "place")))) < 1,
      ) > 0.5,
  ),
  against(4, "another column names places too", ({ unused, reading, side }) =>
    unused.some(
      (column) =>
        (!column.isNumeric || (knownShare(column, side) > 0.9 && distinctShare(column.sample) > 0.3)) &&
        akinTo(columnsWith(reading.uses, "place"), side)(column),
    ),
  ),
];

const TESTS = {
  choices: [...ofAll, ...ofNames, ...ofChoices],
  list: [...ofAll, ...ofNames, ...ofLists],
  grid: [...ofAll, ...ofMarks],
  pairs: [...ofAll, ...ofMarks, ...ofPairs],
};

/** What the outcome adds to the support of a reading, what speaks against it, and the part of its cells that are faulty. */
export function judge(trial: Trial): { merit: number; findings: string[]; faulty: number } {
  const met = TESTS[trial.reading.layout].filter(({ holds }) => holds(trial));
  const { count } = trial.side.faults;
  const isFaultyHeading =
    trial.reading.layout === "grid" && trial.columns.some(({ heading }) => trial.targets.unknown.has(heading));
  const total = isFaultyHeading
    ? trial.columns.length
    : Math.max(
        trial.targets.listed + count,
        sum(trial.cells, (row) => row.length),
      );
  return {
    merit: sum(met, ({ weight }) => weight),
    findings: met.flatMap(({ finding }) => finding ?? []),
    faulty: trial.targets.unknown.size > 0 ? Math.min(1, count / total) : 0,
  };
}

function coversTargets({ uses }: PreferenceReading, { targets }: Side): boolean {
  const named = withRole(uses, "preference").filter(({ name = "", column }) => column.heading && targets?.has(name));
  // A number in a heading may be a rank as well, unless the headings are all the targets.
  return (
    named.length > 0 &&
    (named.length >= 0.8 * (targets?.ids.length ?? 0) || named.some(({ column }) => !numberedOf(column.heading)))
  );
}

/** The numbers of each answer. Without headings, rows that count from 1 are as likely to name numbered targets. */
function rankedRows({ cells, reading: { table, layout } }: Trial): number[][] {
  return (layout === "pairs" || table.headerRow >= 0) && cells.some((row) => row.length > 1) ? numbersIn(cells) : [];
}

/** Under headings that count, such as "Answer 1", ranks would not run past the number of columns. */
function areLikeIds({ cells, columns, side, targets }: Trial): boolean {
  const counts =
    columns.length > 1 &&
    columns.every(({ heading }, i) => numberedOf(heading)?.number === i + 1 && !side.targets?.has(heading));
  const most =
    counts &&
    (side.options.columns || new Set(cells.flat()).size > 11) &&
    share(cells, (row) => distinctShare(row) < 1) < 0.2
      ? columns.length
      : Math.max(1000, targets.names.ids.length);
  return side.options.scores === undefined && share(cells.flat(), (cell) => (numberOf(cell) ?? 0) > most) > 0.3;
}

function isAnswerWord(name: string): boolean {
  const number = numberOf(name);
  if (number !== undefined) return !Number.isInteger(number) && !/^\d+\.\d\d?$/.test(name);
  return (
    (name.length > 1 && levelOf(name) !== undefined) ||
    (ordinalOf(name) !== undefined && (/^\d/.test(name) || isHeadingText(name)))
  );
}

function firstOwnerIsTarget({ reading, answers, targets }: Trial): boolean {
  if (reading.table.headerRow >= 0 || targets.side.owners || columnsWith(reading.uses, "id")[0] === ROW) return false;
  const both = answers.filter(({ id }) => numberOf(id) === undefined && targets.names.has(id));
  // Where people choose one another, most of them are places.
  return (
    both[0] === answers[0] && (both.length < answers.length / 2 || answers.some(({ id, list }) => list.includes(id)))
  );
}

/** Whether nobody shares a choice with the first row, though the other rows keep to a few names. */
function firstRowStandsApart({ reading, lists: [first = [], ...rest] }: Trial): boolean {
  const others = new Set(rest.flat());
  return (
    reading.table.headerRow < 0 &&
    first.length > 1 &&
    distinctShare(rest.flat()) < 0.4 &&
    !first.some((name) => others.has(name))
  );
}

/** Where people choose one another, they share some choices with those whom they chose. */
function holdsBothSides({ answers, side }: Trial): boolean {
  const lists = new Map(answers.map(({ id, list }) => [id, list.flat().slice(0, 20)]));
  const chosen = [...lists.values()].flatMap((own) =>
    own.flatMap((id) => (lists.has(id) && numberOf(id) === undefined ? [[own, lists.get(id) ?? []]] : [])),
  );
  return !side.targets && chosen.length > 5 && !chosen.some(([own, other]) => own.some((id) => other.includes(id)));
}

function fallApart({ columns, lists, side }: Trial): boolean {
  const isStated = side.options.columns || side.options.roles;
  return !isStated && lists.length > 4 && setsSharingNames(columns).filter((set) => set.length > 1).length > 1;
}

/** Choices are whole numbers from 1, filled in from the left. */
function looksMarked({ columns, answers, cells, reading: { table, uses }, side: { options } }: Trial): boolean {
  if (!columns.every(({ isNumeric, sample }) => isNumeric || sample.length === 0) || options.layout === "choices")
    return false;
  if (uses.every(({ role, column }) => role !== "preference" || numberedOf(column.heading)?.isRank)) return false;
  const hasGap = ({ rows: [row], uses }: Outcome["answers"][0], i: number): boolean =>
    uses.slice(0, cells[i].length).some(({ column }) => !cellAt(table, row, column));
  const isOdd = (cell: string): boolean => !Number.isInteger(numberOf(cell)) || Number(numberOf(cell)) < 0;
  return (
    (options.scores !== undefined && table.headerRow >= 0) ||
    columns.every(({ heading }) => mentions(heading, "score")) ||
    share(answers.map(hasGap), Boolean) > 0.4 ||
    share(cells.flat(), isOdd) > 0.1
  );
}

/** Whether many lists hold the same two targets, and none has them the other way round. */
function neverDisagree({ lists, side }: Trial): boolean {
  const pairs = lists.flatMap((list) =>
    list.slice(0, 12).flatMap((a, i, top) => top.slice(i + 1).map((b) => [nameKey(a), nameKey(b)])),
  );
  const seen = new Set(pairs.map((pair) => pair.join("\0")));
  return (
    !side.options.layout &&
    pairs.length - seen.size > 8 &&
    new Set(lists.map(String)).size > 3 &&
    !pairs.some(([a, b]) => seen.has(`${b}\0${a}`))
  );
}
