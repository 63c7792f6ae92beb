import { InputError, nearestName } from "fair-matching";
import { parseDelimited } from "./containers/delimited.js";
import type { Opened } from "./containers/open.js";
import type { Sheet } from "./containers/sheet.js";
import type { FileRole } from "./draft.js";
import { ask, attempt, Faults, refuse } from "./faults.js";
import { nameKey } from "./names.js";
import { candidatesOn, FLOOR } from "./proposals/choose.js";
import type { Side } from "./readings/reading.js";
import { share } from "./tables/cells.js";
import { findTable } from "./tables/table.js";
import { means, mentions, numberedOf } from "./tables/words.js";
import type { ReadOptions } from "./types.js";
import { quote, some } from "./wording.js";

export type Sources = Partial<Record<FileRole, Sheet>>;

const SHEET_OPTIONS: Partial<Record<FileRole, "sheet" | "placeSheet" | "groupSheet">> = {
  choices: "sheet",
  places: "placeSheet",
  groups: "groupSheet",
};
const CONTENTS: Record<FileRole, string> = {
  choices: "the choices",
  places: "the places",
  groups: "the groups",
  placePreferences: "the places' preferences",
  forced: "the forced pairs",
  forbidden: "the forbidden pairs",
};

const TABLE_KINDS = {
  choices: "preferences",
  places: "places",
  groups: "places",
  placePreferences: "preferences",
  forced: "pairs",
  forbidden: "pairs",
} as const;

/** The table for each role. A workbook of choices also supplies the roles that have no file of their own. */
export function findSources(files: Partial<Record<FileRole, Opened>>, options: ReadOptions, faults: Faults): Sources {
  const sources: Sources = {};
  const workbook = files.choices && "sheets" in files.choices ? files.choices : undefined;
  const spare = workbook ? rolesOf(workbook.sheets) : new Map<Sheet, FileRole | undefined>();
  for (const role of Object.keys(CONTENTS) as FileRole[]) {
    const file = files[role];
    const option = SHEET_OPTIONS[role];
    const stated = option && options[option];
    const book = file ?? workbook;
    if (stated !== undefined && book && "sheets" in book) {
      sources[role] = sheetNamed(book.file, book.sheets, stated);
    } else if (stated !== undefined) {
      throw new InputError(`The sheet ${quote(stated)} was asked for, but ${CONTENTS[role]} are not in a workbook.`);
    } else if (!file) {
      sources[role] = only(
        [...spare.keys()].filter((sheet) => spare.get(sheet) === role),
        role,
      );
    } else if ("sheets" in file) {
      const roles = role === "choices" ? spare : rolesOf(file.sheets);
      sources[role] = pickSheet(file.file, roles, role, options);
      const others = file.sheets.filter((sheet) => !sheet.hidden && sheet !== sources[role]);
      if (isPins(role) && others.length > 0)
        faults.warn({ file: file.file }, `For ${CONTENTS[role]}, these sheets were not read: ${some(others, nameOf)}.`);
    } else {
      sources[role] = sheetOf(file, TABLE_KINDS[role]);
    }
    spare.delete(sources[role] as Sheet);
  }
  if (workbook && spare.size > 0) {
    faults.warn({ file: workbook.file }, `These sheets were not read: ${some([...spare.keys()], nameOf)}.`);
  }
  return sources;
}

const parsed = new WeakMap<Opened, Sheet>();

/** The cells of a text file. It is parsed once, however many readings are tried. */
function sheetOf(opened: Extract<Opened, { text: string }>, kind: (typeof TABLE_KINDS)[FileRole]): Sheet {
  // A spreadsheet that did not know the separator has put each row into one cell, and saved that in quotation marks.
  const isOneCell = (line: string): boolean => /^"(?:[^"]|"")*"$/.test(line) && /[,;\t]/.test(line);
  const lines = opened.text.slice(0, 5000).split("\n").filter(Boolean);
  const isWrapped = kind === "preferences" && share(lines, isOneCell) > 0.6;
  const unwrap = (text: string): string => text.replace(/^"(.*)"$/gm, (_, line) => line.replaceAll('""', '"'));
  if (!parsed.has(opened))
    parsed.set(
      opened,
      parseDelimited(opened.file, isWrapped ? { ...opened, text: unwrap(opened.text) } : opened, kind),
    );
  return parsed.get(opened) as Sheet;
}

const isPins = (role: FileRole) => role === "forced" || role === "forbidden";
const nameOf = ({ sheet = "" }: Sheet) => quote(sheet);

function sheetNamed(file: string, sheets: Sheet[], name: string): Sheet {
  const named = sheets.find(({ sheet = "" }) => nameKey(sheet) === nameKey(name));
  const found = named ?? (/^\d+$/.test(name) ? sheets[Number(name) - 1] : undefined);
  if (found) return found;
  const nearest = nearestName(
    name,
    sheets.map(({ sheet = "" }) => sheet),
  );
  return refuse(
    { file },
    `There is no sheet ${quote(name)}. ${nearest ? `Did you mean ${quote(nearest)}?` : `The sheets are ${some(sheets, nameOf, 20)}.`}`,
  );
}

