// The layouts whose cells mark targets with a rank, a score or a word: a grid, or a row per pair.
import { LIMITS } from "fair-matching";
import { positionIn } from "../containers/sheet.js";
import { nameKey } from "../names.js";
import type { PreferenceReading, Scale } from "../readings/reading.js";
import { columnsWith, type Use, withRole } from "../readings/roles.js";
import { countsPositions, groupBy, isFormulaError, markOf } from "../tables/cells.js";
import { joinedAt, labelOf } from "../tables/columns.js";
import { cellAt } from "../tables/table.js";
import { ordinalOf } from "../tables/words.js";
import { quote, some } from "../wording.js";
import type { Answer } from "./answers.js";
import type { Targets } from "./targets.js";

interface Mark {
  readonly target: string;
  readonly value: number;
}

/** The value of a word that is not on the scale. */
const REFUSED = Number.POSITIVE_INFINITY;

/** The number in a cell of a grid. It may have a label, as in "5 - very keen", or be the best of several ticked ranks. */
export function numberIn(cell: string): number | undefined {
  const plain = markOf(cell);
  if (plain !== undefined) return plain;
  const ticked = cell.split(/[;,] ?/, 20).map((part) => ordinalOf(part) ?? Number.NaN);
  if (ticked.length > 1 && !ticked.includes(Number.NaN)) return Math.min(...ticked);
  return markOf(/^(\d\d?) ?[-–(=:] ?\p{L}/u.exec(cell)?.[1] ?? "");
}

/** The numbers in each row, sorted. A row with anything else in it would look like no ranking, and is left out. */
export function numbersIn(rows: string[][]): number[][] {
  const numbers = rows.map((cells) => cells.map((cell) => numberIn(cell) ?? Number.NaN).sort((a, b) => a - b));
  return numbers.filter((row) => row.length > 0 && !row.includes(Number.NaN));
}

/** Fills in the list of each answer. `pick` chooses among rows that mark one pair differently. */
export function readMarks(
  reading: PreferenceReading,
  answers: Answer[],
  targets: Targets,
  pick: (who: string, rows: number[]) => number,
): void {
  const { table, layout, scale = "ranks" } = reading;
  const { faults } = targets.side;
  const valueAt = valueReader(scale, targets);
  const ids = layout === "grid" ? gridTargets(reading, targets) : undefined;
  const places = columnsWith(reading.uses, "place");
  const unmarked: number[] = [];

  const pairsOf = ({ id: owner, rows, uses: [use] }: Answer): Mark[] => {
    const named = rows.flatMap((row) => {
      const target = targets.resolve(joinedAt(table, row, places), row, places[0].index);
      return target === undefined ? [] : { target, row };
    });
    return groupBy(named, ({ target }) => target).flatMap((same) => {
      const { target, row: first } = same[0];
      if (!use) return { target, value: 1 };
      if (targets.side.options.repeats === "best") {
        const values = same.flatMap(({ row }) => valueAt(row, use.column.index) || []).sort((a, b) => a - b);
        return values.length > 0 ? { target, value: values[scale === "scores" ? values.length - 1 : 0] } : [];
      }
      // A row that is merely repeated changes nothing.
      const agree = same.every(({ row }) => cellAt(table, row, use.column) === cellAt(table, first, use.column));
      const row = agree
        ? first
        : pick(
            `${quote(owner)} with ${quote(target)}`,
            same.map(({ row }) => row),
          );
      const value = valueAt(row, use.column.index);
      if (value === null) unmarked.push(row);
      return value === null || Number.isNaN(value) ? [] : { target, value };
    });
  };
  const gridOf = ({ rows: [row], uses }: Answer): Mark[] => {
    const marks: Mark[] = [];
    for (const use of uses) {
      const value = valueAt(row, use.column.index);
      const target = value === null || Number.isNaN(value) ? undefined : ids?.get(use);
      if (target !== undefined) marks.push({ target, value: value as number });
    }
    return marks;
  };
  const all = answers.map(ids ? gridOf : pairsOf);

  const at = positionIn(table.sheet);
  if (unmarked.length > 0) {
    const rows = some(unmarked, (row) => `row ${row + 1}`);
    faults.warn(at, `Pairs with nothing in ${labelOf(answers[0].uses[0].column)} were read as unacceptable: ${rows}.`);
  }
  if (scale === "scores" && all.some((marks) => marks.some(({ value }) => value < 0)))
    faults.warn(at, "Scores below 0 were read as unacceptable, like 0.");
  const hasAverages = scale === "ranks" && all.some((marks) => marks.some(({ value }) => !Number.isInteger(value)));
  answers.forEach((answer, i) => {
    const marks = all[i].filter(({ value }) => value > 0 && value !== REFUSED);
    if (Array.isArray(scale)) answer.refused = all[i].flatMap(({ target, value }) => (value === REFUSED ? target : []));
    answer.list = [];
    for (const [m, rank] of rankMarks(marks, scale === "scores", hasAverages).entries())
      targets.append(answer.list, marks[m].target, rank, answer.rows[0]);
  });
}

/** The target that heads each column of a grid. */
function gridTargets({ table, uses }: PreferenceReading, targets: Targets): Map<Use, string | undefined> {
  const { side } = targets;
  const columns = withRole(uses, "preference");
  // Headings declare names, so two that differ only in letter case stay two.
  if (!side.targets) for (const name of new Set(columns.map(({ name }) => name))) if (name) targets.names.add(name);
  const seen = new Map<string, number>();
  return new Map(
    columns.map((use) => {
      const at = positionIn(table.sheet, table.headerRow, use.column.index);
      if (!use.name) side.faults.add(at, `This column has no heading. Head it with the name of its ${side.target}.`);
      const id = targets.resolve(use.name ?? "", table.headerRow, use.column.index);
      const twin = seen.get(`${use.detail} ${id}`);
      if (id !== undefined && twin) side.faults.add(at, `${quote(id)} also heads column ${twin}. Keep one of them.`);
      seen.set(`${use.detail} ${id}`, use.column.index + 1);
      return [use, id];
    }),
  );
}

/** Gives a function for what a cell means: a rank or a score, `null` for a blank, or NaN after a fault. */
function valueReader(scale: Scale, targets: Targets): (row: number, column: number) => number | null {
  const { table, side } = targets;
  const words = Array.isArray(scale)
    ? new Map(scale.flatMap((tier, i) => tier.map((word) => [nameKey(word), i + 1])))
    : undefined;
  const meaningOf = (cell: string): number | null | string => {
    const tier = words?.get(nameKey(cell));
    if (tier) return tier;
    if (targets.isBlank(cell)) return null;
    if (isFormulaError(cell)) return `${cell} is a formula that gave no value. Type the answer itself.`;
    const value = words ? REFUSED : numberIn(cell);
    if (value === undefined) return `${quote(cell)} is not a rank or a score. Write a number, or leave the cell empty.`;
    if (scale !== "ranks" || (value >= 1 && value <= LIMITS.rank)) return value;
    return `${value} is not a rank. Write a number from 1 to ${LIMITS.rank}, or leave the cell empty.`;
  };
  // A table has few distinct cells.
  const meanings = new Map<string, number | null | string>();
  return (row, column) => {
    const cell = table.sheet.rows[row][column];
    if (!cell) return null;
    let meaning = meanings.get(cell);
    if (meaning === undefined) {
      meaning = meaningOf(cell);
      if (meanings.size < 10_000) meanings.set(cell, meaning);
    }
    if (typeof meaning !== "string") return meaning;
    targets.unknown.add(cell);
    side.faults.add(positionIn(table.sheet, row, column), meaning);
    return Number.NaN;
  };
}

/**
 * The rank of each mark, which this sorts best first. Scores rank by their distinct values. Ranks stay as stated, except
 * that where ties are written as averages, such as 2.5, a tie takes the best of the positions that it covers.
 */
function rankMarks(marks: Mark[], areScores: boolean, hasAverages: boolean): number[] {
  marks.sort((a, b) => (areScores ? b.value - a.value : a.value - b.value));
  const values = marks.map(({ value }) => value);
  const isAveraged =
    hasAverages &&
    countsPositions(
      groupBy(values, (value) => value),
      true,
    );
  let rank = 0;
  return values.map((value, i) => {
    if (i > 0 && value === values[i - 1]) return rank;
    if (isAveraged) rank = i + 1;
    else rank = areScores ? rank + 1 : Math.max(rank + 1, Math.floor(value));
    return rank;
  });
}
