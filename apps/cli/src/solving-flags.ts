import { InvalidArgumentError, type Option } from "commander";
import type { Options } from "fair-matching";
import { type Flags, flag, under } from "./flags.js";

/** All the flags of a command, as commander names them. */
export interface CommandFlags extends Flags, Options {
  previous?: string;
  timeLimit?: number;
  format?: "table" | "csv" | "json";
  out?: string;
  mailMerge?: string;
  report?: string;
  title?: string;
  result?: string;
  private?: boolean;
  stable?: boolean;
}

/** The flags that a result records as its options. */
export const solvingFlags = (): Option[] =>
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
    flag(
      "--share <how>",
      "even: everyone gets one place before anyone gets two (default: even with slots, else total)",
    ).choices(["total", "even"]),
    flag("--keep <what>", "of --previous, keep the most pairs, or leave the fewest worse off (default: pairs)").choices(
      ["pairs", "ranks"],
    ),
    flag("--seed <text>", "drives the lottery among equally good allocations"),
  );

export const timeLimitFlag = (): Option =>
  flag("--time-limit <seconds>", "for rules that take a search: then keep the best so far (default: 60)")
    .argParser((text: string): number => {
      if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
      throw new InvalidArgumentError("It must be a number of seconds above 0, such as 300.");
    })
    .helpGroup("Solving:");

export const previousFlag = (): Option =>
  flag("--previous <file>", "a result that is already published, of which as much as possible stays")
    .argParser((path: string, earlier?: string): string => {
      if (earlier === undefined) return path;
      throw new InvalidArgumentError("This flag takes one file: the latest result.");
    })
    .helpGroup("The problem:");

export const formatFlag = (...formats: string[]): Option =>
  flag("--format <format>", `what to print (default: ${formats[0]})`).choices(formats);

export const outFlag = (extensions: string): Option => flag("--out <file>", `write to a file instead: ${extensions}`);

export const publishingFlags = (): Option[] => [
  formatFlag("table", "csv", "json"),
  outFlag(".csv, .json, .xlsx, .txt, or .html for the report"),
  flag(
    "--mail-merge <file>",
    "also write a row for each applicant, with a reason that names nobody else: .csv or .xlsx",
  ),
  flag("--report <file>", "also write a report to print, with a list for each place: .html"),
  flag("--title <text>", "the heading of the report"),
];
