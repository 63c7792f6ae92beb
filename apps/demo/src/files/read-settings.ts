import type { ReadOptions } from "@fair-matching/io";
import type { Choices } from "../ui/fields.js";
import type { Role } from "../worker/tasks.js";

/** The control for one of the reader's options. */
export interface Setting {
  label: string;
  control: "count" | "text" | "columns" | "rows" | "quotas" | Choices<string | boolean | undefined>;
  hint?: string;
  /** The file that it describes. Without one, it is a rule of the allocation. */
  role?: Role;
}

/** Options that are set in the table itself, or that another option says as well. Each belongs to a file. */
const WITHOUT_CONTROL = {
  roles: "choices",
  scale: "choices",
  header: "choices",
  idColumn: "choices",
  columns: "choices",
  placeRoles: "places",
  placeColumns: "places",
} satisfies Partial<Record<keyof ReadOptions, Role>>;

/** Columns are carried where the result is downloaded, and each side's ranks are charted apart. */
export type SettingName = Exclude<keyof ReadOptions, "applicantRanksOnly" | "carry" | keyof typeof WITHOUT_CONTROL>;

const AUTOMATIC = [undefined, "Automatic"] as const;
const either = (yes: string, no: string): Setting["control"] => [AUTOMATIC, [true, yes], [false, no]];

const SCORES = either("Scores: higher is better", "Ranks: 1 is best");
const LAYOUTS: Setting["control"] = [
  AUTOMATIC,
  ["choices", "A column per choice"],
  ["grid", "A grid of ranks or scores"],
  ["list", "The whole list in one cell"],
  ["pairs", "A row per pair"],
];
const UNLISTED: Setting["control"] = [
  ["never", "Are never used"],
  ["next", "Come next after their list"],
  ["last", "Are a last resort"],
];
const ROWS = 'Row numbers, with commas between, or "none".';
const IN_ORDER = "Headings or column numbers, with commas between.";

export const SETTINGS: Record<SettingName, Setting> = {
  capacity: { label: "Seats per place", control: "count", hint: "Where the files do not say." },
  applicantCapacity: { label: "Places per applicant", control: "count", hint: "With slots, one for each slot." },
  unlisted: { label: "Places that an applicant left out", control: UNLISTED, hint: 'Warnings call this "unlisted".' },
  placeUnlisted: { label: "Applicants that a place left out", control: UNLISTED },
  quotas: {
    label: "Quotas for every place",
    control: "quotas",
    hint: "Such as Class=3, Year:9=2-5",
  },
  optional: {
    label: "Places below their minimum",
    hint: "By default, each minimum must be met.",
    control: [
      [undefined, "As the files say"],
      [true, "Do not run"],
    ],
  },

  layout: { role: "choices", label: "Layout", control: LAYOUTS },
  scores: { role: "choices", label: "Numbers are", control: SCORES },
  transpose: { role: "choices", label: "Each applicant has", control: either("A column", "A row") },
  headerRows: { role: "choices", label: "Rows of headings", control: "rows", hint: ROWS },
  skipRows: { role: "choices", label: "Rows to leave out", control: "rows", hint: ROWS },
  repeats: {
    role: "choices",
    label: "Of one person's rows, use",
    control: [AUTOMATIC, ["first", "The first"], ["last", "The last"]],
  },
  listSeparator: { role: "choices", label: "Sign between names in a cell", control: "text" },
  sheet: { role: "choices", label: "Sheet of choices", control: "text" },
  blank: { role: "choices", label: "Value that means no answer", control: "text" },
  dateOrder: { role: "choices", label: "Dates", control: [AUTOMATIC, ["dmy", "Day first"], ["mdy", "Month first"]] },
  encoding: { role: "choices", label: "Text encoding", control: "text", hint: "Such as windows-1250." },

  placeHeaderRows: { role: "places", label: "Rows of headings of places", control: "rows", hint: ROWS },
  placeSheet: { role: "places", label: "Sheet of places", control: "text" },
  groupColumns: {
    role: "groups",
    label: "Columns of groups",
    control: "columns",
    hint: "Name, seats, minimum, places.",
  },
  groupSheet: { role: "groups", label: "Sheet of groups", control: "text" },

  rankingLayout: { role: "placePreferences", label: "Layout of rankings", control: LAYOUTS },
  rankingScores: { role: "placePreferences", label: "Numbers in rankings are", control: SCORES },
  rankingTranspose: { role: "placePreferences", label: "Each place has", control: either("A column", "A row") },
  rankingColumns: { role: "placePreferences", label: "Columns of rankings", control: "columns", hint: IN_ORDER },
  rankingScale: {
    role: "placePreferences",
    label: "Words in rankings",
    control: "text",
    hint: "Such as Strong > Fair.",
  },
  rankingHeaderRows: { role: "placePreferences", label: "Rows of headings of rankings", control: "rows", hint: ROWS },
  emptyRankings: {
    role: "placePreferences",
    label: "A place that ranks nobody takes",
    control: [AUTOMATIC, ["anyone", "Anyone"], ["nobody", "Nobody"]],
  },
};

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

/** The options that describe the file with `role`, or without one any file, and the other options. */
export function partSettings(options: ReadOptions, role?: Role): [own: ReadOptions, others: ReadOptions] {
  const parts: [Record<string, unknown>, Record<string, unknown>] = [{}, {}];
  for (const [name, value] of Object.entries(options)) {
    const owner = SETTINGS[name as SettingName]?.role ?? WITHOUT_CONTROL[name as keyof typeof WITHOUT_CONTROL];
    if (value !== undefined) parts[owner && owner === (role ?? owner) ? 0 : 1][name] = value;
  }
  return parts;
}
