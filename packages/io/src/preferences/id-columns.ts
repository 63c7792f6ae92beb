import { bestOf, distinctShare, isDate, isEmail, isNumeric, share } from "../tables/cells.js";
import { type Column, cellAt, type Table } from "../tables/table.js";
import { means, mentions, numberedOf } from "../tables/words.js";
import { knownShare } from "./choice-columns.js";
import type { Side } from "./side.js";

/** One way to tell owners apart: a column, or a first and a last name together. */
export type Identity = readonly Column[];

export function idAt(table: Table, row: number, identity: Identity): string {
  if (identity.length === 1) return cellAt(table, row, identity[0]);
  return identity
    .map((column) => cellAt(table, row, column))
    .join(" ")
    .trim();
}

const EMAIL = 5;
const PERSONAL_NUMBER = 4;
const NAME = 3;
const COUNTER = 1;

/** How surely a column identifies a person, rather than a response. 0 if it does not. */
function strengthOf({ heading, sample }: Column): number {
  if (new Set(sample).size === 1 && (sample.length > 3 || /^anonym/i.test(sample[0]))) return 0;
  if (mentions(heading, "group", "place", "rank") || /parent|guardian|partner|friend|question|phone/i.test(heading))
    return 0;
  if (share(sample, isEmail) > 0.5) return EMAIL;
  if (sample.length === 0) return 0;
  if (/response|submission|entry/i.test(heading) || /^(id|no\.?|nr\.?|#|number)$/i.test(heading)) return COUNTER;
  if (/user ?name|login|netid|matri/i.test(heading) || (mentions(heading, "person") && mentions(heading, "id")))
    return PERSONAL_NUMBER;
  return mentions(heading, "name", "firstName", "lastName") || means(heading, "person", "email") || means(heading, "id")
    ? NAME
    : 0;
}

/** The ways to identify a person that the headings offer, best first, leaving out mere response counters. */
export function personalIdentities(columns: Column[]): Identity[] {
  const ranked = columns.filter((column) => strengthOf(column) > COUNTER).sort((a, b) => strengthOf(b) - strengthOf(a));
  const first = columns.find(({ heading }) => mentions(heading, "firstName"));
  const last = columns.find(({ heading }) => mentions(heading, "lastName"));
  // Beside a surname, "Name" is the first name, and the other way round.
  const plain = ranked.find(({ heading }) => /^(name|nom|nombre|nome|naam)$/i.test(heading));
  const parts = [first ?? plain, last ?? plain];
  if (!parts[0] || !parts[1] || parts[0] === parts[1]) return ranked.map((column) => [column]);
  const lead = ranked.find((column) => parts.includes(column));
  return ranked.flatMap((column) => (column === lead ? [parts as Column[]] : parts.includes(column) ? [] : [[column]]));
}

/** What identifies the owners, among the columns that hold no preferences. `undefined` if the table is anonymous. */
export function findIdentity(table: Table, columns: Column[], hasTimestamp: boolean, side: Side): Identity | undefined {
  const { owners } = side;
  const declared = owners && bestOf(columns, ({ sample }) => share(sample, (cell) => owners.has(cell)));
  if (declared) return [declared];

  const rows = table.rows.slice(0, 200);
  const idsOf = (identity: Identity) => rows.map((row) => idAt(table, row, identity)).filter(Boolean);
  const identities = personalIdentities(columns).filter((identity) => idsOf(identity).length >= rows.length / 2);
  const mostFilled = Math.max(...identities.map((identity) => idsOf(identity).length));
  // A title in the first column fills one cell more than the others have.
  const isComplete = (identity: Identity) =>
    rows.every((row) => idAt(table, row, identity) || table.sheet.rows[row].filter(Boolean).length < 2);
  const personal = identities.find(isComplete) ?? identities.find((identity) => idsOf(identity).length === mostFilled);
  const counter = columns.find((column) => strengthOf(column) === COUNTER);
  // In a list kept by hand, "ID" is the person's own, and tells namesakes apart.
  const hasNamesakes =
    personal && !hasTimestamp && strengthOf(personal[0]) <= NAME && distinctShare(idsOf(personal)) < 1;
  if (personal && !(hasNamesakes && counter)) return personal;
  if (counter) return [counter];
  const unnamed = columns.filter(
    ({ heading, sample }) => sample.length > 0 && share(sample, isDate) < 0.5 && !mentions(heading, "comment"),
  );
  const chosen =
    unnamed.find(({ sample }) => distinctShare(sample) > 0.7) ??
    (unnamed[0] === table.columns[0] ? unnamed[0] : undefined);
  return chosen && [chosen];
}

/** Whether the first column is the id by its position, so that its numbers or names are never taken for preferences. */
export function leadsWithId(table: Table, side: Side): boolean {
  const [first] = table.columns;
  const isSerial = first.sample.length > 1 && distinctShare(first.sample) === 1 && !numberedOf(first.heading);
  const isAllNumbers = table.columns.every(({ sample }) => sample.every(isNumeric));
  if (table.headerRow >= 0 && isSerial && isAllNumbers && !side.targets?.has(first.heading)) return true;
  if (table.headerRow >= 0)
    return (
      !first.heading ||
      first.heading.includes("\\") ||
      (means(first.heading, "person", "id", "name", "email") && !mentions(first.heading, "rank"))
    );
  const isOwner = share(first.sample, (cell) => side.owners?.has(cell) ?? false) >= 0.5;
  return (
    isOwner || knownShare(first, side) < 0.5 || (first.sample.every(isNumeric) && distinctShare(first.sample) === 1)
  );
}
