import { positionIn } from "../containers/sheet.js";
import type { Names } from "../names.js";
import { groupBy, isNumeric, isStrictRanking, numberOf, share } from "../tables/cells.js";
import { type Column, cellAt, labelOf, type Table } from "../tables/table.js";
import { means, mentions, numberedOf, wordsOf } from "../tables/words.js";
import { some } from "../wording.js";
import { askWhichColumns } from "./choice-columns.js";
import type { Plan, Side } from "./side.js";

/** A heading as a question and one of its options: "Question [Option]" or "Question - Option". */
interface Option {
  readonly column: Column;
  readonly question: string;
  readonly name: string;
}

const holdsNumbers = ({ sample }: Column) => share(sample, isNumeric) >= 0.5;

/** The ways to part a heading into a question and an option, the longest option first. */
export function splitsOf(heading: string): [question: string, name: string][] {
  const splits: [string, string][] = [["", heading]];
  for (const { 0: mark, index } of heading.matchAll(/\[|\s[-–—]\s|:\s|\s?->\s?/g)) {
    if (splits.length > 12 || (mark === "[" && !heading.endsWith("]"))) continue;
    splits.push([
      heading.slice(0, index).trim(),
      heading.slice(index + mark.length, mark === "[" ? -1 : undefined).trim(),
    ]);
  }
  // "Rank for Option", "rank_Option" and "Option (score)".
  const before = /^(rank(?:ing)?|score|rating|preference)(?: for | of |_)(\D.*)$/i.exec(heading);
  const after = heading.length < 300 && /^(.+?)[ _]\(?(rank(?:ing)?|score|rating)\)?$/i.exec(heading);
  if (before) splits.push([before[1], before[2]]);
  else if (after) splits.push([after[2], after[1]]);
  return splits;
}

/** Columns of numbers under headings that name the targets. */
export function gridColumns(table: Table, candidates: Column[], side: Side): Plan | undefined {
  const { main, areScores } = withoutCompanions(candidates.filter(({ heading }) => heading));
  const options = side.targets
    ? declaredOptions(table, main, side.targets, side)
    : undeclaredOptions(table, main, side);
  if (!options.some(({ column }) => holdsNumbers(column))) return undefined;
  return {
    layout: "grid",
    columns: options.map(({ column }) => column),
    names: options.map(({ name }) => name),
    areScores,
  };
}

/** A grid in the columns that the user named. */
export function gridOf(table: Table, columns: Column[], { targets }: Side): Plan {
  const question = sharedQuestion(columns);
  const names = columns.map(({ heading }) => {
    const splits = splitsOf(heading);
    const declared = splits.find(([, name]) => targets?.has(name));
    return (declared ?? splits.find(([text]) => text === question) ?? splits[0])[1];
  });
  return { layout: "grid", columns, names, areScores: withoutCompanions(table.columns).areScores };
}

/** Rating tools follow each option X with columns such as "X - Text" and "X - Allocation". X then holds a score. */
function withoutCompanions(columns: Column[]): { main: Column[]; areScores?: boolean } {
  const isNumber = (cell: string) => numberOf(cell) !== undefined;
  const leads = columns.filter(({ sample }) => sample.length === 0 || share(sample, isNumber) >= 0.5);
  const leadHeadings = new Set(leads.map(({ heading }) => heading));
  const leadOf = ({ heading }: Column) => heading.slice(0, Math.max(0, heading.lastIndexOf(" - ")));
  const isCompanion = (column: Column) =>
    leadOf(column) !== "" &&
    leadHeadings.has(leadOf(column)) &&
    (/ - text$/i.test(column.heading) || share(column.sample, isNumber) < 0.5);
  const accompanied = new Set(columns.filter(isCompanion).map(leadOf));
  const main = columns.filter((column) => !isCompanion(column));
  // "Other - Text" beside one option of a ranking is no such sign.
  if (
    accompanied.size < 2 ||
    accompanied.size <
      leads.filter((column) => holdsNumbers(column) && !isDetail(column) && !isCompanion(column)).length / 2
  )
    return { main };
  return { main: main.filter(({ heading }) => accompanied.has(heading)), areScores: true };
}

function declaredOptions(table: Table, columns: Column[], targets: Names, side: Side): Option[] {
  const declared = columns.flatMap((column): Option[] => {
    const split = splitsOf(column.heading).find(([, name]) => targets.has(name));
    return split ? [{ column, question: split[0], name: split[1] }] : [];
  });
  const questions = groupBy(declared, ({ question }) => question).filter((options) =>
    options.some(({ column }) => holdsNumbers(column)),
  );
  if (questions.length === 0) return [];
  const all = questions.flat();
  // One question may be split over several; the same target under two is a second question.
  const isOneQuestion = new Set(all.map(({ name }) => targets.find(name))).size === all.length;
  const options = isOneQuestion ? all : oneQuestion(table, questions, side);

  // A misspelt or undeclared option is kept, so that it is reported and not lost.
  const taken = new Set(declared.map(({ column }) => column));
  const found = new Set(options.map(({ name }) => targets.ids[targets.find(name)]));
  const [first, last] = [options[0].column.index, options.at(-1)?.column.index ?? 0];
  for (const column of columns) {
    if (taken.has(column) || !holdsNumbers(column)) continue;
    const split = splitsOf(column.heading).find(([question]) => question === options[0].question);
    if (!split || (!split[0] && isDetail(column))) continue;
    const nearest = targets.nearest(split[1]);
    if (
      split[0] ||
      (column.index > first && column.index < last) ||
      (nearest && !found.has(nearest)) ||
      fillsGaps(table, column, options)
    ) {
      options.push({ column, question: split[0], name: split[1] });
    } else {
      const text = `${labelOf(column)} holds numbers but is not ${targets.source}, so it was ignored.`;
      side.faults.warn(positionIn(table.sheet, table.headerRow, column.index), text);
    }
  }
  return options;
}

/** Whether a column holds the ranks that the others skip. */
function fillsGaps(table: Table, column: Column, options: Option[]): boolean {
  const rows = table.rows
    .slice(0, 200)
    .map((row) => table.sheet.rows[row])
    .filter((cells) => cells[column.index]);
  const isGap = (cells: string[]) => {
    const others = options.map((option) => Number.parseFloat(cells[option.column.index])).filter((value) => value > 0);
    const value = Number.parseFloat(cells[column.index]);
    return value <= others.length + 1 && !others.includes(value);
  };
  return share(rows, isGap) > 0.8;
}

function isDetail({ heading }: Column): boolean {
  return (
    means(
      heading,
      "detail",
      "id",
      "score",
      "rank",
      "capacity",
      "minimum",
      "time",
      "comment",
      "name",
      "email",
      "group",
      "person",
    ) || /^duration\b|\?$/i.test(heading)
  );
}

function undeclaredOptions(table: Table, columns: Column[], side: Side): Option[] {
  const usable = columns.filter((column) => !isDetail(column) && (holdsNumbers(column) || column.sample.length < 3));
  const leadOf = ({ heading }: Column) => splitsOf(heading)[1]?.[0] ?? "";
  const isQuestion = (group: Column[]) =>
    group.length > 1 &&
    leadOf(group[0]) !== "" &&
    group.some(holdsNumbers) &&
    (group[0].heading.endsWith("]") ||
      mentions(leadOf(group[0]), "rank", "score") ||
      wordsOf(leadOf(group[0])).length > 3);
  const questions = groupBy(
    columns.filter((column) => leadOf(column) && (holdsNumbers(column) || column.sample.length < 3)),
    leadOf,
  )
    .filter(isQuestion)
    .map((group) => {
      const question = sharedQuestion(group);
      return group.map((column) => ({
        column,
        question,
        name: splitsOf(column.heading).find(([text]) => text === question)?.[1] ?? "",
      }));
    });
  if (questions.length > 0) return oneQuestion(table, questions, side);

  const numeric = usable.filter(holdsNumbers).filter(({ heading }) => !numberedOf(heading)?.isRank);
  if (numeric.length < 2) return [];
  const [first, last] = [numeric[0].index, numeric.at(-1)?.index ?? 0];
  const between = columns.filter((column) => column.index > first && column.index < last && !isDetail(column));
  if (between.filter((column) => !usable.includes(column)).length > 1) return [];
  // An option that nobody ranked is an empty column, which may stand at either end.
  const isOption = (column: Column) =>
    numeric.includes(column) ||
    between.includes(column) ||
    (column.sample.length === 0 && usable.includes(column) && !mentions(column.heading, "comment"));
  const options = columns.filter(isOption);
  if (!side.options.scores) checkEnds(table, options, side);
  return options.map((column) => ({ column, question: "", name: column.heading }));
}

/** Stops if the rows are rankings only without the columns at an end, which may then hold a class or a sum. */
function checkEnds(table: Table, columns: Column[], side: Side): void {
  const rows = table.rows
    .slice(0, 30)
    .map((row) => columns.map((column) => cellAt(table, row, column)))
    .filter((cells) => cells.some(Boolean));
  const rankedShare = (from: number, to: number) => share(rows, (cells) => isStrictRanking(cells.slice(from, to)));
  if (rows.length < 3 || rankedShare(0, columns.length) > 0.5) return;
  for (let dropped = 1; dropped <= Math.min(3, columns.length - 2); dropped++) {
    for (let from = 0; from <= dropped; from++) {
      const to = columns.length - dropped + from;
      if (rankedShare(from, to) < 0.8) continue;
      const kept = columns.slice(from, to);
      const odd = some(columns.toSpliced(from, kept.length), labelOf);
      const text = `The rows are rankings only without ${odd}. Say which columns are ${side.target}s.`;
      askWhichColumns(table, side, text, [kept, columns], "grid");
    }
  }
}

/** The longest question that all the headings start with. */
function sharedQuestion(columns: Column[]): string {
  if (columns.length < 2) return "";
  const questions = columns.map(({ heading }) => splitsOf(heading).map(([question]) => question));
  return questions[0].findLast((question) => questions.every((others) => others.includes(question))) ?? "";
}

function oneQuestion(table: Table, questions: Option[][], side: Side): Option[] {
  if (questions.length === 1) return questions[0];
  const sets = questions.map((options) => options.map(({ column }) => column));
  return askWhichColumns(
    table,
    side,
    "More than one question could hold the preferences. Say which one does.",
    sets,
    "grid",
  );
}
