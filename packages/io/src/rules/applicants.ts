// Makes applicants of the answers: one list each, of places at their times.
import type { Applicant, Place } from "fair-matching";
import { positionIn } from "../containers/sheet.js";
import type { Faults } from "../faults.js";
import type { Answer } from "../preferences/answers.js";
import { groupBy } from "../tables/cells.js";
import type { Table } from "../tables/table.js";
import { quote, some } from "../wording.js";
import type { Catalogue } from "./catalogue.js";
import { slotKey } from "./slots.js";

export interface Applicants {
  readonly applicants: Applicant[];
  /** The answers of an applicant, by index. */
  answersOf(applicant: number): Answer[];
  /** Names that someone chose without saying at which of their times. */
  readonly untimed: Set<string>;
}

export function applicantsOf(answers: Answer[], table: Table, catalogue: Catalogue, faults: Faults): Applicants {
  const untimed = new Set<string>();
  if (catalogue.names.ids.length === catalogue.places.length && !answers.some(({ slot }) => slot)) {
    const applicants = answers.map(({ id, list }) => ({ id, preferences: list }));
    return { applicants, answersOf: (applicant) => [answers[applicant]], untimed };
  }
  offerWhereChosen(answers, catalogue);
  const missing = new Map<string, Set<string>>();
  const served = new Set<string>();
  const people = groupBy(answers, ({ id }) => id);
  const applicants = people.map((own): Applicant => {
    // Each slot counts its own ranks, so the first choices of all slots are tied.
    const tiers: string[][] = [];
    const seen = new Set<Place>();
    for (let rank = 0; own.some(({ list }) => rank < list.length); rank++) {
      tiers.push([]);
      for (const { list, slot } of own) {
        for (const name of [list[rank] ?? []].flat()) {
          const places = catalogue.offered(name, slot);
          if (places.length > 1) untimed.add(name);
          if (places.length > 0) served.add(slot);
          else missing.set(slot, (missing.get(slot) ?? new Set<string>()).add(name));
          for (const place of places) if (!seen.has(place) && seen.add(place)) tiers[rank].push(place.id);
        }
      }
    }
    while (tiers.at(-1)?.length === 0) tiers.pop();
    return { id: own[0].id, preferences: tiers.map((tier) => (tier.length === 1 ? tier[0] : tier)) };
  });
  for (const [slot, names] of missing) {
    const at = positionIn(table.sheet);
    const slots = [...new Set(catalogue.places.flatMap((place) => place.slots ?? []))];
    if (served.has(slot))
      faults.warn(
        at,
        `These choices for ${quote(slot)} are not offered then, and were left out: ${some([...names], quote)}.`,
      );
    else
      faults.add(
        at,
        `Nothing that was chosen for ${quote(slot)} is offered then. The places' slots are ${some(slots, quote, 12)}.`,
      );
  }
  return { applicants, answersOf: (applicant) => people[applicant], untimed };
}

/** A place whose own row gives no time is offered in each slot for which someone chose it. */
function offerWhereChosen(answers: Answer[], catalogue: Catalogue): void {
  const wanted = new Map<Place, string[]>();
  for (const same of groupBy(
    answers.filter(({ slot }) => slot),
    ({ slot }) => slotKey(slot),
  )) {
    const slot = same[0].slot.replace(/^\d+$/, "Slot $&");
    for (const name of new Set(same.flatMap(({ list }) => list.flat())))
      for (const place of catalogue.named(name))
        if (!place.slots) wanted.set(place, [...(wanted.get(place) ?? []), slot]);
  }
  catalogue.offerIn(wanted);
}
