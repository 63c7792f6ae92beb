import type { Timetable } from "@fair-matching/io";
import { Fragment } from "preact";
import { useState } from "preact/hooks";
import { Button, Select } from "../ui/fields.js";
import { folded, number } from "../wording.js";
import type { OnSelect } from "./selection.js";
import { type Selectable, Table } from "./tables.js";

const MOST_NAMES = 40;

/** Who is where in one slot, and who has nothing then. */
export function SlotTable({ timetable, wanted, ...selectable }: Selectable & { timetable: Timetable; wanted: string }) {
  const [picked, pick] = useState<string>();
  const { slot, places, free } = timetable.bySlot.find(({ slot }) => slot === picked) ?? timetable.bySlot[0];
  const isWanted = (name: string): boolean => folded(name).includes(wanted);
  const rows = places
    .map(({ place, ...row }) => ({ id: place, ...row }))
    .filter(({ id, applicants }) => isWanted(id) || applicants.some(isWanted));
  return (
    <>
      <Select label="Slot" choices={timetable.slots.map((name) => [name, name])} value={slot} onChange={pick} />
      <Table key={slot} {...selectable} kind="place" label="By slot" headings={["Place", "Who", "Seats"]} items={rows}>
        {({ applicants, capacity }) => (
          <>
            <td>
              <Names names={applicants} onSelect={selectable.onSelect} />
            </td>
            <td>{`${number(applicants.length)} of ${number(capacity)}`}</td>
          </>
        )}
      </Table>
      <p class="free">
        <b>Without a place in this slot:</b> <Names names={free} onSelect={selectable.onSelect} />
      </p>
    </>
  );
}

function Names({ names, onSelect }: { names: string[]; onSelect: OnSelect }) {
  if (names.length === 0) return <span class="muted">Nobody</span>;
  return (
    <>
      {names.slice(0, MOST_NAMES).map((id, index) => (
        <Fragment key={id}>
          {index > 0 && ", "}
          <Button look="link" onClick={() => onSelect({ kind: "applicant", id })}>
            {id}
          </Button>
        </Fragment>
      ))}
      {names.length > MOST_NAMES && ` and ${number(names.length - MOST_NAMES)} more`}
    </>
  );
}
