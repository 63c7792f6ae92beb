// Proposes columns whose cells name targets: a column per rank, or one with whole lists.
import { nameKey } from "../names.js";
import { type Proposal, type Side, wordFor } from "../readings/reading.js";
import { type Use, usesOf } from "../readings/roles.js";
import { areSentences, distinctShare, groupBy, isEmail, share } from "../tables/cells.js";
import { anySeparator, listSeparator } from "../tables/list-cells.js";
import { type Column, cellAt, type Table } from "../tables/table.js";
import { isUnwanted, isVeto, means, mentions, type Numbered, numberedOf } from "../tables/words.js";
import { levelOf, WILLING } from "./scale-words.js";

type Counted = Numbered & { readonly column: Column };

/** Those of `columns` whose headings count. */
export function countedIn(columns: Column[]): Counted[] {
  return columns.flatMap((column) => {
    const numbered = numberedOf(column.heading);
    return numbered ? { ...numbered, column } : [];
  });
}

export function inOrder(columns: Column[], ranks?: number[]): Use[] {
  return columns.map((column, i) => ({ column, role: "preference", rank: ranks?.[i] ?? i + 1 }));
}

/** The part of a column's sample that names a declared target. */
export function knownShare(column: Column, { targets }: Side): number {
  return targets ? share(column.sample, (cell) => targets.has(cell)) : 0;
}

/** Gives the part of a column's sample that names a declared target or, where none are, stands in another of `columns`. */
export function likenessTo(columns: Column[], side: Side): (column: Column) => number {
  if (side.targets) return (column) => knownShare(column, side);
  // A name → the column that it stands in, or null if it stands in several.
  const holders = new Map<string, Column | null>();
  for (const column of columns.slice(0, 200))
    for (const key of column.sample.map(nameKey))
      holders.set(key, holders.has(key) && holders.get(key) !== column ? null : column);
  return (column) => share(column.sample.map(nameKey), (key) => holders.has(key) && holders.get(key) !== column);
}

/** Those of `columns` that hold the same kind of names as the others. */
export function fitting(columns: Column[], side: Side): Column[] {
  // A few rows say nothing about what recurs, and among thousands of places little recurs at all.
  if (!side.targets && columns.every(({ sample }) => sample.length < 4)) return columns;
  const likeness = columns.map(likenessTo(columns, side));
  const best = Math.max(...likeness.filter((_, i) => columns[i].sample.length > 2), 0);
  return columns.filter(
    ({ sample }, i) => sample.length < 3 || likeness[i] >= (side.targets ? 0.5 : Math.min(0.2, best / 2 - 0.05)),
  );
}

/** `columns` in the sets that share names, each from left to right. */
export function setsSharingNames(columns: Column[]): Column[][] {
  const keys = columns.map(({ sample }) => new Set(sample.map(nameKey)));
  const sets: { keys: Set<string>; columns: Column[] }[] = [];
  // The most varied columns come first, as they show the most of each set's names.
  for (const i of [...columns.keys()].sort((a, b) => keys[b].size - keys[a].size)) {
    const cells = columns[i].sample.map(nameKey);
    const [set, ...others] = sets.slice(0, 50).filter((set) => share(cells, (key) => set.keys.has(key)) > 0.1);
    if (!set) sets.push({ keys: keys[i], columns: [columns[i]] });
    for (const joined of set ? [{ keys: keys[i], columns: [columns[i]] }, ...others] : []) {
      for (const key of joined.keys) set.keys.add(key);
      set.columns.push(...joined.columns.splice(0));
    }
    for (const other of others) other.keys.clear();
  }
  return sets
    .map((set) => leftToRight(set.columns))
    .filter((set) => set.length > 0)
    .sort((a, b) => a[0].index - b[0].index);
}

function leftToRight(columns: Column[]): Column[] {
  return columns.toSorted((a, b) => a.index - b.index);
}

