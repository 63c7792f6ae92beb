import type { FileReading, PossibleReading } from "@fair-matching/io";
import { useMemo, useState } from "preact/hooks";
import type { Source } from "../state/use-source.js";
import { Button } from "../ui/fields.js";
import { Notice } from "../ui/layout.js";
import { Paged, Sentences } from "../ui/paged.js";
import { Issues, TaskStatus } from "../ui/task-status.js";
import type { Role } from "../worker/tasks.js";
import { useSteadyValue, useTask } from "../worker/use-task.js";
import { ROLES } from "./roles.js";
import { Preview } from "./table-preview.js";

/** What needs the visitor's attention, whether or not the panel is open: a question, faults or warnings. */
export function ReadingStatus({ source }: { source: Source }) {
  const { failure, value } = source.reading;
  if (failure?.alternatives) {
    return (
      <div role="alert">
        <Notice tone="warning" title="One question before allocating">
          <Issues issues={failure.issues} />
          <Offers offers={failure.alternatives} source={source} />
        </Notice>
      </div>
    );
  }
  if (failure) {
    return (
      <Notice tone="error" title="Please mend the following, in the file or in how it is read">
        <Issues issues={failure.issues} />
      </Notice>
    );
  }
  if (!value?.warnings.length) return <TaskStatus task={source.reading} doing="Reading the files" />;
  return (
    <Notice tone="warning" title="Please check">
      <Sentences items={value.warnings} noun="warnings about the files" />
    </Notice>
  );
}

function Offers({ offers, source }: { offers: readonly PossibleReading[]; source: Source }) {
  return (
    <Paged items={offers} size={8} noun="readings">
      {(shown) => (
        <ul class="offers">
          {shown.map(({ label, outcome, options }) => (
            <li key={label}>
              <Button onClick={() => source.setOptions(options)}>{label}</Button>
              {outcome && <small>{outcome}</small>}
            </li>
          ))}
        </ul>
      )}
    </Paged>
  );
}

/** Each file as it is read, or as it would be if the reader's best guess is right. */
export function Readings({ source }: { source: Source }) {
  const { files, options, reading } = source;
  const previewing = useTask(
    "preview",
    useMemo(() => ({ files, options }), [files, options]),
  );
  const { tables = [], roles, flags } = useSteadyValue(previewing) ?? {};
  const { readings = [], suggestions = [] } = useSteadyValue(reading) ?? {};
  const parts = (Object.keys(ROLES) as Role[]).flatMap((role) => {
    const account = readings.find((other) => other.role === role);
    // A suggestion is a button here, so its note, which gives a flag, is left out.
    const notes = account?.notes.filter((note) => !suggestions.some(({ label }) => note.startsWith(label)));
    const table = tables.find((other) => other.role === role);
    return account || table ? { role, account, notes, table } : [];
  });
  return (
    <section class="stack" aria-labelledby="readings-title" aria-busy={previewing.status === "running"}>
      <h3 id="readings-title">How the files were understood</h3>
      {parts.map(({ role, account, notes, table }) => (
        <div key={role} class="reading stack">
          <Account {...table} {...account} role={role} notes={notes} />
          {table && roles && <Preview table={table} known={roles[table.role]} source={source} />}
        </div>
      ))}
      {suggestions.length > 0 && (
        <section class="stack" aria-label="Possible rules">
          <b>These may be rules. None is used until you choose it.</b>
          <Offers offers={suggestions} source={source} />
        </section>
      )}
      {flags && <Flags flags={flags} />}
    </section>
  );
}

function Account(props: { role: Role } & Partial<Omit<FileReading, "role" | "columns">>) {
  const { role, file, sheet, format, summary, notes = [] } = props;
  return (
    <div>
      <p>
        <b>{ROLES[role].title}</b> · {sheet === undefined ? file : `${file}, sheet ${sheet}`}
        {format && <span class="muted"> · {format}</span>}
      </p>
      <p class="muted">{summary ? [`${summary}.`, ...notes].join(" ") : "The best guess so far."}</p>
    </div>
  );
}

function Flags({ flags }: { flags: string }) {
  const [copied, setCopied] = useState<string>();
  const [isShown, setShown] = useState(false);
  // Where the browser withholds the clipboard, the flags are shown to be copied by hand.
  const copy = (): void => {
    setShown(true);
    navigator.clipboard?.writeText(flags).then(
      () => setCopied(flags),
      () => setCopied(undefined),
    );
  };
  return (
    <div>
      <div class="row">
        <Button look="small" onClick={copy}>
          Copy as flags
        </Button>
        <small role="status">
          {copied === flags ? "Copied." : "To read these files in the same way on the command line."}
        </small>
      </div>
      {isShown && <code class="flags">{flags}</code>}
    </div>
  );
}
