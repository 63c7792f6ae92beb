import type { ExtraSeat } from "fair-matching";
import { useMemo } from "preact/hooks";
import { EffectBadges, showsInTotals } from "../allocation/reason.js";
import type { Allocation, Session } from "../state/use-session.js";
import { Button } from "../ui/fields.js";
import { Notice } from "../ui/layout.js";
import { Paged, Sentences } from "../ui/paged.js";
import { TaskStatus } from "../ui/task-status.js";
import { useSteadyValue, useTask } from "../worker/use-task.js";

/** Why some have no place, and where another seat would help. */
export function Advice({ session, allocation }: { session: Session; allocation: Allocation }) {
  const { problem, result } = allocation;
  const advising = useTask(
    "advise",
    useMemo(() => ({ problem, result }), [problem, result]),
  );
  const { bottlenecks = [], extraSeats = [] } = useSteadyValue(advising) ?? {};
  const addSeat = ({ kind, id }: ExtraSeat): void => {
    const capacity = allocation[`${kind}s`].find((load) => load.id === id)?.capacity ?? 0;
    session.edit({ kind, id, capacity: capacity + 1 });
  };
  return (
    <section class="card stack" aria-labelledby="advice-title" aria-busy={advising.status === "running"}>
      <h3 id="advice-title">Where one more seat helps most</h3>
      <TaskStatus task={advising} doing="Trying each seat" />
      {bottlenecks.length > 0 && (
        <Notice tone="warning" title="Why some have no place">
          <Sentences items={bottlenecks.map(({ message }) => message)} noun="bottlenecks" />
        </Notice>
      )}
      {result.search && <p class="muted">With the search's choices, such as which places run, as they are.</p>}
      {advising.value && extraSeats.length === 0 && <p class="muted">No single extra seat would improve the result.</p>}
      <Paged items={extraSeats} size={4} noun="seats">
        {(shown) => (
          <ul class="lines">
            {shown.map((seat) => (
              <li key={`${seat.kind} ${seat.id}`}>
                <div>
                  <b>{seat.id}</b> {seat.kind === "group" && <span class="muted">(group)</span>}
                  {showsInTotals(seat.effect) ? (
                    <EffectBadges effect={seat.effect} />
                  ) : (
                    <p class="muted">{seat.message}</p>
                  )}
                </div>
                <Button look="small" icon="plus" label={`Add a seat to ${seat.id}`} onClick={() => addSeat(seat)}>
                  Add a seat
                </Button>
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </section>
  );
}
