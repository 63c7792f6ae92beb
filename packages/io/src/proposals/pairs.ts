// Proposes a column of owners, one of targets and one of marks.
import { type Proposal, type Side, wordFor } from "../readings/reading.js";
import { columnsWith, type Role, type Use, usesOf } from "../readings/roles.js";
import { distinctShare, groupBy, narrow, share, sum } from "../tables/cells.js";
import { joinedAt } from "../tables/columns.js";
import type { Column, Table } from "../tables/table.js";
import { type Meaning, means, mentions, numberedOf } from "../tables/words.js";
import { knownShare } from "./choices.js";
import { sharedQuestion } from "./grids.js";
import { fullNameIn } from "./people.js";
import { isScaleWord, MOST_WORDS } from "./scale-words.js";

export function pairUses(owner: Column[], target: Column[], value?: Column): Use[] {
  return [...usesOf("id", owner), ...usesOf("place", target), ...usesOf("preference", [value])];
}

/** The most guesses at each of the three columns. */
const MOST_GUESSES = 4;

export function proposePairs(table: Table, columns: Column[], stated: Use[], side: Side): Proposal[] {
  const isStated = side.options.layout === "pairs" || columnsWith(stated, "place").length > 0;
  const filled = columns.filter(({ sample }) => sample.length > 0);
  if (table.sheet.transposed && !isStated) return [];
  if (!isStated && (filled.length > 30 || filled.filter(({ heading }) => numberedOf(heading)).length > 1)) return [];
  const varied = filled.filter(
    (column) => column.sample.length < 4 || new Set(column.sample).size > 1 || saysOwner(column, side),
  );
  const named = {
    targets: new Set(filled.filter((column) => saysTarget(column, side))),
    owners: new Set(filled.filter((column) => saysOwner(column, side))),
  };
  const orStated = (role: Role, guesses: Column[][]): Column[][] =>
    columnsWith(stated, role).length > 0 ? [columnsWith(stated, role)] : guesses;

  const marks = narrow(
    filled.filter((column) => holdsMarks(column, side) && (column !== table.columns[0] || saysMark(column))),
    saysMark,
  ).reverse();
  const proposals = orStated("preference", [...marks.slice(0, 6).map((column) => [column]), []]).flatMap(([mark]) => {
    const rest = varied.filter((column) => column !== mark);
    const possible = narrow(
      rest,
      (column) => knownShare(column, side) >= 0.5,
      (column) =>
        named.targets.has(column) || (!named.owners.has(column) && !means(column.heading, "comment", "detail", "time")),
    );
    const targets = alike(
      table,
      possible.map((column) => [column]),
    ).map((same) => narrow(same, ([column]) => named.targets.has(column)).at(-1) as Column[]);
    // A course and its section may name a place together.
    const parts = targets.flat().filter((column) => named.targets.has(column));
    const guesses = [...new Set([...parts, ...targets.flat().reverse()])]
      .slice(0, MOST_GUESSES)
      .map((column) => [column]);
    const neighbours = rest
      .slice(1)
      .map((column, i) => [rest[i], column])
      .filter((pair) => namesTargets(table, pair, side));
    return orStated("place", [...neighbours, ...guesses, ...(parts.length === 2 ? [parts] : [])]).flatMap((target) => {
      const others = narrow(
        rest.filter((column) => !target.includes(column)),
        (column) => named.owners.has(column),
        (column) => !named.targets.has(column),
        ({ sample }) => distinctShare(sample) < 1,
      );
      return orStated("id", ownersAmong(table, others, side)).map((owner): Proposal => {
        const support =
          supportOf({ owner, target, mark, isFirst: owner[0] === others[0] }, filled, side) +
          (neighbours.includes(target) ? 1 : 0);
        // Pairs without a mark are the user's to ask for.
        const most = mark || (isStated && marks.length === 0) ? support : isStated ? 0 : 0.9;
        return { layout: "pairs", uses: pairUses(owner, target, mark), support: Math.min(most, support) };
      });
    });
  });
  return proposals.sort((a, b) => b.support - a.support).slice(0, 24);
}

interface Guess {
  readonly owner: Column[];
  readonly target: Column[];
  readonly mark?: Column;
  /** Whether the owner is the leftmost of those that could be. */
  readonly isFirst: boolean;
}

