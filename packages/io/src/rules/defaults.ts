import type { Participant } from "fair-matching";
import { type Draft, noteOnPlaces } from "../draft.js";
import { count, quote, some } from "../wording.js";
import { ONCE } from "./place-rules.js";

/** Fills in what neither a file nor a column gave, and checks the bounds that result. */
export function addDefaults(draft: Draft): void {
  const { problem, options, accounts, file, faults } = draft;
  const fill = (participants: Participant[], capacity: number | undefined, noun: string): number => {
    const open = participants.filter((participant) => participant.capacity === undefined);
    if (capacity !== undefined) for (const participant of open) participant.capacity = capacity;
    if (capacity !== undefined && open.length === 0)
      faults.warn({ file }, `Every ${noun} has a capacity in the files, so the default of ${capacity} was not used.`);
    for (const { id, capacity = 1, minimum = 0 } of participants) {
      const text = (): string =>
        `The minimum of ${quote(id)}, ${minimum}, is more than its capacity, ${capacity}. Give it a larger capacity.`;
      if (minimum > capacity) faults.add((noun === "place" && accounts.places) || { file }, text);
    }
    return open.length;
  };
  const isTimed = draft.choices || draft.places?.listings.some(({ timing }) => timing);
  const slots = new Set(
    isTimed ? problem.places.flatMap(({ slots = [] }) => slots.filter((slot) => !slot.startsWith(ONCE))) : [],
  );
  const isPerSlot = slots.size > 0 && options.applicantCapacity === undefined;
  for (const applicant of isPerSlot ? problem.applicants : []) applicant.capacity ??= slots.size;
  if (slots.size > 0)
    noteOnPlaces(
      draft,
      `${count(slots.size, "slot")}: ${some([...slots], quote)}.${isPerSlot ? " Each person may have one place in each." : ""}`,
    );
  const timeless = slots.size > 0 ? problem.places.filter((place) => !place.slots) : [];
  if (timeless.length > 0)
    faults.warn(
      accounts.places ?? { file },
      `These places are in no slot, so they clash with nothing: ${some(timeless, ({ id }) => quote(id))}.`,
    );

  fill(problem.applicants, options.applicantCapacity, "applicant");
  const defaulted = fill(problem.places, options.capacity, "place");
  const which = defaulted === problem.places.length ? "any place" : count(defaulted, "place");
  if (defaulted > 0)
    noteOnPlaces(draft, `No capacity is given for ${which}, so each has ${count(options.capacity ?? 1, "seat")}.`);
  if (options.unlisted) problem.unlisted = { ...problem.unlisted, applicants: options.unlisted };
  if (options.placeUnlisted) problem.unlisted = { ...problem.unlisted, places: options.placeUnlisted };
}
