// The rules in the applicants' own columns.
import type { Applicant } from "fair-matching";
import { positionIn } from "../containers/sheet.js";
import type { Draft } from "../draft.js";
import { type Position, refuse } from "../faults.js";
import { Names, nameKey } from "../names.js";
import { personalIdentities } from "../proposals/people.js";
import { parseScale } from "../proposals/scales.js";
import { columnsWith, type Use, withRole } from "../readings/roles.js";
import { countOf, groupBy, isFormulaError, isNoAnswer, numberOf } from "../tables/cells.js";
import { columnsNamed, joinedAt, labelOf } from "../tables/columns.js";
import { membersIn } from "../tables/list-cells.js";
import { type Column, cellAt } from "../tables/table.js";
import type { LoadedProblem } from "../types.js";
import { quote, some } from "../wording.js";
import type { Pin } from "./pins.js";

/** A filled cell in a row of an applicant. */
export interface Entry {
  readonly applicant: Applicant;
  readonly cell: string;
  readonly slot: string;
  readonly at: Position;
}

/** What the applicants wrote in a column. One who has several rows may have several entries. */
export function entriesIn({ problem, choices, faults }: Draft, column: Column): Entry[] {
  return problem.applicants.flatMap((applicant, index) => {
    const entries = new Map<string, Entry>();
    for (const { rows, slot, uses } of choices?.answersOf(index) ?? []) {
      for (const row of choices ? rows : []) {
        const { table } = (choices as NonNullable<typeof choices>).reading;
        const entry = {
          applicant,
          cell: cellAt(table, row, column),
          slot: uses[0]?.detail ? "" : slot,
          at: positionIn(table.sheet, row, column.index),
        };
        if (isFormulaError(entry.cell))
          faults.add(entry.at, `${entry.cell} is a formula that gave no value. Type the value itself.`);
        else if (entry.cell && !isNoAnswer(entry.cell)) entries.set(`${entry.slot}\0${nameKey(entry.cell)}`, entry);
      }
    }
    return [...entries.values()];
  });
}

/** The same, for a column that holds one value for each applicant. */
function valuesIn(draft: Draft, column: Column): Entry[] {
  return groupBy(entriesIn(draft, column), ({ applicant }) => applicant).map(([first, ...others]) => {
    const other = others.find(({ cell }) => nameKey(cell) !== nameKey(first.cell));
    if (other)
      draft.faults.add(
        other.at,
        `${quote(first.applicant.id)} has ${quote(other.cell)} here, but ${quote(first.cell)} in row ${first.at.row}. Make them agree.`,
      );
    return first;
  });
}

/** Gives the applicants the attribute in a column, with one spelling for each value. Returns its name. */
export function addAttribute(draft: Draft, { column, detail }: Use): string {
  const name = detail ?? (column.heading || `Column ${column.index + 1}`);
  const values = new Names("");
  for (const { applicant, cell } of valuesIn(draft, column))
    applicant.attributes = {
      ...applicant.attributes,
      [name]: values.ids[values.has(cell) ? values.find(cell) : values.add(cell.replace(/^(\d+)\.0$/, "$1"))],
    };
  return name;
}

/** Adds each rule that a column was given the role for, but for the pins. `names` finds the applicants. */
export function addPeopleRules(draft: Draft, names: () => Names): void {
  const uses = draft.choices?.reading.uses ?? [];
  for (const use of withRole(uses, "attribute")) addAttribute(draft, use);
  for (const { column, role } of withRole(uses, "capacity", "minimum")) {
    for (const { applicant, cell, at } of valuesIn(draft, column)) {
      const amount = countOf(cell);
      if (amount === undefined)
        draft.faults.add(
          at,
          `The ${role} of ${quote(applicant.id)} is ${quote(cell)}. Write a whole number, such as 2.`,
        );
      else applicant[role as "capacity" | "minimum"] = amount;
    }
  }
  const [priority, second] = withRole(uses, "priority");
  if (second)
    refuse(
      { file: draft.file },
      `Both ${labelOf(priority.column)} and ${labelOf(second.column)} are the priority. Keep one of them.`,
    );
  if (priority) addPriorities(draft, priority);
  for (const role of ["together", "apart"] as const) {
    const sets = withRole(uses, role).flatMap((use) => setsIn(draft, use, names()));
    const byMembers = groupBy(sets, (set) => JSON.stringify(set.toSorted()));
    if (sets.length > 0) draft.problem[role] = byMembers.map(([set]) => set);
  }
}

