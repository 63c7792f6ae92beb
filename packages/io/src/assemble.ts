import type { Participant, Place, Problem } from "fair-matching";
import { filledCount, type Sheet } from "./containers/sheet.js";
import type { Draft, Role } from "./draft.js";
import type { Faults } from "./faults.js";
import { lengthOf } from "./formats/orders.js";
import { Names, nameKey } from "./names.js";
import { splitsOf } from "./preferences/grid-columns.js";
import { readPreferences } from "./preferences/read-preferences.js";
import { applyGroups, applyQuota, membersIn } from "./rules/groups.js";
import { readPins } from "./rules/pins.js";
import { type Quotas, readQuotas } from "./rules/quotas.js";
import { addPlacePreferences } from "./rules/rankings.js";
import type { Sources } from "./sources.js";
import type { FileReading, ReadOptions } from "./types.js";
import { count, quote, some } from "./wording.js";

/** A problem from a format that holds a whole one. Tables add to it. */
export interface Start {
  readonly file: string;
  readonly format: "Problem JSON" | "PrefLib" | "matchingproblems";
  readonly problem: Problem;
  /** For the account of the reading. */
  readonly notes?: string[];
}

const ROLES: Role[] = ["choices", "places", "groups", "placePreferences", "forced", "forbidden"];

/** Joins the files into one problem. Places come first, since their names show which columns hold the choices. */
export function assemble(start: Start | undefined, sources: Sources, options: ReadOptions, faults: Faults) {
  const places = sources.places && readPlaces(sources.places, start, sources, options, faults);
  const draft = start
    ? fromStart(start, places, options, faults)
    : fromTable(sources.choices as Sheet, places, options, faults);
  addGroups(draft, places, sources.groups);
  if (sources.placePreferences || sources.forced || sources.forbidden) {
    const applicants = applicantNames(draft);
    if (sources.placePreferences) addPlacePreferences(draft, sources.placePreferences, applicants);
    addPins(draft, sources, applicants);
  }
  addDefaults(draft);
  const readings = ROLES.flatMap((role): FileReading[] =>
    draft.accounts[role] ? [{ role, ...draft.accounts[role] }] : [],
  );
  return { problem: draft.problem, readings };
}

