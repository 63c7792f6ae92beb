// Who a place is open to, its quotas, whether it may close, and how often it may be taken.
import { InputError, nearestName, type Place, type Quota } from "fair-matching";
import { positionIn } from "../containers/sheet.js";
import { type Draft, noteOnPlaces } from "../draft.js";
import type { Position } from "../faults.js";
import { nameKey } from "../names.js";
import { isYes } from "../proposals/scale-words.js";
import { type Use, withRole } from "../readings/roles.js";
import { countOf, groupBy, isNoAnswer, keywordOf } from "../tables/cells.js";
import { cellAt } from "../tables/table.js";
import { wordsOf } from "../tables/words.js";
import { quote, some } from "../wording.js";
import { addAttribute } from "./people.js";

/** A slot with this before its name is no time: it keeps a person from taking one thing twice. */
export const ONCE = "once: ";

interface Attribute {
  readonly name: string;
  readonly values: string[];
}

export function addPlaceRules(draft: Draft): void {
  const { problem, options, places, faults } = draft;
  const uses = places?.reading.uses ?? [];
  /** Calls `add` for each place that has something in the column of `use`. */
  const eachCell = ({ column }: Use, add: (place: Place, cell: string, at: Position) => void): void => {
    for (const { id, row } of places?.listings ?? []) {
      const { table } = (places as NonNullable<typeof places>).reading;
      const cell = cellAt(table, row, column);
      if (cell && !isNoAnswer(cell))
        for (const place of draft.catalogue.named(id)) add(place, cell, positionIn(table.sheet, row, column.index));
    }
  };

  for (const use of withRole(uses, "eligible", "eligible-from", "eligible-to")) {
    const { name, values } = attributeFor(draft, use.detail, use.column.heading);
    eachCell(use, (place, cell) => {
      if (/^(all|any(one)?|every(one|body)|open|alle|tous|\*)( years| grades| ages| classes)?$/.test(keywordOf(cell)))
        return;
      const open = eligibleValues(
        { "eligible-from": `${cell}+`, "eligible-to": `0-${cell}` }[use.role as string] ?? cell,
        values,
      );
      const earlier = place.eligible && Object.hasOwn(place.eligible, name) ? place.eligible[name] : undefined;
      const both = open.filter((value) => earlier?.includes(value) ?? true);
      place.eligible = { ...place.eligible, [name]: both.length > 0 ? both : [cell] };
    });
  }

  for (const [key, cell] of Object.entries(options.quotas ?? {})) {
    const [subject, bounds] = [subjectOf(draft, key, ""), boundsIn(String(cell), false)];
    if (!bounds) throw new InputError(`The quota for ${quote(key)} is ${quote(String(cell))}. ${BOUNDS}`);
    for (const place of problem.places) setQuota(place, { ...subject, ...bounds });
  }
  for (const use of withRole(uses, "quota", "minimum-quota")) {
    const subject = subjectOf(draft, use.detail, use.column.heading);
    eachCell(use, (place, cell, at) => {
      const bounds = boundsIn(cell, use.role === "minimum-quota");
      if (bounds) setQuota(place, { ...subject, ...bounds });
      else faults.add(at, `The quota of ${quote(place.id)} is ${quote(cell)}. ${BOUNDS}`);
    });
  }

  for (const place of options.optional ? problem.places : []) place.optional = true;
  for (const use of withRole(uses, "optional")) {
    eachCell(use, (place, cell, at) => {
      const isOptional = /^(required|mandatory|compulsory)$/.test(keywordOf(cell))
        ? false
        : keywordOf(cell) === "optional" || isYes(cell);
      if (isOptional === undefined)
        faults.add(at, `${quote(cell)} does not say if ${quote(place.id)} is optional. Write yes or no.`);
      else if (isOptional) place.optional = true;
      else delete place.optional;
    });
  }
  if (
    options.optional &&
    !problem.places.some(({ minimum, quotas }) => minimum || quotas?.some((quota) => quota.minimum))
  )
    faults.warn({ file: draft.file }, "No place has a minimum, so making them optional changes nothing.");

  // Someone who chose an activity without saying when wants it once.
  const once = withRole(uses, "once", "repeatable").length > 0 ? [] : [...(draft.choices?.untimed ?? [])];
  const shared = once.flatMap((name) => draft.catalogue.named(name).map((place) => ({ place, name })));
  for (const use of withRole(uses, "once")) eachCell(use, (place, name) => shared.push({ place, name }));
  const sets = groupBy(shared, ({ name }) => nameKey(name)).filter((set) => set.length > 1);
  for (const set of sets) for (const { place } of set) place.slots = [...(place.slots ?? []), ONCE + set[0].name];
  if (sets.length > 0)
    noteOnPlaces(draft, `Offered several times, and taken at most once: ${some(sets, ([{ name }]) => quote(name))}.`);
}

