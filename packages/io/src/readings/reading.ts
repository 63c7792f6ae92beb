import type { Faults } from "../faults.js";
import type { Names } from "../names.js";
import type { Table } from "../tables/table.js";
import type { Layout, ReadOptions } from "../types.js";
import type { Use } from "./roles.js";

/** How to read a table, as plain data. `table` says which way it lies and which rows are its header. */
export interface Reading {
  readonly table: Table;
  readonly uses: Use[];
}

/** What the cells of a grid or of pairs mean. Words stand best first, in tiers of equals. */
export type Scale = "ranks" | "scores" | string[][];

export interface PreferenceReading extends Reading {
  readonly layout: Layout;
  readonly scale?: Scale;
  /** What parts the names in one cell. */
  readonly separator?: string;
}

/**
 * A guess at a reading. Its `support` is in the points that all proposers and the judge share. Below 1, a reading is
 * only ever offered. At 2 its cells fit, at 3 a heading agrees, and at 5 the headings spell it out. A lead of 1 wins
 * without a question, so a doubt that costs 0.5 only makes the reader ask, and one that costs 1.5 or more can decide.
 */
export interface Proposal extends Omit<PreferenceReading, "table"> {
  readonly support: number;
}

/** The options that say how to read one table of preferences. */
export type TableOptions = Pick<
  ReadOptions,
  | "roles"
  | "idColumn"
  | "columns"
  | "layout"
  | "scale"
  | "scores"
  | "transpose"
  | "header"
  | "headerRows"
  | "skipRows"
  | "listSeparator"
  | "blank"
  | "repeats"
  | "dateOrder"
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
  /** Is shown the best guess so far, and the words of its scale, before any question is asked. */
  readonly show?: (reading: Reading | PreferenceReading, words?: string[]) => void;
}

/** The meaning of the headings that stand over applicants, or over places. */
export function wordFor(kind: Side["owner"]): "place" | "person" {
  return kind === "place" ? "place" : "person";
}
