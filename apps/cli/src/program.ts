import { Command, Option } from "commander";
import { version } from "../package.json";
import { runCompare, runConvert, runExplain, runSolve, runVerify } from "./commands.js";
import { fileFlags, readingFlags } from "./flags.js";
import { formatFlag, solvingFlags } from "./solving-flags.js";
import { safeDocument } from "./terminal.js";

const FILE = "the choices: CSV, XLSX, Problem JSON, PrefLib or matchingproblems; - for standard input";

const EPILOGUE = `
Example:
  fair-matching solve choices.csv --places places.csv --out allocation.xlsx

Exit codes: 0 done; 1 infeasible, or a result that does not verify; 2 bad input or usage.`;

export function createProgram(): Command {
  const program = new Command("fair-matching")
    .description("Allocate people to places by their ranked choices, with a proof that no allocation is fairer.")
    .version(version)
    .addHelpText("after", EPILOGUE)
    .showHelpAfterError("(Add --help to see how to use it.)")
    .configureOutput({ writeErr: (text) => process.stderr.write(safeDocument(text)) })
    .exitOverride();

  // Every command takes the same problem and solving flags, so that a command line can be reused by changing one word.
  const command = (name: string, description: string, ...own: Option[]) => {
    const added = program.command(name).description(description).argument("<file>", FILE);
    const quiet = new Option("--quiet", "do not say how the files were read");
    for (const option of [...own, quiet, ...fileFlags(), ...solvingFlags(), ...readingFlags()]) added.addOption(option);
    return added;
  };
  const out = (extensions: string) => new Option("--out <file>", `write to a file instead: ${extensions}`);

  command("solve", "find the allocation", formatFlag("table", "csv", "json"), out(".csv, .json, .xlsx or .txt")).action(
    runSolve,
  );
  command("verify", "check a saved result against its certificate")
    .argument("<result>", "the result, saved as JSON")
    .action(runVerify);
  command(
    "explain",
    "say why an applicant got their place, or where more seats would help",
    formatFlag("table", "json"),
    out(".txt or .json"),
    new Option("--result <file>", "explain this saved result, and do not solve again"),
  )
    .argument("[applicant]", "the applicant's id; leave it out for the organiser's view")
    .action(runExplain);
  command("compare", "show the objectives side by side", formatFlag("table", "json"), out(".txt or .json")).action(
    runCompare,
  );
  command("convert", "print the problem as Problem JSON", formatFlag("json"), out(".json")).action(runConvert);
  return program;
}
