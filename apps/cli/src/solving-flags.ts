import type { Options } from "fair-matching";
import { type Flags, flag, under } from "./flags.js";

/** All the flags of a command, as commander names them. */
export interface CommandFlags extends Flags, Options {
  format?: "table" | "csv" | "json";
  out?: string;
  result?: string;
}

export const solvingFlags = () =>
  under(
    "Solving:",
    flag("--objective <objective>", "what makes an allocation best (default: fair)").choices([
      "fair",
      "greedy",
      "rank-maximal",
      "min-sum",
    ]),
    flag("--ranks <whose>", "whose ranks count (default: both)").choices([
      "both",
      "applicants",
      "places",
      "applicants-first",
    ]),
    flag("--balance <kind>", "even out these loads, among the best allocations").choices([
      "applicants",
      "places",
      "groups",
    ]),
    flag("--seed <text>", "drives the lottery among equally good allocations"),
  );

export const formatFlag = (...formats: string[]) =>
  flag("--format <format>", `what to print (default: ${formats[0]})`).choices(formats);
