import type { Participant, Place, Problem } from "fair-matching";
import { filledCount, type Sheet } from "./containers/sheet.js";
import { type Draft, type FileRole, noteOnPlaces } from "./draft.js";
import { type Faults, refuse } from "./faults.js";
import { toFlags } from "./flags.js";
import { lengthOf } from "./formats/orders.js";
import { Names, nameKey } from "./names.js";
import { personalIdentities } from "./proposals/people.js";
import { suggestRoles } from "./proposals/suggestions.js";
import { readPreferences } from "./read-preferences.js";
import type { previewOf } from "./readings/account.js";
import { columnsWith } from "./readings/roles.js";
import { applicantsOf } from "./rules/applicants.js";
import { Catalogue } from "./rules/catalogue.js";
import { applyBounds, applyGroups } from "./rules/groups.js";
import { type Listings, readListings } from "./rules/listings.js";
import { addPeopleRules, pinsIn } from "./rules/people.js";
import { addPins, type Pin, readPins } from "./rules/pins.js";
import { addPlaceRules, ONCE } from "./rules/place-rules.js";
import { addPlacePreferences } from "./rules/rankings.js";
import type { Sources } from "./sources.js";
import { columnsNamed, joinedAt } from "./tables/columns.js";
import { membersIn } from "./tables/list-cells.js";
import { cellAt } from "./tables/table.js";
import { splitsOf } from "./tables/words.js";
import type { LoadedProblem, PossibleReading, ReadOptions } from "./types.js";
import { count, quote, some } from "./wording.js";

/** A problem from a format that holds a whole one. Tables add to it. */
export interface Start {
  readonly file: string;
  readonly format: "Problem JSON" | "PrefLib" | "matchingproblems";
  readonly problem: Problem;
  /** For the account of the reading. */
  readonly notes?: string[];
  readonly suggestions?: PossibleReading[];
}

/** Is told each better guess at how a table is read. */
export type Show = (...preview: Parameters<typeof previewOf>) => void;

interface Context {
  readonly options: ReadOptions;
  readonly faults: Faults;
  readonly show?: Show;
}

const FILE_ROLES: FileRole[] = ["choices", "places", "groups", "placePreferences", "forced", "forbidden"];

/** Joins the files into one problem. Places come first, since their names show which columns hold the choices. */
export function assemble(
  start: Start | undefined,
  sources: Sources,
  context: Context,
): Omit<LoadedProblem, "warnings"> {
  const places = readPlaces(start, sources, context);
  const draft = start ? fromStart(start, places, context) : fromTable(sources.choices as Sheet, places, context);
  const { problem, catalogue, choices, accounts, faults } = draft;
  let known: Names | undefined;
  const people = (): Names => {
    known ??= applicantNames(draft);
    return known;
  };

  addGroups(draft, sources.groups);
  if (sources.placePreferences) addPlacePreferences(draft, sources.placePreferences, people());
  addPeopleRules(draft, people);
  addPlaceRules(draft);
  for (const role of ["forced", "forbidden"] as const) {
    const sheet = sources[role];
    const file = sheet && readPins(sheet, people(), catalogue.names, faults);
    accounts[role] = file?.account;
    addPins(draft, role, [...pinsIn(draft, role), ...(file?.pins ?? [])]);
  }
  addPins(draft, "forbidden", refusalsIn(draft));
  addDefaults(draft);

  if (choices && accounts.choices) {
    const account = choices.describe();
    accounts.choices = { ...account, notes: [...account.notes, ...accounts.choices.notes] };
  }
  const suggestions = suggest(draft, start, people);
  const readings = FILE_ROLES.flatMap((role) => (accounts[role] ? { role, ...accounts[role] } : []));
  const carried = carriedBy(draft);
  return { problem, readings, ...(suggestions.length > 0 && { suggestions }), ...(carried && { carried }) };
}

