import { LIMITS } from "fair-matching";
import { positionIn } from "../containers/sheet.js";
import type { Preferences } from "../formats/orders.js";
import { groupBy, numberOf } from "../tables/cells.js";
import { cellAt, labelOf } from "../tables/table.js";
import { ordinalOf } from "../tables/words.js";
import { quote, some } from "../wording.js";
import { splitsOf } from "./grid-columns.js";
import { declaredSeparator, namesIn, splitList } from "./list-cells.js";
import { areScores, type Mark, rankMarks } from "./numbers.js";
import type { Response } from "./responses.js";
import type { Plan } from "./side.js";
import type { Targets } from "./targets.js";

/** The list of each response, and a sentence on how the cells were read. */
export interface Lists {
  readonly lists: Preferences[];
  readonly note: string;
}

type PlanOf<Layout> = Extract<Plan, { layout: Layout }>;
type Pick = (who: string, rows: number[]) => number;

/** Reads the preferences of each response. Outside the pairs layout, a response has one row. */
export function readLists(plan: Plan, responses: Response[], targets: Targets, pickLatest: Pick): Lists {
  if (plan.layout === "pairs") return readPairs(plan, responses, targets, pickLatest);
  const rows = responses.map(({ rows }) => rows[0]);
  if (plan.layout === "grid") return readGrid(plan, rows, targets);
  return plan.layout === "list" ? readListCells(plan, rows, targets) : readChoices(plan, rows, targets);
}

function readChoices({ columns, ranks }: PlanOf<"choices">, rows: number[], targets: Targets): Lists {
  const { table, side } = targets;
  const indices = columns.map(({ index }) => index);
  const lists = rows.map((row) => {
    const cells = table.sheet.rows[row];
    const list: Preferences = [];
    for (let i = 0; i < indices.length; i++) {
      const cell = cells[indices[i]];
      if (!cell) continue;
      const index = side.options.blank === undefined ? (side.targets?.find(cell) ?? -1) : -1;
      if (index >= 0) {
        targets.append(list, targets.names.ids[index], ranks[i], row);
        continue;
      }
      for (const name of tiedNames(cell, targets)) {
        const id = targets.resolve(name, row, indices[i]);
        if (id !== undefined) targets.append(list, id, ranks[i], row);
      }
    }
    // An array that grew by `push` keeps room for 17, which adds up over a million short lists.
    return list.slice();
  });
  const gap = ranks.findIndex((rank, i) => rank !== i + 1);
  if (gap >= 0)
    side.faults.warn(
      positionIn(table.sheet),
      `No column holds choice ${gap + 1}, and ${labelOf(columns[gap])} counts as rank ${ranks[gap]}.`,
    );
  return { lists, note: `Choices, best first: ${some(columns, labelOf)}.` };
}

/** Tick boxes put several declared names in one cell, and these are tied. */
function tiedNames(cell: string, { side: { targets } }: Targets): string[] {
  const separator = targets && /[;,|/\n]/.test(cell) ? declaredSeparator([cell], targets) : undefined;
  const names = separator ? splitList(cell, separator, targets) : [];
  return names.length > 0 && names.every((name) => targets?.has(name)) ? names : [cell];
}

function readListCells({ columns: [column], separator }: PlanOf<"list">, rows: number[], targets: Targets): Lists {
  const { table, side } = targets;
  const lists = rows.map((row) => {
    const cell = cellAt(table, row, column);
    const list: Preferences = [];
    if (targets.isBlank(cell)) return list;
    splitList(cell, separator, side.targets).forEach((item, position) => {
      for (const name of namesIn(item, side.targets)) {
        const id = targets.resolve(name, row, column.index);
        if (id !== undefined) targets.append(list, id, position + 1, row);
      }
    });
    return list;
  });
  const mark = { " ": "spaces", "\n": "line ends" }[separator] ?? `"${separator}"`;
  return { lists, note: `Lists, best first and split at ${mark}: ${labelOf(column)}.` };
}

function readGrid({ columns, names, areScores }: PlanOf<"grid">, rows: number[], targets: Targets): Lists {
  const { table, side } = targets;
  // Headings declare names, so two that differ only in letter case stay two.
  if (!side.targets) for (const name of new Set(names)) if (name) targets.names.add(name);
  const seen = new Map<string, number>();
  const ids = columns.map(({ index }, i) => {
    const at = positionIn(table.sheet, table.headerRow, index);
    if (!names[i]) side.faults.add(at, `This column has no heading. Head it with the name of its ${side.target}.`);
    const id = targets.resolve(names[i], table.headerRow, index);
    if (id === undefined) return undefined;
    if (seen.has(id)) side.faults.add(at, `${quote(id)} also heads column ${seen.get(id)}. Keep one of them.`);
    seen.set(id, index + 1);
    return id;
  });
  const reader = new MarkReader(targets);
  const marks = rows.map((row) => {
    const found: Mark[] = [];
    for (let i = 0; i < columns.length; i++) reader.read(found, ids[i], row, columns[i].index);
    return found;
  });
  const heading = splitsOf(columns[0].heading).find(([, name]) => name === names[0])?.[0] ?? "";
  const { lists, meaning } = reader.rank(marks, { heading, isPairs: false, areScores });
  return { lists, note: `A column per ${side.target}, with ${meaning}: ${some(names, quote, 3)}.` };
}

