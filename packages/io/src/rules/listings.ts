// Reads a table of places or of groups.
import { LIMITS } from "fair-matching";
import { filledCount, positionIn, type Sheet } from "../containers/sheet.js";
import { checkLimit, type Position, refuse } from "../faults.js";
import { chooseListingUses, type ListingContext, listedRoles, RANGE } from "../proposals/listings.js";
import { isYes } from "../proposals/scale-words.js";
import { type Account, accountOf } from "../readings/account.js";
import type { Reading } from "../readings/reading.js";
import { columnsWith, entriesOf, statedUses, usesOf, withRole } from "../readings/roles.js";
import { countOf, groupBy, isFormulaError, isNoAnswer, isNumeric, numberOf, share, sum } from "../tables/cells.js";
import { idColumnsNamed, joinedAt, ROW } from "../tables/columns.js";
import { type Column, cellAt, checkRowLengths, findTable, type Table, transpose } from "../tables/table.js";
import { dataRows } from "../tables/titles.js";
import { isHeadingText } from "../tables/words.js";
import type { ColumnRoles } from "../types.js";
import { count, quote } from "../wording.js";
import { type Timing, timingsOf } from "./slots.js";

/** One group, or one place at one time. */
export interface Listing {
  /** Its name, followed by its time where the name is offered at several. */
  id: string;
  readonly name: string;
  /** The cells that make up its name, if there are several. */
  readonly parts: string[];
  readonly row: number;
  readonly timing?: Timing;
  readonly capacity?: number;
  readonly minimum?: number;
  /** The cell with a place's group, or a group's places. */
  readonly link: string;
  readonly groupCapacity?: number;
  /** The other cells of its row that are not numbers, such as a title. */
  readonly texts: readonly string[];
  readonly at: Position;
  readonly linkAt: Position;
}

export interface Listings {
  readonly listings: Listing[];
  readonly reading: Reading;
  readonly account: Account;
}

/** What the user stated. `columns` is a whole reading, and `roles` a part of one. */
interface Stated {
  readonly columns?: string[];
  readonly roles?: ColumnRoles;
  readonly headerRows?: number[];
}

export function readListings(source: Sheet, stated: Stated, context: ListingContext): Listings {
  const { kind, faults, isNamed } = context;
  const table = tableOn(source, stated, context);
  const { sheet } = table;
  if (table.rows.length === 0 || table.columns.length === 0)
    refuse(positionIn(sheet), `There are no ${kind}s here. Each needs a row, with its name and capacity.`);
  checkLimit(positionIn(sheet), table.rows.length, LIMITS.participants, kind);
  const roles = listedRoles(kind);
  if (stated.columns && (!stated.columns[0].trim() || stated.columns.length > 4))
    refuse(positionIn(sheet), `Give up to four columns of the ${kind}s, starting with the id: ${roles.join(", ")}.`);
  const listed = stated.columns?.flatMap((name, i) => usesOf(roles[i], name.trim() ? idColumnsNamed(table, name) : []));
  const given = statedUses(table, stated.roles, "places", listed ?? []);
  const reading = {
    table,
    uses: listed && withRole(given, "id")[0] ? given : chooseListingUses(table, given, context),
  };
  context.show?.(reading);
  if (!listed) checkRowLengths(table, faults);

  const [id] = columnsWith(reading.uses, "id");
  const needsCapacity =
    kind === "place" && !context.hasDefault && withRole(reading.uses, "capacity").some(({ detail }) => !detail);
  const rows = dataRows(table, id, isNamed, faults).filter((row) => {
    const name = cellAt(table, row, id);
    const isTitle = needsCapacity && name && filledCount(sheet.rows[row]) === 1 && !isNamed(name);
    if (isTitle)
      faults.warn(
        positionIn(sheet, row, id.index),
        `${quote(name)} was skipped as a title, since it has no capacity and nobody chose it.`,
      );
    return !isTitle;
  });
  const listings = distinct(applyListings(reading, rows, needsCapacity, context), context);
  const entries = kind === "group" ? groupBy(listings, ({ id }) => id).map(([first]) => first) : listings;
  const seats = sum(entries, ({ capacity }) => capacity ?? Number.NaN);
  const summary = count(entries.length, kind) + (Number.isNaN(seats) ? "" : ` with ${count(seats, "seat")}`);
  const kept = new Set(rows);
  const notes = withRole(reading.uses, "place")
    .slice(0, 1)
    .map(({ column }) => `Places: ${quote(column.heading || `column ${column.index + 1}`)}.`);
  return {
    listings,
    reading,
    account: accountOf(
      reading,
      table.rows.filter((row) => !kept.has(row)),
      { summary, notes },
    ),
  };
}

