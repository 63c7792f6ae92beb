/** Who wants to go where, and the rules. Plain JSON. Ids are text, and unique within their own list. */
export interface Problem {
  /** The version of this format. A problem without one is read as version 1. */
  formatVersion?: 1;
  /** Where an editor finds the JSON Schema. It is not read. */
  $schema?: string;
  applicants: Applicant[];
  places: Place[];
  groups?: Group[];
  /** Pairs that must be used. They need no listing. */
  forced?: [applicant: string, place: string][];
  /** Pairs that must not be used. */
  forbidden?: [applicant: string, place: string][];
  /** Whether each side accepts those whom it did not list. */
  unlisted?: { applicants?: Unlisted; places?: Unlisted };
  /** Sets of applicants who get exactly the same places, perhaps none. Needs `allocate`. */
  together?: string[][];
  /** Sets of applicants of whom no two share a place. Needs `allocate`. */
  apart?: string[][];
  /** An allocation that is already published. The option `keep` says how much of it stays. */
  previous?: [applicant: string, place: string][];
}

/** An applicant or a place. */
export interface Participant {
  id: string;
  /**
   * Ids from the other side, best first. The position is the rank, an inner array is a tie, and `[]` skips a rank.
   * Without preferences a participant accepts anyone; with an empty list, nobody.
   */
  preferences?: (string | string[])[];
  /** The most pairs that it may be in. Default 1. */
  capacity?: number;
  /** The fewest pairs that it must be in. Default 0. */
  minimum?: number;
}

/** Someone who seeks a place. */
export interface Applicant extends Participant {
  /** What the places' `eligible` and `quotas` go by, such as `{ year: "9", class: "9b" }`. */
  attributes?: Record<string, string>;
  /** A whole number; 1 comes first. Those without one come after all who have one. */
  priority?: number;
}

/** A place, which may belong to one of the problem's groups. */
export interface Place extends Participant {
  group?: string;
  /** Nobody gets two places that share a slot: a period, a category, or an activity that is offered twice. */
  slots?: string[];
  /** For each attribute named, an applicant must have one of these values. A forced pair is exempt. */
  eligible?: Record<string, string[]>;
  quotas?: Quota[];
  /** It either meets its minimum and those of its quotas, or stays empty. With a minimum above 1, needs `allocate`. */
  optional?: boolean;
}

/** Bounds on how many of a place's applicants have one value of an attribute. */
export interface Quota {
  attribute: string;
  /** Default: the quota holds for each value that any applicant has. */
  value?: string;
  /** Default: no limit. */
  capacity?: number;
  /** Default 0. */
  minimum?: number;
}

/** Places that share a quota, such as one supervisor's projects. */
export interface Group {
  id: string;
  /** The most pairs that its places may be in together. Default: no limit. */
  capacity?: number;
  /** The fewest pairs that its places must be in together. Default 0. */
  minimum?: number;
}

/**
 * What a participant thinks of those it left out. `"never"`: unacceptable. `"next"`: one rank below its own worst.
 * `"last"`: one rank below the worst that anyone on its side stated.
 */
export type Unlisted = "never" | "next" | "last";
