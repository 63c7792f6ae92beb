import { TimeLimitError } from "@fair-matching/search";
import { reportFailure } from "./failure.js";
import { createProgram } from "./program.js";
import { printNote } from "./terminal.js";

const EXIT_OUT_OF_TIME = 3;

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  printNote(`Could not write the output: ${error.message}`);
  process.exit(2);
});
process.stderr.on("error", () => {});

createProgram()
  .parseAsync()
  .catch((error) => {
    const isOutOfTime = error instanceof TimeLimitError;
    if (isOutOfTime) printNote(error.message, "Give it more seconds with --time-limit.");
    process.exitCode = isOutOfTime ? EXIT_OUT_OF_TIME : reportFailure(error);
  });
