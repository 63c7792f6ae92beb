import { bestOf, distinctShare, isDate, numberOf, share } from "../tables/cells.js";
import type { Column } from "../tables/table.js";
import { means, mentions, numberedOf } from "../tables/words.js";

export type DateOrder = "dmy" | "mdy";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** The column that says when each answer was given: the end of the answer rather than its start. */
export function findTimestamp(columns: Column[]): Column | undefined {
  return bestOf(columns, ({ heading, sample }) => {
    if (/birth|dob|born|deadline|due/i.test(heading) || mentions(heading, "rank", "place") || numberedOf(heading))
      return 0;
    const isNamed = mentions(heading, "time");
    const hasClock = share(sample, (cell) => isDate(cell) && /\d[:.]\d\d/.test(cell.slice(8))) > 0.5;
    // A spreadsheet's day number, or seconds since 1970.
    const isSerial = means(heading, "time") && share(sample, (cell) => (numberOf(cell) ?? 0) > 30_000) > 0.5;
    // Time slots recur; the moments at which people answered do not.
    if (!isNamed && distinctShare(sample) < 0.8) return 0;
    if (!hasClock && !isSerial && !(means(heading, "time") && share(sample, isDate) > 0.5)) return 0;
    return (
      2 +
      (isNamed ? 2 : 0) +
      (/submi|complet|end|finish|stamp/i.test(heading) ? 1 : 0) -
      (/start/i.test(heading) ? 1 : 0)
    );
  });
}

/** A number that puts the timestamps of one column in order, or NaN if the cell is none when read in that order. */
export function timeOf(cell: string, order: DateOrder): number {
  const serial = numberOf(cell);
  if (serial !== undefined) return serial;
  const date = dateOf(cell.slice(0, 100), order);
  if (!date) return Number.NaN;
  const [year, month, day, rest] = date;
  if (month < 1 || month > 12 || day < 1 || day > 31) return Number.NaN;
  const [, hour = "0", minute = "0", second = "0", after = ""] =
    /(\d\d?)[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))?(.*)/.exec(rest) ?? [];
  const half = /^\s*([ap])\.?\s?m/i.exec(after)?.[1].toLowerCase();
  const hours = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  const [, sign = "+", zoneHours = "0", zoneMinutes = "0"] = /([+-])(\d\d?):?(\d\d)?$/.exec(after) ?? [];
  const offset = Number(`${sign}1`) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return (
    Date.UTC(year < 100 ? year + 2000 : year, month - 1, day, hours, Number(minute) - offset) + 1000 * Number(second)
  );
}

function dateOf(cell: string, order: DateOrder): [year: number, month: number, day: number, rest: string] | undefined {
  const numeric = /^(\d{1,4})([-/.])(\d\d?)[-/.](\d{1,4})(.*)/.exec(cell);
  if (numeric) {
    const [first, second, third] = [numeric[1], numeric[3], numeric[4]].map(Number);
    if (numeric[1].length === 4) return [first, second, third, numeric[5]];
    // Dates with dots are written day first everywhere.
    return order === "dmy" || numeric[2] === "."
      ? [third, second, first, numeric[5]]
      : [third, first, second, numeric[5]];
  }
  const worded = /(?:(\d\d?)[ -](\p{L}{3,})\.?|(\p{L}{3,})\.? (\d\d?)),?[ -](\d{4})(.*)/u.exec(cell);
  if (!worded) return undefined;
  const month = MONTHS.indexOf((worded[2] ?? worded[3]).slice(0, 3).toLowerCase()) + 1;
  return [Number(worded[5]), month, Number(worded[1] ?? worded[4]), worded[6]];
}

/** The orders in which every date of a column can be read. */
export function possibleOrders(cells: string[]): DateOrder[] {
  const orders: DateOrder[] = ["dmy", "mdy"];
  const unreadable = orders.map((order) => share(cells, (cell) => Number.isNaN(timeOf(cell, order))));
  return orders.filter((_, i) => unreadable[i] === Math.min(...unreadable));
}
