import { NEEDS_FULL_WORKER, type Reply, type Request, unexpected } from "./messages.js";
import { fullWorker, lightWorker } from "./spawn.js";

const idle: Worker[] = [];
/** Once one task has needed a full worker, the next is likely to. */
let needsFull = false;

/**
 * Runs a task on a worker of its own, and returns the function that cancels it. A solve is synchronous and cannot hear
 * a message, so cancelling ends the worker.
 */
export function start(request: Request, onReply: (reply: Reply) => void): () => void {
  let worker: Worker | undefined;
  let isRunning = true;
  let soFar: Reply | undefined;
  const cancel = (): void => {
    if (isRunning) worker?.terminate();
    isRunning = false;
  };
  const fail = ({ message = "its worker stopped." }: { message?: string }): void => {
    cancel();
    onReply({ status: "failed", failure: unexpected(message) });
  };
  const runOn = (next: Worker): void => {
    if (!isRunning) return void idle.push(next);
    worker = next;
    next.onerror = fail;
    next.onmessage = ({ data: reply }: MessageEvent<Reply | typeof NEEDS_FULL_WORKER>) => {
      if (!isRunning || worker !== next) return;
      if (reply === NEEDS_FULL_WORKER) return runOnFull();
      isRunning = reply.status === "running";
      if (!isRunning) idle.push(next);
      soFar = isRunning ? { ...soFar, ...reply } : reply;
      onReply(soFar);
    };
    next.postMessage(request);
  };
  const runOnFull = (): void => {
    worker?.terminate();
    worker = undefined;
    needsFull = true;
    fullWorker().then(runOn, fail);
  };
  if (idle.length === 0 && needsFull) runOnFull();
  else runOn(idle.pop() ?? lightWorker());
  return cancel;
}
