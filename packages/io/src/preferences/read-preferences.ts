import { LIMITS } from "fair-matching";
import { positionIn, type Sheet } from "../containers/sheet.js";
import { ask, checkLimit, type Position, refuse } from "../faults.js";
import type { Preferences } from "../formats/orders.js";
import { nameKey } from "../names.js";
import { type Account, accountOf } from "../tables/account.js";
import { distinctShare } from "../tables/cells.js";
import { type Column, checkRowLengths, columnNamed, labelOf, type Table } from "../tables/table.js";
import { dataRows } from "../tables/titles.js";
import { isHeadingText, mentions, numberedOf } from "../tables/words.js";
import type { ColumnReading } from "../types.js";
import { count, quote, some } from "../wording.js";
import { inOrder } from "./choice-columns.js";
import { findIdentity, type Identity, idAt, personalIdentities } from "./id-columns.js";
import { readLists } from "./lists.js";
import { orientedTable } from "./orientation.js";
import { planTable } from "./plan.js";
import { groupRows, latestPicker, type Respondents, type Response, warnOfMixedTimes } from "./responses.js";
import type { Plan, Side } from "./side.js";
import { Targets } from "./targets.js";
import { findTimestamp } from "./timestamps.js";

/** A table of preferences, read. */
export interface ReadPreferences {
  /** The owners' ids as they are written, and their lists. */
  readonly ids: string[];
  readonly lists: Preferences[];
  /** The declared targets or, where none are, those that the table names. */
  readonly targets: string[];
  readonly account: Account;
  /** Where an owner's id stands. */
  positionOf(owner: number): Position;
  /** What else an owner is called in the table, such as a name beside an e-mail address. */
  otherIdsOf(owner: number): string[];
}

/** Reads one side's preferences: finds the table, classifies its columns, picks each owner's rows, and reads them. */
export function readPreferences(sheet: Sheet, side: Side): ReadPreferences {
  const table = orientedTable(sheet, side);
  const { plan, respondents } = classifyColumns(table, side);
  const { identity, timestamp } = respondents;

  const isKnown = (name: string) => side.owners?.has(name) ?? false;
  const rows = identity ? dataRows(table, identity[0], isKnown, side.faults) : table.rows;
  const isPairs = plan.layout === "pairs";
  const responses = groupRows(table, rows, plan.columns, respondents, isPairs || timestamp !== undefined, side);
  checkLimit(positionIn(table.sheet), responses.length, LIMITS.participants, side.owner);
  const pickLatest = latestPicker(table, respondents, side);
  for (const response of isPairs ? [] : responses) {
    if (response.rows.length === 1 || !identity) continue;
    response.rows = [pickLatest(quote(response.id), response.rows)];
    response.id = idAt(table, response.rows[0], identity);
  }

  if (isPairs && timestamp) warnOfMixedTimes(table, responses, plan.columns.at(-1) as Column, timestamp, side);

  const targets = new Targets(table, side);
  const { lists, note } = readLists(plan, responses, targets, pickLatest);
  targets.warnOfSpellings();
  const silent = responses.filter((_, owner) => lists[owner].length === 0);
  if (silent.length > 0) {
    side.faults.warn(
      positionIn(table.sheet),
      `${count(silent.length, side.owner)} ranked no ${side.target}: ${some(silent, ({ id }) => quote(id))}.`,
    );
  }
  return {
    ids: responses.map(({ id }) => id),
    lists,
    targets: targets.names.ids,
    account: describe(plan, respondents, responses, targets, note),
    positionOf: (owner) => positionIn(table.sheet, responses[owner].rows[0], identity?.[0].index),
    otherIdsOf: (owner) =>
      respondents.others.map((other) => idAt(table, responses[owner].rows[0], other)).filter(Boolean),
  };
}

