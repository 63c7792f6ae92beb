import type { Mix } from "@fair-matching/io";
import type { Load } from "fair-matching";
import type { CapacityEdit } from "../state/edits.js";
import type { Allocation, Session } from "../state/use-session.js";
import { Button, CountField } from "../ui/fields.js";
import { Badge, Bar } from "../ui/layout.js";
import { Paged } from "../ui/paged.js";
import { choice, number } from "../wording.js";
import type { OnSelect } from "./selection.js";
import { LoadMeter } from "./tables.js";

interface Props {
  session: Session;
  allocation: Allocation;
  kind: "place" | "group";
  id: string;
  onSelect: OnSelect;
}

/** Who is in a place or a group, with the control for its capacity. */
export function LoadDetail({ session, allocation, kind, id, onSelect }: Props) {
  const load = allocation[`${kind}s`].find((other) => other.id === id) as Load;
  const { group, minimum, pairs } = load;
  const asked = session.problem?.[`${kind}s`]?.find((other) => other.id === id)?.capacity;
  const capacity = asked ?? (kind === "place" ? 1 : undefined);
  const mixes = kind === "place" ? allocation.mixes.filter(({ place }) => place === id) : [];
  const { slots, eligible = {} } =
    (kind === "place" && allocation.problem.places.find((place) => place.id === id)) || {};
  const resize = (capacity: CapacityEdit["capacity"]) => session.edit({ kind, id, capacity });
  return (
    <>
      <div>
        <h3 tabIndex={-1}>{id}</h3>
        <p class="muted">
          {kind === "place" ? "A place" : "A group of places"}
          {group !== undefined && (
            <>
              {" in the group "}
              <Button look="link" onClick={() => onSelect({ kind: "group", id: group })}>
                {group}
              </Button>
            </>
          )}
          {minimum > 0 && `, which needs at least ${number(minimum)}`}.
        </p>
        <p class="badges">
          {slots
            ?.filter((slot) => allocation.timetable?.slots.includes(slot))
            .map((slot) => (
              <Badge key={slot}>{slot}</Badge>
            ))}
          {Object.entries(eligible).map(([attribute, values]) => (
            <Badge key={attribute}>{`Open to ${attribute} ${values.join(", ")}`}</Badge>
          ))}
        </p>
      </div>
      {kind === "place" && allocation.summary.closedPlaces.includes(id) ? (
        <p>
          <Badge tone="warning">Did not run</Badge>
        </p>
      ) : (
        <LoadMeter load={load} />
      )}
      {mixes.length > 0 && (
        <div class="fields">
          {mixes.map((mix) => (
            <MixChart key={mix.attribute} mix={mix} total={pairs.length} />
          ))}
        </div>
      )}
      <div class="row bottom">
        <CountField
          label="Seats"
          placeholder="No limit"
          isRequired={kind === "place"}
          value={capacity}
          onChange={resize}
        />
        {capacity !== undefined && (
          <>
            <Button
              icon="minus"
              label="One seat fewer"
              isDisabled={capacity === 0}
              onClick={() => resize(capacity - 1)}
            />
            <Button icon="plus" label="One seat more" onClick={() => resize(capacity + 1)} />
          </>
        )}
      </div>
      {pairs.length === 0 && <p class="empty">Nobody is placed here.</p>}
      <Paged items={pairs} size={12} noun="members">
        {(shown) => (
          <ul class="lines">
            {shown.map(({ applicant, place, applicantRank }) => (
              <li key={JSON.stringify([applicant, place])}>
                <Button look="link" onClick={() => onSelect({ kind: "applicant", id: applicant })}>
                  {applicant}
                </Button>
                <span class="muted">
                  {kind === "group" && `${place} · `}
                  {choice(applicantRank)}
                </span>
              </li>
            ))}
          </ul>
        )}
      </Paged>
    </>
  );
}

function MixChart({ mix: { attribute, values }, total }: { mix: Mix; total: number }) {
  return (
    <div class="mix">
      <Paged items={values} size={8} noun={`values of ${attribute}`}>
        {(shown) => (
          <table class="chart" style={{ "--digits": `${number(total).length}ch` }}>
            <caption>Mix by {attribute}</caption>
            <tbody>
              {shown.map(({ value, count, minimum, capacity }) => (
                <tr key={value}>
                  <th scope="row">{value ?? "None"}</th>
                  <td>
                    <Bar amount={count} most={total} />
                    <span>{number(count)}</span>
                  </td>
                  {(minimum ?? capacity) !== undefined && (
                    <td class="bounds">
                      {minimum !== undefined && `at least ${number(minimum)} `}
                      {capacity !== undefined && `at most ${number(capacity)}`}
                    </td>
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </Paged>
    </div>
  );
}
