// Dates and times as any locale writes them.
import { numberOf } from "./cells.js";

export type DateOrder = "dmy" | "mdy";

const IN_NUMBERS = /^(?:\p{L}+\.?,? )?(\d{1,4}) ?([-/.年년]) ?(\d\d?) ?(?:\2|[月월]) ?(\d{1,4})[日일.]?(.*)/u;
const IN_WORDS =
  /^(?:\p{L}+\.?,? )?(?:(\d\d?)(?:\.|st|nd|rd|th)?[ -](?:de )?(\p{L}{3,})\.?|(\p{L}{3,})\.? (\d\d?)(?:st|nd|rd|th)?),?[ -](?:de )?(\d{4})(.*)/u;
const CLOCK = /(\d\d?) ?[:.h時时시] ?(\d\d)(?: ?[:.分분] ?(\d\d(?:\.\d+)?))?/;

export function isDate(cell: string): boolean {
  const numbers = IN_NUMBERS.exec(cell);
  return numbers ? numbers[1].length === 4 || (numbers[1].length < 3 && numbers[4].length > 1) : IN_WORDS.test(cell);
}

export function hasClock(cell: string): boolean {
  return isDate(cell) && CLOCK.test(cell.slice(8));
}

const LOCALES = "en de fr es it pt nl sv da nb fi pl cs sk hu ro el tr ru uk bg he ar fa hi th vi id ms ja ko zh zh-TW";
const wordKey = (word: string): string =>
  word
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}]/gu, "");
let calendarWords: Record<"month" | "dayPeriod", Map<string, number>> | undefined;

/** The number of a month, or the hours that a marker such as "PM" adds. The platform knows the words. */
function calendarWord(type: "month" | "dayPeriod", word: string): number | undefined {
  if (!calendarWords) {
    // Newer platforms write "PM" in Korean, where exports do not.
    calendarWords = {
      month: new Map(),
      dayPeriod: new Map([
        ["오전", 0],
        ["오후", 12],
      ]),
    };
    for (const locale of LOCALES.split(" ").reverse()) {
      for (const month of ["long", "short"] as const) {
        const options = { day: "numeric", month, hour: "numeric", hour12: true, calendar: "gregory" } as const;
        const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC" });
        for (let index = 0; index < 12; index++) {
          for (const { type, value } of format.formatToParts(Date.UTC(2000, index, 1, index % 2 ? 15 : 9))) {
            if (type === "month" || type === "dayPeriod")
              calendarWords[type].set(wordKey(value), type === "month" ? index + 1 : (index % 2) * 12);
          }
        }
      }
    }
  }
  return calendarWords[type].get(word);
}

/** The day in a cell, as milliseconds since 1970, and the text after it. NaN if it is no date when read in that order. */
export function dayOf(cell: string, order: DateOrder): [day: number, rest: string] {
  const numbers = IN_NUMBERS.exec(cell);
  const words = numbers ? null : IN_WORDS.exec(cell);
  let date = [Number.NaN];
  if (numbers) {
    const [first, second, third] = [numbers[1], numbers[3], numbers[4]].map(Number);
    // Dates with dots are written day first everywhere.
    const isDayFirst = order === "dmy" || numbers[2] === ".";
    date =
      numbers[1].length === 4 ? [first, second, third] : isDayFirst ? [third, second, first] : [third, first, second];
  } else if (words) {
    const name = wordKey(words[2] ?? words[3]);
    const month = calendarWord("month", name) ?? calendarWord("month", name.slice(0, 3)) ?? 0;
    date = [Number(words[5]), month, Number(words[1] ?? words[4])];
  }
  const [year, month, day] = date;
  const isValid = month >= 1 && month <= 12 && day >= 1 && day <= 31;
  return [
    isValid ? Date.UTC(year < 100 ? year + 2000 : year, month - 1, day) : Number.NaN,
    numbers?.[5] ?? words?.[6] ?? cell,
  ];
}

/** A number that puts the timestamps of one column in order, or NaN; and any word in it that may shift its hour. */
export function timeOf(cell: string, order: DateOrder): { time: number; unknown: string } {
  const serial = numberOf(cell);
  if (serial !== undefined) return { time: serial, unknown: "" };
  const [day, rest] = dayOf(cell.slice(0, 100), order);
  const [clock = "", hour = "0", minute = "0", second = "0"] = CLOCK.exec(rest) ?? [];
  const [zone = "", sign = "+", zoneHours = "0", zoneMinutes = "0"] =
    /(?:GMT|UTC)? ?([+-])(\d\d?):?(\d\d)?$/.exec(rest.replace(clock, "")) ?? [];
  const text = rest
    .replace(clock, " ")
    .replace(zone, "")
    .replace(/^T|Z$|[秒초分분]/g, "");
  const words = text
    .replace(/\b([ap])\. m\./i, "$1m")
    .split(/\s+/)
    .map(wordKey)
    .filter(Boolean);
  const halves = words.map((word) =>
    /^[ap]m$/.test(word) ? 12 * Number(word === "pm") : calendarWord("dayPeriod", word),
  );
  const half = halves.find((hours) => hours !== undefined);
  const hours = half === undefined || Number(hour) > 12 ? Number(hour) : (Number(hour) % 12) + half;
  const minutes = 60 * hours + Number(minute) - Number(`${sign}1`) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return {
    time: day + 60_000 * minutes + 1000 * Number(second),
    unknown: words.filter((_, i) => halves[i] === undefined).join(" "),
  };
}

/** The orders in which the dates of a column can be read. */
export function possibleOrders(cells: string[]): DateOrder[] {
  const orders: DateOrder[] = ["dmy", "mdy"];
  const unreadable = orders.map(
    (order) => cells.filter((cell) => Number.isNaN(dayOf(cell.slice(0, 100), order)[0])).length,
  );
  return orders.filter((_, i) => unreadable[i] === Math.min(...unreadable));
}

export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** The position in `WEEKDAYS` of a day's English name, or of three or more of its letters; or -1. */
export function weekdayOf(word: string): number {
  const start = word.replace(/s?\.?$/i, "").toLowerCase();
  return start.length < 3 ? -1 : WEEKDAYS.findIndex((day) => day.toLowerCase().startsWith(start));
}

/** The minutes from midnight to the start and the end of "9:00", "9-10:30", "1-3pm" or "2200-0600". */
export function minutesIn(text: string, is24Hour: boolean): [start: number, end: number] | undefined {
  const clock = /^(\d\d?)(?:[:.h]?(\d\d)(?::\d\d)?|h)? ?(?:([ap])\.? ?m?\.?|uhr)?$/i;
  const clocks = text.split(/ ?(?:[-–—]|\bto\b|\bbis\b) ?/).map((part) => clock.exec(part.trim()));
  if (clocks.length > 2 || clocks.some((found) => !found || Number(found[1]) > 24 || Number(found[2] ?? 0) > 59))
    return undefined;
  const [first, last = first] = (clocks as RegExpExecArray[]).map(([, hour, minute = "0", half]) => {
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
    return { minutes: 60 * hours + Number(minute), isFixed: Boolean(half) || is24Hour };
  });
  // A day that runs from 9 to 5 has its small hours in the afternoon.
  const inDay = ({ minutes, isFixed }: typeof first): number =>
    isFixed || minutes >= 7 * 60 ? minutes : minutes + 720;
  let [start, end] = [inDay(first), inDay(last)];
  if (!first.isFixed && last.isFixed) start = (first.minutes % 720) + ((first.minutes % 720) + 720 <= end ? 720 : 0);
  if (end < start) end += last.isFixed || end + 720 <= start ? 1440 : 720;
  return [start, end];
}