/** Says what each column of a table of preferences is for. */
export function classifyColumns(table: Table, side: Side): { plan: Plan; respondents: Respondents } {
  const { options } = side;
  const at = positionIn(table.sheet);
  if (table.rows.length === 0 || table.columns.length === 0) {
    refuse(at, `There are no rows of preferences here. Each ${side.owner} needs a row, with an id and the choices.`);
  }
  if (table.isHeaderUnclear && !side.targets && table.columns.length > 1) {
    const row = table.rows.find((row) => table.sheet.rows[row].filter(Boolean).length > 1) ?? table.rows[0];
    ask(
      positionIn(table.sheet, row),
      `It is not clear if ${some(table.sheet.rows[row].filter(Boolean), quote, 3)} are headings or someone's choices.`,
      [
        { label: "They are headings", options: { header: true } },
        { label: "They are choices: there is no header", options: { header: false } },
      ],
    );
  }

  if (table.headerRow < 0 && options.header === undefined) checkNoLostHeader(table, side);

  const stated = options.idColumn === undefined ? undefined : statedIdentity(table, options.idColumn);
  const timestamp = findTimestamp(
    table.columns.filter((column) => !stated?.includes(column) && !side.targets?.has(column.sample[0] ?? "")),
  );
  const open = table.columns.filter((column) => column !== timestamp && !stated?.includes(column));
  const spilled = options.columns || options.layout ? undefined : spilledChoices(table);
  const plan = spilled ?? planTable(table, open, stated?.[0], side);
  if (!spilled) checkRowLengths(table, side.faults);

  const used = new Set(plan.columns);
  const rest = open.filter((column) => !used.has(column));
  const identity =
    stated ?? (plan.layout === "pairs" ? [plan.owner] : findIdentity(table, rest, timestamp !== undefined, side));
  if (!identity && side.owners)
    refuse(at, `No column says whose list each row is. Add one that names the ${side.owner}s.`);
  if (!identity) side.faults.warn(at, `No column identifies the ${side.owner}s, so they are named by their row.`);
  if (
    plan.layout === "choices" &&
    plan.columns.length === 1 &&
    identity?.length === 1 &&
    !timestamp &&
    !options.layout &&
    distinctShare(identity[0].sample) < 0.75
  ) {
    ask(
      at,
      `Each ${side.owner} has several rows, but no column holds a rank. Add one headed "Rank", unless they are all equal.`,
      [{ label: "Each row is one acceptable pair, and all rank equal", options: side.publish({ layout: "pairs" }) }],
    );
  }
  const others = personalIdentities(rest).filter((other) => other[0] !== identity?.[0]);
  return {
    plan,
    respondents: { identity, others, timestamp: timestamp && !used.has(timestamp) ? timestamp : undefined },
  };
}

/** A header that was sorted in among the rows, or that follows a long preamble, must not pass for someone's choices. */
function checkNoLostHeader(table: Table, side: Side): void {
  const isRankHeading = (cell: string) => isHeadingText(cell) && mentions(cell, "rank") && !side.targets?.has(cell);
  const row = table.rows
    .slice(0, 1000)
    .find((row) => table.sheet.rows[row].slice(0, 10).filter(isRankHeading).length > 1);
  if (row === undefined) return;
  refuse(
    positionIn(table.sheet, row),
    "This row looks like the header, but the rows above it look like data. Move it to the top.",
  );
}

/** One column, or several joined by "+", such as a first and a last name. */
function statedIdentity(table: Table, name: string): Identity {
  const isOne = table.columns.some(({ heading }) => nameKey(heading) === nameKey(name));
  return (isOne ? [name] : name.split("+")).map((part) => columnNamed(table, part));
}

/** One heading such as "Choices" may stand over all the columns from there on. */
function spilledChoices(table: Table): Plan | undefined {
  const last = table.columns.findLastIndex(({ heading }) => heading);
  const heading = table.columns[last]?.heading ?? "";
  const columns = table.columns.slice(last);
  const isAlone = table.columns.slice(0, last).every((column) => !mentions(column.heading, "rank"));
  const spills = last > 0 && columns.length > 1 && columns[1].sample.length > columns[0].sample.length / 2;
  const isPlural =
    /s\b|ranking|order/i.test(heading) && mentions(heading, "rank", "place") && !numberedOf(heading)?.isRank;
  return spills && isAlone && isPlural ? inOrder(columns) : undefined;
}

function describe(
  plan: Plan,
  { identity, timestamp }: Respondents,
  responses: Response[],
  targets: Targets,
  note: string,
): Account {
  const { table, side } = targets;
  const uses = new Map<Column | undefined, ColumnReading["use"]>([[timestamp, "timestamp"]]);
  for (const column of identity ?? []) uses.set(column, "id");
  for (const column of plan.columns) uses.set(column, "preferences");
  const time = timestamp ? ` Time of answer: ${labelOf(timestamp)}.` : "";
  const notes = [`Id: ${identity?.map(labelOf).join(" and ") ?? "the row number"}.${time}`, note];
  if (targets.blanks.size > 0) notes.push(`Read as no answer: ${some([...targets.blanks], quote)}.`);
  const summary = `${count(responses.length, side.owner)} with ${count(targets.listed, "choice")} among ${count(targets.names.ids.length, side.target)}`;
  return accountOf(table, uses, { layout: plan.layout, summary, notes });
}