function pickSheet(file: string, roles: Map<Sheet, FileRole | undefined>, role: FileRole, options: ReadOptions): Sheet {
  const sheets = [...roles.keys()];
  if (sheets.length === 0) refuse({ file }, "This workbook has no visible sheet with anything on it.");
  if (sheets.length === 1) return sheets[0];
  const claimed = sheets.filter((sheet) => roles.get(sheet) === role);
  const unclaimed = sheets.filter((sheet) => roles.get(sheet) === undefined);
  // A second sheet of preferences may be the right one, whatever it is called.
  const readable =
    role === "choices" ? [...claimed, ...unclaimed].filter((sheet) => holdsPreferences(sheet, options)) : [];
  const paired = isPins(role) ? unclaimed.filter(holdsPairs) : [];
  return only([readable, claimed, paired, unclaimed, sheets].find((found) => found.length > 0) ?? [], role) as Sheet;
}

function only(sheets: Sheet[], role: FileRole): Sheet | undefined {
  if (sheets.length < 2) return sheets[0];
  const option = SHEET_OPTIONS[role];
  const alternatives = option
    ? sheets.map((sheet) => ({ label: `Use the sheet ${nameOf(sheet)}`, options: { [option]: sheet.sheet } }))
    : [];
  const mend = option ? "Say which one does." : "Save the right one as a file of its own.";
  return ask(
    { file: sheets[0].file },
    `Any of the sheets ${some(sheets, nameOf)} could hold ${CONTENTS[role]}. ${mend}`,
    alternatives,
  );
}

function holdsPairs(sheet: Sheet): boolean {
  const headings = findTable(sheet).columns.map(({ heading }) => heading);
  return headings.some((text) => mentions(text, "person")) && headings.some((text) => mentions(text, "place"));
}

function holdsPreferences(sheet: Sheet, { layout, columns, transpose, roles }: ReadOptions): boolean {
  const side: Side = {
    owner: "applicant",
    target: "place",
    options: { layout, columns, transpose, roles },
    publish: () => ({}),
    faults: new Faults(),
  };
  const found = attempt(() => candidatesOn(sheet, side));
  return !(found instanceof InputError) && found.candidates.some(({ score }) => score >= FLOOR);
}

/** The visible sheets that are not empty, each with the role that its name or its headings show. */
function rolesOf(sheets: Sheet[]): Map<Sheet, FileRole | undefined> {
  const visible = sheets.filter(({ hidden, rows }) => !hidden && rows.some((cells) => cells.some(Boolean)));
  const roles = new Map(visible.map((sheet) => [sheet, visible.length > 1 ? roleOf(sheet) : undefined]));
  // Tutorial groups with no projects under them are themselves the places.
  const groups = visible.filter((sheet) => roles.get(sheet) === "groups");
  const listsPlaces = (sheet: Sheet) =>
    findTable(sheet).columns.some(({ heading }) => means(heading, "place") && !/places|slots/i.test(heading));
  if (groups.length === 1 && ![...roles.values()].includes("places") && !listsPlaces(groups[0]))
    roles.set(groups[0], "places");
  return roles;
}

function roleOf(sheet: Sheet): FileRole | undefined {
  const name = sheet.sheet ?? "";
  if (/forbid|exclu|conflict|veto|banned|blocked/i.test(name)) return "forbidden";
  if (/forced|pinned|\bpins?\b|fixed|pre-?(assigned|allocated)/i.test(name)) return "forced";
  if (mentions(name, "rank", "score")) {
    // "Supervisor preferences" are the places' own; "Project choices" are the applicants'.
    const isOfPlaces =
      (mentions(name, "group") && !/group/i.test(name)) || /^(places?|hospitals?|schools?)\W* ?(pref|rank)/i.test(name);
    return isOfPlaces ? "placePreferences" : "choices";
  }
  const headings = findTable(sheet).columns.map(({ heading }) => heading);
  if (headings.some((heading) => numberedOf(heading)?.isRank)) return "choices";
  const hasCapacity = headings
    .slice(1)
    .some((heading) => means(heading, "capacity") || /^(places|slots)$/i.test(heading));
  if (means(name, "group"))
    return hasCapacity || !headings.some((heading) => mentions(heading, "person")) ? "groups" : undefined;
  if (means(name, "place")) return "places";
  if (!hasCapacity) return means(name, "capacity") ? "places" : undefined;
  if (mentions(headings[0], "person")) return undefined;
  return mentions(headings[0], "group") && !headings.some((heading) => means(heading, "place") && !/s$/i.test(heading))
    ? "groups"
    : "places";
}
