// Proposes the roles in a table of places or of groups.
import { positionIn } from "../containers/sheet.js";
import { ask, type Faults } from "../faults.js";
import type { Reading } from "../readings/reading.js";
import { columnsWith, type Role, rolesFrom, type Use, usesOf, withRole } from "../readings/roles.js";
import { bestOf, distinctShare, narrow, numberOf, shapeOf, share } from "../tables/cells.js";
import { joinedAt, labelOf, listColumns, ROW, referenceTo } from "../tables/columns.js";
import { type Column, cellAt, type Table } from "../tables/table.js";
import { means, mentions } from "../tables/words.js";
import type { PossibleReading } from "../types.js";
import { some } from "../wording.js";
import { likelyRole } from "./suggestions.js";

/** What is known about a table of places or of groups before it is read. */
export interface ListingContext {
  readonly kind: "place" | "group";
  /** Whether another file uses this name for one of the table's entries. */
  readonly isNamed: (name: string) => boolean;
  /** Whether a cell names a place's group, or a group's places. */
  readonly isLink?: (cell: string) => boolean;
  /** Whether the user gave a capacity for entries that have none. */
  readonly hasDefault: boolean;
  readonly faults: Faults;
  readonly show?: (reading: Reading) => void;
}

/** The roles of `placeColumns` and `groupColumns`, in their order. */
export function listedRoles(kind: ListingContext["kind"]): Role[] {
  return ["id", "capacity", "minimum", kind === "place" ? "group" : "place"];
}

/** Such as "2-4", which is no capacity, but shows that its column is meant to hold them. */
export const RANGE = /^\d{1,3} ?(-|–|to) ?\d{1,3}$/;

const holdsCounts = ({ sample }: Column): boolean =>
  share(sample, (cell) => numberOf(cell) !== undefined || RANGE.test(cell)) >= 0.5;
const isBound = (column: Column): boolean =>
  holdsCounts(column) && (isCapacity(column) || mentions(column.heading, "minimum"));

function isCapacity(column: Column): boolean {
  const { heading } = column;
  const isOtherFigure =
    /\b(age|gpa|grade|marks?|score|price|cost|hours)\b|enrol|regist|current|already|taken|filled|assigned|last year/i;
  // "Max year" and "Available from week" bound something else; "Max per week" and "Seats this year" do not.
  const boundsOther =
    /\b(year|week|semester|level|credits?|ects|duration|minutes|fee)\b/i.test(heading) &&
    !/\b(per|this|cap|capacity|seats|spaces|spots|places|slots|quota|intake)\b/i.test(heading) &&
    !mentions(heading, "person");
  if (mentions(heading, "minimum") || isOtherFigure.test(heading) || boundsOther) return false;
  if (mentions(heading, "capacity")) return holdsCounts(column) || means(heading, "capacity");
  // "Students", "Places" and "Number of participants" count seats; "Project number" does not.
  const isCount =
    /\b(places|slots|positions|people|children|anzahl|teilnehmer)\b/i.test(heading) ||
    (mentions(heading, "person") && /s\b/i.test(heading));
  return isCount && holdsCounts(column);
}

