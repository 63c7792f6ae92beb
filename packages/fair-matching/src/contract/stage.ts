import type { Balance } from "./options.js";

/** One step of an objective. `of` says whose ranks, or whose loads, it counts. */
export type Stage =
  | { readonly goal: "size" }
  | { readonly goal: "fewest" | "most"; readonly of: "both" | "applicants" | "places"; readonly rank: number }
  | { readonly goal: "sum"; readonly of: "both" | "applicants" | "places" }
  | { readonly goal: "balance"; readonly of: Balance };
