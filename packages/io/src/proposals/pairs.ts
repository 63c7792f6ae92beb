// Proposes a column of owners, one of targets and one of marks.
import { type Proposal, type Side, wordFor } from "../readings/reading.js";
import { columnsWith, type Role, type Use, usesOf } from "../readings/roles.js";
import { distinctShare, groupBy, narrow, share } from "../tables/cells.js";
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
  if (!isStated && (filled.length > 30 || filled.filter(({ heading }) => numberedOf(heading)).length > 1)) return [];
  const varied = filled.filter(
    (column) => column.sample.length < 4 || new Set(column.sample).size > 1 || saysOwner(column, side),
  );
  const named = {
    targets: new Set(filled.filter((column) => saysTarget(column, side))),
    owners: new Set(filled.filter((column) => saysOwner(column, side))),
  };
  // Where each row has a name of its own, people do not take several rows, whatever else repeats.
  const hasOwnRows = filled
    .slice(0, 2)
    .some(({ sample, isNumeric }) => !isNumeric && sample.length > 3 && distinctShare(sample) === 1);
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
    return orStated("place", parts.length === 2 ? [...guesses, parts] : guesses).flatMap((target) => {
      const others = narrow(
        rest.filter((column) => !target.includes(column)),
        (column) => named.owners.has(column),
        (column) => !named.targets.has(column),
        ({ sample }) => distinctShare(sample) < 1,
      );
      return orStated("id", ownersAmong(table, others, side)).map((owner): Proposal => {
        const isTargetNamed = target.every((column) => named.targets.has(column));
        const isFirst = owner[0] === others[0] && (isTargetNamed || owner[0].index < target[0].index);
        const support =
          (table.headerRow < 0 && filled.length > 3 ? 0 : 1) +
          (mark && saysMark(mark) ? (mentions(mark.heading, side.options.scores ? "score" : "rank") ? 1.5 : 1.2) : 0) +
          (isTargetNamed && target.length === 1 ? 1 : 0) +
          (named.owners.has(owner[0]) ? 1 : hasOwnRows && distinctShare(owner[0].sample) < 1 ? -2 : Number(isFirst));
        // Two columns of numbers under names are a small grid, in which someone answered twice.
        const isGrid =
          mark?.heading &&
          !saysMark(mark) &&
          ((target[0].isNumeric && !isTargetNamed && filled.length < 4) || side.targets?.has(mark.heading));
        const most = isStated
          ? mark || marks.length === 0
            ? support
            : 0
          : !mark || isGrid || sharedQuestion([target[0], mark])
            ? 0.9
            : support;
        return { layout: "pairs", uses: pairUses(owner, target, mark), support: Math.min(most, support) };
      });
    });
  });
  return proposals.sort((a, b) => b.support - a.support).slice(0, 24);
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
