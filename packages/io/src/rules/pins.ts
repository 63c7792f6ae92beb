import { positionIn, type Sheet } from "../containers/sheet.js";
import type { Draft } from "../draft.js";
import { type Faults, type Position, refuse } from "../faults.js";
import type { Names } from "../names.js";
import { type Account, accountOf } from "../readings/account.js";
import { usesOf } from "../readings/roles.js";
import { bestOf, share } from "../tables/cells.js";
import { labelOf, listColumns } from "../tables/columns.js";
import { membersIn } from "../tables/list-cells.js";
import { type Column, cellAt, findTable, type Table } from "../tables/table.js";
import { dataRows } from "../tables/titles.js";
import { isHeadingText, type Meaning, mentions } from "../tables/words.js";
import { count, quote, some } from "../wording.js";

/** An applicant's id, with a place as it was written. */
export interface Pin {
  readonly applicant: string;
  readonly place: string;
  readonly slot: string;
  readonly at: Position;
}

/** Adds pins to the problem. To rule out what is offered several times rules out each of them. */
export function addPins({ problem, catalogue, faults }: Draft, role: "forced" | "forbidden", pins: Pin[]): void {
  if (pins.length === 0) return;
  const keysOf = (pairs: string[][] = []): Set<string> => new Set(pairs.map((pair) => JSON.stringify(pair)));
  const [present, clashing] = [keysOf(problem[role]), keysOf(problem[role === "forced" ? "forbidden" : "forced"])];
  const pairs = problem[role] ?? [];
  for (const { applicant, place, slot, at } of pins) {
    const places = catalogue.offered(place, slot);
    if (catalogue.named(place).length === 0) faults.add(at, () => catalogue.names.whyNot(place));
    else if (role === "forced" && places.length !== 1)
      faults.add(
        at,
        `${quote(place)} could be any of ${some(catalogue.named(place), ({ id }) => quote(id))}. Write one of them.`,
      );
    for (const { id } of places) {
      const key = JSON.stringify([applicant, id]);
      if (clashing.has(key))
        faults.add(at, `${quote(applicant)} with ${quote(id)} is both forced and forbidden. Remove one of them.`);
      if (!present.has(key) && present.add(key)) pairs.push([applicant, id]);
    }
  }
  if (pairs.length > 0) problem[role] = pairs;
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
    return { pins: [], account: accountOf({ table, uses: [] }, [], { summary: "no pairs", notes: [] }) };

  const [who, ...where] = pinColumns(table, applicants, places);
  for (const column of table.columns) {
    const isUnread = column !== who && !where.includes(column) && !column.isNumeric;
    if (isUnread && share(column.sample, (cell) => places.has(cell)) >= 0.5)
      faults.warn(
        positionIn(sheet),
        `${labelOf(column)} names places too, but was not read. To use it, head it "Place".`,
      );
  }
  const rows = new Set(dataRows(table, who, isKnown, faults));
  const pins = [...rows].flatMap((row) => {
    const name = cellAt(table, row, who);
    const applicant = applicants.ids[applicants.find(name)];
    const named = where.flatMap((column) =>
      membersIn(cellAt(table, row, column), places).map((place) => ({
        applicant,
        place,
        slot: "",
        at: positionIn(sheet, row, column.index),
      })),
    );
    const at = positionIn(sheet, row, who.index);
    if (named.length === 0) faults.warn(at, "This row names no place, so it was skipped.");
    else if (applicant === undefined)
      faults.add(at, () =>
        name ? applicants.whyNot(name) : `This row names no applicant for ${quote(named[0].place)}. Fill in who it is.`,
      );
    return named.filter(({ place }) => applicant !== undefined || !places.has(place));
  });
  const uses = [...usesOf("id", [who]), ...usesOf("place", where)];
  const found = { summary: count(pins.length, "pair"), notes: [`Place: ${some(where, labelOf)}.`] };
  return {
    pins,
    account: accountOf(
      { table, uses },
      table.rows.filter((row) => !rows.has(row)),
      found,
    ),
  };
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
