import { useMemo, useState } from "preact/hooks";
import { type PairEdit, type PairRule, ruleOf } from "../state/edits.js";
import type { Allocation, Session } from "../state/use-session.js";
import { Button, Select } from "../ui/fields.js";
import { Badge, Notice } from "../ui/layout.js";
import { Paged } from "../ui/paged.js";
import { TaskStatus } from "../ui/task-status.js";
import { choice, ordinal, placeWithRank } from "../wording.js";
import { useTask } from "../worker/use-task.js";
import { Reason } from "./reason.js";
import { type ApplicantRow, wishesOf } from "./rows.js";
import type { OnSelect } from "./selection.js";

interface Props {
  session: Session;
  allocation: Allocation;
  row: ApplicantRow;
  onSelect: OnSelect;
}

/** One applicant's list, with the reason for each place that they missed, and the controls to pin or forbid it. */
export function ApplicantDetail({ session, allocation: { problem, result }, row, onSelect }: Props) {
  const { id: applicant, pairs, capacity = 1 } = row;
  const explaining = useTask(
    "explain",
    useMemo(() => ({ problem, result, applicant }), [problem, result, applicant]),
  );
  const why = explaining.value;
  const edited = session.problem ?? problem;
  const wishes = useMemo(() => wishesOf(edited, row, why), [edited, row, why]);

  const setRule = (place: string, rule: PairRule): void => {
    const edit: PairEdit = { kind: "pair", applicant, place, rule };
    // For someone who can have one place only, a new pin is meant to replace the old one.
    const otherPins = edited.forced?.filter(([who, where]) => who === applicant && where !== place) ?? [];
    const replaced = rule === "forced" && capacity === 1 ? otherPins : [];
    session.edit(...replaced.map(([, place]): PairEdit => ({ ...edit, place, rule: "free" })), edit);
  };

  return (
    <>
      <div>
        <h3 tabIndex={-1}>{applicant}</h3>
        <p class="muted">{describe(row)}</p>
        <p class="badges">
          {factsOf(row).map((fact) => (
            <Badge key={fact}>{fact}</Badge>
          ))}
        </p>
      </div>
      {why?.bottleneck && (
        <Notice tone="warning" title="Why there is no place for them">
          <p>{why.bottleneck.message}</p>
        </Notice>
      )}
      <Paged items={wishes} size={8} noun="choices">
        {(shown) => (
          <ul class="wishes" aria-busy={explaining.status === "running"}>
            {shown.map(({ place, rank }) => {
              const rule = ruleOf(edited, applicant, place);
              const isHeld = pairs.some((pair) => pair.place === place);
              const alternative = why?.higher.find((other) => other.place === place);
              const control = (next: PairRule, verb: string) => ({
                look: "small" as const,
                label: `${verb} ${place}`,
                onClick: () => setRule(place, next),
                children: verb,
              });
              return (
                <li key={place} class={isHeld ? "held" : ""}>
                  <span class="rank">{rank === null ? "–" : ordinal(rank)}</span>
                  <span>
                    <Button look="link" onClick={() => onSelect({ kind: "place", id: place })}>
                      {place}
                    </Button>{" "}
                    {isHeld && (
                      <Badge tone="good" icon="check">
                        {rule === "forced" ? "Pinned" : "Placed"}
                      </Badge>
                    )}
                    {rule === "forbidden" && <Badge tone="warning">Forbidden</Badge>}
                  </span>
                  <span class="row">
                    <Button icon="pin" {...(rule === "forced" ? control("free", "Unpin") : control("forced", "Pin"))} />
                    <Button
                      icon="ban"
                      {...(rule === "forbidden" ? control("free", "Allow") : control("forbidden", "Forbid"))}
                    />
                  </span>
                  {alternative && (
                    <div class="reason">
                      <Reason alternative={alternative} />
                    </div>
                  )}
                </li>
              );
            })}
          </ul>
        )}
      </Paged>
      <TaskStatus task={explaining} doing="Finding the reasons" />
      <OtherPlace places={problem.places} onRule={setRule} />
      <div>
        <Button look="small" icon="minus" onClick={() => session.edit({ kind: "drop-out", id: applicant })}>
          Mark as dropped out
        </Button>
      </div>
    </>
  );
}

function factsOf({ attributes = {}, priority }: ApplicantRow): string[] {
  const facts = Object.entries(attributes).map(([name, value]) => `${name}: ${value}`);
  return priority === undefined ? facts : [...facts, `Priority ${priority}`];
}

function describe({ pairs }: ApplicantRow): string {
  if (pairs.length !== 1)
    return pairs.length === 0 ? "Has no place." : `Placed in ${pairs.map(placeWithRank).join(", ")}.`;
  const [{ place, applicantRank, placeRank }] = pairs;
  const theirs = applicantRank === null ? "" : `, their ${choice(applicantRank)}`;
  return `Placed in ${place}${theirs}.${placeRank === null ? "" : ` The place ranks them ${ordinal(placeRank)}.`}`;
}

function OtherPlace({ places, onRule }: { places: { id: string }[]; onRule(place: string, rule: PairRule): void }) {
  const [isOpen, setOpen] = useState(false);
  const [place, setPlace] = useState(places[0]?.id);
  if (place === undefined) return null;
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Pin or forbid any other place</summary>
      {isOpen && (
        <div class="row bottom">
          <Select label="Other place" choices={places.map(({ id }) => [id, id])} value={place} onChange={setPlace} />
          <Button icon="pin" onClick={() => onRule(place, "forced")}>
            Pin
          </Button>
          <Button icon="ban" onClick={() => onRule(place, "forbidden")}>
            Forbid
          </Button>
        </div>
      )}
    </details>
  );
}
