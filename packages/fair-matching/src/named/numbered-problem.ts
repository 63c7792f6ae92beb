import { InputError } from "@fair-matching/graph";
import { show } from "@fair-matching/graph/internal";
import type { Place, Problem, Unlisted } from "../contract/problem.js";
import { Faults } from "./faults.js";
import { type Lists, readLists } from "./lists.js";
import { type Rules, readRules } from "./read-rules.js";
import { type Roster, readRoster } from "./roster.js";

/** Applicant → the places that a rule pairs it with. */
export type Pins = Map<number, Set<number>>;

/** A problem that has been checked, with numbers for its names. */
export interface NumberedProblem extends Rules {
  /** The problem itself, whose attributes, slots and quotas are read where they stand. */
  readonly stated: Problem;
  readonly applicants: Roster;
  readonly places: Roster;
  readonly groups: Roster;
  /** Place → its group, or -1. */
  readonly groupOf: Int32Array;
  readonly applicantLists: Lists;
  readonly placeLists: Lists;
  readonly applicantPolicy: Unlisted;
  readonly forced: Pins;
  readonly forbidden: Pins;
  /** Without the pairs that name someone who has left. */
  readonly previous: Pins;
}

const KEYS = [
  "$schema",
  "formatVersion",
  "applicants",
  "places",
  "groups",
  "forced",
  "forbidden",
  "unlisted",
  "together",
  "apart",
  "previous",
];
const POLICIES: readonly unknown[] = ["never", "next", "last"];

/**
 * Checks that `value` is a valid `Problem` and returns it, in time linear in its size. It may still be infeasible.
 *
 * @throws InputError with every fault that it finds, up to 50.
 */
export function checkProblem(value: unknown): Problem {
  numberProblem(value as Problem);
  return value as Problem;
}

export function numberProblem(problem: Problem): NumberedProblem {
  const faults = new Faults();
  if (problem?.formatVersion !== undefined && problem.formatVersion !== 1) {
    throw new InputError(
      `The problem has format version ${show(problem.formatVersion)}, but this release reads version 1. Use a newer release.`,
    );
  }
  faults.isRecord(() => "The problem", problem as unknown, KEYS);
  faults.throwIfAny();
  const applicants = readRoster("applicant", problem.applicants, faults);
  const places = readRoster("place", problem.places, faults);
  const groups = readRoster(
    "group",
    problem.groups === undefined ? groupsNamedBy(problem.places) : problem.groups,
    faults,
  );
  const [applicantPolicy, placePolicy] = readPolicies(problem.unlisted, faults);
  // What follows refers to these by their ids.
  faults.throwIfAny();

  const numbered: NumberedProblem = {
    stated: problem,
    applicants,
    places,
    groups,
    groupOf: readGroupOf(problem.places, groups, faults),
    applicantLists: readLists(problem.applicants, applicants, places, applicantPolicy, faults),
    placeLists: readLists(problem.places, places, applicants, placePolicy, faults),
    applicantPolicy,
    ...readRules(problem, applicants, faults),
    forced: readPins("forced", problem.forced, applicants, places, faults),
    forbidden: readPins("forbidden", problem.forbidden, applicants, places, faults),
    previous: readPins("previous", problem.previous, applicants, places, faults),
  };
  findContradictions(numbered, faults);
  faults.throwIfAny();
  return numbered;
}

/** Without a list of groups there is no quota to misspell, so the groups are those that the places name. */
function groupsNamedBy(places: readonly Place[]): { id: string }[] {
  const names = new Set(places.map((place) => place?.group));
  return [...names].filter((name) => typeof name === "string").map((id) => ({ id }));
}

function readPolicies(unlisted: unknown = {}, faults: Faults): Unlisted[] {
  const sides = ["applicants", "places"];
  if (!faults.isRecord(() => "unlisted", unlisted, sides)) return [];
  return sides.map((side) => {
    const { [side]: policy = "never" } = unlisted;
    if (!POLICIES.includes(policy)) faults.expected(`unlisted.${side}`, '"never", "next" or "last"', policy);
    return policy as Unlisted;
  });
}

function readGroupOf(places: readonly Place[], groups: Roster, faults: Faults): Int32Array {
  const groupOf = new Int32Array(places.length).fill(-1);
  places.forEach(({ id, group }, place) => {
    if (group === undefined) return;
    groupOf[place] = groups.indexOf.get(group) ?? -1;
    if (groupOf[place] < 0) faults.unknown(`The group of place ${show(id)}`, "group", group, groups.ids);
  });
  return groupOf;
}

function readPins(name: string, pairs: unknown = [], applicants: Roster, places: Roster, faults: Faults): Pins {
  const pins: Pins = new Map();
  const mayBeGone = name === "previous";
  if (!Array.isArray(pairs)) {
    faults.expected(name, "an array of [applicant, place] pairs", pairs);
    return pins;
  }
  for (const [index, pair] of pairs.entries()) {
    if (!Array.isArray(pair) || pair.length !== 2) {
      faults.expected(`${name}[${index}]`, "a pair: [applicant, place]", pair);
      continue;
    }
    const [applicant, place] = [applicants, places].map(({ indexOf, kind, ids }, end) => {
      const id = pair[end] as string;
      if (!indexOf.has(id) && !(mayBeGone && typeof id === "string"))
        faults.unknown(`${name}[${index}]`, kind, id, ids);
      return indexOf.get(id);
    });
    if (applicant !== undefined && place !== undefined)
      pins.set(applicant, (pins.get(applicant) ?? new Set()).add(place));
  }
  return pins;
}

function findContradictions(problem: NumberedProblem, faults: Faults): void {
  const { applicants, places, forced, forbidden } = problem;
  for (const [applicant, pinned] of forced) {
    for (const place of pinned) {
      if (!forbidden.get(applicant)?.has(place)) continue;
      faults.add(
        `The pair of ${show(applicants.ids[applicant])} and ${show(places.ids[place])} is both forced and forbidden. Remove one.`,
      );
    }
  }
  if (applicants.ids.length > 0 && !problem.applicantLists.isStated && !problem.placeLists.isStated) {
    faults.add("Neither the applicants nor the places have preferences. Give them to at least one side.");
  }
}
