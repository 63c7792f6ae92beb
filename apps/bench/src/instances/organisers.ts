// Named problems as an organiser has them, and the options and rules that can be added to them.
import type { Problem } from "fair-matching";
import { type Families, rankedFamilies } from "./families.js";
import type { Case } from "./files.js";
import { market } from "./graphs.js";
import { problemOf } from "./named.js";
import { type Random, range } from "./random.js";

const SLOTS = 5;

/** A tenth of the people give no list. */
function survey(n: number, next: Random): Problem {
  const problem = problemOf(market({ leftCount: n, rightCount: n / 40, length: 4, skew: 2, rightCapacity: 42 }, next));
  for (const applicant of problem.applicants) if (next() < 0.1) applicant.preferences = [];
  return problem;
}

/** Each supervisor offers five projects of two seats, and takes five people. */
function supervisors(n: number, next: Random): Problem {
  const { applicants, places } = problemOf(market({ leftCount: n, length: 6, skew: 2, rightCapacity: 2 }, next));
  const groups = range(Math.ceil(n / 5)).map((group) => ({ id: `Supervisor ${group}`, capacity: 5 }));
  return { applicants, places: places.map((place, i) => ({ ...place, group: groups[i % groups.length].id })), groups };
}

/** Thirty large places, of which each person lists twelve, in two ties. */
function fewPlaces(n: number, next: Random): Problem {
  const shape = { leftCount: n, rightCount: 30, length: 12, skew: 2, rightCapacity: Math.ceil(n / 28) };
  return problemOf(market({ ...shape, rankAt: (position) => (position < 6 ? 1 : 2) }, next));
}

/** People take up to five places, of the fifteen that they list. */
function activities(n: number, next: Random): Problem {
  const shape = { leftCount: n, rightCount: n / 4, length: 15, skew: 2, leftCapacity: SLOTS, rightCapacity: 21 };
  return problemOf(market(shape, next));
}

const named =
  (family: keyof typeof rankedFamilies) =>
  (n: number, next: Random): Problem =>
    problemOf(rankedFamilies[family][1](n, next));

/** What to time beside the plain solve of a problem: a solve of something else, or a step after the plain one. */
export type Variant = ((problem: Problem) => Case) | "extraSeats" | "workbook";

export interface Variants {
  readonly problem: Problem;
  readonly variants: Record<string, Variant>;
}

function family(
  size: number,
  make: (n: number, next: Random) => Problem,
  variants: Variants["variants"],
): Families<Variants>[string] {
  return [size, (n, next) => ({ problem: make(n, next), variants })];
}

const minSum = (problem: Problem): Case => ({ problem, options: { objective: "min-sum" } });
const balanced = (problem: Problem): Case => ({ problem, options: { balance: "places" } });
const withUnlisted = (problem: Problem): Problem => ({ ...problem, unlisted: { applicants: "next" } });

function withSlots({ places, ...rest }: Problem): Problem {
  return { ...rest, places: places.map((place, i) => ({ ...place, slots: [`Period ${i % SLOTS}`] })) };
}

/** Every three people share a priority. */
function withPriorities({ applicants, ...rest }: Problem): Case {
  return {
    problem: {
      ...rest,
      applicants: applicants.map((applicant, i) => ({ ...applicant, priority: 1 + Math.floor(i / 3) })),
    },
  };
}

export const optionFamilies: Families<Variants> = {
  survey: family(20_000, survey, {
    '`unlisted: "next"`': (problem) => ({ problem: withUnlisted(problem) }),
    "The same, with `min-sum`": (problem) => minSum(withUnlisted(problem)),
  }),
  supervisors: family(30_000, supervisors, {
    "`min-sum`": minSum,
    "`balance`": balanced,
    "`extraSeats`": "extraSeats",
    "The workbook": "workbook",
  }),
  "few places": family(50_000, fewPlaces, { "`balance`": balanced }),
  stairs: family(50_000, named("stairs"), { "`min-sum`": minSum }),
};

export const ruleFamilies: Families<Variants> = {
  activities: family(30_000, activities, {
    "Five slots": (problem) => ({ problem: withSlots(problem), options: { share: "total" } }),
    "Five slots, even shares": (problem) => ({ problem: withSlots(problem), options: { share: "even" } }),
  }),
  courses: family(30_000, named("courses"), { Priorities: withPriorities }),
  "few places": family(30_000, fewPlaces, { Priorities: withPriorities }),
};