/** Whether a name stands anywhere on a sheet: as a cell, an item of a list, or an option in a heading. */
function namedIn(sheet: Sheet | undefined): (name: string) => boolean {
  let keys: Set<string> | undefined;
  const collect = () => {
    const cells = new Set(
      sheet?.rows
        .slice(0, 2000)
        .filter((row) => filledCount(row) > 1)
        .flat(),
    );
    const partsOf = (cell: string) => [
      ...splitsOf(cell).map(([, name]) => name),
      ...cell.split(/[;|>\n]/),
      ...cell.split(","),
    ];
    return new Set(
      [...cells]
        .flatMap((cell) => (/[;|>\n,:[]| - /.test(cell) ? partsOf(cell) : cell))
        .map((name) => nameKey(name.trim())),
    );
  };
  return (name) => {
    keys ??= collect();
    return name !== "" && keys.has(nameKey(name));
  };
}

function readPlaces(
  sheet: Sheet,
  start: Start | undefined,
  sources: Sources,
  options: ReadOptions,
  faults: Faults,
): Quotas {
  const declared =
    start &&
    new Names(
      "",
      start.problem.places.map(({ id }) => id),
    );
  const groupIds =
    sources.groups &&
    new Names(
      "",
      sources.groups.rows.map((cells) => cells.find(Boolean) ?? ""),
    );
  return readQuotas(sheet, {
    kind: "place",
    stated: options.placeColumns,
    isNamed: declared ? (name) => declared.has(name) : namedIn(sources.choices),
    isLink: groupIds && ((cell) => groupIds.has(cell)),
    hasDefault: options.capacity !== undefined,
    faults,
  });
}

function fromTable(sheet: Sheet, places: Quotas | undefined, options: ReadOptions, faults: Faults): Draft {
  const targets =
    places &&
    new Names(
      `a place in ${sourceOf(places.account)}`,
      places.quotas.map(({ id }) => id),
      places.quotas.map(({ texts }) => texts),
    );
  const choices = readPreferences(sheet, {
    owner: "applicant",
    target: "place",
    targets,
    options,
    publish: (same) => same,
    faults,
  });
  const problem: Problem = {
    applicants: choices.ids.map((id, index) => ({ id, preferences: choices.lists[index] })),
    places: choices.targets.map((id) => ({ id })),
  };
  for (const [index, quota] of places?.quotas.entries() ?? []) applyQuota(problem.places[index], quota);
  const names = targets ?? new Names(`a place in ${sheet.file}`, choices.targets);
  const accounts = { choices: choices.account, places: places?.account };
  return { problem, file: sourceOf(sheet), places: names, arePlacesOpen: !places, choices, accounts, options, faults };
}

function sourceOf({ file, sheet }: { file: string; sheet?: string }): string {
  return sheet === undefined ? file : `the sheet ${quote(sheet)}`;
}

function fromStart(
  { file, format, problem, notes = [] }: Start,
  places: Quotas | undefined,
  options: ReadOptions,
  faults: Faults,
): Draft {
  const { layout, transpose, header, idColumn, columns, blank } = options;
  if ([layout, transpose, header, idColumn, columns, blank].some((option) => option !== undefined)) {
    faults.warn({ file }, `This is ${format}, not a table, so the options for reading tables do not apply to it.`);
  }
  const names = new Names(
    `a place in ${file}`,
    problem.places.map(({ id }) => id),
  );
  const listed = new Set<Place>();
  for (const quota of places?.quotas ?? []) {
    const place = problem.places[names.find(quota.id)];
    if (place) applyQuota(place, quota);
    else faults.add(quota.at, () => names.whyNot(quota.id));
    listed.add(place);
  }
  const missing = problem.places.filter((place) => !listed.has(place));
  if (places && missing.length > 0)
    faults.warn(places.account, `There is no row for ${some(missing, ({ id }) => quote(id))}.`);
  // PrefLib's supervisor files give "Project 5" as 5, which is not its number among the alternatives.
  for (const [index, id] of format === "PrefLib" ? names.ids.entries() : [])
    names.addSpelling(id.replace(/^\D+ (?=\d+$)/, ""), index);

  const pairs = problem.applicants.reduce((sum, { preferences = [] }) => sum + lengthOf(preferences), 0);
  const summary = `${count(problem.applicants.length, "applicant")} with ${count(pairs, "choice")} among ${count(problem.places.length, "place")}`;
  const accounts = { choices: { file, format, columns: [], summary, notes }, places: places?.account };
  return { problem, file, places: names, arePlacesOpen: false, accounts, options, faults };
}

function addGroups(draft: Draft, places: Quotas | undefined, sheet: Sheet | undefined): void {
  const { problem, options, faults } = draft;
  const named = new Names(
    "",
    new Set([...(places?.quotas.map(({ link }) => link) ?? []), ...(problem.groups?.map(({ id }) => id) ?? [])]),
  );
  const groups =
    sheet &&
    readQuotas(sheet, {
      kind: "group",
      stated: options.groupColumns,
      isNamed: (name) => name !== "" && named.has(name),
      isLink: (cell) => membersIn(cell, draft.places).some((name) => draft.places.has(name)),
      hasDefault: false,
      faults,
    });
  draft.accounts.groups = groups?.account;
  applyGroups(problem, draft.places, places, groups, faults);
}

/** Other files may call an applicant by another column of the choices, such as the name, if only one has it. */
function applicantNames({ problem, choices, file }: Draft): Names {
  const names = new Names(
    `an applicant in ${file}`,
    problem.applicants.map(({ id }) => id),
  );
  const owners = new Map<string, number>();
  for (let index = 0; index < names.ids.length; index++) {
    for (const name of choices?.otherIdsOf(index) ?? [])
      owners.set(name, (owners.get(name) ?? index) === index ? index : -1);
  }
  for (const [name, index] of owners) if (index >= 0 && !names.has(name)) names.addSpelling(name, index);
  return names;
}

function addPins({ problem, places, accounts, faults }: Draft, sources: Sources, applicants: Names): void {
  for (const [role, opposite] of [
    ["forced", "forbidden"],
    ["forbidden", "forced"],
  ] as const) {
    const sheet = sources[role];
    if (!sheet) continue;
    const { pins, account } = readPins(sheet, applicants, places, faults);
    accounts[role] = account;
    const keysOf = (pairs: string[][] = []) => new Set(pairs.map((pair) => JSON.stringify(pair)));
    const [present, clashing] = [keysOf(problem[role]), keysOf(problem[opposite])];
    const pairs = problem[role] ?? [];
    for (const { pair, at } of pins) {
      const key = JSON.stringify(pair);
      if (clashing.has(key))
        faults.add(at, `${quote(pair[0])} with ${quote(pair[1])} is both forced and forbidden. Remove one of them.`);
      if (!present.has(key)) pairs.push(pair);
    }
    if (pairs.length > 0) problem[role] = pairs;
  }
}

function addDefaults({ problem, options, accounts, file, faults }: Draft): void {
  const fill = (participants: Participant[], capacity: number | undefined, noun: string) => {
    const open = participants.filter((participant) => participant.capacity === undefined);
    if (capacity === undefined) return open.length;
    for (const participant of open) participant.capacity = capacity;
    if (open.length === 0)
      faults.warn({ file }, `Every ${noun} has a capacity in the files, so the default of ${capacity} was not used.`);
    return open.length;
  };
  fill(problem.applicants, options.applicantCapacity, "applicant");
  const defaulted = fill(problem.places, options.capacity, "place");
  for (const { id, capacity = 1, minimum = 0 } of problem.places) {
    if (minimum <= capacity) continue;
    faults.add(
      accounts.places ?? { file },
      `The minimum of ${quote(id)}, ${minimum}, is more than its capacity, ${capacity}. Give it a larger capacity.`,
    );
  }
  const role = accounts.places ? "places" : "choices";
  const account = accounts[role];
  if (defaulted > 0 && account) {
    const which = defaulted === problem.places.length ? "any place" : count(defaulted, "place");
    accounts[role] = {
      ...account,
      notes: [
        ...account.notes,
        `No capacity is given for ${which}, so each has ${count(options.capacity ?? 1, "seat")}.`,
      ],
    };
  }
  if (options.unlisted) problem.unlisted = { ...problem.unlisted, applicants: options.unlisted };
  if (options.placeUnlisted) problem.unlisted = { ...problem.unlisted, places: options.placeUnlisted };
}