function addPriorities(draft: Draft, { column, detail }: Use): void {
  const entries = valuesIn(draft, column);
  const cells = [...new Set(entries.map(({ cell }) => cell))];
  if (detail && detail !== "highest") {
    const tiers = parseScale(detail, cells, (text) => refuse({ file: draft.file }, `In ${labelOf(column)}: ${text}`));
    const priorities = new Map(tiers.flatMap((tier, i) => tier.map((word) => [nameKey(word), i + 1])));
    for (const { applicant, cell } of entries)
      if (priorities.has(nameKey(cell))) applicant.priority = priorities.get(nameKey(cell));
    return;
  }
  const highest = [...new Set(cells.flatMap((cell) => numberOf(cell) ?? []))].sort((a, b) => b - a);
  const positions = new Map(highest.map((value, i) => [value, i + 1]));
  for (const { applicant, cell, at } of entries) {
    const priority = detail ? positions.get(numberOf(cell) ?? Number.NaN) : countOf(cell);
    const mend = detail
      ? "Write a number."
      : 'Write a whole number from 1, or state the order, as in "priority:highest" or "priority:Senior > Junior".';
    if (priority) applicant.priority = priority;
    else draft.faults.add(at, `The priority of ${quote(applicant.id)} is ${quote(cell)}. ${mend}`);
  }
}

/** The people who share a label or, without one, each person with each whom they name. */
function setsIn(draft: Draft, { column, role, detail }: Use, names: Names): string[][] {
  const { faults, file } = draft;
  if (detail && detail !== "label")
    refuse(
      { file },
      `${quote(`${role}:${detail}`)} is no role. Write "${role}" for names, or "${role}:label" for a shared label.`,
    );
  if (detail) {
    const teams = groupBy(valuesIn(draft, column), ({ cell }) => nameKey(cell));
    const alone = teams.filter((team) => team.length === 1);
    if (alone.length > 0)
      faults.warn({ file }, `In ${labelOf(column)}, only one person has ${some(alone, ([{ cell }]) => quote(cell))}.`);
    return teams.filter((team) => team.length > 1).map((team) => team.map(({ applicant }) => applicant.id));
  }
  return entriesIn(draft, column).flatMap(({ applicant, cell, at }) =>
    membersIn(names.has(cell) ? cell : cell.replace(/ (and|&|\+) /g, cell.includes(",") ? ", " : "; "), names).flatMap(
      (name) => {
        const other = names.ids[names.find(name)];
        if (other === undefined) faults.add(at, () => names.whyNot(name));
        return other === undefined || other === applicant.id ? [] : [[applicant.id, other]];
      },
    ),
  );
}

/** The pairs in the columns of fixed or of ruled-out places. */
export function pinsIn(draft: Draft, role: "forced" | "forbidden"): Pin[] {
  const entries = withRole(draft.choices?.reading.uses ?? [], role).flatMap(({ column }) => entriesIn(draft, column));
  return entries.flatMap(({ applicant, cell, slot, at }) =>
    membersIn(cell, draft.catalogue.names).map((place) => ({ applicant: applicant.id, place, slot, at })),
  );
}

/** Other cells may call an applicant by another column of the choices, such as the name, if only one has it. */
export function applicantNames({ problem, choices, file }: Draft): Names {
  const names = new Names(
    `an applicant in ${file}`,
    problem.applicants.map(({ id }) => id),
  );
  if (!choices) return names;
  const { table, uses } = choices.reading;
  const taken = new Set(columnsWith(uses, "preference", "place", "together", "apart"));
  const owners = new Map<string, number>();
  for (const identity of personalIdentities(table.columns.filter((column) => !taken.has(column)))) {
    for (const index of names.ids.keys()) {
      const name = joinedAt(table, choices.answersOf(index)[0].rows[0], identity);
      if (name) owners.set(name, (owners.get(name) ?? index) === index ? index : -1);
    }
  }
  for (const [name, index] of owners) if (index >= 0 && !names.has(name)) names.addSpelling(name, index);
  if (table.sheet.sheet !== undefined) names.matchWithoutZeros();
  return names;
}

/** What someone turned down in words is forbidden, where it would otherwise come back as merely unlisted. */
export function refusalsIn({ choices, options, file }: Draft): Pin[] {
  if ((options.unlisted ?? "never") === "never") return [];
  return (choices?.answers ?? []).flatMap(({ id, slot, refused = [] }) =>
    refused.map((place) => ({ applicant: id, place, slot, at: { file } })),
  );
}

/** The columns that the caller asked to have back. */
export function carriedBy({ choices, options }: Draft): LoadedProblem["carried"] {
  if (!choices || !options.carry?.length) return undefined;
  const { table } = choices.reading;
  const columns = columnsNamed(table, options.carry);
  const rows = choices.applicants.map((_, index) => {
    const own = choices.answersOf(index).flatMap((answer) => answer.rows);
    return columns.map((column) => own.map((row) => cellAt(table, row, column)).find(Boolean) ?? "");
  });
  return { headings: columns.map(({ heading, index }) => heading || `Column ${index + 1}`), rows };
}
