// Proposes columns whose headings name targets, and whose cells mark them.
import { nameKey } from "../names.js";
import { numbersIn } from "../preferences/marks.js";
import type { Proposal, Side } from "../readings/reading.js";
import type { Use } from "../readings/roles.js";
import { areRankings, groupBy, isNumeric, isStrictRanking, markOf, numberOf, shapeOf, share } from "../tables/cells.js";
import { type Column, cellAt, type Table } from "../tables/table.js";
import { type Meaning, means, mentions, numberedOf, ordinalOf, splitsOf, wordsOf } from "../tables/words.js";
import { knownShare, setsSharingNames } from "./choices.js";
import { isScaleWord, MOST_WORDS } from "./scale-words.js";

const DETAILS: Meaning[] = [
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
];

/** Whether a column holds numbers, the words of a scale, or nothing. */
export function holdsMarks({ isNumeric, sample }: Column, side: Side): boolean {
  return isNumeric || sample.every((cell) => isScaleWord(cell, side));
}

export function isDetail({ heading }: Column): boolean {
  return means(heading, ...DETAILS) || /^duration\b|\?$/i.test(heading);
}

/** A grid in `columns`. With `isQuestion`, what their headings start with is no part of the names. */
export function gridUses(columns: Column[], { targets }: Side, isQuestion: boolean): Use[] {
  const question = isQuestion ? sharedQuestion(columns) : "";
  const isUnheaded = columns.every(({ heading }) => !heading);
  return columns.map((column, i) => {
    const splits = splitsOf(column.heading);
    const split =
      splits.find(([, name]) => targets?.has(name)) ?? splits.find(([text]) => text === question) ?? splits[0];
    // Columns without headings are the declared targets in their order, or else are numbered.
    const unheaded = targets?.ids.length === columns.length ? targets.ids[i] : `${i + 1}`;
    return { column, role: "preference", name: isUnheaded ? unheaded : split[1] };
  });
}

/** The longest question that all the headings start with. */
export function sharedQuestion(columns: Column[]): string {
  const questions = columns.map(({ heading }) => splitsOf(heading).map(([question]) => question));
  return (
    (columns.length > 1 &&
      questions[0].findLast((question) => questions.every((others) => others.includes(question)))) ||
    ""
  );
}

/** Rating tools follow each option X with columns such as "X - Text" and "X - Allocation". X then holds a score. */
export function companionsIn(columns: Column[]): { companions: Set<Column>; rated: Column[] } {
  const holdsNumbers = ({ sample }: Column): boolean => share(sample, (cell) => numberOf(cell) !== undefined) >= 0.5;
  const leadOf = ({ heading }: Column): string => heading.slice(0, Math.max(0, heading.lastIndexOf(" - ")));
  const leads = new Map(columns.map((column) => [column.heading, column]));
  const companions = columns.filter((column) => {
    const lead = leadOf(column) && leads.get(leadOf(column));
    return (
      lead &&
      (lead.sample.length === 0 || holdsNumbers(lead)) &&
      (/ - text$/i.test(column.heading) || !holdsNumbers(column))
    );
  });
  const rated = [...new Set(companions.map((column) => leads.get(leadOf(column)) as Column))];
  // "Other - Text" beside one option of a ranking is no such sign.
  const isRating =
    rated.length > 1 &&
    rated.length >= columns.filter((column) => holdsNumbers(column) && !isDetail(column)).length / 2;
  return { companions: new Set(companions), rated: isRating ? rated : [] };
}

