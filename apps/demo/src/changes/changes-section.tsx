import { useState } from "preact/hooks";
import { MoveList } from "../allocation/move-list.js";
import { type Edit, keyOf } from "../state/edits.js";
import type { Session } from "../state/use-session.js";
import { Button } from "../ui/fields.js";
import { Section } from "../ui/layout.js";
import { Paged } from "../ui/paged.js";
import { count } from "../wording.js";
import { Advice } from "./advice.js";
import { LatecomerForm } from "./latecomer-form.js";
import { Published } from "./published.js";

export function ChangesSection({ session }: { session: Session }) {
  const { problem, edits, allocation } = session;
  const [isAdding, setAdding] = useState(false);
  const moves = allocation?.moves;
  return (
    <Section id="changes" title="Changes" lead="Each change is allocated at once, as well as the rules allow.">
      {allocation && <Published session={session} allocation={allocation} />}
      <div class="halves">
        <div class="card stack">
          <div class="row spread">
            <h3>Your changes</h3>
            <Button look="small" icon="plus" isExpanded={isAdding} onClick={() => setAdding(!isAdding)}>
              Add a latecomer
            </Button>
          </div>
          {isAdding && problem && (
            <LatecomerForm
              problem={problem}
              onAdd={(applicant) => {
                session.edit({ ...applicant, kind: "latecomer" });
                setAdding(false);
              }}
            />
          )}
          {edits.length === 0 && (
            <p class="muted">
              None yet. Select an applicant to pin or forbid a place or to drop them out, or a place to change its
              seats.
            </p>
          )}
          <Paged items={edits} size={8} noun="changes">
            {(shown) => (
              <ul class="lines">
                {shown.map((edit) => (
                  <li key={keyOf(edit)}>
                    <span>{describe(edit)}</span>
                    <Button look="small" label={`Remove: ${describe(edit)}`} onClick={() => session.remove(edit)}>
                      Remove
                    </Button>
                  </li>
                ))}
              </ul>
            )}
          </Paged>
          {moves && (
            <section class="stack" aria-labelledby="moves-title">
              <h3 id="moves-title">Who moved with the last change</h3>
              {moves.length > 0 ? <MoveList moves={moves} /> : <p class="muted">Nobody.</p>}
            </section>
          )}
        </div>
        {allocation && <Advice session={session} allocation={allocation} />}
      </div>
    </Section>
  );
}

function describe(edit: Edit): string {
  if (edit.kind === "drop-out") return `${edit.id} has dropped out`;
  if (edit.kind === "latecomer") return `${edit.id} has come late`;
  if (edit.kind !== "pair")
    return `${edit.id} has ${edit.capacity === undefined ? "no limit" : count(edit.capacity, "seat")}`;
  const rule = { forced: "is pinned to", forbidden: "may not have", free: "no longer has a rule about" }[edit.rule];
  return `${edit.applicant} ${rule} ${edit.place}`;
}
