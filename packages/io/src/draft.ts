import type { Problem } from "fair-matching";
import type { Faults } from "./faults.js";
import type { Names } from "./names.js";
import type { ReadPreferences } from "./preferences/read-preferences.js";
import type { Account } from "./tables/account.js";
import type { ProblemFiles, ReadOptions } from "./types.js";

export type Role = keyof ProblemFiles;

/** A problem while the files are being added to it. */
export interface Draft {
  readonly problem: Problem;
  /** The file that declares the applicants. */
  readonly file: string;
  readonly places: Names;
  /** Whether the places are just those that the choices name. */
  readonly arePlacesOpen: boolean;
  readonly choices?: ReadPreferences;
  readonly accounts: Partial<Record<Role, Account>>;
  readonly options: ReadOptions;
  readonly faults: Faults;
}
