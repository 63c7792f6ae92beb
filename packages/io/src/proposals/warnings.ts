import { positionIn } from "../containers/sheet.js";
import { ask } from "../faults.js";
import { nameKey } from "../names.js";
import { type Answer, statusOf } from "../preferences/answers.js";
import type { Outcome } from "../preferences/apply.js";
import type { PreferenceReading, Side } from "../readings/reading.js";
import { columnsWith, withRole } from "../readings/roles.js";
import { labelOf, ROW, referencesTo } from "../tables/columns.js";
import { cellAt } from "../tables/table.js";
import { numberedOf } from "../tables/words.js";
import { count, quote, some } from "../wording.js";
import { likenessTo } from "./choices.js";
import { isDetail } from "./grids.js";

/** Asks about a name that fills up lists, as "no choice" does in any language: it repeats, and nothing else follows it. */
export function checkNoFiller({ table, layout, uses }: PreferenceReading, { answers }: Outcome, side: Side): void {
  const { targets, options } = side;
  if (layout !== "choices" || targets || options.blank || options.columns || options.roles) return;
  const lists = answers.slice(0, 1000).map(({ list }) => list.flat());
  const filler = lists.find((list) => list.length > 2 && list.at(-1) === list.at(-2))?.at(-1) ?? "";
  const holders = lists.filter((list) => list.includes(filler));
  if (
    holders.length < 2 ||
    holders.some((list) => list[0] === filler || list.slice(list.indexOf(filler)).some((name) => name !== filler))
  )
    return;
  ask(
    positionIn(table.sheet),
    `${quote(filler)} only ever ends a list, and is repeated there. Say if it is a ${side.target}.`,
    [
      { label: "It means no answer", options: { blank: filler } },
      { label: `It is a ${side.target}`, options: { columns: referencesTo(table, columnsWith(uses, "preference")) } },
    ],
  );
}

/** Points out what a reading did that is likely right, and that its owner should know. */
export function warnOfOddities(reading: PreferenceReading, { answers, targets }: Outcome, side: Side): void {
  const { table, uses, layout } = reading;
  const warn = (text: string): void => side.faults.warn(positionIn(table.sheet), text);
  const idsOf = (those: Answer[]): string => some(those, ({ id }) => quote(id));
  const preferences = withRole(uses, "preference");
  const columns = preferences.map(({ column }) => column);
  const isGuessed = !side.options.columns && !side.options.roles;

  if (columnsWith(uses, "id")[0] === ROW && !side.options.idColumn)
    warn(`No column identifies the ${side.owner}s, so they are named by their row.`);
  const used = new Set(uses.map(({ column }) => column));
  const ignored = table.columns.filter((column) => !used.has(column) && column.sample.length > 0).slice(0, 200);
  if (layout === "choices") {
    const gap = preferences.findIndex(({ rank, detail }, i) => !detail && rank !== i + 1);
    if (gap >= 0)
      warn(`No column holds choice ${gap + 1}, and ${labelOf(columns[gap])} counts as rank ${preferences[gap].rank}.`);
    const headings = new Set(columns.map(({ heading }) => nameKey(heading)).filter(Boolean));
    // Headings that differ may give an order in words that are not known, such as "Backup" before "Preferred".
    if (isGuessed && headings.size > 1 && !columns.some(({ heading }) => numberedOf(heading)))
      warn(
        `${some(columns, labelOf)} were read as choices from left to right. If the best is not the first, head them "Choice 1", "Choice 2" and so on.`,
      );
    const likeness = likenessTo(columns, side);
    for (const column of ignored.filter(
      (column) => !side.options.columns && !column.isNumeric && likeness(column) >= 0.5,
    ))
      warn(
        `${labelOf(column)} names ${side.target}s, such as ${quote(column.sample[0])}, but was not read as choices.`,
      );
  }
  const numbers = ignored.filter((column) => column.isNumeric && !isDetail(column) && column !== table.columns[0]);
  if (
    layout === "grid" &&
    isGuessed &&
    side.targets &&
    numbers.length > 0 &&
    preferences[0].name === columns[0].heading
  )
    warn(`${some(numbers, labelOf)} holds numbers but is not ${side.targets.source}, so it was ignored.`);

  // In a table of pairs, a second submission cannot be told from an addition. Two first choices at two times suggest one.
  const [time] = columnsWith(uses, "time");
  const timesOfFirsts = ({ rows }: Answer): string[] =>
    rows.filter((row) => cellAt(table, row, columns[0]) === "1").map((row) => cellAt(table, row, time));
  const mixed =
    layout === "pairs" && time && columns[0] ? answers.filter((answer) => new Set(timesOfFirsts(answer)).size > 1) : [];
  if (mixed.length > 0)
    warn(
      `Rows from different times were joined into one list for ${idsOf(mixed)}. Delete any that a later answer replaces.`,
    );

  targets.warnOfSpellings();
  const statusAt = statusOf(reading);
  const unfinished = answers.filter(({ rows, list }) => list.length > 0 && statusAt(rows[0]) === "unfinished");
  if (unfinished.length > 0) warn(`Unfinished answers were used for ${idsOf(unfinished)}, who gave no other.`);
  const silent = answers.filter(({ list, slot }) => list.length === 0 && !slot);
  if (silent.length > 0) warn(`${count(silent.length, side.owner)} ranked no ${side.target}: ${idsOf(silent)}.`);
}