/** Completes the uses that the user stated. It asks where several readings are as likely. */
export function chooseListingUses(table: Table, stated: Use[], context: ListingContext): Use[] {
  const open = table.columns.filter((column) => !stated.some((use) => use.column === column));
  const statedId = columnsWith(stated, "id");
  const ids = statedId.length > 0 ? [statedId] : proposeIds(table, open, stated, context);
  const readings = ids.flatMap((id) => {
    const others = open.filter((column) => !id.includes(column));
    return (table.headerRow < 0 ? byPosition : byHeading)(table, id[0], others, stated, context).map((found) => [
      ...usesOf("id", statedId.length > 0 ? [] : id),
      ...found.filter(({ role }) => withRole(stated, role).length === 0),
      ...stated,
    ]);
  });
  const [uses] = readings;
  context.show?.({ table, uses });
  if (readings.length > 1) {
    const mend = 'Say which is which, or head them "Name", "Capacity" and, if needed, "Minimum".';
    const text = `It is not clear which columns hold the ${ids.length > 1 ? "names" : "capacity and the minimum"} of the ${context.kind}s. ${listColumns(table)} ${mend}`;
    ask(positionIn(table.sheet, table.headerRow), text, [
      ...readings.map((each) => offerOf(table, each, context)).slice(0, 7),
      ...offerBySlot(table, readings, context),
    ]);
  }
  // Where names repeat, or the choices use others, two columns may name a place together.
  const [id] = ids[0];
  if (
    statedId.length === 0 &&
    ids[0].length === 1 &&
    (distinctShare(id.sample) < 1 || share(id.sample, context.isNamed) < 0.3)
  ) {
    const parts = open.filter((column) => !isBound(column) && column.sample.length > 0).slice(0, 5);
    const isUnique = (pair: Column[]): boolean =>
      distinctShare(table.rows.slice(0, 500).map((row) => joinedAt(table, row, pair))) === 1;
    const pairs = parts.flatMap((first, i) => parts.slice(i + 1).map((second) => [first, second])).filter(isUnique);
    if (context.kind === "place" && distinctShare(id.sample) < 1)
      context.faults.offer(
        ...offerByTime(
          table,
          open.filter((column) => column !== id),
        ),
      );
    // Or the choices count the rows.
    for (const pair of [
      ...narrow(pairs, (pair) => pair.includes(id)).slice(0, 4),
      ...(context.isNamed("1") && share(id.sample, context.isNamed) < 0.3 ? [[ROW]] : []),
    ])
      context.faults.offer(
        offerOf(
          table,
          [...usesOf("id", pair), ...uses.filter(({ role, column }) => role !== "id" && !pair.includes(column))],
          context,
        ),
      );
  }
  return uses;
}

function offerOf(table: Table, uses: Use[], { kind }: ListingContext): PossibleReading {
  const roles = listedRoles(kind);
  const columns = roles.map((role) =>
    withRole(uses, role)
      .flatMap(({ column, detail }) => (detail ? [] : column))
      .slice(0, role === "id" ? 9 : 1),
  );
  while (columns.at(-1)?.length === 0) columns.pop();
  const parts = columns.flatMap((each, i) =>
    each.length > 0 ? `${each.map(labelOf).join(" with ")} is the ${roles[i]}` : [],
  );
  const names = columns.map((each) => each.map((column) => referenceTo(table, column)).join("+"));
  return {
    label: [...parts, ...(withRole(uses, "capacity").length > 0 ? [] : ["no column is the capacity"])].join(", and "),
    options: kind === "place" ? { placeColumns: names } : { groupColumns: names },
  };
}

/** Several columns that could be the capacity may each be that of one slot. */
function offerBySlot(table: Table, readings: Use[][], { kind }: ListingContext): PossibleReading[] {
  const columns = [...new Set(readings.flatMap((uses) => columnsWith(uses, "capacity")))].filter(
    ({ heading }) => heading,
  );
  const slotOf = ({ heading }: Column): string =>
    heading
      .split(/[\s_]+/)
      .filter((word) => !means(word, "capacity"))
      .join(" ") || heading;
  const placeRoles = rolesFrom(columns.map((column) => [referenceTo(table, column), `capacity:${slotOf(column)}`]));
  return kind === "place" && columns.length > 1 && new Set(columns.map(({ heading }) => shapeOf(heading))).size === 1
    ? [{ label: `Each of ${some(columns, labelOf)} is the capacity in one slot`, options: { placeRoles } }]
    : [];
}

/** A name in several rows may be offered at several times. */
function offerByTime(table: Table, columns: Column[]): PossibleReading[] {
  const timed = columns.flatMap((column) => {
    const role = likelyRole(column, "placeRoles")?.role ?? "";
    return ["day", "time", "slot"].includes(role) ? { column, role } : [];
  });
  const label = `${some(timed, ({ column }) => labelOf(column))} says when each place is offered`;
  const placeRoles = rolesFrom(timed.map(({ column, role }) => [referenceTo(table, column), role]));
  return timed.length > 0 ? [{ label, options: { placeRoles } }] : [];
}

