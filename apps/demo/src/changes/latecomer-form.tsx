import type { Applicant, Problem } from "fair-matching";
import { useMemo, useState } from "preact/hooks";
import { withNextChoice } from "../state/edits.js";
import { Button, type Choices, CountField, Select, TextField } from "../ui/fields.js";
import { Ranking } from "../ui/ranking.js";

/** Asks of a latecomer what the files say of the others. */
export function LatecomerForm({ problem, onAdd }: { problem: Problem; onAdd(applicant: Applicant): void }) {
  const { applicants, places } = problem;
  const [person, setPerson] = useState<Partial<Applicant>>({ capacity: applicants[0]?.capacity });
  const [tiers, setTiers] = useState<string[][]>([]);
  const set = (change: Partial<Applicant>): void => setPerson({ ...person, ...change });
  const attributes = useMemo(() => valuesByAttribute(applicants), [applicants]);
  const { id } = person;
  const isTaken = applicants.some((other) => other.id === id);
  const chosen = tiers.flat();
  const others: Choices<string> = places.flatMap(({ id }) => (chosen.includes(id) ? [] : [[id, id] as const]));
  return (
    <div class="stack">
      <div class="fields">
        <TextField
          label="Name"
          hint={
            isTaken
              ? "Someone already has this name."
              : applicants[0] && `As for the others, such as ${applicants[0].id}.`
          }
          value={id}
          onChange={(id) => set({ id })}
        />
        {[...attributes].map(([name, values]) => (
          <Select
            key={name}
            label={name}
            choices={[["", "Not known"], ...[...values].sort().map((value) => [value, value] as const)]}
            value={new Map(Object.entries(person.attributes ?? {})).get(name) ?? ""}
            onChange={(value) => set({ attributes: withoutBlanks({ ...person.attributes, [name]: value }) })}
          />
        ))}
        {applicants.some(({ capacity = 1 }) => capacity > 1) && (
          <CountField
            label="Most places"
            placeholder="1"
            value={person.capacity}
            onChange={(capacity) => set({ capacity })}
          />
        )}
        {applicants.some(({ priority }) => priority !== undefined) && (
          <CountField
            label="Priority"
            placeholder="Last"
            value={person.priority}
            onChange={(priority) => set({ priority })}
          />
        )}
        <Select
          label="Next choice"
          choices={[["", "Choose a place"], ...others]}
          value=""
          onChange={(place) => place && setTiers(withNextChoice(problem, tiers, place))}
        />
      </div>
      {chosen.length > 0 && <Ranking label="Their choices" names={chosen} tiers={tiers} onChange={setTiers} />}
      <div>
        <Button
          look="primary"
          isDisabled={!id || isTaken}
          onClick={() =>
            id &&
            onAdd({ ...person, id, ...(applicants.some(({ preferences }) => preferences) && { preferences: tiers }) })
          }
        >
          Add and allocate
        </Button>
      </div>
    </div>
  );
}

function valuesByAttribute(applicants: Applicant[]): Map<string, Set<string>> {
  const values = new Map<string, Set<string>>();
  for (const { attributes = {} } of applicants)
    for (const [name, value] of Object.entries(attributes))
      values.set(name, (values.get(name) ?? new Set<string>()).add(value));
  return values;
}

function withoutBlanks(attributes: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(attributes).filter(([, value]) => value));
}
