import { positionIn } from "../containers/sheet.js";
import { ask } from "../faults.js";
import { nameKey } from "../names.js";
import { distinctShare, groupBy, isEmail, isNumeric, share } from "../tables/cells.js";
import { type Column, cellAt, labelOf, referenceTo, type Table } from "../tables/table.js";
import { isVeto, means, mentions, type Numbered, numberedOf } from "../tables/words.js";
import { quote, some } from "../wording.js";
import { type Plan, type Side, wordFor } from "./side.js";

type Counted = Numbered & { readonly column: Column };

export function inOrder(columns: Column[]): Plan {
  return { layout: "choices", columns, ranks: columns.map((_, index) => index + 1) };
}

/** The part of a column's sample that names a declared target. */
export function knownShare(column: Column, { targets }: Side): number {
  return targets ? share(column.sample, (cell) => targets.has(cell)) : 0;
}

/** Columns whose headings count the ranks: "1st choice", "Topics [Rank 2]" or, less surely, "Answer 3". */
export function numberedChoices(
  table: Table,
  candidates: Column[],
  side: Side,
  mustSayRank: boolean,
): Plan | undefined {
  const counted = candidates.flatMap((column): Counted[] => {
    const numbered = numberedOf(column.heading);
    const isRemark = mentions(column.heading, "comment") && knownShare(column, side) < 0.5;
    return numbered && (numbered.isRank || !mustSayRank) && !isRemark ? [{ ...numbered, column }] : [];
  });
  const hasRepeats = (family: Counted[]) => new Set(family.map(({ number }) => number)).size < family.length;
  let families = mustSayRank && !hasRepeats(counted) ? [counted] : groupBy(counted, ({ stem }) => stem);
  if (!mustSayRank || families.length > 1) {
    const likely = families.filter((family) =>
      holdsChoices(
        table,
        family.map(({ column }) => column),
        side,
      ),
    );
    const whole = likely.filter((family) => family.length > 1);
    if (mustSayRank && likely.length > 0 && !hasRepeats(likely.flat())) families = [likely.flat()];
    else if (whole.length > 0 || !mustSayRank) families = whole;
  }
  if (!families[0]?.length) return undefined;
  for (const family of families) family.sort((a, b) => a.number - b.number);
  const sets = families.map((family) => family.map(({ column }) => column));
  if (families.length > 1 || hasRepeats(families[0])) {
    const runs = families.length > 1 ? sets : [...splitRuns(families[0]), leftmostFirst(sets[0])];
    askWhichColumns(table, side, "More than one set of columns could hold the choices. Say which one does.", runs);
  }

  const wishes = sets[0].filter(({ heading }) => !isVeto(heading));
  if (wishes.length > 0 && wishes.length < sets[0].length) {
    const vetoes = sets[0].filter((column) => !wishes.includes(column));
    const text = `${some(vetoes, labelOf)} may name ${side.target}s that are not wanted. Say which columns hold the choices.`;
    askWhichColumns(table, side, text, [wishes, sets[0]]);
  }

  const [family] = families;
  if (mustSayRank) {
    const shift = family[0].number === 0 ? 1 : 0;
    return { layout: "choices", columns: sets[0], ranks: family.map(({ number }) => number + shift) };
  }
  // Numbered questions, such as "Answer 6", need not all be choices.
  const fits = fitsAmong(sets[0], side);
  const fitting = sets[0].filter((column) => column.sample.length === 0 || fits(column));
  if (fitting.length === sets[0].length || (side.targets && mentions(sets[0][0].heading, "place")))
    return inOrder(sets[0]);
  const odd = sets[0].filter((column) => !fitting.includes(column));
  return askWhichColumns(table, side, `It is not clear if the choices include ${some(odd, labelOf)}.`, [
    fitting,
    sets[0],
  ]);
}

function leftmostFirst(columns: Column[]): Column[] {
  return columns.toSorted((a, b) => a.index - b.index);
}