/** A table may give both a code and a title: the id is the one that the other files use. */
function proposeIds(table: Table, open: Column[], stated: Use[], { kind, isNamed }: ListingContext): Column[][] {
  const mayRepeat = withRole(stated, "slot", "day", "time").length > 0;
  const isDistinct = (column: Column): boolean =>
    mayRepeat || distinctShare(column.sample) > 0.8 || (!holdsCounts(column) && share(column.sample, isNamed) > 0.8);
  const named = columnsWith(stated, "once", "repeatable");
  const possible = [...named, ...open].filter(
    (column, i) => i === 0 || ((table.headerRow >= 0 || !holdsCounts(column)) && isDistinct(column)),
  );
  const id =
    bestOf(
      narrow(possible, (column) => !isBound(column) && column.sample.length > 0),
      (column) => {
        const { heading, sample } = column;
        // Numbers turn up in any file by chance, as ranks.
        const used = share(sample, isNamed) * (holdsCounts(column) ? 0.45 : 1);
        const isOtherKind = mentions(heading, kind === "place" ? "group" : "place") && !mentions(heading, kind);
        return 1 + 10 * used + (means(heading, kind, "id", "name") ? 0.2 : 0) - (isOtherKind ? 0.5 : 0);
      },
    ) ?? table.columns[0];
  // A name that repeats, with nothing that says when, may be one half of a name.
  const isTimed = mayRepeat || offerByTime(table, open).length > 0;
  const isOtherHalf = (column: Column): boolean =>
    column !== id &&
    !column.isNumeric &&
    share(column.sample, isNamed) > 0.8 &&
    distinctShare(table.rows.slice(0, 500).map((row) => joinedAt(table, row, [id, column]))) === 1;
  const half = kind === "place" && distinctShare(id.sample) < 1 && !isTimed && open.find(isOtherHalf);
  if (half) return [[id, half].sort((a, b) => a.index - b.index)];
  // Two columns may hold the same numbers in another order, as a row number and a project number do.
  const rivals = open.filter((column) => {
    const { heading, sample } = column;
    const isAsLikely = mentions(heading, kind) || (means(heading, "id") && !mentions(id.heading, kind));
    if (!isAsLikely || !holdsCounts(column) || isBound(column) || distinctShare(sample) < 1) return false;
    return sample.join() !== id.sample.join() && share(sample, (cell) => id.sample.includes(cell)) >= 0.8;
  });
  return [id, ...rivals].map((column) => [column]);
}

/** The columns that name groups, or list places, the likeliest first. Capacities look like numbered places. */
function linksIn(columns: Column[], { isLink }: ListingContext): Column[] {
  const fit = (column: Column): number => share(column.sample, (cell) => isLink?.(cell) ?? false);
  const scoreOf = (column: Column): number => fit(column) + (holdsCounts(column) ? column.index / 1e6 : 1);
  return columns.filter((column) => fit(column) >= 0.5).sort((a, b) => scoreOf(b) - scoreOf(a));
}

function linkUses(link: Column | undefined, links: Column[], { kind }: ListingContext): Use[] {
  if (kind === "place" || !link) return usesOf("group", [link]);
  return usesOf("place", [link, ...links.filter((column) => column !== link && !holdsCounts(column))]);
}