const BOUNDS = "Write the most as 3, the fewest as 2+, or both as 2-5.";

function boundsIn(cell: string, isMinimum: boolean): Pick<Quota, "capacity" | "minimum"> | undefined {
  const plain = countOf(cell);
  if (plain !== undefined) return isMinimum ? { minimum: plain } : { capacity: plain };
  const [, least, most] = /^(\d{1,9}) ?(?:\+|(?:-|–|to) ?(\d{1,9}))$/.exec(cell) ?? [];
  return least && !(Number(least) > Number(most))
    ? { minimum: Number(least), ...(most && { capacity: Number(most) }) }
    : undefined;
}

/** A place's own quota changes the one for all places, and does not stand beside it. */
function setQuota(place: Place, quota: Quota): void {
  place.quotas ??= [];
  const same = place.quotas.find(({ attribute, value }) => attribute === quota.attribute && value === quota.value);
  if (same) Object.assign(same, quota);
  else place.quotas.push(quota);
}

/** The attribute, and perhaps the value, in "Class" or "Class:9b". */
function subjectOf(draft: Draft, text: string | undefined, heading: string): Pick<Quota, "attribute" | "value"> {
  const [named, ...rest] = text?.split(":") ?? [];
  const { name, values } = attributeFor(draft, named, heading);
  const value = rest.join(":").trim();
  return { attribute: name, ...(value && { value: values.find((own) => nameKey(own) === nameKey(value)) ?? value }) };
}

/** The attribute that a rule names or, failing that, that its heading mentions. Any column of the choices can serve. */
function attributeFor(draft: Draft, named: string | undefined, heading: string): Attribute {
  const { applicants } = draft.problem;
  const given = [...new Set(applicants.flatMap(({ attributes = {} }) => Object.keys(attributes)))];
  const { uses = [], table } = draft.choices?.reading ?? {};
  const columns =
    table?.columns.filter(
      (column) => column.heading && !withRole(uses, "preference").some((use) => use.column === column),
    ) ?? [];
  const stems = (text: string): string[] => wordsOf(text).map((word) => word.replace(/(?<=ss)es$|(?<!s)s$/, ""));
  const fits = (name: string): boolean =>
    named
      ? nameKey(name) === nameKey(named)
      : stems(name).length > 0 && stems(name).every((word) => stems(heading).includes(word));
  const [column, rival] = columns.filter((each) => fits(each.heading));
  const matching = given.filter(fits);
  let name = matching.length === 1 ? matching[0] : undefined;
  if (matching.length === 0 && column && !rival) {
    uses.push({ column, role: "attribute" });
    name = addAttribute(draft, { column, role: "attribute" });
  }
  if (!named && given.length === 1) name ??= given[0];
  if (name === undefined) {
    const all = [...new Set([...given, ...columns.map((each) => each.heading)])];
    const nearest = named && nearestName(named, all);
    const fault = named
      ? `The applicants have no column ${quote(named)}.`
      : `It is not clear which column of the applicants ${quote(heading)} is about. Name it after the role, as in "eligible:Year".`;
    throw new InputError(
      `${fault} ${nearest ? `Did you mean ${quote(nearest)}?` : `They have ${some(all, quote, 12)}.`}`,
    );
  }
  const key = name;
  return {
    name,
    values: [
      ...new Set(applicants.flatMap(({ attributes = {} }) => (Object.hasOwn(attributes, key) ? attributes[key] : []))),
    ],
  };
}

/** Those of `values` that a cell such as "7-9", "7, 8", "10+" or "Physics; Maths" admits. A stranger is kept as written. */
function eligibleValues(cell: string, values: string[]): string[] {
  const exactly = (text: string): string[] => values.filter((value) => nameKey(value) === nameKey(text));
  // "Year 7" and "7b" are both in year 7, and K comes before 1.
  const numberIn = (value: string): number => (/^k$/i.test(value) ? 0 : Number(/\d+/.exec(value)?.[0]));
  const items = exactly(cell).length > 0 ? [cell] : cell.split(/\s*(?:[,;|/&\n]| and | or )\s*/).filter(Boolean);
  const admitted = items.flatMap((item) => {
    if (exactly(item).length > 0 && !/^\d+$/.test(item)) return exactly(item);
    const [, from, plus, to = from] =
      /^(?:\p{L}+\.? ?)??(\d+|k)(?:st|nd|rd|th)? ?(?:(\+)|(?:-|–|to|bis) ?(?:\p{L}+\.? ?)??(\d+|k)(?:st|nd|rd|th)?)?$/iu.exec(
        item,
      ) ?? [];
    const within = from
      ? values.filter((value) => numberIn(value) >= numberIn(from) && (plus || numberIn(value) <= numberIn(to)))
      : [];
    return within.length > 0 ? within.sort((a, b) => numberIn(a) - numberIn(b)) : item;
  });
  return [...new Set(admitted)];
}
