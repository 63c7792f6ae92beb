import { positionIn } from "../containers/sheet.js";
import { ask, type Faults, refuse } from "../faults.js";
import { bestOf, distinctShare, numberOf, share } from "../tables/cells.js";
import { type Column, cellAt, columnNamed, labelOf, listColumns, referenceTo, type Table } from "../tables/table.js";
import { means, mentions } from "../tables/words.js";
import { some } from "../wording.js";
import { holdsCounts, isCapacity, isQuota } from "./count-columns.js";

/** The columns of a table of places or of groups. */
export interface QuotaColumns {
  readonly id: Column;
  readonly capacity?: Column;
  readonly minimum?: Column;
  /** A place's group, or a group's places. */
  readonly link?: Column;
  /** Further columns with a group's places, one to a cell. */
  readonly moreLinks?: Column[];
  /** The capacity of a place's group, repeated on each of its places. */
  readonly groupCapacity?: Column;
}

/** What is known about a table of places or of groups before it is read. */
export interface QuotaContext {
  readonly kind: "place" | "group";
  /** The columns that the user named: id, capacity, minimum, link. */
  readonly stated?: string[];
  /** Whether another file uses this name for one of the table's entries. */
  readonly isNamed: (name: string) => boolean;
  /** Whether a cell names what the link column would: a declared group, or a list of places. */
  readonly isLink?: (cell: string) => boolean;
  /** Whether the user gave a capacity for entries that have none. */
  readonly hasDefault: boolean;
  readonly faults: Faults;
}

export function findQuotaColumns(table: Table, context: QuotaContext): QuotaColumns {
  if (context.stated) return statedColumns(table, context.stated, context.kind);
  const id = idColumn(table, context);
  const rivals = table.columns.filter((column) => isRivalId(column, id, context));
  if (rivals.length === 0) return columnsBeside(table, id, context);
  const ids = [id, ...rivals];
  const readings = ids.map((column) => columnsBeside(table, column, context));
  return askWhichIsWhich(table, context, `Any of ${some(ids, labelOf)} could number the ${context.kind}s.`, readings);
}

/** Two columns may hold the same numbers in another order, as a row number and a project number do. */
function isRivalId(column: Column, id: Column, { kind }: QuotaContext): boolean {
  const { heading, sample } = column;
  const isAsLikely = mentions(heading, kind) || (means(heading, "id") && !mentions(id.heading, kind));
  if (!isAsLikely || !holdsCounts(column) || isQuota(column) || distinctShare(sample) < 1) return false;
  return sample.join() !== id.sample.join() && share(sample, (cell) => id.sample.includes(cell)) >= 0.8;
}

function columnsBeside(table: Table, id: Column, context: QuotaContext): QuotaColumns {
  const others = table.columns.filter((column) => column !== id);
  const linkShare = ({ sample }: Column) => share(sample, (cell) => context.isLink?.(cell) ?? false);
  // Capacities look like numbered places, so of equals the last column counts.
  const linked = bestOf(
    others.filter((column) => linkShare(column) >= 0.5),
    (column) => linkShare(column) + (holdsCounts(column) ? column.index / 1e6 : 1),
  );
  const found = (table.headerRow < 0 ? byPosition : byHeading)(table, id, others, linked, context);
  if (context.kind === "place" || !found.link) return found;
  const isMore = (column: Column) => column !== found.link && !holdsCounts(column) && linkShare(column) >= 0.5;
  return { ...found, moreLinks: others.filter(isMore) };
}

function statedColumns(table: Table, names: string[], kind: string): QuotaColumns {
  const [id, capacity, minimum, link] = names.map((name) => (name.trim() ? columnNamed(table, name) : undefined));
  if (!id || names.length > 4) {
    refuse(
      positionIn(table.sheet),
      `Give up to four columns of the ${kind}s, starting with the id: id, capacity, minimum, ${kind === "place" ? "group" : "places"}.`,
    );
  }
  return { id, capacity, minimum, link };
}

