import { COLUMN_ROLES, FILE_LIMITS, type ProblemFiles, type ReadOptions } from "@fair-matching/io";
import { InvalidArgumentError, Option } from "commander";
import type { Options } from "fair-matching";

/** The flags that say how to read a problem. Each flag is the option of the same name, with hyphens. */
export interface Flags extends ReadOptions, Partial<Record<Exclude<keyof ProblemFiles, "choices">, string>> {
  readonly ranks?: Options["ranks"];
  readonly role?: string[];
  readonly placeRole?: string[];
  readonly quota?: Record<string, string>;
  quiet?: boolean;
}

const UNLISTED = ["never", "next", "last"];
const LAYOUTS = ["choices", "grid", "list", "pairs"];

function count(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It must be a whole number, such as 2.");
  return Number(text);
}

/** Reads back the `\u0024` that `toFlags` writes for a character which a shell would act on. */
function text(word: string): string {
  return word.replace(/\\u([\da-f]{4})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

const list = (words: string): string[] => words.split(",").map((word) => text(word.trim()));
const each = (word: string, previous: string[] = []): string[] => [...previous, text(word)];

function rows(words: string): number[] {
  return (words === "none" ? [] : words.split(",")).flatMap((word) => {
    const [, from, to = from] = /^\s*([1-9]\d*)(?:-(\d+))?\s*$/.exec(word) ?? [];
    if (!(Number(from) <= Number(to) && Number(to) <= FILE_LIMITS.rows))
      throw new InvalidArgumentError("It must be row numbers, such as 3 or 2-4, or none.");
    return Array.from({ length: Number(to) - Number(from) + 1 }, (_, i) => Number(from) + i);
  });
}

function quota(word: string, previous: Record<string, string> = {}): Record<string, string> {
  const [, subject, bounds] = /^(.+)=([^=]+)$/.exec(word) ?? [];
  if (!bounds) throw new InvalidArgumentError("It must be a column and a number, such as Class=3.");
  return { ...previous, [text(subject)]: bounds.trim() };
}

const namesOf = (roles: readonly { name: string }[]): string => roles.map(({ name }) => name).join(", ");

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
    flag("--quota <column=n>", "in every place, at most n with the same value, as in Class=3; repeatable").argParser(
      quota,
    ),
    flag("--optional", "a place may stay empty rather than meet its minimum"),
    flag("--carry <a,b,…>", "columns of the choices to copy into the results").argParser(list),
  ),
  ...under(
    "Reading the choices (detected unless given):",
    flag("--role <column=role>", `what a column is for; repeatable: ${namesOf(COLUMN_ROLES.choices)}`).argParser(each),
    flag("--scale <words>", 'the acceptable answers, best first, as in "Keen > If needed"').argParser(text),
    flag("--header-rows <rows>", "the rows that hold headings, as in 3 or 2-4").argParser(rows),
    flag("--skip-rows <rows>", "rows to leave out, as in 5,40-45").argParser(rows),
    flag("--layout <layout>", "how the table holds the preferences").choices(LAYOUTS),
    flag("--scores", "numbers are scores: higher is better"),
    flag("--no-scores", "numbers are ranks: 1 is best"),
    flag("--transpose", "each applicant is a column, not a row"),
    flag("--no-transpose", "each applicant is a row"),
    flag("--header", "the first row holds headings"),
    flag("--no-header", "the first row is data"),
    flag("--id-column <name>", "the column that identifies an applicant").argParser(text),
    flag("--columns <a,b,…>", "the columns that hold the preferences, best first").argParser(list),
    flag("--sheet <name>", "the sheet that holds the choices").argParser(text),
    flag("--blank <value>", "a cell value that means no answer").argParser(text),
    flag("--list-separator <sign>", "what parts the names in one cell").argParser(text),
    flag("--repeats <which>", "which of one person's rows counts, whatever their times").choices([
      "first",
      "last",
      "best",
    ]),
    flag("--date-order <order>", "whether the day or the month comes first").choices(["dmy", "mdy"]),
    flag("--encoding <name>", "the encoding of text that is not Unicode (default: windows-1252)"),
  ),
  ...under(
    "Reading the other files (detected unless given):",
    flag("--place-role <column=role>", `as --role, for the places: ${namesOf(COLUMN_ROLES.places)}`).argParser(each),
    flag("--place-header-rows <rows>", "as --header-rows, for the places").argParser(rows),
    flag("--place-columns <a,b,…>", "the places' id, capacity, minimum and group").argParser(list),
    flag("--group-columns <a,b,…>", "the groups' id, capacity, minimum and places").argParser(list),
    flag("--place-sheet <name>", "the sheet that holds the places").argParser(text),
    flag("--group-sheet <name>", "the sheet that holds the groups").argParser(text),
    flag("--ranking-layout <layout>", "as --layout, for the places' preferences").choices(LAYOUTS),
    flag("--ranking-scores", "the places' numbers are scores"),
    flag("--no-ranking-scores", "the places' numbers are ranks"),
    flag("--ranking-transpose", "each place's preferences are a column"),
    flag("--no-ranking-transpose", "each place's preferences are a row"),
    flag("--ranking-columns <a,b,…>", "as --columns, for the places' preferences").argParser(list),
    flag("--ranking-scale <words>", "as --scale, for the places' preferences").argParser(text),
    flag("--ranking-header-rows <rows>", "as --header-rows, for the places' preferences").argParser(rows),
    flag("--empty-rankings <whom>", "whom a place accepts if its list is empty").choices(["anyone", "nobody"]),
  ),
];

/** The values of those flags that were given. */
export function valuesOf<Values>(flags: Flags, options: Option[]): Values {
  const names = options.map((option) => option.attributeName());
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name))) as Values;
}

/** The reading options that the flags give. A flag that is repeated has a name in the singular. */
export function readOptionsOf(flags: Flags): ReadOptions {
  const { role, placeRole, quota, ...options } = valuesOf<Flags>(flags, readingFlags());
  return { ...options, roles: role, placeRoles: placeRole, quotas: quota };
}