/** Two questions with the same headings: a new one starts wherever a rank comes round again. */
function splitRuns(family: Counted[]): Column[][] {
  const byNumber = groupBy(family, ({ number }) => number);
  const runs = Math.max(...byNumber.map((same) => same.length));
  return Array.from({ length: Math.min(runs, 12) }, (_, run) => byNumber.flatMap((same) => same[run]?.column ?? []));
}

/** Choices name targets, differ from person to person, and seldom repeat within a row. */
function holdsChoices(table: Table, columns: Column[], side: Side): boolean {
  if (side.targets)
    return (
      share(
        columns.flatMap(({ sample }) => sample),
        (cell) => side.targets?.has(cell) ?? false,
      ) >= 0.5
    );
  const rows = table.rows
    .slice(0, 200)
    .map((row) => columns.map((column) => cellAt(table, row, column)).filter(Boolean));
  const answered = rows.filter((cells) => cells.length > 0);
  const varies = answered.length < 3 || columns.some(({ sample }) => new Set(sample).size > 1);
  // A few words that repeat within rows are a scale, such as Yes, Maybe and No.
  const isScale = new Set(answered.flat()).size <= 7 && share(answered, (cells) => distinctShare(cells) < 1) > 0.4;
  return varies && !isScale && share(answered, (cells) => distinctShare(cells) > 0.6) > 0.7;
}

/** Gives the part of a column's sample that names a declared target or, where none are, stands in another of `columns`. */
function likenessTo(columns: Column[], side: Side): (column: Column) => number {
  if (side.targets) return (column) => knownShare(column, side);
  // A name → the column that it stands in, or null if it stands in several.
  const holders = new Map<string, Column | null>();
  for (const column of columns.slice(0, 200)) {
    for (const key of column.sample.map(nameKey))
      holders.set(key, holders.has(key) && holders.get(key) !== column ? null : column);
  }
  return (column) =>
    share(column.sample, (cell) => holders.has(nameKey(cell)) && holders.get(nameKey(cell)) !== column);
}

/** Gives a test of whether a column holds choices, as `columns` do. */
function fitsAmong(columns: Column[], side: Side): (column: Column) => boolean {
  const likeness = likenessTo(columns, side);
  if (side.targets) return (column) => likeness(column) >= 0.5;
  // A few rows say nothing about what recurs, and among thousands of places little recurs at all.
  const isUnclear = columns.every(({ sample }) => sample.length < 6);
  const best = Math.max(...columns.slice(0, 200).map((column) => (column.sample.length < 3 ? 0 : likeness(column))));
  return (column) => isUnclear || column.sample.length < 3 || likeness(column) >= Math.min(0.2, best / 2 - 0.05);
}

