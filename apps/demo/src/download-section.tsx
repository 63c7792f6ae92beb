import { useEffect, useState } from "preact/hooks";
import type { Allocation } from "./state/use-session.js";
import type { Source } from "./state/use-source.js";
import { Button, Checkbox, TextField } from "./ui/fields.js";
import { Notice, Section } from "./ui/layout.js";
import { Paged, Sentences } from "./ui/paged.js";
import { save } from "./ui/save.js";
import { TaskStatus } from "./ui/task-status.js";
import type { Input } from "./worker/tasks.js";
import { useTask } from "./worker/use-task.js";

const TONES = { proven: "good", optimal: "good", stopped: "warning", invalid: "error" } as const;

interface Props {
  source: Source;
  allocation: Allocation;
  isOutOfDate: boolean;
  /** The headings, or else the numbers, of the columns to carry. The page keeps them while the files are read again. */
  ticked: readonly string[];
  onTick(ticked: string[]): void;
}

export function DownloadSection({ source, allocation, isOutOfDate, ticked, onTick }: Props) {
  const { problem, result, status, summary } = allocation;
  const [title, setTitle] = useState<string>();
  const columns = (source.reading.value?.readings.find(({ role }) => role === "choices")?.columns ?? [])
    .filter(({ use }) => use !== "preferences" && use !== "id")
    .map(({ column, heading }) => ({ reference: `#${column}`, name: heading || `Column ${column}` }));
  const carry = columns.filter(({ name }) => ticked.includes(name)).map(({ reference }) => reference);
  const carrying = carry.length > 0 ? { files: source.files, options: { ...source.options, carry } } : undefined;

  const [request, setRequest] = useState<Input<"write">>();
  const writing = useTask("write", request);
  useEffect(() => {
    if (request && writing.value) save(new File([writing.value as BlobPart], request.name));
  }, [request, writing.value]);
  const offer = (name: Input<"write">["name"]) => ({
    icon: "download" as const,
    isDisabled: isOutOfDate,
    onClick: () => setRequest({ problem, result, name, title, carrying }),
  });

  return (
    <Section id="download" title="Download" lead="Take the allocation with you, and tell each person their place.">
      <Notice tone={TONES[status.kind]} title={status.title}>
        <p>{status.message}</p>
        <details>
          <summary>The rules of this allocation</summary>
          <Sentences items={summary.rules} size={24} noun="rules" />
        </details>
      </Notice>
      {columns.length > 0 && (
        <fieldset class="stack">
          <legend>Columns to show beside each name</legend>
          <Paged items={columns} size={24} noun="columns to show">
            {(shown) => (
              <div class="row ticks">
                {shown.map(({ reference, name }) => (
                  <Checkbox
                    key={reference}
                    label={name}
                    value={ticked.includes(name)}
                    onChange={(isOn) => onTick(isOn ? [...ticked, name] : ticked.filter((other) => other !== name))}
                  />
                ))}
              </div>
            )}
          </Paged>
        </fieldset>
      )}
      <div class="halves pairs">
        <div class="card stack">
          <h3>The allocation</h3>
          <p class="muted">
            The workbook has it by applicant and by place, with a summary. The CSV file has it by applicant.
          </p>
          <div class="row">
            <Button {...offer("allocation.xlsx")} look="primary">
              Excel workbook
            </Button>
            <Button {...offer("allocation.csv")}>CSV</Button>
          </div>
        </div>
        <div class="card stack">
          <h3>To write to each person</h3>
          <p class="muted">A row for each person, with their places and a reason that names nobody else.</p>
          <div class="row">
            <Button {...offer("mail-merge.xlsx")}>Mail-merge workbook</Button>
            <Button {...offer("mail-merge.csv")}>Mail-merge CSV</Button>
          </div>
        </div>
        <div class="card stack">
          <h3>For the notice board</h3>
          <p class="muted">The summary with its chart, the rules and the seed, and a list for each place.</p>
          <div class="row bottom">
            <TextField label="Title of the report" placeholder="Allocation" value={title} onChange={setTitle} />
            <Button {...offer("report.html")}>Printable report</Button>
          </div>
        </div>
        <div class="card stack">
          <h3>For the record</h3>
          <p class="muted">
            The problem includes your changes. With both files, anyone can check the result:{" "}
            <code>fair-matching verify problem.json result.json</code>
          </p>
          <div class="row">
            <Button {...offer("problem.json")}>Problem JSON</Button>
            <Button {...offer("result.json")}>Result JSON</Button>
          </div>
        </div>
      </div>
      {isOutOfDate && <p class="muted">Downloads wait until your last change has been allocated or undone.</p>}
      <TaskStatus task={writing} doing="Writing the file" />
    </Section>
  );
}
