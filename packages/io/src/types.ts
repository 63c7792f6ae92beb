import type { Problem, Unlisted } from "fair-matching";

/** A file as bytes. The name is used in messages; the format is told from the content. */
export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The files that make up a problem. One workbook may stand for several of them. */
export interface ProblemFiles {
  /** The applicants' preferences: a table, Problem JSON, PrefLib or the matchingproblems format. */
  readonly choices: InputFile;
  /** Places with their capacity, and optionally their minimum and group. */
  readonly places?: InputFile;
  /** Groups of places with their capacity, and optionally their minimum and their places. */
  readonly groups?: InputFile;
  /** How the places, or their groups, rank the applicants, in any layout. */
  readonly placePreferences?: InputFile;
  /** Pairs of applicant and place that must be used. */
  readonly forced?: InputFile;
  /** Pairs of applicant and place that must not be used. */
  readonly forbidden?: InputFile;
}

/**
 * How a table holds preferences. `"choices"`: a column per rank. `"grid"`: a column per place.
 * `"list"`: the whole order in one cell. `"pairs"`: a row per applicant and place.
 */
export type Layout = "choices" | "grid" | "list" | "pairs";

/**
 * What columns are for: `{ Class: "attribute" }`, or `["Class=attribute"]`. `COLUMN_ROLES` lists the roles.
 * A key may also be a range, `"#3-#7"`, a pattern, `"Monday*"`, or `"row"` for the row's number as the id.
 */
export type ColumnRoles = Record<string, string | string[]> | string[];

/**
 * What the files do not say themselves. All is detected where it is left out.
 * A column is given by its heading, or by its number from 1, as `"3"` or, where a heading is a number too, `"#3"`.
 */
export interface ReadOptions {
  /** The capacity of each place that has none in the files. Default 1. */
  capacity?: number;
  /** The capacity of each applicant who has none in the files. Default 1. */
  applicantCapacity?: number;
  /** What applicants think of the places that they left out. */
  unlisted?: Unlisted;
  /** What places think of the applicants that they left out. */
  placeUnlisted?: Unlisted;
  /**
   * Reads the matchingproblems format as that tool counts: the places' lists give no ranks, and decide only who is
   * acceptable. The pairs that they rule out become forbidden. Other formats are not affected.
   */
  applicantRanksOnly?: boolean;

  /** Quotas for every place, by attribute or by one value of it: `{ Class: 3, "Gender:f": "2-5", "Year:9": "1+" }`. */
  quotas?: Record<string, number | string>;
  /** Whether each place may stay empty rather than meet its minimum, unless a column says otherwise. */
  optional?: boolean;
  /** Columns of the choices to hand back as `carried`. */
  carry?: string[];

  /** The roles of columns of the choices. The others are still detected. */
  roles?: ColumnRoles;
  /** The answers in order, such as `"Keen > Fine = Maybe"`. Others are unacceptable. Also for PrefLib's categories. */
  scale?: string;
  /** The rows of the choices that hold the headings, from 1. Rows above them are skipped. */
  headerRows?: number[];
  /** Rows of the choices to leave out, from 1. */
  skipRows?: number[];
  /** What parts the names in one cell. In a column of choices, such names are tied. */
  listSeparator?: string;
  /** Which of one person's rows counts, by position, whatever their times. Of a repeated pair, the `"best"` may. */
  repeats?: "first" | "last" | "best";
  /** The layout of the choices. */
  layout?: Layout;
  /** Whether numbers are scores (higher is better) or ranks (1 is best). */
  scores?: boolean;
  /** Whether the choices have a column per applicant, not a row. */
  transpose?: boolean;
  /** Whether the choices start with a row of headings. */
  header?: boolean;
  /** The column that identifies an applicant. */
  idColumn?: string;
  /** The columns that hold the preferences: best first for `"choices"`; the place, then the number, for `"pairs"`. */
  columns?: string[];
  /** The sheet that holds the choices. */
  sheet?: string;
  /** A cell value that means "no answer". */
  blank?: string;
  /** Whether 1/2/2026 is 1 February (`"dmy"`) or 2 January (`"mdy"`). */
  dateOrder?: "dmy" | "mdy";
  /** The encoding of text files that are not Unicode, as a `TextDecoder` label. Default `"windows-1252"`. */
  encoding?: string;

