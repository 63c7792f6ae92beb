import { useEffect, useState } from "preact/hooks";
import type { Allocation } from "./state/use-session.js";
import { Button } from "./ui/fields.js";
import { Notice, Section } from "./ui/layout.js";
import { save } from "./ui/save.js";
import { TaskStatus } from "./ui/task-status.js";
import type { Input } from "./worker/tasks.js";
import { useTask } from "./worker/use-task.js";

type Format = Input<"write">["format"];

const FILE_NAMES: Record<Format, string> = {
  xlsx: "allocation.xlsx",
  csv: "allocation.csv",
  problem: "problem.json",
  json: "result.json",
};

export function DownloadSection({ allocation, isOutOfDate }: { allocation: Allocation; isOutOfDate: boolean }) {
  const { problem, result, verdict } = allocation;
  const [request, setRequest] = useState<Input<"write">>();
  const writing = useTask("write", request);
  useEffect(() => {
    if (request && writing.value) save(new File([writing.value as BlobPart], FILE_NAMES[request.format]));
  }, [request, writing.value]);
  const offer = (format: Format) => ({
    icon: "download" as const,
    isDisabled: isOutOfDate,
    onClick: () => setRequest({ problem, result, format }),
  });

  return (
    <Section id="download" title="Download" lead="Take the allocation with you, and the proof that goes with it.">
      {verdict.valid ? (
        <Notice tone="good" title="The certificate has been checked">
          <p>
            A separate checker, which shares no code with the solver, has confirmed that every rule is kept and that no
            better allocation exists for this objective.
          </p>
        </Notice>
      ) : (
        <Notice tone="error" title="The certificate does not hold, so do not use this allocation">
          <p>{verdict.reason}</p>
        </Notice>
      )}
      <div class="halves">
        <div class="card stack">
          <h3>To publish</h3>
          <p class="muted">
            The workbook has a sheet by applicant, a sheet by place and a summary. The CSV file has the first of these.
          </p>
          <div class="row">
            <Button {...offer("xlsx")} look="primary">
              Excel workbook
            </Button>
            <Button {...offer("csv")}>CSV</Button>
          </div>
        </div>
        <div class="card stack">
          <h3>For the record</h3>
          <p class="muted">
            The problem includes your changes. With both files, anyone can check the result:{" "}
            <code>fair-matching verify problem.json result.json</code>
          </p>
          <div class="row">
            <Button {...offer("problem")}>Problem JSON</Button>
            <Button {...offer("json")}>Result JSON</Button>
          </div>
        </div>
      </div>
      {isOutOfDate && <p class="muted">Downloads wait until your last change has been allocated or undone.</p>}
      <TaskStatus task={writing} doing="Writing the file" />
    </Section>
  );
}