function byHeading(table: Table, id: Column, others: Column[], stated: Use[], context: ListingContext): Use[][] {
  const { kind, faults } = context;
  const linkWord = kind === "place" ? "group" : "place";
  const isOpen = (role: Role): boolean => withRole(stated, role).length === 0;
  // "Max group size" is a place's own capacity; "Supervisor capacity" is its group's.
  const isOfGroup = ({ heading }: Column): boolean =>
    kind === "place" && mentions(heading, "group") && !/size/i.test(heading) && !mentions(id.heading, "group");
  const all = others.filter(isCapacity);
  const groupCapacity = all.find(
    (column) => isOfGroup(column) && (all.length > 1 || !isOpen("capacity") || !/group/i.test(column.heading)),
  );
  const own = narrow(
    all.filter((column) => column !== groupCapacity && isOpen("capacity")),
    ({ heading }) => !/\b(per|from|each) (class|year|form|house|gender)/i.test(heading),
  );
  const explicit = own.filter(({ heading }) => mentions(heading, "capacity"));
  // "Max" outweighs "Students", but "Room size" does not.
  const capacities = explicit.some(({ heading }) => !/\b(size|room)\b/i.test(heading)) ? explicit : own;
  const minimums = others.filter(
    (column) =>
      isOpen("minimum") &&
      mentions(column.heading, "minimum") &&
      (holdsCounts(column) || means(column.heading, "minimum")) &&
      !mentions(column.heading, "detail", "time", "score"),
  );
  const rest = others.filter((column) => !all.includes(column) && !minimums.includes(column));
  const links = linksIn(others, context);
  const headed = rest.filter(
    (column) =>
      mentions(column.heading, linkWord) &&
      !mentions(column.heading, "email") &&
      (kind === "place" || column === links[0] || !holdsCounts(column)),
  );
  const isLinked = rest.includes(links[0]) && (headed.includes(links[0]) || !holdsCounts(links[0]));
  const link = isLinked ? links[0] : narrow(headed, ({ heading }) => means(heading, linkWord))[0];
  const readingOf = (capacity?: Column, minimum = minimums[0]): Use[] => [
    ...usesOf("capacity", [capacity]),
    ...usesOf("minimum", [minimum]),
    ...linkUses(link, links, context),
    ...usesOf("group-capacity", [groupCapacity]),
  ];
  if (capacities.length > 1) return capacities.map((capacity) => readingOf(capacity));
  if (minimums.length > 1) return minimums.map((minimum) => readingOf(capacities[0], minimum));

  const numbers = others.filter(
    (column) => column !== link && column !== groupCapacity && !minimums.includes(column) && holdsCounts(column),
  );
  if (capacities[0] || numbers.length === 0 || context.hasDefault || !isOpen("capacity"))
    return [readingOf(capacities[0])];
  const mayCount = ({ heading, index }: Column): boolean =>
    (index > id.index &&
      (/^(number|count|total|no\.?)$/i.test(heading) ||
        (kind === "group" && /s$/i.test(heading) && means(heading, "place")))) ||
    !mentions(heading, "id", "detail", "place", "time", "score", "capacity");
  const unexplained = numbers.filter(mayCount).slice(0, 4);
  if (unexplained.length === 0 || table.columns.length === 2) {
    const text = unexplained[0]
      ? `${labelOf(unexplained[0])} was read as the capacity, as it is the only column beside the ids.`
      : `No column was read as the capacity. If it is ${some(numbers, labelOf)}, head that "Capacity".`;
    faults.warn(positionIn(table.sheet, table.headerRow), text);
    return [readingOf(unexplained[0])];
  }
  const lowerThan = (capacity: Column): Column[] =>
    unexplained.filter((minimum) => !minimums[0] && isBelow(table, minimum, capacity)).slice(0, 1);
  return [
    ...unexplained.flatMap((capacity) => [
      ...lowerThan(capacity).map((minimum) => readingOf(capacity, minimum)),
      readingOf(capacity),
    ]),
    readingOf(),
  ];
}

/** Without a header, the first number after the id is the capacity, and a name after it is the link. */
function byPosition(table: Table, id: Column, others: Column[], stated: Use[], context: ListingContext): Use[][] {
  const { isLink, kind } = context;
  const counts = others.filter((column) => column.index > id.index && holdsCounts(column));
  const links = linksIn(others, context);
  const text = others.find((column) => !holdsCounts(column));
  const isRepeated =
    kind === "place" && !isLink && text && (distinctShare(text.sample) < 1 || text.index > counts[0]?.index);
  const numbered = counts.length > 1 && isLink && share(counts[1].sample, isLink) === 1 ? counts[1] : undefined;
  const link = links[0] && !holdsCounts(links[0]) ? links[0] : (numbered ?? (isRepeated ? text : undefined));
  const readingOf = (capacity?: Column, minimum?: Column, group = link): Use[] => [
    ...usesOf("capacity", [capacity]),
    ...usesOf("minimum", [minimum]),
    ...linkUses(group, links, context),
  ];
  const [first, second, ...more] = counts.filter((column) => column !== link);
  // A lecturer's line may go on with a ranking of numbered students, which is no bound.
  if (!second || more.length > 1 || withRole(stated, "capacity").length > 0) return [readingOf(first)];
  return [
    ...[
      [first, second],
      [second, first],
    ]
      .filter(([capacity, minimum]) => isBelow(table, minimum, capacity))
      .map(([capacity, minimum]) => readingOf(capacity, minimum)),
    ...(link ? [] : [readingOf(first, undefined, second)]),
    readingOf(first),
    readingOf(second),
  ];
}

function isBelow(table: Table, lower: Column, upper: Column): boolean {
  const exceeds = (row: number): boolean =>
    (numberOf(cellAt(table, row, lower)) ?? 0) > (numberOf(cellAt(table, row, upper)) ?? Number.POSITIVE_INFINITY);
  return lower !== upper && !table.rows.some(exceeds);
}
