// Tries a reading on the top of its table.

import { Faults } from "../faults.js";
import { applyReading, type Outcome } from "../preferences/apply.js";
import { numberIn } from "../preferences/marks.js";
import type { PreferenceReading, Side } from "../readings/reading.js";
import { columnsWith } from "../readings/roles.js";
import { isNoAnswer } from "../tables/cells.js";
import { joinedAt, ROW } from "../tables/columns.js";
import { type Column, cellAt } from "../tables/table.js";
import { MOST_WORDS } from "./scale-words.js";

/** A reading, tried on the top of its table. */
export interface Trial extends Outcome {
  readonly reading: PreferenceReading;
  readonly side: Side;
  /** The columns that hold preferences, and the others that could have. */
  readonly columns: Column[];
  readonly unused: Column[];
  /** What each answer has in `columns`, without blanks. */
  readonly cells: string[][];
  /** The targets of each answer that has any, best first. */
  readonly lists: string[][];
}

const TRIAL_CELLS = 20_000;

export function tryReading(reading: PreferenceReading, open: Column[], given: Side): Trial {
  const side = { ...given, faults: new Faults(0) };
  const { table, uses, layout } = reading;
  const columns = columnsWith(uses, "preference");
  const top = table.rows.slice(0, Math.max(5, Math.min(400, Math.floor(TRIAL_CELLS / (columns.length || 1)))));
  const rows = layout === "pairs" && top.length < table.rows.length ? rowsOfFirstOwners(reading) : top;
  // Any scale that takes every mark will do.
  const marks = layout === "grid" || layout === "pairs" ? [...new Set(columns.flatMap(({ sample }) => sample))] : [];
  const strays = marks.filter((cell) => numberIn(cell) === undefined).length;
  const words = strays > 0 && (strays <= MOST_WORDS || !columns.some(({ isNumeric }) => isNumeric)) ? marks : [];
  const outcome = applyReading({ ...reading, scale: words.length > 0 ? [words] : "scores" }, rows, side);
  const isFilled = (cell: string): boolean =>
    cell !== "" && cell !== side.options.blank && (!isNoAnswer(cell) || Boolean(side.targets?.has(cell)));
  const cells = outcome.answers.map((answer) =>
    answer.rows.flatMap((row) => answer.uses.map(({ column }) => cellAt(table, row, column))).filter(isFilled),
  );
  const lists = outcome.answers.map(({ list }) => list.flat()).filter((list) => list.length > 0);
  const used = new Set(uses.map(({ column }) => column));
  return { ...outcome, reading, side, columns, unused: open.filter((column) => !used.has(column)), cells, lists };
}

/** By the first column of an id, as many proposals share one. */
const ownersRows = new WeakMap<Column, number[]>();

/** Pairs may be sorted by anything, so a trial takes all the rows of the first owners. */
function rowsOfFirstOwners({ table, uses }: PreferenceReading): number[] {
  const identity = columnsWith(uses, "id");
  const owners = new Set(table.rows.slice(0, 100).map((row) => joinedAt(table, row, identity)));
  const rows =
    ownersRows.get(identity[0]) ??
    table.rows.filter((row) => owners.has(joinedAt(table, row, identity))).slice(0, 2000);
  if (identity[0] !== ROW) ownersRows.set(identity[0], rows);
  return rows;
}
