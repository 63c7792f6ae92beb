import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Allocation, Session } from "../state/use-session.js";
import { Field, Segments, Select } from "../ui/fields.js";
import { Section } from "../ui/layout.js";
import { folded } from "../wording.js";
import { ApplicantDetail } from "./applicant-detail.js";
import { LoadDetail } from "./load-detail.js";
import { type ApplicantRow, applicantRows, filtersOf } from "./rows.js";
import type { Kind, OnSelect, Selection } from "./selection.js";
import { ApplicantTable, LoadTable } from "./tables.js";
import { SlotTable } from "./timetable.js";

type View = Kind | "slot";

export function AllocationSection({ session, allocation }: { session: Session; allocation: Allocation }) {
  const { timetable, summary } = allocation;
  const slots = timetable?.slots ?? [];
  const has: Record<View, unknown> = {
    applicant: true,
    slot: slots.length,
    place: true,
    group: allocation.groups.length,
  };
  const views = (Object.keys(has) as View[]).filter((name) => has[name]);
  const [view, setView] = useState<View>("applicant");
  const [query, setQuery] = useState("");
  const [filterName, setFilterName] = useState<string>();
  const rows = useMemo(() => applicantRows(allocation), [allocation]);
  const filters = useMemo(() => filtersOf(rows), [rows]);
  const filter = filters.find(({ name }) => name === filterName) ?? filters[0];
  const loads = { place: allocation.places, group: allocation.groups };
  const wanted = folded(query.trim());

  const [selection, setSelection] = useState(() => worstOff(rows));
  const detail = useRef<HTMLElement>(null);
  const opener = useRef<Element | null>(null);
  const select: OnSelect = (next) => {
    if (!detail.current?.contains(document.activeElement)) opener.current = document.activeElement;
    setSelection(next);
  };
  // The panel takes the focus, which on a phone also brings it into view. Escape hands the focus back.
  useLayoutEffect(() => {
    if (selection && opener.current) detail.current?.querySelector("h3")?.focus();
  }, [selection]);
  const onKeyDown = ({ key }: KeyboardEvent) => {
    if (key === "Escape" && opener.current instanceof HTMLElement) opener.current.focus();
  };

  const row = selection?.kind === "applicant" ? rows.find(({ id }) => id === selection.id) : undefined;
  const table = {
    selectedId: selection?.kind === (view === "slot" ? "place" : view) ? selection.id : undefined,
    onSelect: select,
  };
  const panel = { session, allocation, onSelect: select };
  return (
    <Section id="allocation" title="Who goes where" lead="Select a name to see the reasons, or to make a change.">
      <div class="browser">
        <div class="card stack">
          <Segments label="View" choices={views.map((name) => [name, `By ${name}`])} value={view} onChange={setView} />
          <div class="fields">
            <Field label="Search">
              {(control) => (
                <input
                  {...control}
                  type="search"
                  placeholder="An applicant or a place"
                  spellcheck={false}
                  autocomplete="off"
                  value={query}
                  onInput={(event) => setQuery(event.currentTarget.value)}
                />
              )}
            </Field>
            {view === "applicant" && (
              <Select
                label="Show"
                choices={filters.map(({ name, label }) => [name, label])}
                value={filter.name}
                onChange={setFilterName}
              />
            )}
          </div>
          {view === "applicant" ? (
            <ApplicantTable
              key={`${filter.name} ${wanted}`}
              {...table}
              slots={slots}
              rows={filter.rows.filter(({ searchText }) => searchText.includes(wanted))}
            />
          ) : view === "slot" ? (
            timetable && <SlotTable {...table} timetable={timetable} wanted={wanted} />
          ) : (
            <LoadTable
              closed={view === "place" ? summary.closedPlaces : []}
              key={`${view} ${wanted}`}
              {...table}
              kind={view}
              loads={loads[view]}
              wanted={wanted}
            />
          )}
        </div>
        <section class="card stack detail" ref={detail} aria-label="Details" onKeyDown={onKeyDown}>
          {(!selection || (selection.kind === "applicant" && !row)) && <p class="empty">Select a name.</p>}
          {row && <ApplicantDetail key={row.id} {...panel} row={row} />}
          {selection && selection.kind !== "applicant" && (
            <LoadDetail key={`${selection.kind} ${selection.id}`} {...panel} kind={selection.kind} id={selection.id} />
          )}
        </section>
      </div>
    </Section>
  );
}

/** The panel opens on the person who is most likely to ask why. */
function worstOff(rows: ApplicantRow[]): Selection | undefined {
  const rankOf = ({ pairs }: ApplicantRow): number =>
    pairs.length > 0 ? (pairs[pairs.length - 1].applicantRank ?? 0) : Infinity;
  if (rows.length === 0) return undefined;
  return { kind: "applicant", id: rows.reduce((worst, row) => (rankOf(row) > rankOf(worst) ? row : worst)).id };
}
