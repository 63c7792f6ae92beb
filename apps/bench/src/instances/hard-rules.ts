// Problems with rules that are not a flow.
import type { Applicant, Problem } from "fair-matching";
import type { Families } from "./families.js";
import { below, distinct, type Random, range } from "./random.js";

/** `length` of `count` things, the first of which are much more popular. */
function wishes(length: number, count: number, next: Random): number[] {
  return distinct(Math.min(length, count), () => Math.floor(count * next() ** 2));
}

function people(n: number, more: (index: number) => Omit<Applicant, "id">): Applicant[] {
  return range(n).map((index) => ({ id: `a${index}`, ...more(index) }));
}

/** Workshops of 10 to 20 or none. A fifth of the people come in pairs with one list, and some others are kept apart. */
function workshops(n: number, next: Random): Problem {
  const count = Math.ceil(n / 10);
  const lists = range(n).map(() => wishes(5, count, next).map((place) => `p${place}`));
  const pairs = (from: number, to: number): string[][] =>
    range(Math.floor((to - from) / 2)).map((pair) => [`a${from + 2 * pair}`, `a${from + 2 * pair + 1}`]);
  const paired = 2 * Math.floor(n / 10);
  return {
    applicants: people(n, (index) => ({ preferences: lists[index < paired ? index & ~1 : index] })),
    places: range(count).map((place) => ({ id: `p${place}`, minimum: 10, capacity: 20, optional: true })),
    together: pairs(0, paired),
    apart: pairs(paired, 1.5 * paired),
  };
}

/** Topics with one to three teams, each of 3 to 5 or none. People rank topics. */
function teams(n: number, next: Random): Problem {
  const topics = range(Math.ceil(n / 5)).map((topic) => range(1 + below(3, next)).map((team) => `p${topic}-${team}`));
  return {
    applicants: people(n, () => ({ preferences: wishes(7, topics.length, next).map((topic) => topics[topic]) })),
    places: topics.flat().map((id) => ({ id, minimum: 3, capacity: 5, optional: true })),
  };
}

/** Courses with two sections, each of which meets twice in a week of ten periods. People take up to four. */
function timetable(n: number, next: Random): Problem {
  const courses = range(Math.ceil(n / 12)).map((course) => [`p${course}-0`, `p${course}-1`]);
  const periods = (): string[] => distinct(2, () => below(10, next)).map((period) => `period ${period}`);
  return {
    applicants: people(n, () => ({
      capacity: 2 + below(3, next),
      preferences: wishes(6, courses.length, next).map((course) => courses[course]),
    })),
    places: courses.flatMap((ids, course) =>
      ids.map((id) => ({ id, capacity: 18, slots: [`course ${course}`, ...periods()] })),
    ),
  };
}

/** Places of 12, with at most 3 from any of six classes and at most 7 from either of two houses. */
function mixed(n: number, next: Random): Problem {
  const count = Math.ceil(n / 11);
  const quotas = [
    { attribute: "class", capacity: 3 },
    { attribute: "house", capacity: 7 },
  ];
  return {
    applicants: people(n, () => ({
      attributes: { class: `${below(6, next)}`, house: `${below(2, next)}` },
      preferences: wishes(6, count, next).map((place) => `p${place}`),
    })),
    places: range(count).map((place) => ({ id: `p${place}`, capacity: 12, quotas })),
  };
}

export const hardFamilies = {
  workshops: [600, workshops],
  teams: [300, teams],
  timetable: [300, timetable],
  mixed: [1000, mixed],
} satisfies Families<Problem>;
