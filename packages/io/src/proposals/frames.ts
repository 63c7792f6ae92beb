// Proposes which way a table lies, and which rows are its header.
import { InputError } from "fair-matching";
import { filledCount, positionIn, type Sheet } from "../containers/sheet.js";
import { ask, attempt, refuse } from "../faults.js";
import { FILE_LIMITS } from "../limits.js";
import type { Names } from "../names.js";
import { type Side, wordFor } from "../readings/reading.js";
import { statedUses, type Use, usesOf } from "../readings/roles.js";
import { share } from "../tables/cells.js";
import { columnsNamed, idColumnsNamed } from "../tables/columns.js";
import { type Column, findTable, type Table, transpose } from "../tables/table.js";
import { isHeadingText, means, mentions, numberedOf, splitsOf } from "../tables/words.js";
import { knownShare, likenessTo } from "./choices.js";
import { holdsMarks } from "./grids.js";

/** A table with the uses that the user stated for it. `cost` is how much speaks against seeing the sheet so. */
export interface Frame {
  readonly table: Table;
  readonly stated: Use[];
  readonly cost: number;
}

/** The likeliest comes first. A frame that lacks the columns that the user named is left out. */
export function proposeFrames(sheet: Sheet, side: Side): Frame[] {
  const { options, owners, targets } = side;
  const isKnown = (name: string): boolean => Boolean(targets?.has(name) || owners?.has(name));
  const framesOn = (cells: Sheet, cost: number): Omit<Frame, "stated">[] => {
    const table = findTable(cells, { ...options, isKnown });
    if (table.headerRow >= 0 || options.header === false || options.headerRows) return [{ table, cost }];
    if (options.header === undefined) checkNoLostHeader(table, side);
    const headed = findTable(cells, { ...options, isKnown, header: true });
    // A grid has headings, even if they are numbers.
    const isGrid =
      options.scores !== undefined &&
      table.columns.length > 3 &&
      table.columns.slice(1).every(({ isNumeric }) => isNumeric);
    const against =
      options.layout === "grid" || (isGrid && !owners) ? -1.5 : targets ? 3 : table.isHeaderUnclear ? 0 : 2;
    return [
      { table, cost: cost + Math.max(0, -against) },
      { table: headed, cost: cost + Math.max(0, against) },
    ];
  };
  const frames = framesOn(options.transpose ? turned(sheet, findTable(sheet, { isKnown }), side) : sheet, 0);
  const cost = options.transpose === undefined ? costOfTurning(frames[0].table, side) : Number.POSITIVE_INFINITY;
  const sideways =
    cost < Number.POSITIVE_INFINITY && attempt(() => framesOn(turned(sheet, frames[0].table, side), cost));
  if (Array.isArray(sideways)) frames.push(sideways[0]);

  const tried = frames.map(({ table, cost }) =>
    attempt(() => {
      if (table.rows.length === 0 || table.columns.length === 0)
        refuse(
          positionIn(sheet),
          `There are no rows of preferences here. Each ${side.owner} needs a row, with an id and the choices.`,
        );
      const id = usesOf("id", options.idColumn === undefined ? [] : idColumnsNamed(table, options.idColumn));
      const preferences = usesOf("preference", columnsNamed(table, options.columns ?? []));
      return { table, cost, stated: statedUses(table, options.roles, "choices", [...id, ...preferences]) };
    }),
  );
  const possible = tried
    .filter((frame): frame is Frame => !(frame instanceof InputError))
    .sort((a, b) => a.cost - b.cost);
  if (possible.length === 0 || frames[0].table.rows.length === 0) throw tried[0];
  return possible.map((frame) => ({ ...frame, cost: frame.cost - possible[0].cost }));
}

