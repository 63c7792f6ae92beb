import type { Load, Pair } from "fair-matching";
import type { ComponentChildren } from "preact";
import { Button } from "../ui/fields.js";
import { Badge, Bar, Scroller, TableHead } from "../ui/layout.js";
import { Paged } from "../ui/paged.js";
import { folded, number, ordinal, placeWithRank } from "../wording.js";
import type { ApplicantRow } from "./rows.js";
import type { Kind, OnSelect } from "./selection.js";

export interface Selectable {
  selectedId: string | undefined;
  onSelect: OnSelect;
}

export function ApplicantTable({ rows, slots, ...selectable }: Selectable & { rows: ApplicantRow[]; slots: string[] }) {
  const marks = ({ isPinned, hasMoved }: ApplicantRow) => (
    <>
      {" "}
      {isPinned && <Badge icon="pin">Pinned</Badge>} {hasMoved && <Badge icon="arrow">Moved</Badge>}
    </>
  );
  if (slots.length === 0) {
    return (
      <Table {...selectable} kind="applicant" headings={["Applicant", "Place", "Choice"]} items={rows}>
        {(row) => (
          <>
            <td>
              {row.pairs.map(({ place }) => place).join(", ") || <Badge tone="warning">No place</Badge>}
              {marks(row)}
            </td>
            <td>{rangeOfRanks(row.pairs)}</td>
          </>
        )}
      </Table>
    );
  }
  const hasOthers = rows.some(({ line }) => line?.others.length);
  const headings = ["Applicant", ...slots, ...(hasOthers ? ["Other places"] : [])];
  return (
    <Table {...selectable} kind="applicant" headings={headings} items={rows} besideName={marks}>
      {({ line }) => (
        <>
          {line?.inSlots.map((pair, index) => (
            <td key={index} class="period">
              {pair ? pair.place : "–"} {pair?.applicantRank && <small>{ordinal(pair.applicantRank)}</small>}
            </td>
          ))}
          {hasOthers && <td class="period">{line?.others.map(placeWithRank).join(", ") || "–"}</td>}
        </>
      )}
    </Table>
  );
}

/** Such as "2nd", or "1st–3rd" for someone with several places. The pairs come best first. */
function rangeOfRanks(pairs: Pair[]): string {
  const ranks = pairs.flatMap(({ applicantRank }) => applicantRank ?? []);
  return ranks.length === 0 ? "–" : [...new Set([ranks[0], ranks[ranks.length - 1]])].map(ordinal).join("–");
}

export function LoadTable(
  props: Selectable & { kind: "place" | "group"; loads: Load[]; closed: string[]; wanted: string },
) {
  const { loads, closed, wanted, ...table } = props;
  const isWanted = (name = ""): boolean => folded(name).includes(wanted);
  const found = loads.filter(
    ({ id, group, pairs }) =>
      isWanted(id) || isWanted(group) || pairs.some(({ applicant, place }) => isWanted(applicant) || isWanted(place)),
  );
  return (
    <Table {...table} headings={[props.kind === "place" ? "Place" : "Group", "Seats taken", "Free"]} items={found}>
      {(load) => (
        <>
          <td>{closed.includes(load.id) ? <Badge tone="warning">Did not run</Badge> : <LoadMeter load={load} />}</td>
          <td>
            {closed.includes(load.id)
              ? "–"
              : load.capacity === null
                ? "No limit"
                : load.capacity === load.pairs.length
                  ? "Full"
                  : number(load.capacity - load.pairs.length)}
          </td>
        </>
      )}
    </Table>
  );
}

export function LoadMeter({ load: { pairs, capacity } }: { load: Load }) {
  return (
    <span class="meter">
      <span>
        {number(pairs.length)}
        {capacity !== null && ` of ${number(capacity)}`}
      </span>
      {capacity !== null && <Bar amount={pairs.length} most={capacity} />}
    </span>
  );
}

interface TableProps<Item> extends Selectable {
  kind: Kind;
  label?: string;
  headings: string[];
  items: Item[];
  besideName?(item: Item): ComponentChildren;
  /** The cells after the name. */
  children(item: Item): ComponentChildren;
}

export function Table<Item extends { id: string }>(props: TableProps<Item>) {
  const { kind, label = `By ${kind}`, headings, items, selectedId, onSelect, besideName, children } = props;
  if (items.length === 0) {
    return (
      <p class="empty" role="status">
        Nothing matches.
      </p>
    );
  }
  return (
    <Paged items={items} size={12} noun={`${kind}s`}>
      {(shown) => (
        <Scroller label="Table">
          <table class="list" aria-label={label}>
            <TableHead headings={headings} />
            <tbody>
              {shown.map((item) => (
                <tr key={item.id} aria-current={item.id === selectedId}>
                  <th scope="row">
                    <Button look="link" onClick={() => onSelect({ kind, id: item.id })}>
                      {item.id}
                    </Button>
                    {besideName?.(item)}
                  </th>
                  {children(item)}
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
    </Paged>
  );
}