export function proposeGrids(table: Table, open: Column[], side: Side): Proposal[] {
  const proposals: Proposal[] = [];
  const propose = (columns: Column[], support: number, isQuestion = false): void => {
    if (columns.length > 0) proposals.push({ layout: "grid", uses: gridUses(columns, side, isQuestion), support });
  };
  if (table.headerRow < 0) {
    for (const columns of [open, table.columns])
      if (columns.length > 1 && columns.every((column) => holdsMarks(column, side)))
        propose(columns, columns.length === open.length && open.length === table.columns.length ? 1.5 : 0.9);
    return proposals;
  }
  const { companions, rated } = companionsIn(open);
  propose(rated, 4);
  const headed = open.filter(
    (column) => column.heading && !companions.has(column) && !/display order|_DO_/i.test(column.heading),
  );

  const numbers = numberColumns(headed);
  const isNumbers = new Set(numbers);
  for (const marked of [
    numbers,
    ...wordColumns(
      headed.filter((column) => !isNumbers.has(column)),
      side,
    ),
  ]) {
    const isMarked = new Set(marked);
    const isWords = marked !== numbers;
    // An option that hardly anyone marked shows nothing of its kind.
    const mayBe = (column: Column): boolean =>
      isMarked.has(column) || column.sample.length === 0 || (column.sample.length < 3 && table.rows.length > 5);
    const questions = questionsIn(headed.filter(mayBe)).filter(([, columns]) =>
      columns.some((column) => isMarked.has(column)),
    );
    for (const [question, columns] of questions) {
      const isPart = questions.some(
        ([, other]) => other.length > columns.length && columns.every((column) => other.includes(column)),
      );
      const support = mentions(question, "rank", "score") ? 3.2 : isWords ? 2.2 : 3;
      propose(columns, support - (isPart ? 1.5 : 0), true);
    }
    if (side.targets) {
      for (const columns of declaredSets(table, headed, mayBe, side)) propose(columns, 2.4, true);
      if (proposals.length > 0) continue;
    }
    const named = marked.filter((column) => !isDetail(column) && !numberedOf(column.heading)?.isRank);
    // A place may be called "Mobile" or "Language".
    const details = marked.filter(isDetail).slice(0, 20);
    const strays =
      isWords || fillsGaps(table, [], named)
        ? []
        : [details, ...details.map((column) => [column])].find((some) => fillsGaps(table, some, named));
    const plain = [...named, ...(strays ?? [])].sort((a, b) => a.index - b.index);
    for (const run of runsOf(
      plain,
      headed.filter(
        (column) => strays?.includes(column) || (!isDetail(column) && !mentions(column.heading, "comment")),
      ),
      table.columns.filter((column) => !companions.has(column)),
    )) {
      const support =
        questions.length > 0 && run.some((column) => questions[0][1].includes(column))
          ? 1
          : isWords && run.length < 3 && !side.options.scale
            ? 0.9
            : 2;
      propose(run, support);
      for (const part of trimmed(table, run, side)) propose(part, support - 0.5);
    }
  }
  return proposals;
}

/** The columns of numbers or ranks. A word such as "Not interested" may stand among them, or fill a column. */
function numberColumns(columns: Column[]): Column[] {
  const wordsIn = ({ sample }: Column): string[] => [...new Set(sample)].filter((cell) => !isNumeric(cell));
  const words = new Set(
    columns
      .filter((column) => column.isNumeric)
      .slice(0, 200)
      .flatMap(wordsIn),
  );
  const isMixed = (column: Column): boolean =>
    column.sample.some((cell) => ordinalOf(cell) !== undefined) && wordsIn(column).length < 4;
  for (const word of columns.slice(0, 200).filter(isMixed).flatMap(wordsIn)) words.add(word);
  return columns.filter(
    (column) =>
      column.isNumeric ||
      (column.sample.length > 0 && words.size < MOST_WORDS && wordsIn(column).every((word) => words.has(word))),
  );
}

/** The sets of columns that hold the same few words, and those that hold only words of known scales. */
function wordColumns(columns: Column[], side: Side): Column[][] {
  const possible = columns.filter(
    (column) =>
      !column.isNumeric &&
      column.sample.length > 0 &&
      new Set(column.sample).size <= MOST_WORDS &&
      knownShare(column, side) < 0.5 &&
      !numberedOf(column.heading)?.isRank,
  );
  const isKnown = (cell: string): boolean => isScaleWord(cell, side);
  const sets = setsSharingNames(possible.slice(0, 2000));
  // A stated scale need not hold the words that say no.
  if (side.options.scale)
    return [
      sets
        .filter((set) => set.some(({ sample }) => sample.some(isKnown)))
        .flat()
        .sort((a, b) => a.index - b.index),
    ];
  const isFew = (set: Column[]): boolean =>
    new Set(set.flatMap(({ sample }) => sample.map(nameKey))).size <= MOST_WORDS;
  const known = new Set(possible.filter(({ sample }) => sample.every(isKnown)));
  const others = sets.filter((set) => !set.every((column) => known.has(column)));
  return [[...known], ...others].filter((set) => set.length > 1 && isFew(set)).slice(0, 8);
}

/** The columns of each question, such as "Rank the topics [Owls]" and "Rank the topics [Bees]". */
function questionsIn(columns: Column[]): [question: string, columns: Column[]][] {
  const options = columns.flatMap((column) =>
    [...new Set([column.above, ...splitsOf(column.heading).map(([question]) => question)])].map((question) => ({
      question,
      column,
    })),
  );
  return groupBy(options, ({ question }) => question)
    .filter(
      ({ length, 0: { question, column } }) =>
        length > 1 &&
        question &&
        (column.heading.endsWith("]") || mentions(question, "rank", "score") || wordsOf(question).length > 3),
    )
    .slice(0, 12)
    .map((group) => [group[0].question, group.map(({ column }) => column)]);
}

