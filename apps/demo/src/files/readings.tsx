import type { ColumnReading, FileReading } from "@fair-matching/io";
import type { Source } from "../state/use-source.js";
import { Button } from "../ui/fields.js";
import { Notice } from "../ui/layout.js";
import { Paged, Sentences } from "../ui/paged.js";
import { Issues, TaskStatus } from "../ui/task-status.js";
import { count } from "../wording.js";
import { ROLES } from "./roles.js";

const USES: Record<ColumnReading["use"], string> = {
  id: "Name",
  preferences: "Preferences",
  timestamp: "Time of the answer",
  capacity: "Seats",
  minimum: "Minimum",
  group: "Group",
  place: "Place",
  ignored: "Ignored",
};

/** What needs the visitor's attention, whether or not the panel is open: a question, faults or warnings. */
export function ReadingStatus({ source: { reading, options, setOptions } }: { source: Source }) {
  const { failure, value } = reading;
  if (failure?.alternatives) {
    return (
      <div role="alert">
        <Notice tone="warning" title="One question before allocating">
          <Issues issues={failure.issues} />
          <div class="row">
            {failure.alternatives.map((alternative) => (
              <Button key={alternative.label} onClick={() => setOptions({ ...options, ...alternative.options })}>
                {alternative.label}
              </Button>
            ))}
          </div>
        </Notice>
      </div>
    );
  }
  if (failure) {
    return (
      <Notice tone="error" title="Please mend the following, then add the file again">
        <Issues issues={failure.issues} />
      </Notice>
    );
  }
  if (!value?.warnings.length) return <TaskStatus task={reading} doing="Reading the files" />;
  return (
    <Notice tone="warning" title="Please check">
      <Sentences items={value.warnings} noun="warnings about the files" />
    </Notice>
  );
}

export function Readings({ readings }: { readings: readonly FileReading[] }) {
  return (
    <section class="stack" aria-labelledby="readings-title">
      <h3 id="readings-title">How the files were understood</h3>
      {readings.map(({ role, file, sheet, format, summary, notes, columns }) => (
        <div key={role} class="reading">
          <div>
            <b>{ROLES[role].title}</b>
            <p>{sheet === undefined ? file : `${file}, sheet ${sheet}`}</p>
            <p class="muted">{format}</p>
          </div>
          <div>
            <b>{summary}</b>
            <p class="muted">{notes.join(" ")}</p>
            {columns.length > 0 && <Columns columns={columns} />}
          </div>
        </div>
      ))}
    </section>
  );
}

function Columns({ columns }: { columns: readonly ColumnReading[] }) {
  return (
    <details>
      <summary>{count(columns.length, "column")}, one by one</summary>
      <Paged items={columns} size={24} noun="columns">
        {(shown) => (
          <ul class="columns">
            {shown.map(({ column, heading, use }) => (
              <li key={column} class={use}>
                <small>
                  {column} · {USES[use]}
                </small>
                {heading || "No heading"}
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </details>
  );
}
