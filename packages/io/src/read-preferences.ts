import { LIMITS } from "fair-matching";
import { positionIn, type Sheet } from "./containers/sheet.js";
import { ask, checkLimit, refuse } from "./faults.js";
import type { Answer } from "./preferences/answers.js";
import { applyReading, type Outcome } from "./preferences/apply.js";
import { chooseReading } from "./proposals/choose.js";
import { judgeRepeats } from "./proposals/repeats.js";
import { describeScale, proposeScale } from "./proposals/scales.js";
import { checkNoFiller, warnOfOddities } from "./proposals/warnings.js";
import { type Account, accountOf } from "./readings/account.js";
import type { PreferenceReading, Side } from "./readings/reading.js";
import { columnsWith, withRole } from "./readings/roles.js";
import { labelOf, ROW } from "./tables/columns.js";
import { checkRowLengths } from "./tables/table.js";
import { dataRows } from "./tables/titles.js";
import { count, quote, some } from "./wording.js";

/** A table of preferences, read. */
export interface ReadPreferences {
  readonly reading: PreferenceReading;
  readonly answers: Answer[];
  /** The declared targets or, where none are, those that the table names. */
  readonly targets: string[];
  /** A function, since other files may yet give one of its columns a role. */
  readonly describe: (targetCount?: number) => Account;
}

/** Reads one side's preferences: settles the columns and then the scale, applies that reading, and judges the ids. */
export function readPreferences(sheet: Sheet, side: Side): ReadPreferences {
  const at = positionIn(sheet);
  const { winner, runnersUp } = chooseReading(sheet, side);
  if (winner.faulty > 0.2) side.faults.offer(...runnersUp());
  const { table, layout, uses } = winner.reading;
  const [id] = columnsWith(uses, "id");
  if (id === ROW && side.owners)
    refuse(at, `No column says whose list each row is. Add one that names the ${side.owner}s.`);

  const guess = layout === "grid" || (layout === "pairs" && winner.columns[0]) ? proposeScale(winner, side) : undefined;
  const reading = { ...winner.reading, scale: guess?.scale };
  side.show?.(reading, guess?.words);
  if (guess?.warning) side.faults.warn(at, guess.warning);
  else if (guess?.question) {
    // The columns won on a guess at the scale, so a question about that also shows the other ways to read them.
    const others = runnersUp().slice(0, 3);
    const scales = guess.question.offers.map(({ label, options }) => ({ label, options: side.publish(options) }));
    ask(at, guess.question.text, [...scales.slice(0, 8 - others.length), ...others]);
  }

  if (table.columns.at(-1)?.heading || !uses.some(({ column }) => column === table.columns.at(-1)))
    checkRowLengths(table, side.faults);
  const rows = dataRows(table, id, (name) => side.owners?.has(name) ?? false, side.faults);
  const outcome = applyReading(reading, rows, side);
  const { answers, targets } = outcome;
  checkLimit(at, answers.length, LIMITS.participants, side.owner);
  judgeRepeats(reading, outcome, side);
  const [unknown, ...more] = targets.unknown;
  if (unknown !== undefined && more.length === 0 && !side.options.blank && targets.names.nearest(unknown) === undefined)
    side.faults.offer({ label: `${quote(unknown)} means no answer`, options: { blank: unknown } });
  checkNoFiller(reading, outcome, side);
  warnOfOddities(reading, outcome, side);

  const kept = rows.length < table.rows.length ? new Set(rows) : undefined;
  const titles = kept ? table.rows.filter((row) => !kept.has(row)) : [];
  return {
    reading,
    answers,
    targets: targets.names.ids,
    describe: (targetCount = targets.names.ids.length) =>
      accountOf(reading, [...titles, ...outcome.skipped], describe(reading, outcome, targetCount, guess?.words)),
  };
}

function describe(
  { uses, layout, scale, separator }: PreferenceReading,
  { answers, targets }: Outcome,
  targetCount: number,
  words: string[] = [],
): Pick<Account, "summary" | "notes" | "layout"> {
  const { owner, target } = targets.side;
  const preferences = withRole(uses, "preference");
  const columns = some(
    preferences,
    ({ column, detail }) => `${labelOf(column)}${detail ? ` for ${quote(detail)}` : ""}`,
  );
  const places = columnsWith(uses, "place").map(labelOf).join(" and ");
  const meaning = Array.isArray(scale)
    ? "words"
    : scale === "scores"
      ? "scores (higher is better)"
      : "ranks (1 is best)";
  const mark = { " ": "spaces", "\n": "line ends" }[separator ?? ""] ?? `"${separator}"`;
  const notes = [
    {
      choices: `Choices, best first${separator ? ` and tied at ${mark}` : ""}: ${columns}${places && `, joined to ${places}`}.`,
      list: `Lists, best first and split at ${mark}: ${columns}.`,
      grid: `A column per ${target}, with ${meaning}: ${some(preferences, ({ name = "" }) => quote(name), 3)}.`,
      pairs: columns
        ? `A row per pair: ${places}, with ${meaning} in ${columns}.`
        : `A row per pair, all ranked equal: ${places}.`,
    }[layout],
  ];
  if (Array.isArray(scale))
    notes.push(
      `Scale: ${describeScale(
        scale,
        words.filter((word) => !scale.flat().includes(word)),
      )}.`,
    );
  if (targets.blanks.size > 0) notes.push(`Read as no answer: ${some([...targets.blanks], quote)}.`);
  const owners = answers.some(({ slot }) => slot) ? new Set(answers.map(({ id }) => id)).size : answers.length;
  return {
    layout,
    notes,
    summary: `${count(owners, owner)} with ${count(targets.listed, "choice")} among ${count(targetCount, target)}`,
  };
}
