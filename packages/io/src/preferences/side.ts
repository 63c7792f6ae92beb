import type { Faults } from "../faults.js";
import type { Names } from "../names.js";
import type { Column } from "../tables/table.js";
import type { ReadOptions } from "../types.js";

/** The options that say how to read one table of preferences. */
export type TableOptions = Pick<
  ReadOptions,
  "layout" | "scores" | "transpose" | "header" | "idColumn" | "columns" | "blank" | "dateOrder"
>;

/** What is known about a table of preferences before it is read. Its owners rank its targets. */
export interface Side {
  readonly owner: "applicant" | "place";
  readonly target: "applicant" | "place";
  /** The declared ids, where another file gives them. */
  readonly owners?: Names;
  readonly targets?: Names;
  readonly options: TableOptions;
  /** The same options under the names that the caller uses for this table. */
  readonly publish: (options: TableOptions) => ReadOptions;
  readonly faults: Faults;
}

/** Which columns hold the preferences, and how. */
export type Plan = { readonly columns: Column[] } & (
  | { readonly layout: "choices"; readonly ranks: number[] }
  /** `names` are the targets, by column. `areScores` is set if the shape of the table shows it. */
  | { readonly layout: "grid"; readonly names: string[]; readonly areScores?: boolean }
  | { readonly layout: "list"; readonly separator: string }
  /** `columns` are the target, and the number if there is one. */
  | { readonly layout: "pairs"; readonly owner: Column }
);

/** The meaning of the headings that stand over applicants, or over places. */
export const wordFor = (kind: Side["owner"]) => (kind === "place" ? "place" : "person");