function tableOn(sheet: Sheet, { columns = [], roles, headerRows }: Stated, { isNamed }: ListingContext): Table {
  const table = findTable(sheet, { headerRows });
  if (headerRows) return table;
  // The names may stand side by side, over their capacities.
  const [top = [], ...below] = sheet.rows.filter((cells) => filledCount(cells) > 1);
  const isSideways =
    below.length < 4 &&
    top.length > 2 &&
    share(top, (cell) => isNamed(cell) && !isNumeric(cell)) > 0.6 &&
    share(below.flat(), isNumeric) > 0.6;
  if (isSideways && !sheet.transposed) return findTable(transpose(sheet, () => true));
  if ([...columns, ...entriesOf(roles).map(([name]) => name)].some((name) => !/^([#\d+-]*|#?row)$/i.test(name)))
    return table.headerRow < 0 ? findTable(sheet, { header: true }) : table;
  // A first row such as "Robotics, two" looks like a header, until one sees that people chose Robotics.
  const corner = sheet.rows[table.headerRow]?.[0] ?? "";
  const hasLostName = [...table.skipped, ...table.headerRows.slice(0, -1)].some(
    (row) => filledCount(sheet.rows[row]) > 1 && isNamed(sheet.rows[row][0]),
  );
  return (!isHeadingText(corner) && isNamed(corner)) || hasLostName ? findTable(sheet, { isKnown: isNamed }) : table;
}

/** Reads `rows` as `reading` says. A faulty cell is reported and its row kept, so that no false faults follow. */
function applyListings(
  reading: Reading,
  rows: number[],
  needsCapacity: boolean,
  { kind, faults }: ListingContext,
): Listing[] {
  const { table, uses } = reading;
  const { sheet } = table;
  const [ids, links, ticks] = [columnsWith(uses, "id"), columnsWith(uses, "group", "place"), withRole(uses, "offered")];
  const [[minimums], [groupCapacities]] = [columnsWith(uses, "minimum"), columnsWith(uses, "group-capacity")];
  const capacities = withRole(uses, "capacity");
  if (capacities.length > 1 && capacities.some(({ detail }) => !detail))
    refuse(
      positionIn(sheet),
      'Several columns are the capacity. Give each its slot, as in "capacity:Monday", or keep one.',
    );
  const timingAt = timingsOf(reading, rows, faults);

  const countIn = (row: number, name: string, column: Column | undefined, mayBeBlank = true): number | undefined => {
    const cell = column ? cellAt(table, row, column) : "";
    const isGroupLimit = column !== minimums && (kind === "group" || column === groupCapacities);
    if ((mayBeBlank && (!cell || isNoAnswer(cell))) || (isGroupLimit && /^(unlimited|no limit|any|∞)$/i.test(cell)))
      return undefined;
    const value = countOf(cell);
    const what = column === minimums ? "minimum" : "capacity";
    if (value === undefined)
      faults.add(
        positionIn(sheet, row, column?.index),
        `The ${what} of ${quote(name)} is ${cell ? quote(cell) : "missing"}. ${mendFor(cell)}`,
      );
    return value;
  };
  const isTicked = (row: number, column: Column): boolean => {
    const cell = cellAt(table, row, column);
    if (cell && !isNoAnswer(cell) && isYes(cell) === undefined)
      faults.add(
        positionIn(sheet, row, column.index),
        `${quote(cell)} does not say if the place is offered. Write yes or no.`,
      );
    return isYes(cell) ?? false;
  };
  /** A row's capacity, or that in each slot for which it has seats. If it has them in none, it stays without seats. */
  const seatsAt = (row: number, name: string): [slot: string | undefined, capacity: number | undefined][] => {
    const isPerSlot = capacities[0]?.detail !== undefined;
    const plain = isPerSlot ? undefined : countIn(row, name, capacities[0]?.column, !needsCapacity);
    if (!isPerSlot && ticks.length === 0) return [[undefined, plain]];
    const bySlot: ReturnType<typeof seatsAt> = isPerSlot
      ? capacities.map(({ column, detail }) => [detail, countIn(row, name, column) ?? 0])
      : ticks.map(({ column, detail }) => [detail ?? column.heading, isTicked(row, column) ? plain : 0]);
    return bySlot.some(([, capacity]) => capacity !== 0)
      ? bySlot.filter(([, capacity]) => capacity !== 0)
      : [bySlot[0]];
  };

  return rows.flatMap((row, position) => {
    const name = ids[0] === ROW ? `${position + 1}` : joinedAt(table, row, ids);
    const at = positionIn(sheet, row, ids[0].index);
    if (!name || isFormulaError(name)) {
      faults.add(at, `This row has no name. Fill in which ${kind} it is.`);
      return [];
    }
    const seats = seatsAt(row, name);
    const [least, groupCapacity] = [countIn(row, name, minimums), countIn(row, name, groupCapacities)];
    const parts = ids.length > 1 ? ids.map((column) => cellAt(table, row, column)).filter(Boolean) : [];
    const link = links
      .map((column) => cellAt(table, row, column))
      .filter(Boolean)
      .join("\n");
    const linkAt = links[0] ? positionIn(sheet, row, links[0].index) : at;
    const texts = sheet.rows[row].filter((cell) => cell && cell !== name && numberOf(cell) === undefined);
    return seats.map(([slot, capacity]): Listing => {
      const minimum = (least ?? 0) > (capacity ?? Number.POSITIVE_INFINITY) ? undefined : least;
      if (minimum !== least)
        faults.add(
          positionIn(sheet, row, minimums.index),
          `The minimum of ${quote(name)}, ${least}, is more than its capacity, ${capacity}. Change one of them.`,
        );
      const timing = timingAt(row, slot);
      return { id: name, name, parts, row, timing, capacity, minimum, link, groupCapacity, texts, at, linkAt };
    });
  });
}

/** Tells apart the listings of one name by their times, and reports those that are still the same. */
function distinct(listings: Listing[], { kind, faults }: ListingContext): Listing[] {
  for (const same of listings.some(({ timing }) => timing) ? groupBy(listings, ({ name }) => name) : [])
    for (const listing of same.length > 1 ? same : []) if (listing.timing) listing.id += ` (${listing.timing.label})`;
  const firsts = new Map<string, Listing>();
  return listings.filter((listing) => {
    const first = firsts.get(listing.id);
    if (!first) return firsts.set(listing.id, listing);
    // A group may take a row for each of its places, if these rows agree on its bounds.
    const agrees =
      (listing.capacity ?? first.capacity) === first.capacity && (listing.minimum ?? first.minimum) === first.minimum;
    if (kind === "group" && listing.link && agrees) return true;
    faults.add(listing.at, `${quote(listing.id)} is also in row ${first.row + 1}. Keep one row for each ${kind}.`);
    return false;
  });
}

function mendFor(cell: string): string {
  if (RANGE.test(cell)) return 'Write one whole number, and put the lower one in a column headed "Minimum".';
  return /^\d+[.,]\d{3}$/.test(cell) ? "Write it with digits only, such as 1000." : "Write a whole number, such as 2.";
}
