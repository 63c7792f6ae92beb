import { InputError, nearestName } from "fair-matching";
import { checkLimit } from "./faults.js";
import { FILE_LIMITS } from "./limits.js";
import type { InputFile, ProblemFiles, ReadOptions } from "./types.js";
import { quote } from "./wording.js";

type Rule = readonly [expected: string, test: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === "string";
const oneOf = (...values: string[]): Rule => [
  `one of ${values.join(", ")}`,
  (value) => values.includes(value as string),
];
const TEXT: Rule = ["text", isText];
const FLAG: Rule = ["true or false", (value) => typeof value === "boolean"];
const COUNT: Rule = ["a whole number, 0 or more", (value) => Number.isSafeInteger(value) && (value as number) >= 0];
const COLUMNS: Rule = [
  "a list of headings or column numbers, as text",
  (value) => Array.isArray(value) && value.length > 0 && Array.from(value).every(isText),
];
const ROWS: Rule = [
  "a list of row numbers, from 1",
  (value) => Array.isArray(value) && Array.from(value).every((row) => Number.isSafeInteger(row) && row > 0),
];
const isRecordOf = (value: unknown, test: (field: unknown) => boolean): boolean =>
  typeof value === "object" && value !== null && !(Symbol.iterator in value) && Object.values(value).every(test);
const isTexts = (value: unknown): boolean => Array.isArray(value) && Array.from(value).every(isText);
const ROLES: Rule = [
  'roles by column, such as { Class: "attribute" }',
  (value) => isTexts(value) || isRecordOf(value, (role) => isText(role) || isTexts(role)),
];
const WORDS: Rule = ["text that is not empty", (value) => isText(value) && value !== ""];
const LAYOUT = oneOf("choices", "grid", "list", "pairs");
const UNLISTED = oneOf("never", "next", "last");
const FILE: Rule = [
  "a file: { name, bytes }, with the bytes in a Uint8Array",
  (value) => {
    const file = value as InputFile | null | undefined;
    return isText(file?.name) && ArrayBuffer.isView(file?.bytes) && file.bytes.BYTES_PER_ELEMENT === 1;
  },
];

const OPTIONS: Record<keyof ReadOptions, Rule> = {
  capacity: COUNT,
  applicantCapacity: COUNT,
  unlisted: UNLISTED,
  placeUnlisted: UNLISTED,
  applicantRanksOnly: FLAG,
  quotas: [
    'numbers by attribute, such as { Class: 3 } or { Class: "2-5" }',
    (value) => isRecordOf(value, (bound) => isText(bound) || COUNT[1](bound)),
  ],
  optional: FLAG,
  carry: ["a list of headings or column numbers, as text", isTexts],
  roles: ROLES,
  scale: WORDS,
  headerRows: ROWS,
  skipRows: ROWS,
  listSeparator: WORDS,
  repeats: oneOf("first", "last", "best"),
  layout: LAYOUT,
  scores: FLAG,
  transpose: FLAG,
  header: FLAG,
  idColumn: TEXT,
  columns: COLUMNS,
  sheet: TEXT,
  blank: TEXT,
  dateOrder: oneOf("dmy", "mdy"),
  encoding: ["the name of an encoding, such as windows-1250", isEncoding],
  placeRoles: ROLES,
  placeHeaderRows: ROWS,
  placeColumns: COLUMNS,
  groupColumns: COLUMNS,
  placeSheet: TEXT,
  groupSheet: TEXT,
  rankingLayout: LAYOUT,
  rankingScores: FLAG,
  rankingTranspose: FLAG,
  rankingColumns: COLUMNS,
  rankingScale: WORDS,
  rankingHeaderRows: ROWS,
  emptyRankings: oneOf("anyone", "nobody"),
};

const FILES: Record<keyof ProblemFiles, Rule> = {
  choices: FILE,
  places: FILE,
  groups: FILE,
  placePreferences: FILE,
  forced: FILE,
  forbidden: FILE,
};

function isEncoding(value: unknown): boolean {
  try {
    return isText(value) && new TextDecoder(value).encoding !== "";
  } catch {
    return false;
  }
}

function checkFields(name: string, value: unknown, rules: Record<string, Rule>): void {
  if (typeof value !== "object" || !value || Symbol.iterator in value) {
    throw new InputError(`The ${name} must be a plain object.`);
  }
  const known = Object.keys(rules);
  const messages = Object.entries(value).flatMap(([key, field]) => {
    if (!known.includes(key)) {
      const nearest = nearestName(key, known);
      return `${quote(key)} is not one of the ${name}. ${nearest ? `Did you mean "${nearest}"?` : `They are ${known.join(", ")}.`}`;
    }
    const [expected, test] = rules[key];
    return field === undefined || test(field) ? [] : `"${key}" must be ${expected}.`;
  });
  if (messages.length > 0) throw new InputError(messages.map((message) => ({ message })));
}

export function checkFile(name: string, file: InputFile): void {
  if (!FILE[1](file)) throw new InputError(`"${name}" must be ${FILE[0]}.`);
  checkLimit({ file: file.name }, file.bytes.length, FILE_LIMITS.bytes, "byte");
}

export function checkOptions(options: ReadOptions): void {
  checkFields("options", options, OPTIONS);
}

export function checkArguments(files: ProblemFiles, options: ReadOptions): void {
  checkFields("files", files, FILES);
  checkOptions(options);
  checkFile("choices", files.choices);
  for (const [role, file] of Object.entries(files)) if (file) checkFile(role, file);
}
