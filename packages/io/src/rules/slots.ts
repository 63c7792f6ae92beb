// Turns periods, days and times into slots.
import { positionIn } from "../containers/sheet.js";
import type { Faults } from "../faults.js";
import { Names, nameKey } from "../names.js";
import type { Reading } from "../readings/reading.js";
import { columnsWith } from "../readings/roles.js";
import { isNoAnswer, shapeOf } from "../tables/cells.js";
import { joinedAt } from "../tables/columns.js";
import { type Column, cellAt, type Table } from "../tables/table.js";
import { dayOf, isDate, minutesIn, WEEKDAYS, weekdayOf } from "../tables/times.js";
import { quote } from "../wording.js";

/** When a place is offered. */
export interface Timing {
  /** As its row says it. */
  readonly label: string;
  readonly slots: string[];
  /** The `slotKey` of each thing that the choices may call that time. */
  readonly keys: Set<string>;
}

/** What is left of a slot's name without its spelling: "Mon" is "Monday". */
export function slotKey(name: string): string {
  return nameKey(name.replace(/\p{L}+\.?/gu, (word) => WEEKDAYS[weekdayOf(word)] ?? word));
}

/** Gives a function for the timing of a row, in the slot of one of its capacities if it has several. */
export function timingsOf(
  { table, uses }: Reading,
  rows: number[],
  faults: Faults,
): (row: number, slot?: string) => Timing | undefined {
  const [days, periods, times] = [columnsWith(uses, "day"), columnsWith(uses, "slot"), columnsWith(uses, "time")];
  const daysAt = valuesOf(table, rows, days, "");
  const periodsAt = periods.map((column) => valuesOf(table, rows, [column], column.heading || "Slot"));
  const overlaps = times.length > 0 ? overlapSlots(table, rows, times, daysAt, faults) : undefined;
  return (row, slot) => {
    if (!slot && days.length + periods.length + times.length === 0) return undefined;
    const [first = [], ...others] = [...(slot ? [[slot]] : []), ...periodsAt.map((at) => at(row))];
    const ownDays = daysAt(row);
    // A period is one on each day; a second column of slots, such as a category, holds across days.
    const inDays =
      ownDays.length === 0
        ? first
        : ownDays.flatMap((day) => (first.length > 0 ? first.map((period) => `${day} ${period}`) : allOf(day)));
    const slots = [...new Set([...(overlaps ? [...(overlaps.get(row) ?? []), ...first] : inDays), ...others.flat()])];
    const cells = [
      joinedAt(table, row, days),
      first.join(", "),
      times
        .map((column) => cellAt(table, row, column))
        .filter(Boolean)
        .join("-"),
    ];
    const label = cells.filter(Boolean).join(" ");
    const names = [
      label,
      ...cells,
      ...slots,
      ...ownDays,
      ...first,
      ...periods.map((column) => cellAt(table, row, column)),
    ];
    const bare = first.map((period) => period.replace(/^.* (?=\d+$)/, ""));
    const keys = new Set(
      [...names, ...bare, ...ownDays.flatMap((day) => bare.map((period) => `${day} ${period}`))].map(slotKey),
    );
    return slots.length > 0 ? { label, slots, keys } : undefined;
  };

  /** A place with a day and no period takes the whole day. */
  function allOf(day: string): string[] {
    const all = new Set(rows.flatMap((row) => (daysAt(row).includes(day) ? (periodsAt[0]?.(row) ?? []) : [])));
    return all.size > 0 ? [...all].map((period) => `${day} ${period}`) : [day];
  }
}

/** Gives a function for the values that a row lists, each in one spelling. A bare number gets `noun` before it. */
function valuesOf(table: Table, rows: number[], columns: Column[], noun: string): (row: number) => string[] {
  const cellOf = (row: number): string => joinedAt(table, row, columns);
  const cells = new Set(columns.length > 0 ? rows.map(cellOf).filter((cell) => cell && !isNoAnswer(cell)) : []);
  const spellings = new Map<string, string>();
  const spelt = (value: string): string => {
    const name = /^\d+$/.test(value) ? `${noun || "Day"} ${value}` : value;
    return spellings.get(slotKey(name)) ?? (spellings.set(slotKey(name), name) && name);
  };
  const isWhole = (cell: string): boolean => noun !== "" && /^(all|whole|full)[ -]day$/i.test(cell);
  const lone = new Names("", cells);
  const values = new Map(
    [...cells].filter((cell) => !isWhole(cell)).map((cell) => [cell, itemsIn(cell, lone, noun === "").map(spelt)]),
  );
  const all = [...new Set(spellings.values())];
  return (row) =>
    isWhole(cellOf(row)) && all.length > 0
      ? all
      : (values.get(cellOf(row)) ?? (cells.has(cellOf(row)) ? [cellOf(row)] : []));
}

