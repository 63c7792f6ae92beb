import { positionIn, type Sheet } from "../containers/sheet.js";
import { type Faults, type Position, refuse } from "../faults.js";
import type { Names } from "../names.js";
import { type Account, accountOf } from "../tables/account.js";
import { bestOf, isNumeric, share } from "../tables/cells.js";
import { type Column, cellAt, findTable, labelOf, listColumns, type Table } from "../tables/table.js";
import { dataRows } from "../tables/titles.js";
import { isHeadingText, type Meaning, mentions } from "../tables/words.js";
import type { ColumnReading } from "../types.js";
import { count, quote, some } from "../wording.js";
import { membersIn } from "./groups.js";

export interface Pin {
  readonly pair: [applicant: string, place: string];
  readonly at: Position;
}

/** Reads forced or forbidden pairs: a row names an applicant and one or more places, in columns of any order. */
export function readPins(
  sheet: Sheet,
  applicants: Names,
  places: Names,
  faults: Faults,
): { pins: Pin[]; account: Account } {
  const isKnown = (name: string) => applicants.has(name) || places.has(name);
  let table = findTable(sheet, { isKnown });
  // A first row of two misspelt names must not pass for a header.
  const isNearName = (cell: string) =>
    !isHeadingText(cell) && (applicants.nearest(cell) ?? places.nearest(cell)) !== undefined;
  const headings = table.columns.map(({ heading }) => heading).filter(Boolean);
  if (
    headings.length > 0 &&
    !headings.some((heading) => mentions(heading, "person", "place", "id", "name", "email") && !/\d/.test(heading))
  ) {
    if (headings.some(isNearName)) table = findTable(sheet, { header: false });
    else
      faults.warn(
        positionIn(sheet, table.headerRow),
        `${some(headings, quote)} name nobody, so they were read as headings.`,
      );
  }
  if (table.rows.length === 0)
    return { pins: [], account: accountOf(table, new Map(), { summary: "no pairs", notes: [] }) };

  const [who, ...where] = pinColumns(table, applicants, places);
  for (const column of table.columns) {
    const isUnread = column !== who && !where.includes(column) && !column.sample.every(isNumeric);
    if (isUnread && share(column.sample, (cell) => places.has(cell)) >= 0.5)
      faults.warn(
        positionIn(sheet),
        `${labelOf(column)} names places too, but was not read. To use it, head it "Place".`,
      );
  }
  const pins = new Map<string, Pin>();
  for (const row of dataRows(table, who, isKnown, faults)) {
    const name = cellAt(table, row, who);
    const at = positionIn(sheet, row, who.index);
    const named = where.flatMap((column) =>
      membersIn(cellAt(table, row, column), places).map((place) => ({ place, column })),
    );
    if (named.length === 0) {
      faults.warn(at, `This row names no place, so it was skipped.`);
      continue;
    }
    const applicant = applicants.find(name);
    if (applicant < 0)
      faults.add(at, () =>
        name ? applicants.whyNot(name) : `This row names no applicant for ${quote(named[0].place)}. Fill in who it is.`,
      );
    for (const { place, column } of named) {
      const index = places.find(place);
      if (index < 0) faults.add(positionIn(sheet, row, column.index), () => places.whyNot(place));
      else if (applicant >= 0)
        pins.set(`${applicant} ${index}`, { pair: [applicants.ids[applicant], places.ids[index]], at });
    }
  }
  const uses = new Map<Column, ColumnReading["use"]>([
    [who, "id"],
    ...where.map((column) => [column, "place"] as const),
  ]);
  const notes = [`Applicant: ${labelOf(who)}. Place: ${some(where, labelOf)}.`];
  return { pins: [...pins.values()], account: accountOf(table, uses, { summary: count(pins.size, "pair"), notes }) };
}

/** The column of applicants, then those of places. What the cells name decides, then the headings, then the order. */
function pinColumns(table: Table, applicants: Names, places: Names): Column[] {
  const { columns } = table;
  if (columns.length < 2) {
    refuse(positionIn(table.sheet), `Each row needs an applicant and a place, in two columns. ${listColumns(table)}`);
  }
  const fit = ({ heading, sample }: Column, names: Names, word: Meaning) =>
    share(sample, (cell) => membersIn(cell, names).some((name) => names.has(name))) +
    (mentions(heading, word) ? 0.6 : 0);
  const who = bestOf(
    columns,
    (column) => 2 + fit(column, applicants, "person") - fit(column, places, "place"),
  ) as Column;
  const rest = columns.filter((column) => column !== who);
  const best = bestOf(rest, (column) => fit(column, places, "place")) ?? rest[0];
  const isMorePlaces = (column: Column) =>
    column.heading
      ? mentions(column.heading, "place") && !/\brank\b/i.test(column.heading) && fit(column, places, "place") > 1
      : fit(column, places, "place") > 0;
  return [who, ...rest.filter((column) => column === best || isMorePlaces(column))];
}
