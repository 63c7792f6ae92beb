import type { Problem } from "fair-matching";
import type { Faults } from "./faults.js";
import type { ReadPreferences } from "./read-preferences.js";
import type { Account } from "./readings/account.js";
import type { Applicants } from "./rules/applicants.js";
import type { Catalogue } from "./rules/catalogue.js";
import type { Listings } from "./rules/listings.js";
import type { ProblemFiles, ReadOptions } from "./types.js";

export type FileRole = keyof ProblemFiles;

/** A problem while the files are being added to it. */
export interface Draft {
  readonly problem: Problem;
  /** The file that declares the applicants. */
  readonly file: string;
  readonly catalogue: Catalogue;
  /** The table of choices, unless a whole problem was given. */
  readonly choices?: ReadPreferences & Applicants;
  readonly places?: Listings;
  readonly accounts: Partial<Record<FileRole, Account>>;
  readonly options: ReadOptions;
  readonly faults: Faults;
}

/** Adds a sentence to the account of the places or, without one, of the choices. */
export function noteOnPlaces({ accounts }: Draft, note: string): void {
  (accounts.places ?? accounts.choices)?.notes.push(note);
}