function supportOf({ owner: [owner], target, mark, isFirst }: Guess, columns: Column[], side: Side): number {
  const isTargetNamed = target.every((column) => saysTarget(column, side));
  const isOwnerNamed = saysOwner(owner, side);
  const isMarkNamed = mark !== undefined && saysMark(mark);
  const isInOrder = isFirst && owner.index < target[0].index;
  const isHeaded = columns.some(({ heading }) => heading);
  // Where each row has a name of its own, people do not take several rows, whatever else repeats.
  const hasOwnRows = columns
    .slice(0, 2)
    .some(
      (column) =>
        !target.includes(column) && !column.isNumeric && column.sample.length > 2 && distinctShare(column.sample) === 1,
    );
  // Two columns of numbers under names are a small grid, in which someone answered twice.
  const isSmallGrid =
    mark?.heading &&
    !isMarkNamed &&
    ((target[0].isNumeric && !isTargetNamed && columns.length < 4) || side.targets?.has(mark.heading));
  const signs: [points: number, holds: unknown][] = [
    [1, true],
    [1.2, isMarkNamed],
    [0.3, isMarkNamed && mentions(mark.heading, side.options.scores ? "score" : "rank")],
    [1, isTargetNamed && target.length === 1],
    [1, isOwnerNamed || isInOrder || (isFirst && isTargetNamed)],
    [-3, hasOwnRows && !isOwnerNamed && distinctShare(owner.sample) < 1],
    [-1.5, isHeaded && columns.length > 3 && !isOwnerNamed && !isMarkNamed],
    // Without a header, pairs are three columns in the usual order.
    [1, !isHeaded && isInOrder && mark === columns[2]],
    [isOwnerNamed ? -1 : -2, !isHeaded && !isInOrder],
    [-3, !isHeaded && columns.length > 3],
    [-3, !side.options.layout && (isSmallGrid || (mark && sharedQuestion([target[0], mark])))],
  ];
  return sum(signs, ([points, holds]) => (holds ? points : 0));
}

/** Whether two columns together name declared targets, as neither does alone. */
function namesTargets(table: Table, pair: Column[], side: Side): boolean {
  const names = table.rows.slice(0, 30).map((row) => joinedAt(table, row, pair));
  return (
    share(names, (name) => side.targets?.has(name) ?? false) > 0.8 &&
    pair.every((column) => knownShare(column, side) < 0.5)
  );
}

function saysMark({ heading }: Column): boolean {
  return mentions(heading, "rank", "score") || /^(position|value|answer|vote|availability)$/i.test(heading);
}

function holdsMarks(column: Column, side: Side): boolean {
  const { heading, sample, isNumeric } = column;
  if (isNumeric || share(sample, (cell) => isScaleWord(cell, side)) > 0.5) return true;
  return (
    means(heading, "score", "rank") &&
    !/choice/i.test(heading) &&
    new Set(sample).size < MOST_WORDS &&
    knownShare(column, side) < 0.5
  );
}

function saysTarget(column: Column, side: Side): boolean {
  const { heading, isNumeric } = column;
  const isChoice = isNumeric ? /^choice$/i.test(heading) : means(heading, "rank");
  return (
    knownShare(column, side) >= 0.5 ||
    (!mentions(heading, wordFor(side.owner), "detail") && (mentions(heading, wordFor(side.target)) || isChoice))
  );
}

function saysOwner({ heading, sample }: Column, { owners, owner, target }: Side): boolean {
  if (owners) return share(sample, (cell) => owners.has(cell)) >= 0.5;
  return (
    mentions(heading, wordFor(owner), "email", "name", "firstName", "lastName") && !mentions(heading, wordFor(target))
  );
}

/** One identity for each way in which `columns` group the rows. */
function ownersAmong(table: Table, columns: Column[], side: Side): Column[][] {
  const fullName = fullNameIn(columns);
  const identities = [
    ...(fullName ? [fullName] : []),
    ...columns.filter((column) => !fullName?.includes(column)).map((column) => [column]),
  ];
  const says =
    (meaning: Meaning) =>
    ([{ heading }]: Column[]): boolean =>
      mentions(heading, meaning);
  return alike(table, identities.slice(0, 8))
    .map((same) => narrow(same, says("email"), says(wordFor(side.owner)), says("id"))[0])
    .slice(0, MOST_GUESSES);
}

/** Groups those that say the same, as a code and its title do. */
function alike(table: Table, identities: Column[][]): Column[][][] {
  return groupBy(identities, (identity) => {
    const cells = table.rows.slice(0, 100).map((row) => joinedAt(table, row, identity));
    return cells.map((cell) => cells.indexOf(cell)).join();
  });
}
