import type { InputIssue, Progress } from "fair-matching";
import { choice, count } from "../wording.js";
import type { Task } from "../worker/use-task.js";
import { Button } from "./fields.js";
import { Notice } from "./layout.js";
import { Paged } from "./paged.js";

const PHASES: Record<Progress["phase"], string> = {
  size: "placing as many as possible",
  stages: "settling the ranks",
  lottery: "drawing the lottery",
};

/** Progress with a way to cancel, a way to start again, or what went wrong. Nothing once the task is done. */
export function TaskStatus({ task, doing, onKeepBest }: { task: Task; doing: string; onKeepBest?(): void }) {
  const { status, progress, best, failure } = task;
  if (failure) {
    return (
      <Notice tone="error" title={failure.isConflict ? "The rules conflict" : `${doing} did not succeed`}>
        <Issues issues={failure.issues} />
      </Notice>
    );
  }
  if (status !== "running" && status !== "cancelled") return null;
  const isRunning = status === "running";
  const detail = best ? ": searching for a better allocation" : progress ? `: ${PHASES[progress.phase]}` : "…";
  return (
    <div class={`task ${status}`}>
      <div>
        <span role="status">{isRunning ? doing : `${doing} was cancelled.`}</span>
        {isRunning && detail}
        {isRunning && (
          <progress
            aria-label={doing}
            value={best ? progress?.done || undefined : progress?.done}
            max={progress?.total || 1}
          />
        )}
        {best && (
          <small>
            Best so far: {count(best.size, "placement")}
            {best.applicantProfile.length > 0 && `, none worse than a ${choice(best.applicantProfile.length)}`}.
          </small>
        )}
      </div>
      {onKeepBest && (
        <Button look="small" onClick={onKeepBest}>
          Stop and keep the best
        </Button>
      )}
      <Button look="small" onClick={isRunning ? task.cancel : task.retry}>
        {isRunning ? "Cancel" : "Start again"}
      </Button>
    </div>
  );
}

export function Issues({ issues }: { issues: readonly InputIssue[] }) {
  return (
    <Paged items={issues} size={6} noun="faults">
      {(shown) => (
        <ul class="stack">
          {shown.map(({ message, file }, index) => {
            // A message about a file starts with the file, row and column.
            const end = file && message.startsWith(file) ? message.indexOf(": ", file.length) + 1 : 0;
            return (
              <li key={index}>
                <b>{message.slice(0, end)}</b>
                {message.slice(end)}
              </li>
            );
          })}
        </ul>
      )}
    </Paged>
  );
}
