import type { Pair, Place, Problem, Result } from "fair-matching";
import { FILE_LIMITS } from "../limits.js";
import { ONCE } from "../rules/place-rules.js";
import { checkSolved } from "./checks.js";
import { pairsBy } from "./pairs-by.js";

/** Who is where in each slot. Plain JSON. */
export interface Timetable {
  /** The columns: every slot but those whose name starts with `once: `. */
  slots: string[];
  /** A row for each applicant, in the problem's order. */
  byApplicant: {
    applicant: string;
    /** Parallel to `slots`. A place that takes several slots stands in each. */
    inSlots: (Pair | null)[];
    /** Their places that have no slot. */
    others: Pair[];
  }[];
  /** Parallel to `slots`. */
  bySlot: {
    slot: string;
    places: { place: string; capacity: number; applicants: string[] }[];
    /** Those who have no place in this slot. */
    free: string[];
  }[];
}

/**
 * The result as a timetable, by applicant and by slot, in time proportional to applicants times slots.
 *
 * @throws InputError if `result` is not a result of `problem`.
 */
export function timetableOf(problem: Problem, result: Result): Timetable {
  checkSolved(problem, result);
  const slots = slotsOf(problem);
  const byApplicant = linesOf(problem, result, slots);
  const pairsOf = pairsBy(result, "place");
  const bySlot = slots.map((slot, column) => ({
    slot,
    places: problem.places
      .filter((place) => place.slots?.includes(slot))
      .map(({ id, capacity = 1 }) => ({
        place: id,
        capacity,
        applicants: (pairsOf.get(id) ?? []).map(({ applicant }) => applicant),
      })),
    free: byApplicant.filter(({ inSlots }) => !inSlots[column]).map(({ applicant }) => applicant),
  }));
  return { slots, byApplicant, bySlot };
}

export function linesOf(problem: Problem, result: Result, slots: string[]): Timetable["byApplicant"] {
  const columnOf = new Map(slots.map((slot, column) => [slot, column]));
  const columnsOf = new Map(
    problem.places.map((place) => [place.id, (place.slots ?? []).flatMap((slot) => columnOf.get(slot) ?? [])]),
  );
  const pairsOf = pairsBy(result, "applicant");
  return problem.applicants.map(({ id }) => {
    const inSlots = slots.map((): Pair | null => null);
    const others: Pair[] = [];
    for (const pair of pairsOf.get(id) ?? []) {
      // A clash, in a result that was edited, must not hide a place.
      const free = (columnsOf.get(pair.place) ?? []).filter((column) => !inSlots[column]);
      for (const column of free) inSlots[column] = pair;
      if (free.length === 0) others.push(pair);
    }
    return { applicant: id, inSlots, others };
  });
}

/** A place's slots, without those such as "once: Chess", which only keep a person from taking an activity twice. */
export function timesOf({ slots = [] }: Place): string[] {
  return slots.filter((slot) => !slot.startsWith(ONCE));
}

/** The slots that get a column. There are none if the table would be too large to read again. */
export function slotsOf({ applicants, places }: Problem): string[] {
  const times = [...new Set(places.flatMap(timesOf))];
  const fits = times.length < FILE_LIMITS.columns / 2 && times.length * applicants.length <= FILE_LIMITS.cells;
  return fits ? inOrderOfTime(times) : [];
}

const DAYS = [
  /\bmon(day)?\b/i,
  /\btue(s|sday)?\b/i,
  /\bwed(nesday)?\b/i,
  /\bthu(rs?|rsday)?\b/i,
  /\bfri(day)?\b/i,
  /\bsat(urday)?\b/i,
  /\bsun(day)?\b/i,
];
const PARTS_OF_DAY = [/morning|(?<![a-z])a\.?m\b/i, /afternoon|(?<![a-z])p\.?m\b/i, /evening/i];
/** A date such as 1/10 or 1.10., whose numbers do not sort. */
const DAY_AND_MONTH = /\d\/\d|\d\.\d+\./;

/** By English day and part of the day; then "Period 2" before "Period 10"; and otherwise as the places name them. */
function inOrderOfTime(slots: string[]): string[] {
  const firstWithWords = new Map<string, number>();
  const keyed = slots.map((slot, position) => {
    const words = DAY_AND_MONTH.test(slot) ? slot : slot.replace(/\d+/g, "0");
    if (!firstWithWords.has(words)) firstWithWords.set(words, position);
    const [day, part] = [DAYS, PARTS_OF_DAY].map((names) => names.findIndex((name) => name.test(slot)));
    // On a 12-hour clock, 12:30 pm comes before 1:30 pm.
    const numbers = (slot.replace(/\b12(?=([:.]\d\d)? ?[ap]\.?m)/i, "0").match(/\d+/g) ?? []).map(Number);
    return { slot, key: [day, part, firstWithWords.get(words) ?? 0, ...numbers] };
  });
  keyed.sort((a, b) => a.key.map((number, i) => number - b.key[i]).find(Boolean) ?? 0);
  return keyed.map(({ slot }) => slot);
}
