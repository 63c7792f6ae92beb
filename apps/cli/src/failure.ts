import { AmbiguousFileError, toFlags } from "@fair-matching/io";
import { CommanderError } from "commander";
import { InfeasibleError, InputError } from "fair-matching";
import { printNote } from "./terminal.js";

/** The exit code for an infeasible problem, or a result that does not verify. */
export const EXIT_REJECTED = 1;
const EXIT_BAD_INPUT = 2;
const EXIT_DEFECT = 70;

/** Says what went wrong, without a stack trace, and gives the exit code. */
export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  if (error instanceof InfeasibleError) {
    printNote(...error.message.split("\n"));
    return EXIT_REJECTED;
  }
  if (!(error instanceof InputError)) {
    printNote(`fair-matching stopped on a fault of its own. Please report it: ${String(error)}`);
    return EXIT_DEFECT;
  }
  for (const { message } of error.issues) printNote(`Error: ${message}`);
  if (error instanceof AmbiguousFileError) {
    printNote(
      "",
      error.alternatives.length > 1
        ? "Run the command again with one of these:"
        : "If this is right, run the command again with it:",
    );
    for (const { label, options, outcome } of error.alternatives)
      printNote(`  ${toFlags(options)}`, `      ${label}.`, `      It gives ${outcome}`);
  }
  return EXIT_BAD_INPUT;
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** Runs a file operation, and turns a refusal of the system into an `InputError`. */
export function onFile<Value>(verb: "read" | "write", path: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new InputError([{ message: `Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`, file: path }]);
  }
}
