import type { ReadOptions } from "@fair-matching/io";
import type { Choices } from "../ui/fields.js";
import type { Role } from "../worker/tasks.js";

/** The control for one of the reader's options. */
export interface Setting {
  label: string;
  control: "count" | "text" | "columns" | Choices<string | boolean | undefined>;
  hint?: string;
  /** The file that it describes. Without one, it is a rule of the allocation. */
  role?: Role;
}

/** The page charts each side's ranks apart, so it has no need to read a file without those of the places. */
export type SettingName = Exclude<
  keyof ReadOptions,
  | "applicantRanksOnly"
  | "quotas"
  | "optional"
  | "carry"
  | "roles"
  | "scale"
  | "headerRows"
  | "skipRows"
  | "listSeparator"
  | "repeats"
  | "placeRoles"
  | "placeHeaderRows"
  | "rankingScale"
  | "rankingHeaderRows"
  | "emptyRankings"
>;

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
const IN_ORDER = "Headings or column numbers, with commas between.";

export const SETTINGS: Record<SettingName, Setting> = {
  capacity: { label: "Seats per place", control: "count", hint: "Where the files do not say." },
  applicantCapacity: { label: "Places per applicant", control: "count", hint: "Where the files do not say." },
  unlisted: { label: "Places that an applicant left out", control: UNLISTED, hint: 'Warnings call this "unlisted".' },
  placeUnlisted: { label: "Applicants that a place left out", control: UNLISTED },

  layout: { role: "choices", label: "Layout", control: LAYOUTS },
  scores: { role: "choices", label: "Numbers are", control: SCORES },
  transpose: { role: "choices", label: "Each applicant has", control: either("A column", "A row") },
  header: { role: "choices", label: "The first row holds", control: either("Headings", "Someone's choices") },
  idColumn: { role: "choices", label: "Column that names the applicant", control: "text" },
  columns: { role: "choices", label: "Columns of choices", control: "columns", hint: IN_ORDER },
  sheet: { role: "choices", label: "Sheet of choices", control: "text" },
  blank: { role: "choices", label: "Value that means no answer", control: "text" },
  dateOrder: { role: "choices", label: "Dates", control: [AUTOMATIC, ["dmy", "Day first"], ["mdy", "Month first"]] },
  encoding: { role: "choices", label: "Text encoding", control: "text", hint: "Such as windows-1250." },

  placeColumns: {
    role: "places",
    label: "Columns of places",
    control: "columns",
    hint: "Name, seats, minimum, group.",
  },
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
};

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export function withoutSettingsOf(role: Role, options: ReadOptions): ReadOptions {
  const kept = SETTING_NAMES.filter((name) => name in options && SETTINGS[name].role !== role);
  return Object.fromEntries(kept.map((name) => [name, options[name]]));
}
