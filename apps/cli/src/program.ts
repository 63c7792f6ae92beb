import { Command, Option } from "commander";
import { version } from "../package.json";
import { runCompare, runConvert, runExplain, runPublish, runSolve, runVerify } from "./commands.js";
import { fileFlags, readingFlags } from "./flags.js";
import { formatFlag, outFlag, previousFlag, publishingFlags, solvingFlags, timeLimitFlag } from "./solving-flags.js";
import { safeDocument } from "./terminal.js";

const FILE = "the choices: CSV, a workbook, Problem JSON, PrefLib or matchingproblems; - for standard input";
const SAVED = "the result, saved as JSON";

const EPILOGUE = `
Example:
  fair-matching solve choices.csv --places places.csv --out allocation.xlsx

Exit codes: 0 done; 1 infeasible, or a result that does not verify; 2 bad input or usage;
3 no allocation found within the time limit.`;

export function createProgram(): Command {
  const program = new Command("fair-matching")
    .description("Allocate people to places by their ranked choices, as fairly as the rules allow.")
    .version(version)
    .addHelpText("after", EPILOGUE)
    .showHelpAfterError("(Add --help to see how to use it.)")
    .configureOutput({ writeErr: (text) => process.stderr.write(safeDocument(text)) })
    .exitOverride();

  // Every command takes the same problem and solving flags, so that a command line can be reused by changing one word.
  const command = (name: string, description: string, ...own: Option[]) => {
    const added = program.command(name).description(description).argument("<file>", FILE);
    const quiet = new Option("--quiet", "do not say how the files were read");
    for (const option of [
      ...own,
      quiet,
      ...fileFlags(),
      previousFlag(),
      ...solvingFlags(),
      timeLimitFlag(),
      ...readingFlags(),
    ])
      added.addOption(option);
    return added;
  };

  command("solve", "find the allocation", ...publishingFlags()).action(runSolve);
  command("verify", "check a saved result against the rules and its certificate")
    .argument("<result>", SAVED)
    .action(runVerify);
  command("publish", "check a saved result, and write it as a table, a mail merge or a report", ...publishingFlags())
    .argument("<result>", SAVED)
    .action(runPublish);
  command(
    "explain",
    "say why an applicant got their place, or where more seats would help",
    formatFlag("table", "json"),
    outFlag(".txt or .json"),
    new Option("--result <file>", "explain this saved result, and do not solve again"),
    new Option("--private", "address the applicant, and name nobody else"),
  )
    .argument("[applicant]", "the applicant's id; leave it out for the organiser's view")
    .action(runExplain);
  command(
    "compare",
    "show the objectives side by side",
    formatFlag("table", "json"),
    outFlag(".txt or .json"),
    new Option("--stable", "add deferred acceptance, or a first-come draw where places rank nobody"),
  ).action(runCompare);
  command("convert", "print the problem as Problem JSON", formatFlag("json"), outFlag(".json")).action(runConvert);
  return program;
}
