// Proposes the columns that say who answered, when, and whether they finished.
import type { Side } from "../readings/reading.js";
import { type Use, usesOf } from "../readings/roles.js";
import { areSentences, bestOf, distinctShare, isEmail, isStrictRanking, numberOf, share } from "../tables/cells.js";
import { joinedAt, ROW } from "../tables/columns.js";
import type { Column, Table } from "../tables/table.js";
import { hasClock, isDate } from "../tables/times.js";
import { means, mentions, numberedOf } from "../tables/words.js";
import { knownShare, likenessTo } from "./choices.js";

/** One way to tell owners apart: a column, or several together. */
export type Identity = Column[];

const EMAIL = 5;
const PERSONAL_NUMBER = 4;
export const NAME = 3;
export const COUNTER = 1;

/** How surely a column identifies a person, rather than a response. 0 if it does not. */
export function strengthOf({ heading, sample }: Column): number {
  if (new Set(sample).size === 1 && (sample.length > 3 || /^anonym/i.test(sample[0]))) return 0;
  if (mentions(heading, "group", "place", "rank") || /parent|guardian|partner|friend|question|phone/i.test(heading))
    return 0;
  if (share(sample, isEmail) > 0.5) return EMAIL;
  if (sample.length === 0) return 0;
  if (/response|submission|entry/i.test(heading) || /^(id|no\.?|nr\.?|#|number)$/i.test(heading)) return COUNTER;
  if (/user ?name|login|netid|matri/i.test(heading) || (mentions(heading, "person") && mentions(heading, "id")))
    return PERSONAL_NUMBER;
  const isName = mentions(heading, "name", "firstName", "lastName") || /^(first|last)$/i.test(heading);
  return isName || means(heading, "person", "email", "id") ? NAME : 0;
}

/** A first and a last name. Beside one of them, "Name" is the other. */
export function fullNameIn(columns: Column[]): Identity | undefined {
  const plain = columns.find(
    ({ heading, sample }) => /^(name|nom|nombre|nome|naam)$/i.test(heading) && sample.length > 0,
  );
  const first = columns.find(({ heading }) => mentions(heading, "firstName") || /^first$/i.test(heading)) ?? plain;
  const last = columns.find(({ heading }) => mentions(heading, "lastName") || /^last$/i.test(heading)) ?? plain;
  return first && last && first !== last ? [first, last] : undefined;
}

/** The ways to identify a person that the headings offer, best first, leaving out mere response counters. */
export function personalIdentities(columns: Column[]): Identity[] {
  const ranked = columns.filter((column) => strengthOf(column) > COUNTER).sort((a, b) => strengthOf(b) - strengthOf(a));
  const parts = fullNameIn(ranked) ?? [];
  const lead = ranked.find((column) => parts.includes(column));
  return ranked.flatMap((column) => (column === lead ? [parts] : parts.includes(column) ? [] : [[column]]));
}

/** What may identify the owners, among the columns that hold no preferences: the likeliest first, the row's number last. */
export function proposeIdentities(table: Table, columns: Column[], hasTime: boolean, side: Side): Identity[] {
  const { owners } = side;
  const declared = owners && bestOf(columns, ({ sample }) => share(sample, (cell) => owners.has(cell)));
  if (declared) return [[declared]];

  const rows = table.rows.slice(0, 200);
  const idsOf = (identity: Identity): string[] => rows.map((row) => joinedAt(table, row, identity)).filter(Boolean);
  const identities = personalIdentities(columns).filter((identity) => idsOf(identity).length >= rows.length / 2);
  // A title in the first column fills one cell more than the others have.
  const isComplete = (identity: Identity): boolean =>
    rows.every((row) => joinedAt(table, row, identity) || table.sheet.rows[row].filter(Boolean).length < 2);
  const personal = identities.find(isComplete) ?? bestOf(identities, (identity) => idsOf(identity).length);
  const counter = columns.find((column) => strengthOf(column) === COUNTER);
  // In a list kept by hand, "ID" is the person's own, and tells namesakes apart.
  const hasNamesakes = personal && !hasTime && strengthOf(personal[0]) <= NAME && distinctShare(idsOf(personal)) < 1;
  const unnamed = columns.filter(
    ({ heading, sample }) =>
      sample.length > 0 &&
      share(sample, isDate) < 0.5 &&
      !areSentences(sample) &&
      (!means(heading, "detail") || distinctShare(sample) === 1) &&
      !mentions(heading, "comment"),
  );
  const plain =
    unnamed.find(
      (column) =>
        distinctShare(column.sample) >
        (column.index > 1 && (column.isNumeric || knownShare(column, side) > 0.5) ? 0.99 : 0.7),
    ) ?? unnamed.find((column) => column === table.columns[0]);
  const all = [
    hasNamesakes && counter && [counter],
    personal,
    counter && [counter],
    ...identities,
    plain && [plain],
    [ROW],
  ];
  return all.filter((identity) => Array.isArray(identity));
}

/** Whether the first column is the id by its position, so that its numbers or names are never taken for preferences. */
export function leadsWithId(table: Table, side: Side): boolean {
  const [first] = table.columns;
  const isUnique = distinctShare(first.sample) === 1;
  const isRanked = table.rows.slice(0, 20).every((row) => isStrictRanking(table.sheet.rows[row]));
  if (table.headerRow < 0) {
    const isOwner = share(first.sample, (cell) => side.owners?.has(cell) ?? false) >= 0.5;
    // Numbers that are ids stand in order, and are seldom repeated.
    const isSorted = first.sample.every((cell, i) => i === 0 || Number(cell) >= Number(first.sample[i - 1]));
    const isUnlikeIds = first.isNumeric
      ? !isSorted && (!isUnique || (isRanked && table.columns.length > 3))
      : distinctShare(first.sample) < 0.7;
    const mayBeChoice = isUnlikeIds || (side.targets && !(first.isNumeric && isUnique));
    return isOwner || !mayBeChoice || likenessTo(table.columns, side)(first) < 0.5;
  }
  if (!first.heading || first.heading.includes("\\")) return true;
  if (means(first.heading, "person", "id", "name", "email") && !mentions(first.heading, "rank")) return true;
  const isSerial =
    first.sample.length > 1 && isUnique && !numberedOf(first.heading) && !side.targets?.has(first.heading);
  return isSerial && !isRanked && table.columns.every(({ isNumeric, sample }) => isNumeric || sample.length === 0);
}

/** The column of when each answer was given (its end rather than its start), and those that say if it was finished. */
export function proposeTimeAndStatus(columns: Column[], side: Side): Use[] {
  const time = bestOf(columns, ({ heading, sample }) => {
    if (/birth|dob|born|deadline|due/i.test(heading) || mentions(heading, "rank", "place") || numberedOf(heading))
      return 0;
    const isNamed = mentions(heading, "time");
    // A spreadsheet's day number, or seconds since 1970.
    const isDay =
      means(heading, "time") && share(sample, (cell) => isDate(cell) || (numberOf(cell) ?? 0) > 30_000) > 0.5;
    // The times of sessions recur; the moments at which people answered do not.
    if ((!isNamed && distinctShare(sample) < 0.8) || side.targets?.has(sample[0] ?? "")) return 0;
    if (!isDay && share(sample, hasClock) <= 0.5) return 0;
    return (
      (isNamed ? 4 : 2) + (/submi|complet|end|finish|stamp/i.test(heading) ? 1 : 0) - (/start/i.test(heading) ? 1 : 0)
    );
  });
  const isStatus = ({ heading, sample, isNumeric }: Column): boolean =>
    sample.length > 0 &&
    (/^(finished|completed?|progress|date submitted|submitdate)$/i.test(heading) ||
      (!isNumeric && /^((response )?status|response type|distribution ?channel)$/i.test(heading)));
  return time ? [...usesOf("time", [time]), ...usesOf("status", columns.filter(isStatus))] : [];
}
