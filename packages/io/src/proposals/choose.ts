// Tries each proposal, and goes on with a clear winner or asks.
import { InputError } from "fair-matching";
import { positionIn, type Sheet } from "../containers/sheet.js";
import { ask, attempt, refuse } from "../faults.js";
import type { Proposal, Side, TableOptions } from "../readings/reading.js";
import { columnsWith, rolesFrom, textOf, type Use, usesOf, withRole } from "../readings/roles.js";
import { groupBy, narrow, share } from "../tables/cells.js";
import { labelOf, listColumns, referencesTo, referenceTo } from "../tables/columns.js";
import { anySeparator, listSeparator } from "../tables/list-cells.js";
import type { Column } from "../tables/table.js";
import { means, mentions, numberedOf, wordsOf } from "../tables/words.js";
import type { PossibleReading } from "../types.js";
import { quote, some } from "../wording.js";
import { inOrder, proposeChoices, proposeLists, supportOf } from "./choices.js";
import { type Frame, proposeFrames } from "./frames.js";
import { gridUses, proposeGrids } from "./grids.js";
import { judge, MOST_MERIT, type Trial, tryReading } from "./judge.js";
import { pairUses, proposePairs } from "./pairs.js";
import { leadsWithId, proposeIdentities, proposeTimeAndStatus } from "./people.js";
import { proposeScale } from "./scales.js";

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
    : [...proposeChoices(table, open, side), ...proposeLists(open, side), ...proposeGrids(table, open, side)];
  if (!side.options.columns || withRole(stated, "place").length > 0)
    found.push(...(withRole(stated, "preference").length < 2 ? proposePairs(table, free, stated, side) : []));
  else found.push(...statedPairs(stated, free, side));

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

/** The layouts that the columns which the user named could have. Each slot's columns count their own ranks. */
function proposeStated(stated: Use[], side: Side): Proposal[] {
  const { layout, columns: isListed, scale } = side.options;
  const sets = groupBy(stated, ({ detail }) => detail);
  const each = (read: (columns: Column[]) => Use[]): Use[] =>
    sets.flatMap((set) => read(set.map(({ column }) => column)).map((use) => ({ ...use, detail: set[0].detail })));
  const countedIn = (columns: Column[]) =>
    columns.flatMap((column) => [numberedOf(column.heading) ?? []].flat().map((numbered) => ({ ...numbered, column })));
  const byRank = (columns: Column[]): Use[] => {
    const counted = countedIn(columns)
      .filter(({ isRank }) => isRank)
      .sort((a, b) => a.number - b.number);
    const isRanked = !isListed && new Set(counted.map(({ number }) => number)).size === columns.length;
    return inOrder(isRanked ? counted.map(({ column }) => column) : columns);
  };
  const columns = stated.map(({ column }) => column);
  const cells = columns.flatMap(({ sample }) => sample.slice(0, 50));
  const counted = countedIn(sets[0].map(({ column }) => column));
  const isNumeric =
    share(
      columns.filter(({ sample }) => sample.length > 0),
      ({ isNumeric }) => isNumeric,
    ) >= 0.5;
  const isHeaded = columns.every(({ heading }) => heading);
  const support =
    counted.length === sets[0].length && counted.length > 1
      ? supportOf(counted, side)
      : isNumeric && isHeaded
        ? 1
        : 2.5;
  const proposals: Proposal[] = [
    { layout: "choices", uses: each(byRank), support },
    {
      layout: "grid",
      uses: each((set) => gridUses(set, side, true)),
      support: scale ? 9 : !isHeaded ? 0.9 : isNumeric ? 2 : 1.5,
    },
  ];
  if (
    layout === "list" ||
    side.options.listSeparator ||
    (sets.every((set) => set.length === 1) && listSeparator(cells, side.targets))
  )
    proposals.push({
      layout: "list",
      uses: each(inOrder),
      separator: anySeparator(cells, side.targets),
      support: sets[0].length > 1 ? 0 : 4,
    });
  return proposals;
}

/** For pairs, `columns` are the target and the mark, perhaps after the owner. */
function statedPairs(stated: Use[], free: Column[], { options }: Side): Proposal[] {
  const columns = columnsWith(stated, "preference");
  const [target, value] = columns.slice(-2);
  const saysSo =
    columns.length === 2 && means(value.heading, "rank", "score") && value.isNumeric && !means(target.heading, "rank");
  const repeating = free.find(({ sample }) => new Set(sample).size < sample.length) ?? free[0];
  const owner = [columnsWith(stated, "id"), columns.slice(0, -2), [repeating]].find(([column]) => column);
  return owner && columns.length < 4 && (saysSo || options.layout === "pairs")
    ? [{ layout: "pairs", uses: pairUses(owner, [target], value), support: 9 }]
    : [];
}

