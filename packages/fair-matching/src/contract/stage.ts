import type { Balance } from "./options.js";

/** Whose ranks a stage counts. */
interface Counting {
  readonly of: "both" | "applicants" | "places";
  /** Where priorities differ: the stage counts only this priority's pairs. `null` stands for those who have none. */
  readonly priority?: number | null;
}

/**
 * One step of an objective.
 * - `"size"`: the most pairs.
 * - `"fewest"`, `"most"`: as few, or as many, ends of pairs at this rank as can be.
 * - `"sum"`: the least sum of ranks.
 * - `"balance"`, `"even"`: the least sum of squared loads; for `"even"`, of the applicants.
 * - `"priority"`: the most pairs for applicants of this priority.
 * - `"kept"`: the most pairs of the previous allocation.
 * - `"no-worse"`: the most applicants who are no worse off than in it.
 */
export type Stage =
  | { readonly goal: "size" }
  | ({ readonly goal: "fewest" | "most"; readonly rank: number } & Counting)
  | ({ readonly goal: "sum" } & Counting)
  | { readonly goal: "balance"; readonly of: Balance }
  | { readonly goal: "priority"; readonly priority: number }
  | { readonly goal: "even" | "kept" | "no-worse" };