/** The columns whose headings name declared targets: all of them, or those of each question if a target comes twice. */
function declaredSets(
  table: Table,
  columns: Column[],
  mayBe: (column: Column) => boolean,
  { targets }: Side,
): Column[][] {
  const declared = columns.flatMap((column) => {
    const split = splitsOf(column.heading).find(([, name]) => targets?.has(name));
    return split ? [{ column, question: split[0], target: targets?.find(split[1]) }] : [];
  });
  const questions = groupBy(declared, ({ question }) => question).filter(
    (options) => share(options, ({ column }) => mayBe(column)) >= 0.5,
  );
  const all = questions.flat();
  const isOne = new Set(all.map(({ target }) => target)).size === all.length;
  return (isOne ? [all] : questions.slice(0, 8))
    .filter((set) => set.length > 0)
    .map((set) => {
      const named = new Set(set.map(({ column }) => column));
      const found = new Set(set.map(({ target }) => target));
      // A misspelt or undeclared option is kept, so that it is reported and not lost.
      return columns.filter((column) => {
        if (named.has(column)) return true;
        const [question, name] = splitsOf(column.heading).find(([question]) => question === set[0].question) ?? [];
        if (
          name === undefined ||
          !mayBe(column) ||
          column.sample.length === 0 ||
          targets?.has(name) ||
          (!question && isDetail(column))
        )
          return false;
        const nearest = targets?.nearest(name);
        const isBetween = column.index > set[0].column.index && column.index < set[set.length - 1].column.index;
        return (
          question ||
          isBetween ||
          (nearest && !found.has(targets?.find(nearest))) ||
          fillsGaps(table, [column], [...named])
        );
      });
    });
}

/** Whether `added` hold the ranks that the other columns skip. */
function fillsGaps(table: Table, added: Column[], others: Column[]): boolean {
  const rows = table.rows
    .slice(0, 30)
    .filter((row) => added.length === 0 || added.some((column) => cellAt(table, row, column)));
  return share(rows, (row) => isStrictRanking([...added, ...others].map((column) => cellAt(table, row, column)))) > 0.8;
}

/** `marked` with the empty columns around them, as a whole and in the stretches that other columns part. */
function runsOf(marked: Column[], columns: Column[], all: Column[]): Column[][] {
  const isMarked = new Set(marked);
  const mayBe = new Set(columns);
  const isMember = (column: Column): boolean =>
    isMarked.has(column) || (column.sample.length === 0 && mayBe.has(column));
  let stretch = 0;
  const runs = groupBy(all, (column) => (isMember(column) ? stretch : -++stretch)).filter((run) =>
    run.some((column) => isMarked.has(column)),
  );
  // One column amid them may hold stray words, which are then reported.
  const [first, last] = [marked[0]?.index, marked.at(-1)?.index ?? 0];
  const whole = columns.filter((column) => isMember(column) || (column.index > first && column.index < last));
  const isBroken = whole.filter((column) => !isMember(column)).length > 1;
  const long = runs.filter((run) => run.filter((column) => isMarked.has(column)).length > 1).slice(0, 8);
  return marked.length < 2 ? [] : isBroken || runs.length === 1 ? long : [whole, ...long];
}

/** A run without the columns that may hold a class, a count or a sum: those at an end that are unlike the rest, or far outside the others' range. */
function trimmed(table: Table, run: Column[], side: Side): Column[][] {
  const rows = table.rows
    .slice(0, 30)
    .map((row) => run.map((column) => cellAt(table, row, column).replace(/^0$/, "")))
    .filter((cells) => cells.some(Boolean));
  const rankedShare = (from: number, to: number): number =>
    share(rows, (cells) => isStrictRanking(cells.slice(from, to)));
  if (rows.length < 3 || rankedShare(0, run.length) > 0.5) return [];
  for (let dropped = 1; dropped <= Math.min(3, run.length - 2) && !side.options.scores; dropped++)
    for (let from = 0; from <= dropped; from++)
      if (rankedShare(from, run.length - dropped + from) >= 0.8) return [run.slice(from, run.length - dropped + from)];

  if (areRankings(numbersIn(rows.map((cells) => cells.filter(Boolean))))) return [];

  const highs = run.map(({ sample }) => Math.max(...sample.map((cell) => markOf(cell) ?? 0), 0));
  const usual = highs.toSorted((a, b) => a - b)[run.length >> 1];
  const isLarge = ({ sample }: Column): boolean =>
    rows.length > 3 && usual > 0 && share(sample, (cell) => (markOf(cell) ?? 0) > 2 * usual) > 0.7;
  const isSparse = rows.length > 7 && !side.options.scores && share(rows.flat(), Boolean) < 0.7;
  // What few of the columns have, where the table is large enough to show it.
  const traits = [
    ({ heading }: Column): boolean => means(heading, "place") || mentions(heading, "capacity", "minimum", "id"),
    ({ heading }: Column): boolean => run.length > 3 && !side.options.scores && !shapeOf(heading).includes("9"),
    ({ index }: Column): boolean => isSparse && table.rows.slice(0, 30).every((row) => table.sheet.rows[row][index]),
    ({ sample, isNumeric }: Column): boolean => !isNumeric && sample.length > 7 && new Set(sample).size < 3,
  ].filter((trait) => share(run, trait) < 0.4);
  const isPlain = (column: Column): boolean => !traits.some((trait) => trait(column));
  const kept = run.slice(run.findIndex(isPlain), run.findLastIndex(isPlain) + 1).filter((column) => !isLarge(column));
  return kept.length > 1 && kept.length < run.length ? [kept] : [];
}
