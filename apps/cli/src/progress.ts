import type { Progress } from "fair-matching";

const BAR = 30;
const QUIET_MS = 300;
const FRAME_MS = 80;
const CLEAR_LINE = "\r\x1b[K";
const PHASES: Record<Progress["phase"], string> = {
  size: "Placing everyone   ",
  stages: "Improving the ranks",
  lottery: "Drawing the lottery",
};

/** Runs `work`. If it takes a while, a terminal shows a bar until it ends, and the seconds, since a search may stay long in one stage. */
export async function withProgress<Value>(
  work: (onProgress?: (progress: Progress) => void) => Value | Promise<Value>,
): Promise<Value> {
  if (!process.stderr.isTTY) return work();
  const start = performance.now();
  let nextFrame = start + QUIET_MS;
  try {
    return await work(({ phase, done, total }) => {
      if (performance.now() < nextFrame) return;
      nextFrame = performance.now() + FRAME_MS;
      const part = total > 0 ? Math.min(1, done / total) : 1;
      const bar = "█".repeat(Math.round(BAR * part)).padEnd(BAR, "░");
      const seconds = Math.floor((performance.now() - start) / 1000);
      process.stderr.write(`${CLEAR_LINE}${PHASES[phase]} ${bar} ${Math.floor(100 * part)}%  ${seconds} s `);
    });
  } finally {
    process.stderr.write(CLEAR_LINE);
  }
}
