import type { PossibleReading } from "@fair-matching/io";
import type { InputIssue, Progress, Result } from "fair-matching";
import type { TaskName } from "./tasks.js";

export interface Request {
  name: TaskName;
  input: unknown;
}

/** An error as data, since an error's own fields do not survive a message. */
export interface Failure {
  issues: readonly InputIssue[];
  /** Whether the input is sound, but its rules cannot all be met. */
  isConflict?: boolean;
  /** The ways to read an ambiguous file. */
  alternatives?: readonly PossibleReading[];
}

/** A worker sends any number of `"running"` replies, each with what is new, and then one of the others. */
export type Reply<Value = unknown> =
  | { status: "running"; progress?: Progress; best?: Result }
  | { status: "done"; value: Value }
  | { status: "failed"; failure: Failure };

/** What the light worker sends instead, on reaching code that it lacks. */
export const NEEDS_FULL_WORKER = "needs a full worker";

export function unexpected(cause: string): Failure {
  return { issues: [{ message: `The page could not finish this: ${cause}` }] };
}