/** Whether a name stands anywhere on a sheet: as a cell, an item of a list, or an option in a heading. */
function namedIn(sheet: Sheet | undefined): (name: string) => boolean {
  const partsOf = (cell: string): string[] =>
    /[;|>\n,:[]| - /.test(cell)
      ? [...splitsOf(cell).map(([, name]) => name), ...cell.split(/[;|>\n]/), ...cell.split(",")]
      : [cell];
  const cells = new Set(
    sheet?.rows
      .slice(0, 2000)
      .filter((row) => filledCount(row) > 1)
      .flat(),
  );
  const keys = new Set([...cells].flatMap(partsOf).map((name) => nameKey(name.trim())));
  return (name) => name !== "" && keys.has(nameKey(name));
}

function readPlaces(
  start: Start | undefined,
  sources: Sources,
  { options, faults, show }: Context,
): Listings | undefined {
  const stated = { columns: options.placeColumns, roles: options.placeRoles, headerRows: options.placeHeaderRows };
  if (!sources.places && options.placeRoles && Object.keys(options.placeRoles).length > 0)
    refuse(
      { file: sources.choices?.file ?? start?.file ?? "" },
      "Roles were given for columns of the places, but there is no table of places.",
    );
  if (!sources.places) return undefined;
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
  return readListings(sources.places, stated, {
    kind: "place",
    isNamed: declared ? (name) => declared.has(name) : namedIn(sources.choices),
    isLink: groupIds && ((cell) => groupIds.has(cell)),
    hasDefault: options.capacity !== undefined,
    faults,
    show: (reading) => show?.("places", reading),
  });
}

function fromTable(sheet: Sheet, places: Listings | undefined, { options, faults, show }: Context): Draft {
  const declared =
    places &&
    new Catalogue(
      `a place in ${sourceOf(places.account)}`,
      places.listings.map((listing) => applyBounds({ id: listing.id }, listing)),
      places.listings,
    );
  if (sheet.sheet !== undefined || places?.account.sheet !== undefined) declared?.names.matchWithoutZeros();
  const read = readPreferences(sheet, {
    owner: "applicant",
    target: "place",
    targets: declared?.names,
    options,
    publish: (same) => same,
    faults,
    show: (reading, words) => show?.("choices", reading, words),
  });
  const catalogue =
    declared ??
    new Catalogue(
      `a place in ${sheet.file}`,
      read.targets.map((id) => ({ id })),
    );
  const choices = { ...read, ...applicantsOf(read.answers, read.reading.table, catalogue, faults) };
  const problem = { applicants: choices.applicants, places: catalogue.places };
  // The account of the choices is written last. Until then it collects notes.
  const accounts = {
    choices: { file: sheet.file, format: sheet.format, columns: [], summary: "", notes: [] },
    places: places?.account,
  };
  return { problem, file: sourceOf(sheet), catalogue, choices, places, accounts, options, faults };
}

function sourceOf({ file, sheet }: { file: string; sheet?: string }): string {
  return sheet === undefined ? file : `the sheet ${quote(sheet)}`;
}

function fromStart(
  { file, format, problem, notes = [] }: Start,
  places: Listings | undefined,
  { options, faults }: Context,
): Draft {
  const { layout, transpose, header, headerRows, idColumn, columns, roles, blank, carry, scale } = options;
  if (
    [
      layout,
      transpose,
      header,
      headerRows,
      idColumn,
      columns,
      roles,
      blank,
      carry,
      format === "PrefLib" ? undefined : scale,
    ].some((option) => option !== undefined)
  )
    faults.warn({ file }, `This is ${format}, not a table, so the options for reading tables do not apply to it.`);
  const catalogue = new Catalogue(`a place in ${file}`, problem.places);
  const { names } = catalogue;
  const listed = new Set<Place>();
  for (const listing of places?.listings ?? []) {
    const [place] = catalogue.named(listing.id);
    if (place) listed.add(applyBounds(place, listing));
    else faults.add(listing.at, () => names.whyNot(listing.id));
    if (place && listing.timing) catalogue.time(place, listing.timing);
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
  return { problem, file, catalogue, places, accounts, options, faults };
}

function addGroups(draft: Draft, sheet: Sheet | undefined): void {
  const { problem, places, catalogue, options, faults } = draft;
  const named = new Names(
    "",
    new Set([...(places?.listings.map(({ link }) => link) ?? []), ...(problem.groups?.map(({ id }) => id) ?? [])]),
  );
  const groups =
    sheet &&
    readListings(
      sheet,
      { columns: options.groupColumns },
      {
        kind: "group",
        isNamed: (name) => name !== "" && named.has(name),
        isLink: (cell) => membersIn(cell, catalogue.names).some((name) => catalogue.names.has(name)),
        hasDefault: false,
        faults,
      },
    );
  draft.accounts.groups = groups?.account;
  applyGroups(draft, groups);
}

/** Other cells may call an applicant by another column of the choices, such as the name, if only one has it. */
function applicantNames({ problem, choices, file }: Draft): Names {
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
function refusalsIn({ choices, options, file }: Draft): Pin[] {
  if ((options.unlisted ?? "never") === "never") return [];
  return (choices?.answers ?? []).flatMap(({ id, slot, refused = [] }) =>
    refused.map((place) => ({ applicant: id, place, slot, at: { file } })),
  );
}

function addDefaults(draft: Draft): void {
  const { problem, options, accounts, file, faults } = draft;
  const fill = (participants: Participant[], capacity: number | undefined, noun: string): number => {
    const open = participants.filter((participant) => participant.capacity === undefined);
    if (capacity !== undefined) for (const participant of open) participant.capacity = capacity;
    if (capacity !== undefined && open.length === 0)
      faults.warn({ file }, `Every ${noun} has a capacity in the files, so the default of ${capacity} was not used.`);
    for (const { id, capacity = 1, minimum = 0 } of participants) {
      const text = (): string =>
        `The minimum of ${quote(id)}, ${minimum}, is more than its capacity, ${capacity}. Give it a larger capacity.`;
      if (minimum > capacity) faults.add((noun === "place" && accounts.places) || { file }, text);
    }
    return open.length;
  };
  const isTimed = draft.choices || draft.places?.listings.some(({ timing }) => timing);
  const slots = new Set(
    isTimed ? problem.places.flatMap(({ slots = [] }) => slots.filter((slot) => !slot.startsWith(ONCE))) : [],
  );
  const isPerSlot = slots.size > 0 && options.applicantCapacity === undefined;
  for (const applicant of isPerSlot ? problem.applicants : []) applicant.capacity ??= slots.size;
  if (slots.size > 0)
    noteOnPlaces(
      draft,
      `${count(slots.size, "slot")}: ${some([...slots], quote)}.${isPerSlot ? " Each person may have one place in each." : ""}`,
    );
  const timeless = slots.size > 0 ? problem.places.filter((place) => !place.slots) : [];
  if (timeless.length > 0)
    faults.warn(
      accounts.places ?? { file },
      `These places are in no slot, so they clash with nothing: ${some(timeless, ({ id }) => quote(id))}.`,
    );

  fill(problem.applicants, options.applicantCapacity, "applicant");
  const defaulted = fill(problem.places, options.capacity, "place");
  const which = defaulted === problem.places.length ? "any place" : count(defaulted, "place");
  if (defaulted > 0)
    noteOnPlaces(draft, `No capacity is given for ${which}, so each has ${count(options.capacity ?? 1, "seat")}.`);
  if (options.unlisted) problem.unlisted = { ...problem.unlisted, applicants: options.unlisted };
  if (options.placeUnlisted) problem.unlisted = { ...problem.unlisted, places: options.placeUnlisted };
}

/** The rules that the files seem to hold. Each is also noted, with its flag, in the account of its file. */
function suggest(
  { choices, places, catalogue, accounts, options }: Draft,
  start: Start | undefined,
  people: () => Names,
): PossibleReading[] {
  const names = { people, places: () => catalogue.names };
  const found = {
    choices: choices
      ? suggestRoles(choices.reading, "roles", options, names)
      : (start?.suggestions ?? []).map((each) => ({ ...each, added: each.options })),
    places: places ? suggestRoles(places.reading, "placeRoles", options, names) : [],
  };
  return (["choices", "places"] as const).flatMap((role) =>
    found[role].map(({ label, options, added }) => {
      accounts[role]?.notes.push(`${label}. To use it so: ${toFlags(added)}`);
      return { label, options };
    }),
  );
}

function carriedBy({ choices, options }: Draft): LoadedProblem["carried"] {
  if (!choices || !options.carry?.length) return undefined;
  const { table } = choices.reading;
  const columns = columnsNamed(table, options.carry);
  const rows = choices.applicants.map((_, index) => {
    const own = choices.answersOf(index).flatMap((answer) => answer.rows);
    return columns.map((column) => own.map((row) => cellAt(table, row, column)).find(Boolean) ?? "");
  });
  return { headings: columns.map(({ heading, index }) => heading || `Column ${index + 1}`), rows };
}
