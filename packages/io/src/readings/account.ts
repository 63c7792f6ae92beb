// Tells the user how a table was read.
import { labelOf, referenceTo } from "../tables/columns.js";
import { cellAt } from "../tables/table.js";
import type { ColumnReading, FileReading, ReadOptions, TablePreview } from "../types.js";
import { quote, some } from "../wording.js";
import type { PreferenceReading, Reading, Scale } from "./reading.js";
import { type Role, rolesFrom, textOf, type Use } from "./roles.js";

/** How a table was read, apart from its role. */
export type Account = Omit<FileReading, "role" | "notes"> & { readonly notes: string[] };

const USES: Partial<Record<Role, ColumnReading["use"]>> = {
  id: "id",
  preference: "preferences",
  place: "place",
  time: "timestamp",
  capacity: "capacity",
  "group-capacity": "capacity",
  minimum: "minimum",
  group: "group",
};

function usesByColumn({ table, uses }: Reading): Use[][] {
  const all = new Map(table.columns.map((column): [unknown, Use[]] => [column, []]));
  for (const use of uses) if (use.role !== "ignore") all.get(use.column)?.push(use);
  return [...all.values()];
}

/** Completes a reader's account with the roles that its notes do not tell, the columns ignored and the rows skipped. */
export function accountOf(
  reading: Reading,
  skipped: number[],
  found: Pick<Account, "summary" | "notes" | "layout">,
): Account {
  const { table, uses } = reading;
  const { file, sheet, format, rows, transposed } = table.sheet;
  const own = usesByColumn(reading);
  const told = uses.filter(({ role }) => role !== "preference" && role !== "place" && role !== "ignore");
  const roleNotes = [...new Set(told.map(textOf))].map((text) => {
    const labels = told.filter((use) => textOf(use) === text).map(({ column }) => labelOf(column));
    return `${text[0].toUpperCase()}${text.slice(1).replace(/:(.*)/s, " ($1)")}: ${labels.join(" and ")}.`;
  });
  const notes = [roleNotes.join(" "), ...found.notes, ...(table.sheet.notes ?? [])].filter(Boolean);
  if (transposed) notes.push("Read with rows and columns exchanged.");
  if (table.headerRow < 0) notes.push("No header: the first row is data.");
  if (table.headerRows.length > 1) notes.push(`Headings: rows ${some(table.headerRows, (row) => `${row + 1}`)}.`);
  const ignored = table.columns.filter((_, i) => own[i].length === 0);
  if (ignored.length > 0) notes.push(`Ignored: ${some(ignored, labelOf)}.`);
  const left = [...table.skipped, ...skipped].sort((a, b) => a - b);
  const show = (row: number): string =>
    `${transposed ? "column" : "row"} ${row + 1} (${quote(rows[row].find(Boolean) ?? "")})`;
  if (left.length > 0) notes.push(`Skipped: ${some(left, show, 3)}.`);
  const columns = table.columns.map(({ index, heading }, i): ColumnReading => {
    const use = own[i].map(({ role }) => USES[role]).find(Boolean) ?? "ignored";
    const isRule = use === "timestamp" && !found.layout;
    return {
      column: index + 1,
      heading,
      use: isRule ? "ignored" : use === "place" && found.layout ? "preferences" : use,
      roles: own[i].map(textOf),
    };
  });
  return { file, ...(sheet !== undefined && { sheet }), format, ...found, columns, notes };
}

/** The options that state a scale. */
export function scaleOptions(scale: Scale | undefined): Pick<ReadOptions, "scores" | "scale"> {
  if (typeof scale === "string") return { scores: scale === "scores" };
  return scale ? { scale: scale.map((tier) => tier.join(" = ")).join(" > ") } : {};
}

const PREVIEW_ROWS = 8;

export function previewOf(
  role: TablePreview["role"],
  reading: Reading | PreferenceReading,
  words?: string[],
): TablePreview {
  const { table } = reading;
  const { file, sheet, transposed = false } = table.sheet;
  const own = usesByColumn(reading);
  const columns = table.columns.map((column, i) => ({
    column: column.index + 1,
    heading: column.heading,
    reference: table.columns.length > 100 ? `#${column.index + 1}` : referenceTo(table, column),
    roles: own[i].map(textOf),
  }));
  const entries = columns.flatMap(({ reference, roles }) =>
    (roles.length > 0 ? roles : ["ignore"]).map((text): [string, string] => [reference, text]),
  );
  const roles = rolesFrom(entries);
  const headerRows = table.headerRows.map((row) => row + 1);
  const { layout, scale, separator } = reading as Partial<PreferenceReading>;
  const how = layout && {
    layout,
    ...scaleOptions(scale),
    ...(layout === "choices" && separator && { listSeparator: separator }),
  };
  const options =
    role === "places"
      ? { placeRoles: roles, placeHeaderRows: headerRows }
      : { roles, headerRows, transpose: transposed, ...how };
  const rows = table.rows
    .slice(0, PREVIEW_ROWS)
    .map((row) => table.columns.map((column) => cellAt(table, row, column)));
  return {
    role,
    file,
    ...(sheet !== undefined && { sheet }),
    columns,
    rows,
    ...(words && { words }),
    ...(Array.isArray(scale) && { tiers: scale }),
    options,
  };
}