/** Gives a test of whether a column that `chosen` leaves out may be one more choice, like "Reserve" after "Choice 3". */
export function akinTo(chosen: Column[], side: Side): (column: Column) => boolean {
  const likeness = likenessTo(chosen, side);
  const [first, last] = [chosen[0].index, chosen[chosen.length - 1].index];
  const isChosen = new Set(chosen);
  const ranks = new Set(chosen.map(({ heading }) => numberedOf(heading)?.number));
  return (column) => {
    const { heading, sample, index } = column;
    if (sample.length === 0 || isChosen.has(column) || isVeto(heading)) return false;
    // "Least preferred" may be the last choice.
    if (
      (isUnwanted(heading) || mentions(heading, "comment")) &&
      !/least|worst/i.test(heading) &&
      !numberedOf(heading)?.isRank
    )
      return false;
    if (numberedOf(heading)?.isRank && !/^first( name)?$/i.test(heading) && !ranks.has(numberedOf(heading)?.number))
      return !mentions(heading, "comment") || likeness(column) >= 0.5;
    const isBeside = index === first - 1 || index === last + 1;
    if (column.isNumeric && (!isBeside || means(heading, "detail", "id", "score", "rank", "capacity"))) return false;
    return (
      likeness(column) >= 0.5 ||
      (!side.targets && means(heading, "rank") && !numberedOf(heading) && !/priorit/i.test(heading))
    );
  };
}

export function proposeChoices(table: Table, open: Column[], side: Side): Proposal[] {
  const proposals: Proposal[] = [];
  const propose = (columns: Column[], support: number, ranks?: number[]): void => {
    if (!columns.some(({ sample }) => sample.length > 0) && support < 4) return;
    const add = (uses: Use[], less: number, separator?: string): number =>
      proposals.push({ layout: "choices", uses, support: support - less, separator });
    const within = (part: Column[]): Use[] =>
      inOrder(part, ranks && part.map((column) => ranks[columns.indexOf(column)]));
    add(inOrder(columns, ranks), 0);
    if (columns.length > 200) return;
    // Each variant answers one doubt that the plain reading may meet.
    const parts = [columns.filter(({ heading }) => !isVeto(heading)), fitting(columns, side)];
    for (const part of parts)
      if (part.some(({ sample }) => sample.length > 0) && part.length < columns.length) add(within(part), 0);
    for (const part of ranks ? [] : partsWithoutRepeats(table, columns)) add(inOrder(part), -1);
    const halves = setsSharingNames(columns).filter((set) => set.length > 1);
    for (const half of halves.length > 1 && !ranks && table.rows.length > 4 ? halves.slice(0, 4) : [])
      add(inOrder(half), half[0].isNumeric ? 0.7 : 0.5);
    const akin = open.filter(akinTo(columns, side));
    const isBefore = (column: Column): boolean =>
      column.index < columns[0].index && !/least|worst|last/i.test(column.heading);
    if (akin.length > 0)
      add(inOrder([...akin.filter(isBefore), ...columns, ...akin.filter((column) => !isBefore(column))]), 1);
    const separator = !side.targets && listSeparator(columns.flatMap(({ sample }) => sample.slice(0, 50)));
    if (separator && separator !== " " && columns.length > 1) add(inOrder(columns, ranks), 2.5, separator);
    const next = columns.flatMap(
      ({ index }) => open.find((other) => other.index === index + 1 && !columns.includes(other)) ?? [],
    );
    if (next.length === columns.length && next.length > 1 && next.every(({ heading }) => numberedOf(heading)))
      add([...inOrder(columns, ranks), ...usesOf("place", next)], 1.5);
  };

  const hasSurname = table.columns.some(({ heading }, i) => i < 3 && /^last$/i.test(heading));
  const counted = countedIn(
    open.filter(
      (column) =>
        (!mentions(column.heading, "comment") || knownShare(column, side) >= 0.5) &&
        !(hasSurname && /^first$/i.test(column.heading)),
    ),
  );
  const ranked = counted.filter(({ isRank }) => isRank);
  const families = [ranked, ...groupBy(counted, ({ stem }) => stem).slice(0, 20)].filter(
    (family) => family.length > 1 || family[0]?.isRank,
  );
  for (const family of families.filter((family) => family.length > 1 || ranked.length < 20)) {
    // Where a number comes round again, another question has begun, or a heading is mistyped.
    const byNumber = groupBy(
      family.toSorted((a, b) => a.number - b.number),
      ({ number }) => number,
    );
    const isMixed = family.some(({ stem }) => stem !== family[0].stem);
    const rounds = Math.min(8, Math.max(...byNumber.map((same) => same.length)));
    if (rounds > 1 && !isMixed)
      propose(
        family.map(({ column }) => column),
        family[0].isRank ? 3.5 : 1.5,
      );
    for (let round = 0; round < rounds; round++) {
      const run = byNumber.flatMap((same) => same[round] ?? []);
      const ranks = run.map(({ number }) => number + (run[0].number === 0 ? 1 : 0));
      const support = supportOf(run, side) - (isMixed && rounds > 1 ? 1 : 0);
      propose(
        run.map(({ column }) => column),
        support,
        run.every(({ isRank }) => isRank) ? ranks : undefined,
      );
    }
  }
  // Headings such as "Favourite", "Good" and "Okay" rank the names under them.
  const tierOf = ({ heading }: Column): number => levelOf(heading) ?? levelOf(heading.split(" ")[0]) ?? 0;
  const tiers = open
    .filter((column) => column.heading.length > 2 && tierOf(column) >= WILLING && !column.isNumeric)
    .sort((a, b) => tierOf(b) - tierOf(a));
  const tied = tiers.flatMap(({ sample }) => sample.slice(0, 50));
  if (tiers.length > 1 && listSeparator(tied, side.targets))
    proposals.push({
      layout: "choices",
      uses: inOrder(tiers),
      support: 2.9,
      separator: anySeparator(tied, side.targets),
    });
  // A part of columns whose headings count is proposed only as a variant of the whole.
  const wholes = families.map((family) => new Set(family.map(({ column }) => column)));
  for (const [columns, support] of table.headerRow < 0 ? byPosition(open, side) : byContent(table, open, side))
    if (!wholes.some((whole) => whole.size > columns.length && columns.every((column) => whole.has(column))))
      propose(columns, support);
  return proposals;
}

