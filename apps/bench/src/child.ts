// The process of one JavaScript solver: `child.js SOLVER FILE RUNS`. It reports as measure/measure.ts describes.
import { existsSync, readFileSync } from "node:fs";
import { type SolverName, solvers } from "./solvers/solvers.js";

/** On Linux `maxRSS` starts from that of the parent process, so the kernel's own figure comes first. */
function peakBytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

function send(line: string): Promise<unknown> {
  return new Promise((sent) => process.stdout.write(`${line}\n`, sent));
}

const [name, file, runs] = process.argv.slice(2);
const trial = solvers[name as SolverName](file);
await send("ready");
for (let run = 0; run < Number(runs); run++) {
  const start = performance.now();
  const summarise = await trial();
  const ms = performance.now() - start;
  await send(JSON.stringify(run === 0 ? { ms, peakBytes: peakBytes(), answer: summarise() } : { ms }));
}
