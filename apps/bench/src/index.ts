import { resolve } from "node:path";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import type { Settings } from "./measure/bench.js";
import { packagePath } from "./measure/peers.js";
import { runSuites } from "./run.js";
import { suites } from "./suites/suites.js";

function numberUpTo(most: number, kind: "number" | "whole number"): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (value > 0 && value <= most && (kind === "number" || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It must be a ${kind} above 0 and at most ${most}.`);
  };
}

const program = new Command('npm run bench "--"')
  .description("Times the packages against other solvers, and checks that the answers agree.")
  .addArgument(new Argument("[suites...]", "the suites to run; all by default").choices(Object.keys(suites)))
  .option("--write", "put the tables in docs/benchmarks.md, and redraw its plot")
  .option("--page <file>", "as --write, but to a copy of that page")
  .addOption(new Option("--quick", "one run at tiny sizes, to see that it works").implies({ size: 0.005, runs: 1 }))
  .option("--size <factor>", "multiply the size of every instance", numberUpTo(4, "number"), 1)
  .option("--family <names...>", "run only these families")
  .option("--cases <folder>", "add the problems in this folder's search.jsonl to the search suite")
  .option("--seed <number>", "the seed of the instances", numberUpTo(2 ** 32 - 1, "whole number"), 1)
  .option("--runs <count>", "the most runs of each solver", numberUpTo(1000, "whole number"))
  .option("--limit <seconds>", "when to stop a peer's run", numberUpTo(86_400, "number"))
  .parse();

const { write, page, ...settings } = program.opts<Settings & { write?: true; page?: string }>();
try {
  if (write && !page && (settings.size !== 1 || settings.family)) {
    throw new Error(
      "docs/benchmarks.md takes whole suites at full size. Leave out --write, or name a copy with --page.",
    );
  }
  const target = page ? resolve(process.env.INIT_CWD ?? "", page) : write && packagePath("../../docs/benchmarks.md");
  await runSuites(program.args.length > 0 ? program.args : Object.keys(suites), settings, target);
} catch (error) {
  program.error(`error: ${(error as Error).message}`);
}
