import type { PreferenceReading, Side } from "../readings/reading.js";
import { columnsWith, withRole } from "../readings/roles.js";
import { groupBy } from "../tables/cells.js";
import { joinedAt } from "../tables/columns.js";
import { quote } from "../wording.js";
import { type Answer, groupRows, type Repeat, rowPicker } from "./answers.js";
import { readMarks } from "./marks.js";
import { readNames } from "./named.js";
import { Targets } from "./targets.js";

/** What came of a reading. Its faults are in `side.faults`. */
export interface Outcome {
  readonly answers: Answer[];
  readonly targets: Targets;
  readonly repeats: Repeat[];
  /** Rows that are nobody's answer. */
  readonly skipped: number[];
}

/** Reads `rows` as `reading` says. It guesses nothing and asks nothing, so it serves for trials too. */
export function applyReading(reading: PreferenceReading, rows: number[], side: Side): Outcome {
  const { table, uses, layout } = reading;
  const outcome = { targets: new Targets(table, side), repeats: [], skipped: [] };
  const pick = rowPicker(reading, side, outcome.repeats);

  let answers = groupRows(reading, rows, side, outcome.skipped);
  for (const answer of layout === "pairs" ? [] : answers) {
    if (answer.rows.length === 1) continue;
    answer.rows = [pick(quote(answer.id), answer.rows)];
    if (!answer.slot) answer.id = joinedAt(table, answer.rows[0], columnsWith(uses, "id"));
  }

  // Each set of columns is one list: that of one slot, or the only one.
  const sets = groupBy(withRole(uses, "preference"), ({ detail }) => detail);
  if (sets.length === 0) sets.push([]);
  const slotOf = (answer: Answer, detail = ""): string =>
    answer.slot && detail ? `${answer.slot} ${detail}` : answer.slot || detail;
  if (sets.length > 1) answers = answers.flatMap((answer) => sets.map(() => ({ ...answer })));
  answers.forEach((answer, i) => {
    answer.uses = sets[i % sets.length];
    answer.slot = slotOf(answer, answer.uses[0]?.detail);
  });

  if (layout === "choices" || layout === "list") readNames(reading, answers, outcome.targets);
  else readMarks(reading, answers, outcome.targets, pick);
  return { ...outcome, answers };
}