/** How much speaks against a column per owner. The declared names may tell, or the corner: "Student \ Project". */
function costOfTurning(table: Table, side: Side): number {
  const {
    columns: [first, ...rest],
    headerRow,
    sheet,
  } = table;
  const { owners, targets, options } = side;
  const never = Number.POSITIVE_INFINITY;
  if (rest.length === 0 || sheet.rows.length > FILE_LIMITS.columns || options.idColumn || options.roles) return never;
  if (options.layout === "pairs" || options.layout === "list") return never;
  if (share(first.sample, (cell) => isHeadingText(cell) && (numberedOf(cell)?.isRank ?? false)) >= 0.5) return 0;
  if (rest.some(({ heading }) => numberedOf(heading)?.isRank || means(heading, "rank", "score", "capacity")))
    return never;
  // Without a column of ids, each person's choices may stand under their name.
  const isAlike = sheet.rows.length <= 200 && likenessTo(table.columns, side)(first) >= 0.5;
  if (
    isAlike &&
    !owners &&
    (headerRow < 0 || !first.isNumeric) &&
    share(rest, ({ heading }) => side.targets?.has(heading) ?? false) < 0.5
  )
    return 1.2;
  if (headerRow < 0) return never;

  const isMarked = (column: Column): boolean => holdsMarks(column, side);
  if (!rest.some(isMarked) || rest.some((column) => !column.isNumeric && knownShare(column, side) >= 0.5)) return never;

  const among = (names: Names | undefined, cells: string[]): number =>
    share(cells, (cell) => splitsOf(cell).some(([, name]) => names?.has(name)));
  const headings = rest.map(({ heading }) => heading);
  const straight = among(owners, first.sample) + among(targets, headings);
  const sideways = among(targets, first.sample) + among(owners, headings);
  if (Math.abs(straight - sideways) > 0.01 && (owners || !first.isNumeric || straight < 0.5))
    return sideways > straight && sideways >= 0.5 ? -1 : never;
  const corner = first.heading.split(/[\\/]/)[0];
  if (mentions(corner, wordFor(side.owner)) || options.layout === "choices") return never;
  if (share(rest, isMarked) < 0.7) return never;
  if (means(corner, wordFor(side.target))) return straight > 0 || first.heading.includes("\\") ? -2.5 : 0.5;
  return straight === 0 ? 1.5 : owners ? 0 : never;
}

/** The sheet turned. A column of remarks, or of text such as "Email" beside declared owners, would become one more owner. */
function turned(sheet: Sheet, { columns: [, ...rest], headerRow }: Table, { owners, targets }: Side): Sheet {
  const isOwner = ({ heading }: Column): boolean =>
    owners ? splitsOf(heading).some(([, name]) => owners.has(name)) : heading !== "";
  const isGrid = headerRow >= 0 && rest.some((column) => isOwner(column) && (column.isNumeric || owners));
  const remarks = new Set(
    isGrid ? rest.filter((column) => !isOwner(column) && !column.isNumeric).map(({ index }) => index) : [],
  );
  const rows =
    remarks.size > 0 ? sheet.rows.map((cells) => cells.map((cell, c) => (remarks.has(c) ? "" : cell))) : sheet.rows;
  return transpose({ ...sheet, rows }, (cell) => !owners?.has(cell) && !targets?.has(cell));
}

/** A header that was sorted in among the rows, or that follows a long preamble, must not pass for someone's choices. */
function checkNoLostHeader({ sheet, rows }: Table, side: Side): void {
  const isRankHeading = (cell: string): boolean =>
    isHeadingText(cell) && mentions(cell, "rank") && !side.targets?.has(cell);
  const isHeader = (cells: string[]): boolean =>
    filledCount(cells) > 1 && cells.slice(0, 10).filter(isRankHeading).length > 1;
  const row = rows.slice(0, 1000).find((row) => isHeader(sheet.rows[row]));
  if (row === undefined) return;
  const mend = {
    label: "The rows above it are no part of the table",
    options: side.publish({ headerRows: [row + 1] }),
  };
  ask(
    positionIn(sheet, row),
    "This row looks like the header, but the rows above it look like data. Move it to the top.",
    [mend],
  );
}
