import { NEEDS_FULL_WORKER, type Reply, type Request, unexpected } from "./messages.js";
import { fullWorker, lightWorker } from "./spawn.js";

/** Most tasks end sooner than a new worker starts, so a task waits this long for a busy one. */
const MILLISECONDS_TO_WAIT = 250;

const idle: Worker[] = [];
const busy = new Set<Worker>();
/** How each waiting task takes a worker, in order of arrival. */
const waiting = new Set<(worker: Worker) => void>();
/** Once one task has needed a full worker, the next is likely to. */
let needsFull = false;

function release(worker: Worker): void {
  busy.delete(worker);
  const [take] = waiting;
  if (take) take(worker);
  else idle.push(worker);
}

/**
 * Runs a task on a worker of its own, and returns the function that cancels it. A solve is synchronous and cannot hear
 * a message, so cancelling ends the worker.
 */
export function start(request: Request, onReply: (reply: Reply) => void): () => void {
  let worker: Worker | undefined;
  let soFar: Reply | undefined;
  let isOver = false;

  const endWorker = (): void => {
    worker?.terminate();
    if (worker) busy.delete(worker);
    worker = undefined;
  };
  const cancel = (): void => {
    isOver = true;
    waiting.delete(take);
    endWorker();
  };
  const fail = ({ message = "its worker stopped." }: { message?: string }): void => {
    cancel();
    onReply({ status: "failed", failure: unexpected(message) });
  };
  const spawn = (): void => {
    waiting.delete(take);
    if (needsFull) fullWorker().then((next) => (isOver ? release(next) : take(next)), fail);
    else take(lightWorker());
  };
  const take = (next: Worker): void => {
    waiting.delete(take);
    busy.add(next);
    worker = next;
    next.onerror = fail;
    next.onmessage = ({ data }) => worker === next && hear(next, data);
    next.postMessage(request);
  };
  const hear = (from: Worker, reply: Reply | typeof NEEDS_FULL_WORKER): void => {
    if (reply === NEEDS_FULL_WORKER) {
      needsFull = true;
      endWorker();
      spawn();
    } else if (reply.status === "running") {
      soFar = { ...soFar, ...reply };
      onReply(soFar);
    } else {
      worker = undefined;
      release(from);
      onReply(reply);
    }
  };

  const free = idle.pop();
  if (free) take(free);
  else if (busy.size === 0) spawn();
  else {
    waiting.add(take);
    setTimeout(() => waiting.has(take) && spawn(), MILLISECONDS_TO_WAIT);
  }
  return cancel;
}