function readPairs(
  { columns: [target, value] }: PlanOf<"pairs">,
  responses: Response[],
  targets: Targets,
  pickLatest: Pick,
): Lists {
  const { table } = targets;
  const reader = new MarkReader(targets);
  const unmarked: number[] = [];
  const marks = responses.map(({ id: owner, rows }) => {
    const named = rows.flatMap((row) => {
      const id = targets.resolve(cellAt(table, row, target), row, target.index);
      if (id !== undefined) return { id, row };
      reader.hasFaults ||= !targets.isBlank(cellAt(table, row, target));
      return [];
    });
    const found: Mark[] = [];
    for (const same of groupBy(named, ({ id }) => id)) {
      const { id } = same[0];
      // A row that is merely repeated changes nothing.
      const agree = !value || same.every(({ row }) => cellAt(table, row, value) === cellAt(table, same[0].row, value));
      const row = agree
        ? same[0].row
        : pickLatest(
            `${quote(owner)} with ${quote(id)}`,
            same.map(({ row }) => row),
          );
      if (value && targets.isBlank(cellAt(table, row, value))) unmarked.push(row);
      else if (value) reader.read(found, id, row, value.index);
      else found.push({ target: id, value: 1, row, column: target.index });
    }
    return found;
  });
  if (!value)
    return { lists: reader.toLists(marks, "ranks"), note: `A row per pair, all ranked equal: ${labelOf(target)}.` };
  if (unmarked.length > 0) {
    const rows = some(unmarked, (row) => `row ${row + 1}`);
    targets.side.faults.warn(
      positionIn(table.sheet),
      `Pairs with nothing in ${labelOf(value)} were read as unacceptable: ${rows}.`,
    );
  }
  const { lists, meaning } = reader.rank(marks, { heading: value.heading, isPairs: true });
  return { lists, note: `A row per pair: ${labelOf(target)}, with ${meaning} in ${labelOf(value)}.` };
}

/** Reads the cells that hold ranks or scores, and then turns them into lists. */
class MarkReader {
  #hasOrdinals = false;
  hasFaults = false;
  /** What each distinct cell means, as a table has few: its number, `null` for a blank, NaN for neither. */
  readonly #values = new Map<string, number | null>();

  constructor(readonly targets: Targets) {}

  read(marks: Mark[], target: string | undefined, row: number, column: number): void {
    const { table, side } = this.targets;
    const cell = table.sheet.rows[row][column];
    if (!cell) return;
    let value = this.#values.get(cell);
    if (value === undefined) {
      value = this.#valueOf(cell);
      if (this.#values.size < 10_000) this.#values.set(cell, value);
    }
    if (value === null) return;
    this.hasFaults ||= Number.isNaN(value) || target === undefined;
    if (Number.isNaN(value)) {
      side.faults.add(
        positionIn(table.sheet, row, column),
        `${quote(cell)} is not a rank or a score. Write a number, or leave the cell empty.`,
      );
    } else if (target !== undefined) {
      marks.push({ target, value, row, column });
    }
  }

  #valueOf(cell: string): number | null {
    if (this.targets.isBlank(cell)) return null;
    const value = numberOf(cell);
    if (value !== undefined) return value;
    const ordinal = ordinalOf(cell);
    this.#hasOrdinals ||= ordinal !== undefined;
    return ordinal ?? Number.NaN;
  }

  rank(marks: Mark[][], signs: { heading: string; isPairs: boolean; areScores?: boolean }) {
    const { table, side } = this.targets;
    const at = positionIn(table.sheet);
    // With cells missing, rankings would look like scores, and raise a needless question.
    if (this.hasFaults) return { lists: this.toLists(marks, "scores"), meaning: "numbers" };
    if (areScores(at, marks, { ...signs, hasOrdinals: this.#hasOrdinals }, side)) {
      if (marks.some((list) => list.some(({ value }) => value < 0)))
        side.faults.warn(at, "Scores below 0 were read as unacceptable, like 0.");
      const accepted = marks.map((list) => list.filter(({ value }) => value > 0));
      return { lists: this.toLists(accepted, "scores"), meaning: "scores (higher is better)" };
    }
    const valid = marks.map((list) =>
      list.filter(({ value, row, column }) => {
        if (value >= 1 && value <= LIMITS.rank) return true;
        side.faults.add(
          positionIn(table.sheet, row, column),
          `${value} is not a rank. Write a number from 1 to ${LIMITS.rank}, or leave the cell empty.`,
        );
        return false;
      }),
    );
    const hasAverages = valid.some((list) => list.some(({ value }) => !Number.isInteger(value)));
    return { lists: this.toLists(valid, hasAverages ? "averages" : "ranks"), meaning: "ranks (1 is best)" };
  }

  toLists(marks: Mark[][], kind: Parameters<typeof rankMarks>[1]): Preferences[] {
    return marks.map((found) => {
      const list: Preferences = [];
      for (const [i, rank] of rankMarks(found, kind).entries())
        this.targets.append(list, found[i].target, rank, found[i].row);
      return list;
    });
  }
}