const DAY_LETTERS = /Su|Sa|Tu|Th|Mo?|T|We?|R|Fr?/g;

/** The slots in a cell such as "1, 2", "1-3", "Mon-Wed" or "MWF". "Monday, 4 May" is one, as its parts are unlike. */
function itemsIn(cell: string, lone: Names, areDays: boolean): string[] {
  if (isDate(cell) && !/[;|]/.test(cell)) return [cell];
  if (areDays && cell.replace(DAY_LETTERS, "") === "")
    return (cell.match(DAY_LETTERS) ?? []).map(
      (letters) => WEEKDAYS[letters === "R" ? 3 : WEEKDAYS.findIndex((day) => day.startsWith(letters))],
    );
  const pieces = cell.split(/\s*(?:[;,|/+&\n]| and )\s*/).filter(Boolean);
  const shapes = new Set(pieces.map(shapeOf));
  const isList = shapes.size === 1 || /[;|]/.test(cell) || pieces.some((piece) => lone.has(piece));
  return (isList ? pieces : [cell]).flatMap((piece) => {
    const [from, to = "", more] = piece.split(/ ?[-–] ?| to /);
    const isNumbers = /^\d\d?$/.test(from) && /^\d\d?$/.test(to) && (lone.has(from) || lone.has(to));
    const [first, last] = isNumbers ? [Number(from), Number(to)] : [weekdayOf(from), weekdayOf(to)];
    if (more || first < 0 || last <= first) return piece;
    return Array.from({ length: last - first + 1 }, (_, i) => (isNumbers ? `${first + i}` : WEEKDAYS[first + i]));
  });
}

const DAY = 24 * 60;

/** The slots of each row: one for each start time, held by every place that is running then. */
function overlapSlots(
  table: Table,
  rows: number[],
  times: Column[],
  daysAt: (row: number) => string[],
  faults: Faults,
): Map<number, string[]> {
  const parsed = rows.map((row) => {
    const cells = times.map((column) => cellAt(table, row, column)).filter((cell) => cell && !isNoAnswer(cell));
    // The day may stand before the time, in the same cell.
    const texts = cells.map((cell) => (isDate(cell) ? dayOf(cell, "dmy")[1] : cell).replace(/^\D+/, ""));
    const [from, to] = cells.map((cell) => (/^\d{4}\D/.test(cell) ? dayOf(cell, "dmy")[0] / 60_000 : Number.NaN));
    const day = cells[0]?.slice(0, cells[0].length - texts[0].length).replace(/[\s,T]+$/, "");
    return {
      row,
      cells,
      daysApart: to - from || 0,
      text: texts.join(" - "),
      days: daysAt(row).length > 0 ? daysAt(row) : day ? itemsIn(day, new Names(""), true) : [""],
    };
  });
  const is24Hour = parsed.some(({ text }) => /\b(1[3-9]|2[0-3]|0\d)[:.h]/.test(text.replace(/[:.]\d\d[:.]/g, ":")));
  const dayStarts = new Map<string, number>();
  const spans = parsed.flatMap(({ row, cells, daysApart, text, days }) => {
    const minutes = minutesIn(text, is24Hour);
    if (cells.length > 0 && !minutes)
      faults.add(
        positionIn(table.sheet, row, times[0].index),
        `${quote(cells.join(" - "))} is not a time. Write it as 9:00 or as 9:00-10:30.`,
      );
    // A place with a day and no time takes the whole day.
    const [start, clockEnd] = minutes ?? [0, DAY];
    const end = daysApart > 0 ? daysApart + (clockEnd % DAY) : clockEnd;
    return days
      .filter((day) => day || minutes)
      .map((day) => {
        // Days that follow one another share a time line, so that a night shift runs into the next morning.
        const date = /^\d{4}/.test(day) ? dayOf(day, "dmy")[0] / 60_000 : Number.NaN;
        if (!dayStarts.has(slotKey(day)))
          dayStarts.set(
            slotKey(day),
            weekdayOf(day) >= 0 ? weekdayOf(day) * DAY : date || -3 * DAY * (dayStarts.size + 1),
          );
        const offset = dayStarts.get(slotKey(day)) as number;
        const clock = `${Math.floor(start / 60)}:${`${start % 60}`.padStart(2, "0")}`;
        return { row, start: offset + start, end: offset + Math.max(end, start + 1), name: `${day} ${clock}`.trim() };
      });
  });
  const starts = [...new Map(spans.toReversed().map(({ start, name }) => [start, name]))].sort(([a], [b]) => a - b);
  const slots = new Map(rows.map((row): [number, string[]] => [row, []]));
  for (const { row, start, end } of spans)
    for (const [time, name] of starts) if (time >= start && time < end) slots.get(row)?.push(name);
  return slots;
}
