import type { StepVertex } from "fair-matching";
import { useMemo, useRef, useState } from "preact/hooks";
import { Button } from "../ui/fields.js";
import { Section, TableHead } from "../ui/layout.js";
import { TaskStatus } from "../ui/task-status.js";
import { useTask } from "../worker/use-task.js";
import { type Edge, type Frame, framesOf } from "./frames.js";
import { Graph, withMinus } from "./graph.js";
import { PROBLEM } from "./problem.js";

const STATES: Record<Edge["state"], string> = { matched: "Matched", open: "Possible", deleted: "Deleted" };

/** It waits for the first moment at which the page `isIdle`, so as not to hold up the first result. */
export function Walkthrough({ isIdle }: { isIdle: boolean }) {
  const isDue = useRef(false);
  isDue.current ||= isIdle;
  const stepping = useTask("steps", isDue.current ? PROBLEM : undefined);
  const frames = useMemo(() => stepping.value && framesOf(stepping.value), [stepping.value]);
  return (
    <Section
      id="walkthrough"
      title="How it works"
      lead="The same solver, one step at a time, on five people and five places."
    >
      <TaskStatus task={stepping} doing="Preparing the steps" />
      {frames && <Stepper frames={frames} />}
    </Section>
  );
}

function Stepper({ frames }: { frames: Frame[] }) {
  const [index, setIndex] = useState(0);
  const frame = frames[index];
  const chapters = [...new Set(frames.map(({ chapter }) => chapter))];
  return (
    <div class="card walkthrough">
      <div class="stack narration">
        <ol class="chapters">
          {chapters.map((chapter) => (
            <li key={chapter} aria-current={chapter === frame.chapter ? "step" : undefined}>
              <Button look="link" onClick={() => setIndex(frames.findIndex((other) => other.chapter === chapter))}>
                {chapter}
              </Button>
            </li>
          ))}
        </ol>
        <div class="row">
          <Button isDisabled={index === 0} onClick={() => setIndex(index - 1)}>
            Back
          </Button>
          <Button look="primary" isDisabled={index === frames.length - 1} onClick={() => setIndex(index + 1)}>
            Next step
          </Button>
          <span class="muted">
            Step {index + 1} of {frames.length}
          </span>
        </div>
        <div class="stack caption" aria-live="polite">
          <h3>{frame.title}</h3>
          <p>{frame.text}</p>
        </div>
      </div>
      <figure class="stack">
        <Graph frame={frame} allEdges={frames[0].edges} />
        <figcaption class="row muted">
          {Object.entries(STATES).map(([state, label]) => (
            <span key={state} class={`key ${state}`}>
              {label}
            </span>
          ))}
          <span class="key critical">Critical: must be placed</span>
        </figcaption>
      </figure>
      <details open>
        <summary>The lines as a table</summary>
        <EdgeTable frame={frame} />
      </details>
    </div>
  );
}

function EdgeTable({ frame: { edges, applicants, places, hasDuals } }: { frame: Frame }) {
  const dualOf = (vertices: StepVertex[], id: string) => withMinus(vertices.find((one) => one.id === id)?.dual ?? 0);
  return (
    <table class="list compact" aria-label="Lines">
      <TableHead headings={["Pair", "Ranks", ...(hasDuals ? ["Weight", "Duals"] : []), "State"]} />
      <tbody>
        {edges.map(({ applicant, place, applicantRank, placeRank, weight, state }) => (
          <tr key={`${applicant} ${place}`}>
            <th scope="row">{`${applicant}–${place}`}</th>
            <td>{`${applicantRank}, ${placeRank}`}</td>
            {hasDuals && <td>{withMinus(weight)}</td>}
            {hasDuals && <td>{`${dualOf(applicants, applicant)}, ${dualOf(places, place)}`}</td>}
            <td>{STATES[state]}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
