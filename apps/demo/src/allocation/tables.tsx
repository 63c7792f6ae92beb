import type { Load, Pair } from "fair-matching";
import type { ComponentChildren } from "preact";
import { Button } from "../ui/fields.js";
import { Badge, Bar, TableHead } from "../ui/layout.js";
import { Paged } from "../ui/paged.js";
import { folded, number, ordinal } from "../wording.js";
import type { ApplicantRow } from "./rows.js";
import type { Kind, OnSelect } from "./selection.js";

interface Selectable {
  selectedId: string | undefined;
  onSelect: OnSelect;
}

export function ApplicantTable({ rows, ...selectable }: Selectable & { rows: ApplicantRow[] }) {
  return (
    <Table {...selectable} kind="applicant" headings={["Applicant", "Place", "Choice"]} items={rows}>
      {({ pairs, isPinned, hasMoved }) => (
        <>
          <td>
            {pairs.map(({ place }) => place).join(", ") || <Badge tone="warning">No place</Badge>}{" "}
            {isPinned && <Badge icon="pin">Pinned</Badge>} {hasMoved && <Badge icon="arrow">Moved</Badge>}
          </td>
          <td>{rangeOfRanks(pairs)}</td>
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

export function LoadTable(props: Selectable & { kind: "place" | "group"; loads: Load[]; wanted: string }) {
  const { loads, wanted, ...table } = props;
  const isWanted = (name = ""): boolean => folded(name).includes(wanted);
  const found = loads.filter(
    ({ id, group, pairs }) =>
      isWanted(id) || isWanted(group) || pairs.some(({ applicant, place }) => isWanted(applicant) || isWanted(place)),
  );
  return (
    <Table {...table} headings={[props.kind === "place" ? "Place" : "Group", "Seats taken", "Free"]} items={found}>
      {(load) => (
        <>
          <td>
            <LoadMeter load={load} />
          </td>
          <td>
            {load.capacity === null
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
  headings: string[];
  items: Item[];
  /** The cells after the name. */
  children(item: Item): ComponentChildren;
}

function Table<Item extends { id: string }>({
  kind,
  headings,
  items,
  selectedId,
  onSelect,
  children,
}: TableProps<Item>) {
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
        <table class="list" aria-label={`By ${kind}`}>
          <TableHead headings={headings} />
          <tbody>
            {shown.map((item) => (
              <tr key={item.id} aria-current={item.id === selectedId}>
                <th scope="row">
                  <Button look="link" onClick={() => onSelect({ kind, id: item.id })}>
                    {item.id}
                  </Button>
                </th>
                {children(item)}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Paged>
  );
}