/**
 * The parts of `columns` in which no row repeats a name, if the whole does repeat: all but a column at an end, which then
 * answers another question, or equal blocks, as for several periods.
 */
function partsWithoutRepeats(table: Table, columns: Column[]): Column[][] {
  const rows = table.rows.slice(0, 50);
  const repeating = (part: Column[]): number =>
    rows.filter((row) => distinctShare(part.map((column) => cellAt(table, row, column) || `${column.index}\0`)) < 1)
      .length;
  if (columns.length < 3 || repeating(columns) <= Math.max(2, rows.length / 10)) return [];
  const blocks = [2, 3, 4, 5, 6, 7, 8]
    .map((count) => columns.length / count)
    .filter((size) => Number.isInteger(size) && size > 1)
    .map((size) => groupBy(columns, (column) => Math.floor(columns.indexOf(column) / size)));
  return (
    [[columns.slice(1)], [columns.slice(0, -1)], ...blocks].find((parts) =>
      parts.every((part) => repeating(part) === 0),
    ) ?? []
  );
}

/** What headings that count say: "1st choice" and "Topics [Rank 2]" much, "Answer 3" less. */
export function supportOf(run: Counted[], side: Side): number {
  // Numbers under "101" and "205" are marks, as no ranks count so.
  const counts = run.every(({ number, column }, i) => !column.isNumeric || number === Math.min(1, run[0].number) + i);
  if (!run.every(({ isRank }) => isRank) || run[0].number > 9)
    return run.length > 1 && (counts || side.targets) ? 2.5 : 0;
  if (run.length === 1) return run[0].number === 1 ? 2 : 1;
  if (run.every(({ stem }) => mentions(stem, "group") && !/\bgroups?\b/.test(stem)) && !side.targets) return 3;
  // In "Order of preference [1. Owls]" and "Option 1", the number may be part of a target's name.
  const isMixed = run.some(({ stem }) => stem !== run[0].stem);
  const mayNameTargets =
    (isMixed && run.every(({ column }) => column.isNumeric)) ||
    run.every(({ column }) => side.targets?.has(column.heading));
  return mayNameTargets ? 2.5 : 5;
}