/** Columns without telling headings that hold choices: they name targets, or the same names as one another. */
export function unnumberedChoices(table: Table, candidates: Column[], side: Side): Plan | undefined {
  const possible = candidates.filter(({ heading }) => !mentions(heading, "unwanted"));
  if (table.headerRow >= 0) {
    const likeness = likenessTo(possible, side);
    const repeatsRankHeading = (column: Column) =>
      mentions(column.heading, "rank") &&
      possible.some((other) => other !== column && other.heading === column.heading);
    const columns = possible.filter((column) => {
      if (side.targets) return knownShare(column, side) >= 0.5 && !means(column.heading, "detail", "id", "score");
      return (
        !column.sample.every(isNumeric) &&
        !means(column.heading, "name", "firstName", "lastName", "email") &&
        (likeness(column) > 0.2 || repeatsRankHeading(column))
      );
    });
    // A column with nothing but a misspelt name, or nothing at all, still takes its rank.
    const spanned = possible.filter(
      ({ index }) => index >= columns[0]?.index && index <= (columns.at(-1)?.index ?? -1),
    );
    const kept = spanned.filter((column) => columns.includes(column) || column.sample.length < 3);
    if (kept.length > 0 && (side.targets || holdsChoices(table, kept, side))) return leftToRight(table, kept, side);
    const named = possible.filter(
      ({ heading, index }) => index > table.columns[0].index && means(heading, "rank", wordFor(side.target)),
    );
    const text = named.filter(({ sample }) => named.length === 1 || !sample.every(isNumeric));
    return text.length > 0 ? inOrder(text) : undefined;
  }

  const columns = possible.filter(({ sample }) => share(sample, isEmail) < 0.5 || side.target === "applicant");
  const fits = fitsAmong(columns, side);
  const first = Math.max(
    0,
    columns.findIndex((column) => fits(column) || (knownShare(column, side) > 0 && !column.sample.every(isNumeric))),
  );
  const chosen = columns.slice(first);
  if (chosen.length === 0 || !(side.targets || holdsChoices(table, chosen, side) || side.options.layout))
    return undefined;
  const fitting = chosen.filter(fits);
  if (!side.targets && fitting.length > 0 && fitting.length < columns.length) {
    askWhichColumns(table, side, "There is no header, and not every column looks like choices. Say which do.", [
      fitting,
      columns,
    ]);
  }
  return { layout: "choices", columns: chosen, ranks: chosen.map(({ index }) => index - chosen[0].index + 1) };
}

/** Headings that differ may give an order in words that are not known, such as "Backup" before "Preferred". */
function leftToRight(table: Table, columns: Column[], side: Side): Plan {
  if (new Set(columns.map(({ heading }) => nameKey(heading)).filter(Boolean)).size > 1) {
    const text = `${some(columns, labelOf)} were read as choices from left to right. If the best is not the first, head them "Choice 1", "Choice 2" and so on.`;
    side.faults.warn(positionIn(table.sheet, table.headerRow), text);
  }
  return inOrder(columns);
}

/** Stops if a column that was left out names targets too, like "Reserve" after "Choice 3": it may be one more choice. */
export function checkOtherColumns(table: Table, candidates: Column[], chosen: Column[], side: Side): void {
  const isFirstOrLast = (column: Column) =>
    column.index === chosen[0].index - 1 || column.index === (chosen.at(-1)?.index ?? 0) + 1;
  const likeness = likenessTo(chosen, side);
  const doubtful = candidates.filter((column) => {
    if (chosen.includes(column) || column.sample.length === 0) return false;
    if (
      column.sample.every(isNumeric) &&
      (!isFirstOrLast(column) || means(column.heading, "detail", "id", "score", "rank", "capacity"))
    ) {
      return false;
    }
    // Without declared names, "Last choice" may hold only names that stand nowhere else.
    if (likeness(column) < 0.5 && (side.targets || !means(column.heading, "rank"))) return false;
    // "Least preferred" may be the last choice, or a veto.
    if (!mentions(column.heading, "unwanted", "comment") || /least|worst/i.test(column.heading)) return true;
    side.faults.warn(
      positionIn(table.sheet, table.headerRow, column.index),
      `${labelOf(column)} names ${side.target}s, such as ${quote(column.sample[0])}, but was not read as choices.`,
    );
    return false;
  });
  if (doubtful.length === 0) return;
  const all = leftmostFirst([...chosen, ...doubtful]);
  const text = `There are ${side.target}s in ${some(doubtful, labelOf)} too, which may or may not be choices. Say which columns to use.`;
  askWhichColumns(table, side, text, [all, chosen]);
}

export function askWhichColumns(
  table: Table,
  side: Side,
  text: string,
  sets: Column[][],
  layout: Plan["layout"] = "choices",
): never {
  const alternatives = sets
    .filter((columns) => columns.length > 0)
    .slice(0, 12)
    .map((columns) => ({
      label: `The preferences are in ${some(columns, labelOf)}`,
      options: side.publish({ layout, columns: columns.map((column) => referenceTo(table, column)) }),
    }));
  return ask(positionIn(table.sheet, table.headerRow), text, alternatives);
}
