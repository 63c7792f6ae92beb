// Tries each proposal, and goes on with a clear winner or asks.
import { InputError } from "fair-matching";
import { positionIn, type Sheet } from "../containers/sheet.js";
import { ask, attempt, refuse } from "../faults.js";
import type { Proposal, Reading, Side } from "../readings/reading.js";
import { type Use, usesOf, withRole } from "../readings/roles.js";
import { groupBy, narrow } from "../tables/cells.js";
import { listColumns } from "../tables/columns.js";
import type { Column } from "../tables/table.js";
import type { PossibleReading } from "../types.js";
import { quote } from "../wording.js";
import { bySlot, offersOf } from "./alternatives.js";
import { proposeChoices, proposeLists } from "./choices.js";
import { type Frame, proposeFrames } from "./frames.js";
import { proposeGrids } from "./grids.js";
import { judge, MOST_MERIT } from "./judge.js";
import { proposePairs } from "./pairs.js";
import { leadsWithId, proposeIdentities, proposeTimeAndStatus } from "./people.js";
import { proposeStated, proposeStatedPairs } from "./stated.js";
import { type Trial, tryReading } from "./trial.js";

/** A reading wins if its score is at least `FLOOR`, and `LEAD` more than that of any which gives other lists. */
export const FLOOR = 1;
const LEAD = 1;
/** What it costs a reading if all of its cells are faulty. */
const FAULTS = 4;
const MOST_TRIALS = 40;

export interface Candidate extends Trial {
  readonly score: number;
  readonly findings: string[];
  readonly faulty: number;
}

/** The readings of a sheet that were worth a trial, the best first. Of those that give the same lists, one is kept. */
export function candidatesOn(sheet: Sheet, side: Side): { frames: Frame[]; candidates: Candidate[] } {
  const frames = proposeFrames(sheet, side);
  const proposals = frames.flatMap((frame) => proposalsIn(frame, side)).sort((a, b) => b.support - a.support);
  const candidates: Candidate[] = [];
  for (const { support, open, ...reading } of proposals.slice(0, MOST_TRIALS)) {
    if (candidates.some(({ score }) => score >= Math.max(FLOOR, support + MOST_MERIT + LEAD))) break;
    const trial = attempt(() => tryReading({ ...reading, uses: withIdentity(reading, side) }, open, side));
    if (trial instanceof InputError) continue;
    const { merit, findings, faulty } = judge(trial);
    candidates.push({ ...trial, findings, faulty, score: support + merit - FAULTS * faulty });
  }
  const outcomeOf = ({ answers, reading, side }: Candidate): string =>
    JSON.stringify([reading.layout === "grid", side.faults.count, answers.map(({ id, list }) => [id, list])]);
  candidates.sort((a, b) => b.score - a.score);
  return { frames, candidates: groupBy(candidates, outcomeOf).map(([best]) => best) };
}

function proposalsIn(
  { table, stated, cost }: Frame,
  side: Side,
): (Proposal & Pick<Frame, "table"> & { open: Column[] })[] {
  const { layout, listSeparator: separator } = side.options;
  const taken = new Set(stated.map(({ column }) => column));
  const guessed = proposeTimeAndStatus(
    table.columns.filter((column) => !taken.has(column)),
    side,
  ).filter(({ role }) => withRole(stated, role).length === 0);
  const free = table.columns.filter((column) => !taken.has(column) && !guessed.some((use) => use.column === column));
  const hasLead = withRole(stated, "id").length === 0 && leadsWithId(table, side);
  const open = free.filter((column) => !hasLead || column !== table.columns[0]);
  const isStated = withRole(stated, "preference").length > 0;
  const found = isStated
    ? proposeStated(withRole(stated, "preference"), side)
    : [...proposeChoices(table, open, side), ...proposeLists(table, open, side), ...proposeGrids(table, open, side)];
  if (!side.options.columns || withRole(stated, "place").length > 0)
    found.push(...(withRole(stated, "preference").length < 2 ? proposePairs(table, free, stated, side) : []));
  else found.push(...proposeStatedPairs(stated, free, side));

  const keyOf = (proposal: Proposal): string =>
    [
      proposal.layout,
      proposal.separator,
      proposal.uses.map(({ column, role, rank, name }) => [column.index, role, rank, name]),
    ].join();
  const allowed = found
    .filter((proposal) => (layout ?? proposal.layout) === proposal.layout)
    .sort((a, b) => b.support - a.support);
  return groupBy(allowed, keyOf).map(([proposal]) => {
    const others = stated.filter(({ role }) => role !== "preference" && withRole(proposal.uses, role).length === 0);
    const uses = [...proposal.uses, ...others, ...guessed];
    return {
      ...proposal,
      table,
      uses,
      open: isStated ? [] : open,
      separator: separator ?? proposal.separator,
      support: proposal.support - cost,
    };
  });
}

function withIdentity({ table, uses }: Reading, side: Side): Use[] {
  if (withRole(uses, "id").length > 0) return uses;
  const used = new Set(uses.filter(({ role }) => role !== "attribute").map(({ column }) => column));
  const rest = table.columns.filter((column) => !used.has(column));
  return [...usesOf("id", proposeIdentities(table, rest, withRole(uses, "time").length > 0, side)[0]), ...uses];
}

/** The clear winner among the readings of a sheet, and offers of the next best. Without a winner, it asks. */
export function chooseReading(sheet: Sheet, side: Side): { winner: Candidate; runnersUp: () => PossibleReading[] } {
  const { frames, candidates } = candidatesOn(sheet, side);
  const [best] = candidates;
  const { table, stated } = frames[0];
  side.show?.(best?.reading ?? { table, uses: stated });
  const mend = `${listColumns(best?.reading.table ?? table)} Say which of them hold the preferences, or head them "Choice 1", "Choice 2" and so on.`;
  const { layout, columns } = side.options;
  const mismatch = side.targets?.ids.length
    ? `: no column or heading names ${side.target}s such as ${quote(side.targets.ids[0])}`
    : "";
  const none = `No preferences${layout ? ` in the ${layout} layout` : ""} were found${mismatch}. ${mend}`;
  if (!best) refuse(positionIn(sheet, table.headerRow), none);

  // Faults are reported anyway, so they alone never raise a question.
  const isSound =
    columns || withRole(stated, "preference").length > 0 || best.score + FAULTS * best.faulty >= (layout ? 0 : FLOOR);
  const rivals = candidates.filter(({ score }) => score > best.score - LEAD + 1e-9);
  if (isSound && rivals.length === 1) {
    const next = candidates
      .slice(1, 5)
      .filter(({ score }) => score > (best.faulty > 0 ? 0 : Math.max(0.7, best.score - 2 * LEAD)));
    return { winner: best, runnersUp: () => [...bySlot(next, side), ...offersOf(next, side)] };
  }
  const offered = isSound
    ? rivals
    : narrow(candidates, ({ faulty }) => faulty < 0.5).filter(({ score }, _, [top]) => score > top.score - 2 * LEAD);
  const findings = [...new Set(offered.slice(0, 2).flatMap(({ findings }) => findings))];
  const doubt = `It is not clear how this table holds the preferences${findings.length > 0 ? `: ${findings.join(", and ")}` : ""}.`;
  const text = isSound || findings.length > 0 ? `${doubt} Say which reading is right.` : none;
  return ask(positionIn(best.reading.table.sheet, best.reading.table.headerRow), text, [
    ...offersOf(offered.slice(0, 8), side).slice(0, 7),
    ...bySlot(offered, side),
  ]);
}