  /** As `roles`, for the places. */
  placeRoles?: ColumnRoles;
  /** As `headerRows`, for the places. */
  placeHeaderRows?: number[];
  /** The columns of the places: id, capacity, minimum and group, in that order. `""` skips one. */
  placeColumns?: string[];
  /** The columns of the groups: id, capacity, minimum and places, in that order. `""` skips one. */
  groupColumns?: string[];
  /** The sheet that holds the places. */
  placeSheet?: string;
  /** The sheet that holds the groups. */
  groupSheet?: string;

  /** As `layout`, for the places' preferences. */
  rankingLayout?: Layout;
  /** As `scores`, for the places' preferences. Default: as `scores`. */
  rankingScores?: boolean;
  /** Whether the places' preferences have a column per place, not a row. */
  rankingTranspose?: boolean;
  /** As `columns`, for the places' preferences. */
  rankingColumns?: string[];
  /** As `scale`, for the places' preferences. */
  rankingScale?: string;
  /** As `headerRows`, for the places' preferences. */
  rankingHeaderRows?: number[];
  /** Whom a place accepts if its list is empty. */
  emptyRankings?: "anyone" | "nobody";
}

/** How one file, or one sheet of a workbook, was understood. Show it to the user, who can spot a misreading. */
export interface FileReading {
  readonly role: keyof ProblemFiles;
  readonly file: string;
  readonly sheet?: string;
  /** Such as `"comma-separated UTF-8"`, `"Excel workbook"` or `"PrefLib"`. */
  readonly format: string;
  /** The layout, for a table of preferences. */
  readonly layout?: Layout;
  /** The columns of a table, with what each was used for. */
  readonly columns: readonly ColumnReading[];
  /** What was found, such as `"9 applicants with 26 choices of 5 places"`. */
  readonly summary: string;
  /** The layout, the columns used and ignored, and the rows skipped, as short sentences. */
  readonly notes: readonly string[];
}

/** What one column of a table was used for. */
export interface ColumnReading {
  /** Its number, from 1. */
  readonly column: number;
  /** Empty where it has none. */
  readonly heading: string;
  /** Its roles, as the options state them. */
  readonly roles?: readonly string[];
  /** Its part in the ids, preferences and capacities. A column that only gives another rule is `"ignored"` here. */
  readonly use: "id" | "preferences" | "timestamp" | "capacity" | "minimum" | "group" | "place" | "ignored";
}

/** A problem, with the account of how it was read. Plain JSON. */
export interface LoadedProblem {
  readonly problem: Problem;
  readonly readings: readonly FileReading[];
  /** What the user should check, such as a resubmission that replaced an earlier answer. */
  readonly warnings: readonly string[];
  /** Rules that the files seem to hold, and that were not used because nobody asked for them. */
  readonly suggestions?: readonly PossibleReading[];
  /** The columns that `carry` names, with a row for each applicant, in the problem's order. */
  readonly carried?: { readonly headings: string[]; readonly rows: string[][] };
}

/** One way to read a file that can be read in several. */
export interface PossibleReading {
  /** The reading, such as `"The numbers are scores: higher is better"`. */
  readonly label: string;
  /** Add these to the options, and read again. */
  readonly options: ReadOptions;
  /** What it gave when it was tried, such as `"134 applicants, 22 places; Ann: Owls, Bees, Moths"`. */
  readonly outcome?: string;
}

/** The top of a table, with how it is read: the best guess, if the reader asks a question or finds faults. */
export interface TablePreview {
  readonly role: "choices" | "places";
  readonly file: string;
  readonly sheet?: string;
  /** `reference` is the column's key in `roles` or `placeRoles`. A column without roles is ignored. */
  readonly columns: readonly { column: number; heading: string; reference: string; roles: string[] }[];
  /** The first rows of data, with a cell for each of `columns`. */
  readonly rows: readonly string[][];
  /** All the answers of a scale in words, with the likely best first. */
  readonly words?: readonly string[];
  /** Those that are acceptable, in tiers of equals. */
  readonly tiers?: readonly string[][];
  /** The options that state this reading. */
  readonly options: ReadOptions;
}
