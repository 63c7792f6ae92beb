import type { Keep } from "fair-matching";
import type { Allocation, Session } from "../state/use-session.js";
import { Button, type Choices, Select } from "../ui/fields.js";
import { Badge } from "../ui/layout.js";
import { Sentences } from "../ui/paged.js";

const KEEPS: Choices<Keep> = [
  ["pairs", "Move as few as possible"],
  ["ranks", "Also allow moves that are no worse"],
];

/** Marks the allocation as published, and afterwards tells who has other places than they were told. */
export function Published({ session, allocation: { summary } }: { session: Session; allocation: Allocation }) {
  const { published, setPublished, problem, options, solving } = session;
  const hasBaseline = published !== undefined || problem?.previous !== undefined;
  return (
    <section class="card stack" aria-labelledby="published-title">
      <div class="row spread">
        <div class="grow">
          <h3 id="published-title">Publishing</h3>
          <p class="muted">
            {hasBaseline
              ? "Every change now starts from the published allocation."
              : "Once people know their places, mark the allocation. A change will then move as few of them as it can."}
          </p>
        </div>
        {published === "this" && (
          <Badge tone="good" icon="check">
            Published
          </Badge>
        )}
        {published === "earlier" && <Button onClick={() => setPublished(false)}>Remove the mark</Button>}
        <Button isDisabled={solving.status !== "idle"} onClick={() => setPublished(published !== "this")}>
          {published === "this" ? "Remove the mark" : "Mark as published"}
        </Button>
      </div>
      {summary.moved && (
        <>
          <strong>{summary.moved}</strong>
          <Sentences items={summary.moves.map(({ message }) => message)} noun="people to tell" />
        </>
      )}
      {hasBaseline && (
        <div class="narrow">
          <Select
            label="In a re-run"
            choices={KEEPS}
            value={options.keep ?? "pairs"}
            onChange={(keep) => session.setOptions({ keep })}
          />
        </div>
      )}
    </section>
  );
}