/** A table may give both a code and a title: the id is the one that the other files use. */
function idColumn(table: Table, { kind, isNamed }: QuotaContext): Column {
  const possible = table.columns.filter(
    (column, i) =>
      i === 0 ||
      ((table.headerRow >= 0 || !holdsCounts(column)) && distinctShare(column.sample) > 0.8 && !isQuota(column)),
  );
  const usable =
    possible.length > 1 ? possible.filter((column) => !isQuota(column) && column.sample.length > 0) : possible;
  if (usable.length < 2) return usable[0] ?? possible[0];
  const score = (column: Column) => {
    const { heading, sample } = column;
    // Numbers turn up in any file by chance, as ranks.
    const named = share(sample, isNamed) * (holdsCounts(column) ? 0.45 : 1);
    const isOtherKind = mentions(heading, kind === "place" ? "group" : "place") && !mentions(heading, kind);
    return 1 + 10 * named + (means(heading, kind, "id", "name") ? 0.2 : 0) - (isOtherKind ? 0.5 : 0);
  };
  return bestOf(usable, score) as Column;
}

function byHeading(
  table: Table,
  id: Column,
  others: Column[],
  linked: Column | undefined,
  context: QuotaContext,
): QuotaColumns {
  const { kind, faults } = context;
  const linkWord = kind === "place" ? "group" : "place";
  // "Max group size" is a place's own capacity; "Supervisor capacity" is its group's.
  const isOfGroup = ({ heading }: Column) =>
    kind === "place" && mentions(heading, "group") && !/size/i.test(heading) && !mentions(id.heading, "group");
  const all = others.filter(isCapacity);
  const groupCapacity = all.find((column) => isOfGroup(column) && (all.length > 1 || !/group/i.test(column.heading)));
  const own = all.filter((column) => column !== groupCapacity);
  const explicit = own.filter(({ heading }) => mentions(heading, "capacity"));
  // "Max" outweighs "Students", but "Room size" does not.
  const capacities = explicit.some(({ heading }) => !/\b(size|room)\b/i.test(heading)) ? explicit : own;
  const minimums = others.filter(
    (column) =>
      mentions(column.heading, "minimum") &&
      (holdsCounts(column) || means(column.heading, "minimum")) &&
      !mentions(column.heading, "detail", "time", "score"),
  );
  const rest = others.filter((column) => !all.includes(column) && !minimums.includes(column));
  const headed = rest
    .filter(({ heading }) => mentions(heading, linkWord) && !mentions(heading, "email"))
    .filter((column) => kind === "place" || column === linked || !holdsCounts(column));
  const isLinked = linked && rest.includes(linked) && (headed.includes(linked) || !holdsCounts(linked));
  const link = isLinked ? linked : (headed.find(({ heading }) => means(heading, linkWord)) ?? headed[0]);
  const found = { id, capacity: capacities[0], minimum: minimums[0], link, groupCapacity };
  if (capacities.length > 1 || minimums.length > 1) {
    const [what, several] =
      capacities.length > 1 ? (["capacity", capacities] as const) : (["minimum", minimums] as const);
    askWhichIsWhich(
      table,
      context,
      `Any of ${some(several, labelOf)} could be the ${what}.`,
      several.map((column) => ({ ...found, [what]: column })),
    );
  }

  const numbers = others.filter(
    (column) => column !== link && column !== groupCapacity && !minimums.includes(column) && holdsCounts(column),
  );
  if (found.capacity || numbers.length === 0 || context.hasDefault) return found;
  const mayCount = (heading: string) =>
    /^(number|count|total|no\.?)$/i.test(heading) ||
    (kind === "group" && /s$/i.test(heading) && means(heading, "place"));
  const unexplained = numbers.filter(
    ({ heading, index }) =>
      (mayCount(heading) && index > id.index) ||
      !mentions(heading, "id", "detail", "place", "time", "score", "capacity"),
  );
  if (unexplained.length === 0) {
    faults.warn(
      positionIn(table.sheet, table.headerRow),
      `No column was read as the capacity. If it is ${labelOf(numbers[0])}, head that "Capacity".`,
    );
    return found;
  }
  if (table.columns.length === 2) {
    faults.warn(
      positionIn(table.sheet, table.headerRow),
      `${labelOf(unexplained[0])} was read as the capacity, as it is the only column beside the ids.`,
    );
    return { ...found, capacity: unexplained[0] };
  }
  const readings = unexplained.slice(0, 4).flatMap((capacity) => [
    ...unexplained
      .slice(0, 4)
      .filter((minimum) => !found.minimum && minimum !== capacity && isAtMost(table, minimum, capacity))
      .slice(0, 1)
      .map((minimum) => ({ ...found, capacity, minimum })),
    { ...found, capacity },
  ]);
  return askWhichIsWhich(table, context, "No heading says which column holds the capacity.", [...readings, found]);
}

