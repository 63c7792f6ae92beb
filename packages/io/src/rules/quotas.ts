import { LIMITS } from "fair-matching";
import { filledCount, positionIn, type Sheet } from "../containers/sheet.js";
import { checkLimit, type Position, refuse } from "../faults.js";
import { type Account, accountOf } from "../tables/account.js";
import { isNoAnswer, numberOf } from "../tables/cells.js";
import { type Column, cellAt, checkRowLengths, findTable, labelOf, type Table } from "../tables/table.js";
import { dataRows } from "../tables/titles.js";
import { isHeadingText } from "../tables/words.js";
import type { ColumnReading } from "../types.js";
import { count, quote } from "../wording.js";
import { RANGE } from "./count-columns.js";
import { findQuotaColumns, type QuotaColumns, type QuotaContext } from "./quota-columns.js";

/** One row of a table of places or of groups. */
export interface Quota {
  readonly id: string;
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

export interface Quotas {
  readonly quotas: Quota[];
  readonly account: Account;
}

/** Reads a table of places or of groups. A faulty cell is reported and its row kept, so that no false faults follow. */
export function readQuotas(sheet: Sheet, context: QuotaContext): Quotas {
  const { kind, faults, isNamed, stated } = context;
  const table = quotaTable(sheet, context);
  if (table.rows.length === 0 || table.columns.length === 0)
    refuse(positionIn(sheet), `There are no ${kind}s here. Each needs a row, with its name and capacity.`);
  checkLimit(positionIn(sheet), table.rows.length, LIMITS.participants, kind);
  const columns = findQuotaColumns(table, context);
  if (!stated) checkRowLengths(table, faults);

  const rowOf = new Map<string, number>();
  const quotas = dataRows(table, columns.id, isNamed, faults).flatMap((row): Quota[] => {
    const id = cellAt(table, row, columns.id);
    const at = positionIn(sheet, row, columns.id.index);
    const needsCapacity = kind === "place" && columns.capacity && !context.hasDefault;
    if (needsCapacity && id && filledCount(sheet.rows[row]) === 1 && !isNamed(id)) {
      faults.warn(at, `${quote(id)} was skipped as a title, since it has no capacity and nobody chose it.`);
      table.skipped.push(row);
      return [];
    }
    const link = [columns.link, ...(columns.moreLinks ?? [])]
      .flatMap((column) => (column && cellAt(table, row, column)) || [])
      .join("\n");
    // A group may take a row for each of its places, if these rows agree on its quota.
    const agrees = (column?: Column) =>
      !column || ["", cellAt(table, (rowOf.get(id) ?? 1) - 1, column)].includes(cellAt(table, row, column));
    const isContinued = kind === "group" && link !== "" && agrees(columns.capacity) && agrees(columns.minimum);
    if (!id || (rowOf.has(id) && !isContinued)) {
      faults.add(
        at,
        id
          ? `${quote(id)} is also in row ${rowOf.get(id)}. Keep one row for each ${kind}.`
          : `This row has no name. Fill in which ${kind} it is.`,
      );
      return [];
    }
    if (!rowOf.has(id)) rowOf.set(id, row + 1);

    const countIn = (column: Column | undefined, what: string, mayBeBlank: boolean) => {
      const cell = column ? cellAt(table, row, column) : "";
      if (mayBeBlank && (!cell || isNoAnswer(cell))) return undefined;
      const isGroupLimit = what === "capacity" && (kind === "group" || column === columns.groupCapacity);
      if (isGroupLimit && /^(unlimited|no limit|any|∞)$/i.test(cell)) return undefined;
      const value = countOf(cell);
      if (value !== undefined) return value;
      faults.add(
        positionIn(sheet, row, column?.index),
        `The ${what} of ${quote(id)} is ${cell ? quote(cell) : "missing"}. ${mendFor(cell)}`,
      );
      return undefined;
    };
    const capacity = countIn(columns.capacity, "capacity", !needsCapacity);
    let minimum = countIn(columns.minimum, "minimum", true);
    if (minimum !== undefined && capacity !== undefined && minimum > capacity) {
      faults.add(
        positionIn(sheet, row, columns.minimum?.index),
        `The minimum of ${quote(id)}, ${minimum}, is more than its capacity, ${capacity}. Change one of them.`,
      );
      minimum = undefined;
    }
    const groupCapacity = countIn(columns.groupCapacity, "capacity", true);
    const texts = sheet.rows[row].filter((cell) => cell && cell !== id && numberOf(cell) === undefined);
    const linkAt = positionIn(sheet, row, columns.link?.index);
    return [{ id, capacity, minimum, link, groupCapacity, texts, at, linkAt }];
  });
  return {
    quotas,
    account: describe(
      table,
      columns,
      quotas.filter(({ id, at }) => rowOf.get(id) === at.row),
      kind,
    ),
  };
}

function quotaTable(sheet: Sheet, { isNamed, stated }: QuotaContext): Table {
  const table = findTable(sheet);
  const headings = sheet.rows[table.headerRow] ?? [];
  if (stated?.some((name) => !/^(#?\d+)?$/.test(name)))
    return table.headerRow < 0 ? findTable(sheet, { header: true }) : table;
  // A first row such as "Robotics, two" looks like a header, until one sees that people chose Robotics.
  const isDoubtful = headings.length > 0 && !isHeadingText(headings[0]);
  const hasSkippedName = table.skipped.some((row) => filledCount(sheet.rows[row]) > 1 && isNamed(sheet.rows[row][0]));
  return (isDoubtful && isNamed(headings[0])) || hasSkippedName ? findTable(sheet, { isKnown: isNamed }) : table;
}

function countOf(cell: string): number | undefined {
  // 1,000 is a thousand in one country, and one in another.
  if (/^[1-9]\d{0,2}[.,]\d{3}$|%/.test(cell)) return undefined;
  const value = numberOf(cell.replace(/^(\d+) (seats?|places?|students?|people)$/i, "$1"));
  return value !== undefined && Number.isInteger(value) && value >= 0 && value < 2 ** 31 ? Math.abs(value) : undefined;
}

function mendFor(cell: string): string {
  if (RANGE.test(cell)) return 'Write one whole number, and put the lower one in a column headed "Minimum".';
  return /^\d+[.,]\d{3}$/.test(cell) ? "Write it with digits only, such as 1000." : "Write a whole number, such as 2.";
}

function describe(
  table: Table,
  { id, capacity, minimum, link, moreLinks = [], groupCapacity }: QuotaColumns,
  quotas: Quota[],
  kind: string,
): Account {
  const parts: [Column | undefined, ColumnReading["use"], string][] = [
    [id, "id", "Id"],
    [capacity, "capacity", "Capacity"],
    [minimum, "minimum", "Minimum"],
    kind === "place" ? [link, "group", "Group"] : [link, "place", "Places"],
    [groupCapacity, "capacity", "Capacity of the group"],
  ];
  const uses = new Map(parts.map(([column, use]) => [column, use]));
  for (const column of moreLinks) uses.set(column, "place");
  const note = parts.flatMap(([column, , name]) => (column ? `${name}: ${labelOf(column)}.` : [])).join(" ");
  const seats = quotas.reduce((sum, quota) => sum + (quota.capacity ?? Number.NaN), 0);
  const summary = count(quotas.length, kind) + (Number.isNaN(seats) ? "" : ` with ${count(seats, "seat")}`);
  return accountOf(table, uses, { summary, notes: [note] });
}