/** Under headings that do not count, choices are the columns that name targets, or the same names as one another. */
function byContent(table: Table, open: Column[], side: Side): [Column[], number][] {
  const wanted = open.filter(({ heading }) => !isUnwanted(heading));
  // One column of choices is likely only where the table has no other. A class is more often the person's own.
  const alone =
    table.columns.length < 3 && !wanted.some(({ sample }) => sample.some((cell) => /[;|>,]/.test(cell))) ? 2.2 : 1;
  const possible = wanted.filter(
    ({ heading }) => !means(heading, "detail", "id", "score", "firstName", "lastName", "email"),
  );
  const texts = possible.filter(({ isNumeric, heading }) => !isNumeric && !/^name$/i.test(heading)).slice(0, 500);
  const sets = side.targets
    ? [possible.filter((column) => knownShare(column, side) >= 0.5)]
    : [
        ...setsSharingNames(texts),
        ...groupBy(
          texts.filter(({ heading }) => mentions(heading, "rank")),
          ({ heading }) => heading,
        ),
      ].filter((set) => set.length > 1);
  // A column with nothing but a misspelt name, or nothing at all, still takes its rank.
  const spanOf = (set: Column[]): Column[] =>
    possible.filter(
      (column) =>
        set.includes(column) ||
        (column.sample.length < 3 && column.index > set[0]?.index && column.index < set[set.length - 1].index),
    );
  const found = sets
    .slice(0, 8)
    .map((set): [Column[], number] => [spanOf(set), set.length > 1 ? 2 : set[0] === table.columns[0] ? 0 : alone]);

  // Where people choose one another, their own names recur among the choices.
  if (sets[0]?.[0] === table.columns[0]) found.push([sets[0].slice(1), 2]);

  const named = wanted.filter(
    ({ heading, index }) => index > table.columns[0].index && means(heading, "rank", wordFor(side.target)),
  );
  found.push([
    named.filter(({ isNumeric }) => named.length === 1 || !isNumeric),
    named.every(({ heading }) => /^class$/i.test(heading)) ? alone - 0.5 : alone,
  ]);
  // One heading such as "Choices" may stand over all the columns from there on.
  const spilled = table.columns.slice(table.columns.findLastIndex(({ heading }) => heading));
  if (spilled.length > 1 && spilled[1].sample.length > spilled[0].sample.length / 2 && open.includes(spilled[0])) {
    const isPlural = /s\b|ranking|order/i.test(spilled[0].heading) && mentions(spilled[0].heading, "rank", "place");
    if (isPlural) found.push([spilled, 4]);
  }
  // Numbers may name targets too, and without any other sign every column may be a choice.
  const numbers = possible.filter(({ isNumeric }) => isNumeric);
  const isVaried =
    numbers[0]?.sample.length > 3 && new Set(numbers.flatMap(({ sample }) => sample)).size > numbers.length + 2;
  if (numbers.length > 1 && !side.targets) found.push([numbers, isVaried ? 1.5 : 0]);
  found.push([open.filter((column) => column !== table.columns[0]), 0]);
  return found;
}

/** Without a header, the choices follow the id, and perhaps some details. */
function byPosition(open: Column[], side: Side): [Column[], number][] {
  const columns = open.filter(({ sample }) => share(sample, isEmail) < 0.5 || side.target === "applicant");
  const first =
    side.targets && columns.findIndex((column) => knownShare(column, side) >= (column.isNumeric ? 0.5 : 0.01));
  return [[columns.slice(Math.max(0, first ?? 0)), 2]];
}

export function proposeLists(table: Table, open: Column[], side: Side): Proposal[] {
  const { targets, options } = side;
  return open.slice(0, 500).flatMap((column): Proposal[] => {
    const { heading, sample } = column;
    if (column.isNumeric && !options.layout && !sample.some((cell) => /[;,|> ]/.test(cell))) return [];
    if (sample.length === 0 || mentions(heading, "unwanted", "comment") || (means(heading, "name") && !targets))
      return [];
    const saysRank = mentions(heading, "rank");
    // A few rows are too few to show items moving about, but the heading may say what the column is.
    const marks = /s$|rank|order/i.test(heading) ? /[;|>,]/ : /[;|>]/;
    const saysSo =
      !targets &&
      !numberedOf(heading)?.isRank &&
      sample.some(
        (cell) =>
          ((saysRank || open.length < 3) && marks.test(cell)) ||
          (table.rows.length < 3 && cell.split(/[;|>,]/).length > 3),
      );
    const isList = listSeparator(sample, targets) !== undefined;
    if (!isList && !saysSo && options.layout !== "list") return [];
    const support =
      ((isList || saysSo) && (saysRank || listSeparator(sample, targets) !== " " || targets || !areSentences(sample))
        ? 2.2
        : 0.5) +
      (saysRank ? 1 : 0) +
      (isList && distinctShare(sample) > 0.3 ? 0.2 : 0);
    const [uses, separator] = [inOrder([column]), anySeparator(sample, targets)];
    return [
      { layout: "list", uses, separator, support },
      { layout: "choices", uses, separator, support: support - 1.5 },
    ];
  });
}
