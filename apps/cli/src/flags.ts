import type { ProblemFiles, ReadOptions } from "@fair-matching/io";
import { InvalidArgumentError, Option } from "commander";
import type { Options } from "fair-matching";

/** The flags that say how to read a problem. Each flag is the option of the same name, with hyphens. */
export interface Flags extends ReadOptions, Partial<Record<Exclude<keyof ProblemFiles, "choices">, string>> {
  readonly ranks?: Options["ranks"];
  quiet?: boolean;
}

const UNLISTED = ["never", "next", "last"];
const LAYOUTS = ["choices", "grid", "list", "pairs"];

function count(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number, such as 2.");
  return Number(text);
}

const list = (text: string) => text.split(",").map((name) => name.trim());

/** A second `--forced` would replace the first without a word. */
function once(path: string, previous?: string): string {
  if (previous !== undefined) throw new InvalidArgumentError("This flag takes one file. Put all the rows in that one.");
  return path;
}

export const flag = (flags: string, description: string) => new Option(flags, description);
export const under = (heading: string, ...options: Option[]) => options.map((option) => option.helpGroup(heading));

export const fileFlags = () =>
  under(
    "The problem:",
    flag("--places <file>", "places, with capacity and optionally minimum and group").argParser(once),
    flag("--groups <file>", "groups of places, such as supervisors, with their capacity").argParser(once),
    flag("--place-preferences <file>", "how the places rank the applicants").argParser(once),
    flag("--forced <file>", "pairs that must be used").argParser(once),
    flag("--forbidden <file>", "pairs that must not be used").argParser(once),
  );

export const readingFlags = () => [
  ...under(
    "The problem:",
    flag("--capacity <n>", "seats in each place that has no capacity in the files (default: 1)").argParser(count),
    flag("--applicant-capacity <n>", "places that each applicant may get (default: 1)").argParser(count),
    flag("--unlisted <policy>", "whether applicants accept places that they left out").choices(UNLISTED),
    flag("--place-unlisted <policy>", "whether places accept applicants that they left out").choices(UNLISTED),
  ),
  ...under(
    "Reading the choices (detected unless given):",
    flag("--layout <layout>", "how the table holds the preferences").choices(LAYOUTS),
    flag("--scores", "numbers are scores: higher is better"),
    flag("--no-scores", "numbers are ranks: 1 is best"),
    flag("--transpose", "each applicant is a column, not a row"),
    flag("--no-transpose", "each applicant is a row"),
    flag("--header", "the first row holds headings"),
    flag("--no-header", "the first row is data"),
    flag("--id-column <name>", "the column that identifies an applicant"),
    flag("--columns <a,b,…>", "the columns that hold the preferences, best first").argParser(list),
    flag("--sheet <name>", "the sheet that holds the choices"),
    flag("--blank <value>", "a cell value that means no answer"),
    flag("--date-order <order>", "whether the day or the month comes first").choices(["dmy", "mdy"]),
    flag("--encoding <name>", "the encoding of text that is not Unicode (default: windows-1252)"),
  ),
  ...under(
    "Reading the other files (detected unless given):",
    flag("--place-columns <a,b,…>", "the places' id, capacity, minimum and group").argParser(list),
    flag("--group-columns <a,b,…>", "the groups' id, capacity, minimum and places").argParser(list),
    flag("--place-sheet <name>", "the sheet that holds the places"),
    flag("--group-sheet <name>", "the sheet that holds the groups"),
    flag("--ranking-layout <layout>", "as --layout, for the places' preferences").choices(LAYOUTS),
    flag("--ranking-scores", "the places' numbers are scores"),
    flag("--no-ranking-scores", "the places' numbers are ranks"),
    flag("--ranking-transpose", "each place's preferences are a column"),
    flag("--no-ranking-transpose", "each place's preferences are a row"),
    flag("--ranking-columns <a,b,…>", "as --columns, for the places' preferences").argParser(list),
  ),
];

/** The values of those flags that were given. */
export function valuesOf<Values>(flags: Flags, options: Option[]): Values {
  const names = options.map((option) => option.attributeName());
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name))) as Values;
}

/** Reading options as a user would type them. */
export function asFlags(options: ReadOptions): string {
  const flags = Object.entries(options).map(([name, value]) => {
    const hyphenated = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (typeof value === "boolean") return `--${value ? "" : "no-"}${hyphenated}`;
    return `--${hyphenated} ${shellWord(String(value))}`;
  });
  return flags.join(" ");
}

/** Headings come from files, so a suggestion that is pasted into a shell must not run any part of them. */
function shellWord(text: string): string {
  if (/^[\p{L}\p{N}_,.+-]+$/u.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}
