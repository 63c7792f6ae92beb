// Every solver, in any language, is a process that is given a file and a number of runs. It prints "ready" once it has
// loaded the file, then a line of JSON after each run: `ms`, and after the first run also its `answer`.
// So no solver inherits another's heap or compiled code, and one that hangs can be stopped.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

export type Command = readonly [program: string, ...args: string[]];

export interface Effort {
  /** The most runs. */
  readonly runs: number;
  /** No further run is waited for once the runs so far have taken this long. */
  readonly budgetMs: number;
  /** A run is stopped after this long. Default: never. */
  readonly limitMs?: number;
}

export interface Timing {
  readonly kind: "timed";
  /** The fastest run. */
  readonly ms: number;
  /** The first run, whose code is not yet compiled. */
  readonly coldMs: number;
  readonly answer: readonly number[];
  /** The most memory that a JavaScript solver's process held up to the end of its first run. */
  readonly peakBytes?: number;
}

export type Outcome =
  Timing | { readonly kind: "stopped"; readonly ms: number } | { readonly kind: "failed"; readonly message: string };

export function measure([program, ...args]: Command, file: string, effort: Effort): Promise<Outcome> {
  const { runs, budgetMs, limitMs } = effort;
  const child = spawn(program, [...args, file, String(runs)], { stdio: ["ignore", "pipe", "pipe"] });
  const kill = () => child.kill();
  process.once("exit", kill);
  let best: Timing | undefined;
  let stopped: Outcome | undefined;
  let spentMs = 0;
  let errors = "";
  let timer: NodeJS.Timeout | undefined;

  createInterface({ input: child.stdout }).on("line", (line) => {
    clearTimeout(timer);
    if (line !== "ready") {
      const run: Omit<Timing, "kind" | "coldMs"> = JSON.parse(line);
      best = best ? { ...best, ms: Math.min(best.ms, run.ms) } : { kind: "timed", coldMs: run.ms, ...run };
      spentMs += run.ms;
    }
    if (spentMs > budgetMs) kill();
    else if (limitMs !== undefined) {
      timer = setTimeout(() => {
        stopped = { kind: "stopped", ms: limitMs };
        kill();
      }, limitMs);
    }
  });
  child.stderr.on("data", (text) => {
    errors += text;
  });

  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => {
      clearTimeout(timer);
      process.off("exit", kill);
      const outcome = code === 0 || child.killed ? (best ?? stopped) : undefined;
      const message = /^\w*Error\b.*/m.exec(errors)?.[0] ?? (errors.trim() || `It ended with ${signal ?? code}.`);
      resolve(outcome ?? { kind: "failed", message });
    });
  });
}