/** Without a header, the first number after the id is the capacity, and a name after it is the link. */
function byPosition(
  table: Table,
  id: Column,
  others: Column[],
  linked: Column | undefined,
  context: QuotaContext,
): QuotaColumns {
  const counts = others.filter((column) => column.index > id.index && holdsCounts(column));
  const text = others.find((column) => !holdsCounts(column));
  const afterCapacity =
    counts.length > 1 && context.isLink && share(counts[1].sample, context.isLink) === 1 ? counts[1] : undefined;
  const isRepeated =
    context.kind === "place" && text && (distinctShare(text.sample) < 1 || text.index > counts[0]?.index);
  const link =
    linked && !holdsCounts(linked) ? linked : (afterCapacity ?? (isRepeated && !context.isLink ? text : undefined));
  const numbers = counts.filter((column) => column !== link);
  // A lecturer's line may go on with a ranking of numbered students, which is no quota.
  if (numbers.length < 2 || numbers.length > 3) return { id, capacity: numbers[0], link };
  const [first, second] = numbers;
  const readings = [
    { id, capacity: first, minimum: second, link },
    { id, capacity: second, minimum: first, link },
  ].filter(({ capacity, minimum }) => isAtMost(table, minimum, capacity));
  const linking = link ? [] : [{ id, capacity: first, link: second }];
  return askWhichIsWhich(table, context, "There is no header, and more than one column holds numbers.", [
    ...readings,
    ...linking,
    { id, capacity: first, link },
  ]);
}

function isAtMost(table: Table, lower: Column, upper: Column): boolean {
  return !table.rows.some(
    (row) =>
      (numberOf(cellAt(table, row, lower)) ?? 0) > (numberOf(cellAt(table, row, upper)) ?? Number.POSITIVE_INFINITY),
  );
}

function askWhichIsWhich(table: Table, { kind }: QuotaContext, reason: string, readings: QuotaColumns[]): never {
  const roles = ["id", "capacity", "minimum", kind === "place" ? "group" : "places"];
  const firstShown = readings.every(({ id }) => id === readings[0].id) ? 1 : 0;
  const alternatives = readings.map(({ id, capacity, minimum, link }) => {
    const columns = [id, capacity, minimum, link];
    while (!columns.at(-1)) columns.pop();
    const parts = columns.flatMap((column, i) =>
      column && i >= firstShown ? `${labelOf(column)} is the ${roles[i]}` : [],
    );
    const names = columns.map((column) => (column ? referenceTo(table, column) : ""));
    return {
      label: [...(capacity ? [] : ["No column is the capacity"]), ...parts].join(", and "),
      options: kind === "place" ? { placeColumns: names } : { groupColumns: names },
    };
  });
  const mend = 'Say which is which, or head them "Name", "Capacity" and, if needed, "Minimum".';
  return ask(positionIn(table.sheet, table.headerRow), `${reason} ${listColumns(table)} ${mend}`, alternatives);
}
