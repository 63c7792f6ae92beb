import { positionIn } from "../containers/sheet.js";
import { ask } from "../faults.js";
import { nameKey } from "../names.js";
import { isEmail, isFormulaError } from "../tables/cells.js";
import { type Column, cellAt, labelOf, referenceTo, type Table } from "../tables/table.js";
import { quote, some } from "../wording.js";
import { type Identity, idAt } from "./id-columns.js";
import type { Side } from "./side.js";
import { type DateOrder, possibleOrders, timeOf } from "./timestamps.js";

/** The columns that say who answered, and when. */
export interface Respondents {
  /** `undefined` in an anonymous table, whose rows are then named by number. */
  readonly identity?: Identity;
  /** Other columns that identify the same person. */
  readonly others: Identity[];
  readonly timestamp?: Column;
}

/** The rows of one owner. */
export interface Response {
  id: string;
  rows: number[];
}

/**
 * Groups the rows by owner, in the order of first appearance. With `isLoose`, ids that differ only in spelling are one
 * owner; without, each row declares an id, and only an e-mail address is the same in any letter case.
 */
export function groupRows(
  table: Table,
  rows: number[],
  answers: Column[],
  { identity }: Respondents,
  isLoose: boolean,
  side: Side,
): Response[] {
  const responses: Response[] = [];
  const byKey = new Map<string, Response>();
  const twins = new Map<string, Response>();
  for (const row of rows) {
    const id = identity ? idAt(table, row, identity) : `Row ${row + 1}`;
    if (!id || (id[0] === "#" && isFormulaError(id))) {
      if (!answers.some((column) => cellAt(table, row, column))) table.skipped.push(row);
      else
        side.faults.add(
          positionIn(table.sheet, row, identity?.[0].index),
          `This row has preferences but no ${side.owner}. Fill in who it is.`,
        );
      continue;
    }
    const declared = side.owners?.find(id) ?? -1;
    const key = declared >= 0 ? `\0${declared}` : nameKey(id);
    let response = byKey.get(key);
    const isTwin =
      response && response.id !== id && !isLoose && declared < 0 && !isEmail(id) && !differsInSpacing(id, response.id);
    if (response && isTwin) {
      const text = `${quote(id)} and ${quote(response.id)} in row ${response.rows[0] + 1} were read as two ${side.owner}s. If they are one, delete a row.`;
      side.faults.warn(positionIn(table.sheet, row), text);
      response = twins.get(id);
    }
    if (response) {
      response.rows.push(row);
    } else {
      response = { id, rows: [row] };
      responses.push(response);
      (isTwin ? twins : byKey).set(isTwin ? id : key, response);
    }
  }
  return responses;
}

/** Whether two ids look the same on a screen. */
function differsInSpacing(a: string, b: string): boolean {
  return a.normalize().replace(/\s+/g, " ") === b.normalize().replace(/\s+/g, " ");
}

/** Gives a function that picks the row that counts from the rows of one answer, and reports the others. */
export function latestPicker(
  table: Table,
  respondents: Respondents,
  side: Side,
): (who: string, rows: number[]) => number {
  const { sheet } = table;
  const { identity, timestamp } = respondents;
  let orders: DateOrder[] | undefined = side.options.dateOrder && [side.options.dateOrder];
  const rowList = (rows: number[]) => some(rows, (row) => `row ${row + 1}`);

  return (who, rows) => {
    if (rows.length === 1) return rows[0];
    if (!timestamp) {
      const text = `${who} is also in row ${rows[0] + 1}, and there is no timestamp to say which counts. Delete one row, or give them different ids.`;
      for (const row of rows.slice(1)) side.faults.add(positionIn(sheet, row, identity?.[0].index), text);
      return rows[0];
    }
    checkSamePerson(table, who, rows, respondents, side);
    orders ??= possibleOrders(table.rows.map((row) => cellAt(table, row, timestamp)).filter(Boolean));
    const timeAt = (row: number, order: DateOrder) => timeOf(cellAt(table, row, timestamp), order);
    const undated = rows.find((row) => orders?.some((order) => Number.isNaN(timeAt(row, order))));
    if (undated !== undefined) {
      const text = `${who} answered more than once (${rowList(rows)}), but ${quote(cellAt(table, undated, timestamp))} is not a date that says which is the latest. Delete the rows that do not count.`;
      side.faults.add(positionIn(sheet, undated, timestamp.index), text);
      return rows[0];
    }
    // Of equal times, the lower row came in later.
    const latest = orders.map((order) =>
      rows.reduce((best, row) => (timeAt(row, order) >= timeAt(best, order) ? row : best)),
    );
    if (latest[0] !== latest.at(-1)) {
      const dates = some(rows, (row) => quote(cellAt(table, row, timestamp)));
      ask(
        positionIn(sheet, rows[1], timestamp.index),
        `${who} answered more than once (${dates}), and which is the latest depends on how the dates are written.`,
        [
          { label: "The day comes before the month", options: { dateOrder: "dmy" } },
          { label: "The month comes before the day", options: { dateOrder: "mdy" } },
        ],
      );
    }
    const replaced = rowList(rows.filter((row) => row !== latest[0]));
    side.faults.warn(
      positionIn(sheet, latest[0]),
      `${who} answered more than once. This is the latest answer, and replaces ${replaced}.`,
    );
    return latest[0];
  };
}

/** A parent who answers for two children uses one address twice, and that is no resubmission. */
function checkSamePerson(
  table: Table,
  who: string,
  rows: number[],
  { identity, others }: Respondents,
  side: Side,
): void {
  if (side.options.idColumn || side.owners || identity?.length !== 1) return;
  for (const other of others) {
    const names = rows.map((row) => idAt(table, row, other)).filter(Boolean);
    if (new Set(names.map(nameKey)).size < 2) continue;
    const reference = other.map((column) => referenceTo(table, column)).join("+");
    ask(
      positionIn(table.sheet, rows[1], other[0].index),
      `${who} answered more than once, as ${some(names, quote)}. Say which column identifies a person.`,
      [
        { label: `They are different people, told apart by ${some(other, labelOf)}`, options: { idColumn: reference } },
        {
          label: `They are one person, known by ${labelOf(identity[0])}, and the latest answer counts`,
          options: { idColumn: referenceTo(table, identity[0]) },
        },
      ],
    );
  }
}

/** In a table of pairs, a second submission cannot be told from an addition. Two first choices at two times suggest one. */
export function warnOfMixedTimes(
  table: Table,
  responses: Response[],
  value: Column,
  timestamp: Column,
  side: Side,
): void {
  const mixed = responses.filter(({ rows }) => {
    const firsts = rows.filter((row) => cellAt(table, row, value) === "1");
    return new Set(firsts.map((row) => cellAt(table, row, timestamp))).size > 1;
  });
  if (mixed.length === 0) return;
  const text = `Rows from different times were joined into one list for ${some(mixed, ({ id }) => quote(id))}. Delete any that a later answer replaces.`;
  side.faults.warn(positionIn(table.sheet), text);
}
