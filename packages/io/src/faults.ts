import { InputError, type InputIssue } from "fair-matching";
import type { PossibleReading } from "./types.js";
import { columnLetters, count, quote } from "./wording.js";

/**
 * A file can be read in more than one way, or its columns cannot be told apart. It is an `InputError`, by `name` too.
 * Offer the `alternatives`, add the options of the chosen one, and read again.
 */
export class AmbiguousFileError extends InputError {
  declare readonly alternatives: readonly PossibleReading[];

  constructor(issues: string | readonly InputIssue[], alternatives: readonly PossibleReading[]) {
    super(issues);
    this.alternatives = alternatives;
  }
}

/** Faults that another reading might mend. Only those offers that do mend them reach the caller. */
export class MendableError extends AmbiguousFileError {}

/** A position in the input. Rows and columns count from 1, as in a spreadsheet. */
export interface Position {
  readonly file: string;
  readonly sheet?: string;
  readonly row?: number;
  readonly column?: number;
}

/** `text`, led by where it applies. */
export function located({ file, sheet, row, column }: Position, text: string): string {
  const parts = [file];
  if (sheet !== undefined) parts.push(`sheet ${quote(sheet)}`);
  if (row) parts.push(`row ${row}`);
  if (column) parts.push(`column ${column} (${columnLetters(column - 1)})`);
  return `${parts.join(", ")}: ${text}`;
}

function issueAt(at: Position, text: string): InputIssue {
  const { file, row, column } = at;
  return { message: located(at, text), file, ...(row ? { row } : {}), ...(column ? { column } : {}) };
}

/** Stops at a fault that leaves nothing more to read. */
export function refuse(at: Position, text: string): never {
  throw new InputError([issueAt(at, text)]);
}

/** What `read` gives, or the `InputError` that it throws. */
export function attempt<Value>(read: () => Value): Value | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Stops if `amount` is past `limit`. */
export function checkLimit(at: Position, amount: number, limit: number, noun: string): void {
  if (amount > limit) refuse(at, `This is too large: the limit is ${count(limit, noun)}. Split it into smaller parts.`);
}

/** Stops with the readings that the user must choose between. */
export function ask(at: Position, text: string, alternatives: readonly PossibleReading[]): never {
  if (alternatives.length === 0) refuse(at, text);
  throw new AmbiguousFileError([issueAt(at, text)], alternatives.slice(0, 12));
}

const MOST_ISSUES = 500;
const MOST_WARNINGS = 50;

/** Collects the faults and warnings of all files, so that the user can mend them in one go. */
export class Faults {
  readonly #issues: InputIssue[] = [];
  readonly #warnings: string[] = [];
  #issueCount = 0;
  #warningCount = 0;
  readonly #mends: PossibleReading[] = [];
  readonly #mostIssues: number;

  /** A trial only counts its faults, and so keeps none. */
  constructor(mostIssues = MOST_ISSUES) {
    this.#mostIssues = mostIssues;
  }

  get count(): number {
    return this.#issueCount;
  }

  /** Names readings under which the faults so far might not arise. */
  offer(...mends: PossibleReading[]): void {
    this.#mends.push(...mends);
  }

  /** `text` may be a function, which is called only if the fault will be shown. */
  add(at: Position, text: string | (() => string)): void {
    if (this.#issueCount++ < this.#mostIssues) this.#issues.push(issueAt(at, typeof text === "string" ? text : text()));
  }

  warn(at: Position, text: string): void {
    if (this.#warningCount++ < MOST_WARNINGS) this.#warnings.push(located(at, text));
  }

  get warnings(): string[] {
    const more = this.#warningCount - MOST_WARNINGS;
    return more > 0 ? [...this.#warnings, `And ${count(more, "more warning")}.`] : this.#warnings;
  }

  /** Runs `read`, and throws all that it added together with what it threw. */
  collect<Value>(read: () => Value): Value {
    let value: Value;
    try {
      value = read();
    } catch (error) {
      if (!(error instanceof InputError) || this.#issueCount === 0) throw error;
      const issues = [...this.#shown(), ...error.issues];
      throw error instanceof AmbiguousFileError
        ? new AmbiguousFileError(issues, error.alternatives)
        : new InputError(issues);
    }
    if (this.#issueCount === 0) return value;
    throw this.#mends.length > 0 ? new MendableError(this.#shown(), this.#mends) : new InputError(this.#shown());
  }

  #shown(): InputIssue[] {
    const more = this.#issueCount - MOST_ISSUES;
    return more > 0 ? [...this.#issues, { message: `And ${count(more, "more fault")}.` }] : this.#issues;
  }
}
