import { reportFailure } from "./failure.js";
import { createProgram } from "./program.js";
import { printNote } from "./terminal.js";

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
    process.exitCode = reportFailure(error);
  });
