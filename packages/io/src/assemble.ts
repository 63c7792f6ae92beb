import type { Place, Problem } from "fair-matching";
import { filledCount, type Sheet } from "./containers/sheet.js";
import type { Draft, FileRole } from "./draft.js";
import { type Faults, refuse } from "./faults.js";
import { toFlags } from "./flags.js";
import { lengthOf } from "./formats/orders.js";
import { Names, nameKey } from "./names.js";
import { suggestRoles } from "./proposals/suggestions.js";
import { readPreferences } from "./read-preferences.js";
import type { previewOf } from "./readings/account.js";
import { applicantsOf } from "./rules/applicants.js";
import { Catalogue } from "./rules/catalogue.js";
import { addDefaults } from "./rules/defaults.js";
import { applyBounds, applyGroups } from "./rules/groups.js";
import { type Listings, readListings } from "./rules/listings.js";
import { addPeopleRules, applicantNames, carriedBy, pinsIn, refusalsIn } from "./rules/people.js";
import { addPins, readPins } from "./rules/pins.js";
import { addPlaceRules } from "./rules/place-rules.js";
import { addPlacePreferences } from "./rules/rankings.js";
import type { Sources } from "./sources.js";
import { membersIn } from "./tables/list-cells.js";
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
    const account = choices.describe(problem.places.length);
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
    faults.warn(
      { file },
      `This is ${format}, not a table, so the options for reading tables do not apply to it.${carry ? " It has no columns to carry: for --carry, give the table itself." : ""}`,
    );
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
