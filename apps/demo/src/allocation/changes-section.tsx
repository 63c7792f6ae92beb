import { type Edit, keyOf } from "../state/edits.js";
import type { Session } from "../state/use-session.js";
import { Button } from "../ui/fields.js";
import { Section } from "../ui/layout.js";
import { Paged } from "../ui/paged.js";
import { count } from "../wording.js";
import { Advice } from "./advice.js";
import { MoveList } from "./move-list.js";

export function ChangesSection({ session }: { session: Session }) {
  const { edits, allocation } = session;
  const moves = allocation?.moves;
  return (
    <Section
      id="changes"
      title="Changes"
      lead="After each change everyone is allocated afresh, as well as the rules allow."
    >
      <div class="halves">
        <div class="card stack">
          <h3>Your changes</h3>
          {edits.length === 0 && (
            <p class="muted">None yet. Select an applicant to pin or forbid a place, or a place to change its seats.</p>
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
  if (edit.kind !== "pair")
    return `${edit.id} has ${edit.capacity === undefined ? "no limit" : count(edit.capacity, "seat")}`;
  const rule = { forced: "is pinned to", forbidden: "may not have", free: "no longer has a rule about" }[edit.rule];
  return `${edit.applicant} ${rule} ${edit.place}`;
}
