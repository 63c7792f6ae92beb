import { AmbiguousFileError } from "@fair-matching/io";
import { InfeasibleError, InputError } from "fair-matching";
import { type Failure, type Reply, type Request, unexpected } from "./messages.js";
import { type OnProgress, tasks } from "./tasks.js";

const MILLISECONDS_BETWEEN_REPORTS = 80;

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", async ({ data }: MessageEvent<Request | Blob>) => {
  if (data instanceof Blob) return;
  const { name, input } = data;
  let last: { phase: string; time: number } | undefined;
  const onProgress: OnProgress = (progress) => {
    if (progress.phase === last?.phase && performance.now() - last.time < MILLISECONDS_BETWEEN_REPORTS) return;
    last = { phase: progress.phase, time: performance.now() };
    reply({ status: "running", progress });
  };
  try {
    reply({ status: "done", value: await tasks[name](input as never, onProgress) });
  } catch (error) {
    reply({ status: "failed", failure: failureOf(error) });
  }
});

function failureOf(error: unknown): Failure {
  if (error instanceof AmbiguousFileError) return { issues: error.issues, alternatives: error.alternatives };
  if (error instanceof InputError) return { issues: error.issues };
  if (error instanceof InfeasibleError) return { issues: [{ message: error.message }], isConflict: true };
  return unexpected(String(error));
}
