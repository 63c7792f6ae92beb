import { AmbiguousFileError } from "@fair-matching/io";
import { TimeLimitError } from "@fair-matching/search";
import { InfeasibleError, InputError } from "fair-matching";
import { type Failure, NEEDS_FULL_WORKER, type Reply, type Request, unexpected } from "./messages.js";
import { type Hooks, tasks } from "./tasks.js";

const MILLISECONDS_BETWEEN_REPORTS = 80;

const reply = (message: Reply): void => postMessage(message);

/** The WebAssembly of HiGHS, which only a full worker is sent. */
let highs: Blob | undefined;

addEventListener("message", ({ data }: MessageEvent<Request | Blob>) => {
  if (data instanceof Blob) highs = data;
  else void run(data);
});

async function run({ name, input }: Request): Promise<void> {
  let last: { phase: string; time: number } | undefined;
  const hooks: Hooks = {
    onProgress(progress) {
      if (progress.phase === last?.phase && performance.now() - last.time < MILLISECONDS_BETWEEN_REPORTS) return;
      last = { phase: progress.phase, time: performance.now() };
      reply({ status: "running", progress });
    },
    onBest: (best) => reply({ status: "running", best }),
    wasm: () => highs?.arrayBuffer() ?? new Promise(() => postMessage(NEEDS_FULL_WORKER)),
  };
  try {
    reply({ status: "done", value: await tasks[name](input as never, hooks) });
  } catch (error) {
    reply({ status: "failed", failure: failureOf(error) });
  }
}

function failureOf(error: unknown): Failure {
  if (error instanceof AmbiguousFileError) return { issues: error.issues, alternatives: error.alternatives };
  if (error instanceof InputError) return { issues: error.issues };
  if (error instanceof InfeasibleError) return { issues: [{ message: error.message }], isConflict: true };
  if (error instanceof TimeLimitError)
    return { issues: [{ message: "Its searches found nothing in the time that they had." }] };
  return unexpected(String(error));
}