function withIdentity({ table, uses }: Pick<Trial["reading"], "table" | "uses">, side: Side): Use[] {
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

/** The options that state each reading, with one for each scale where its numbers are unclear too. */
function offersOf(candidates: Candidate[], side: Side): PossibleReading[] {
  const tables = candidates.map(({ reading }) => reading.table);
  return candidates.flatMap((candidate) => {
    const { reading, columns } = candidate;
    const { table, uses, layout, separator } = reading;
    const [ids, places] = [columnsWith(uses, "id"), columnsWith(uses, "place")];
    const options: TableOptions = { layout };
    const parts = [table.sheet.transposed ? `Each column is one ${side.owner}` : ""];
    if (tables.some(({ sheet }) => sheet.transposed)) options.transpose = Boolean(table.sheet.transposed);
    if (
      tables.some(({ headerRow }) => headerRow < 0) &&
      (table.isHeaderUnclear || layout === "grid" || tables.some(({ headerRow }) => headerRow >= 0))
    ) {
      options.headerRows = table.headerRows.map((row) => row + 1);
      parts.push(table.headerRow < 0 ? "There is no header" : `Row ${table.headerRow + 1} holds headings`);
    }
    if (layout === "choices" && separator) options.listSeparator = separator;
    if (layout === "pairs" ? ids.length + places.length + columns.length !== 3 || !columns[0] : places.length > 0)
      options.roles = rolesOf(
        reading.uses.filter(({ role }) => ["id", "place", "preference"].includes(role)),
        reading,
      );
    else options.columns = referencesTo(table, layout === "pairs" ? [...ids, ...places, ...columns] : columns);
    const labels = (of: Column[]): string => some(of, labelOf, 4);
    parts.push(
      {
        choices: `The choices are in ${labels(columns)}${separator ? ", and names in one cell are tied" : ""}${places[0] ? `, each with the column after it` : ""}`,
        list: `The whole ranking is in ${labels(columns)}`,
        grid: `Each of ${labels(columns)} is one ${side.target}`,
        pairs: `Each row pairs ${labels(ids)} with ${labels(places)}, ${columns[0] ? `as ${labels(columns)} marks it` : "and all rank equal"}`,
      }[layout],
    );
    const guess =
      columns[0]?.isNumeric && (layout === "grid" || layout === "pairs") ? proposeScale(candidate, side) : undefined;
    return ((!guess?.words && guess?.question?.offers) || [{ label: "", options: {} }]).map((scale) => ({
      label: [...parts, scale.label].filter(Boolean).join(". "),
      options: side.publish({ ...options, ...scale.options }),
    }));
  });
}

function rolesOf(uses: Use[], { table }: Trial["reading"]): TableOptions["roles"] {
  return rolesFrom(uses.map((use) => [referenceTo(table, use.column), textOf(use)]));
}

/** Two questions that are as good as one another may both count, each for its own slot. */
function bySlot([best, ...others]: Candidate[], side: Side): PossibleReading[] {
  const sets = best ? [best] : [];
  for (const other of others) {
    const isApart = sets.every(({ columns }) => !columns.some((column) => other.columns.includes(column)));
    if (isApart && other.reading.layout === best.reading.layout && other.reading.table === best.reading.table)
      sets.push(other);
  }
  if (sets.length < 2 || side.owners || best.reading.layout === "pairs" || !best.columns[0]) return [];
  sets.sort((a, b) => a.columns[0].index - b.columns[0].index);
  // A slot is named by the words that only its headings have.
  const words = sets.map(({ columns }) =>
    wordsOf(`${columns[0].above} ${columns[0].heading}`).filter((word) =>
      columns.every(({ above, heading }) => wordsOf(`${above} ${heading}`).includes(word)),
    ),
  );
  const uses = sets.flatMap(({ columns }, i) => {
    const own = [...new Set(words[i])]
      .filter((word) => !mentions(word, "rank") && words.some((all) => !all.includes(word)))
      .slice(0, 3)
      .join(" ");
    const detail = own ? own[0].toUpperCase() + own.slice(1) : `${i + 1}`;
    return columns.map((column): Use => ({ column, role: "preference", detail }));
  });
  const slots = [...new Set(uses.map(({ detail = "" }) => detail))];
  const label = `Each set of columns is for its own slot: ${some(slots, quote)}`;
  return slots.length < sets.length
    ? []
    : [{ label, options: { layout: best.reading.layout, roles: rolesOf(uses, best.reading) } }];
}
