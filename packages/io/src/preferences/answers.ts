// Which rows are whose, and which of a person's rows counts.
import { positionIn } from "../containers/sheet.js";
import type { Preferences } from "../formats/orders.js";
import { nameKey } from "../names.js";
import type { PreferenceReading, Side } from "../readings/reading.js";
import { columnsWith, type Use } from "../readings/roles.js";
import { isEmail, isFormulaError, narrow, numberOf } from "../tables/cells.js";
import { joinedAt } from "../tables/columns.js";
import { cellAt } from "../tables/table.js";
import { type DateOrder, possibleOrders, timeOf } from "../tables/times.js";
import { quote } from "../wording.js";

/** One owner's list, for one slot or for all. Outside the pairs layout, it comes from one row. */
export interface Answer {
  id: string;
  slot: string;
  rows: number[];
  /** The columns that it is read from. */
  uses: Use[];
  list: Preferences;
  /** Targets that it turns down in so many words. */
  refused?: string[];
}

/** Rows that answer the same thing. `doubt` is why it is not known if the right one was kept. */
export interface Repeat {
  readonly who: string;
  readonly rows: number[];
  readonly kept: number;
  readonly doubt?: "no time" | "unclear time" | "date order";
}

/** What a survey tool's columns of status say about a row. */
export function statusOf({ table, uses }: PreferenceReading): (row: number) => "trial" | "unfinished" | "finished" {
  const columns = columnsWith(uses, "status");
  const isUnfinished = (cell: string): boolean =>
    /^(|false|0|no|incomplete|partial|unfinished|in ?progress|started|disqualified|draft)$/i.test(cell) ||
    ((numberOf(cell) ?? 0) > 1 && (numberOf(cell) ?? 0) < 100);
  return (row) => {
    if (columns.length === 0) return "finished";
    const cells = columns.map((column) => cellAt(table, row, column));
    if (cells.some((cell) => /^(survey )?(preview|test)$|^spam$/i.test(cell))) return "trial";
    return cells.some(isUnfinished) ? "unfinished" : "finished";
  };
}

/**
 * Groups the rows by owner and slot, in the order of first appearance. Where an owner may have several rows, ids that
 * differ only in spelling are one. Elsewhere each row declares an id, and only an address is the same in any letter case.
 */
export function groupRows(reading: PreferenceReading, rows: number[], side: Side, skipped: number[]): Answer[] {
  const { table, uses, layout } = reading;
  const [identity, slots] = [columnsWith(uses, "id"), columnsWith(uses, "slot")];
  const isLoose = layout === "pairs" || columnsWith(uses, "time", "slot").length > 0;
  const [statusAt, isAnswered] = [statusOf(reading), answeredTest(reading)];
  const answers: Answer[] = [];
  const byKey = new Map<string, Answer>();
  for (const row of rows) {
    let id = joinedAt(table, row, identity);
    const status = statusAt(row);
    if (!id || status === "trial" || isFormulaError(id)) {
      const at = positionIn(table.sheet, row, identity[0].index);
      if (status === "trial")
        side.faults.warn(positionIn(table.sheet, row), "This row was skipped as a preview or a test.");
      else if (isAnswered(row) && status === "unfinished")
        side.faults.warn(at, "This row was skipped: it is unfinished, and names nobody.");
      else if (isAnswered(row))
        side.faults.add(at, `This row has preferences but no ${side.owner}. Fill in who it is.`);
      skipped.push(row);
      continue;
    }
    const declared = side.owners?.find(id) ?? -1;
    let key = declared >= 0 ? `\0${declared}` : nameKey(id);
    const first = byKey.get(key);
    const slot = slots.length > 0 ? joinedAt(table, row, slots) : "";
    if (first && first.id !== id && !isLoose && declared < 0 && !isEmail(id) && !lookAlike(id, first.id)) {
      const text = `${quote(id)} and ${quote(first.id)} in row ${first.rows[0] + 1} were read as two ${side.owner}s. If they are one, delete a row.`;
      side.faults.warn(positionIn(table.sheet, row), text);
      key = `\0\0${id}`;
    } else if (first && nameKey(first.slot) !== nameKey(slot)) {
      [key, id] = [`${key}\0${nameKey(slot)}`, first.id];
    }
    if (first && byKey.get(key)?.rows.push(row)) continue;
    const answer = { id, slot, rows: [row], uses, list: NO_LIST };
    answers.push(answer);
    byKey.set(key, answer);
  }
  return answers;
}

const NO_LIST: Preferences = [];

function lookAlike(a: string, b: string): boolean {
  return a.normalize().replace(/\s+/g, " ") === b.normalize().replace(/\s+/g, " ");
}

function answeredTest({ table, uses }: PreferenceReading): (row: number) => boolean {
  const columns = columnsWith(uses, "preference", "place");
  return (row) => columns.some((column) => cellAt(table, row, column));
}

/** Gives a function that picks the row that counts from the rows of one answer, and adds the case to `repeats`. */
export function rowPicker(
  reading: PreferenceReading,
  { options }: Side,
  repeats: Repeat[],
): (who: string, rows: number[]) => number {
  const { table, uses } = reading;
  const times = columnsWith(uses, "time");
  const [statusAt, isAnswered] = [statusOf(reading), answeredTest(reading)];
  let orders: DateOrder[] | undefined = options.dateOrder && [options.dateOrder];

  const latestOf = (rows: number[]): Pick<Repeat, "kept" | "doubt"> => {
    if (rows.length === 1 || options.repeats === "first" || options.repeats === "last")
      return { kept: rows[options.repeats === "last" ? rows.length - 1 : 0] };
    if (times.length === 0) return { kept: rows[0], doubt: "no time" };
    orders ??= possibleOrders(table.rows.slice(0, 5000).map((row) => joinedAt(table, row, times)));
    const byOrder = orders.map((order) => {
      // The sort is stable, so of equal times the lower row came in later.
      const timed = rows
        .map((row) => ({ row, ...timeOf(joinedAt(table, row, times), order) }))
        .sort((a, b) => a.time - b.time);
      const last = timed[timed.length - 1];
      const isClear = timed.every(
        ({ time, unknown }) => last.time - time >= (unknown === last.unknown ? 0 : 43_200_000),
      );
      return isClear ? last.row : -1;
    });
    if (byOrder.includes(-1)) return { kept: rows[0], doubt: "unclear time" };
    return { kept: byOrder[0], doubt: byOrder[0] === byOrder.at(-1) ? undefined : "date order" };
  };
  return (who, rows) => {
    // What was begun and left never replaces an answer.
    const serious = narrow(
      rows,
      (row) => statusAt(row) === "finished",
      (row) => times.length === 0 || isAnswered(row),
    );
    const repeat = { who, rows, ...latestOf(serious) };
    repeats.push(repeat);
    return repeat.kept;
  };
}
