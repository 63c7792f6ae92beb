/** Who wants to go where, and the rules. Plain JSON. Ids are text, and unique within their own list. */
export interface Problem {
  /** The version of this format. A problem without one is read as version 1. */
  formatVersion?: 1;
  /** Where an editor finds the JSON Schema. It is not read. */
  $schema?: string;
  applicants: Participant[];
  places: Place[];
  groups?: Group[];
  /** Pairs that must be used. They need no listing. */
  forced?: [applicant: string, place: string][];
  /** Pairs that must not be used. */
  forbidden?: [applicant: string, place: string][];
  /** Whether each side accepts those whom it did not list. */
  unlisted?: { applicants?: Unlisted; places?: Unlisted };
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

/** A place, which may belong to one of the problem's groups. */
export interface Place extends Participant {
  group?: string;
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
