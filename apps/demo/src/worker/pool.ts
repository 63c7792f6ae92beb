import { type Reply, type Request, unexpected } from "./messages.js";
// Inline, so that starting another worker needs no request.
import TaskWorker from "./worker.js?worker&inline";

const idle: Worker[] = [];

/**
 * Runs a task on a worker of its own, and returns the function that cancels it. A solve is synchronous and cannot hear
 * a message, so cancelling ends the worker.
 */
export function start(request: Request, onReply: (reply: Reply) => void): () => void {
  const worker = idle.pop() ?? new TaskWorker();
  let isRunning = true;
  const cancel = (): void => {
    if (isRunning) worker.terminate();
    isRunning = false;
  };
  worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
    if (!isRunning) return;
    isRunning = reply.status === "running";
    if (!isRunning) idle.push(worker);
    onReply(reply);
  };
  worker.onerror = (event) => {
    cancel();
    onReply({ status: "failed", failure: unexpected(event.message ?? "its worker stopped.") });
  };
  worker.postMessage(request);
  return cancel;
}
