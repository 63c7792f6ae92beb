import { MAX_MINIMUMS, show } from "@fair-matching/graph/internal";
import type { Applicant, Place, Problem } from "../contract/problem.js";
import type { Faults } from "./faults.js";
import { areBounds, type Roster } from "./roster.js";

/** The sets of applicants that a problem binds. Each has at least two members, and none twice. */
export interface Rules {
  readonly together: readonly (readonly number[])[];
  readonly apart: readonly (readonly number[])[];
}

const QUOTA_KEYS = ["attribute", "value", "capacity", "minimum"];

/** Checks the form of every rule beyond lists, capacities and pins. */
export function readRules(problem: Problem, applicants: Roster, faults: Faults): Rules {
  for (const applicant of problem.applicants) checkApplicant(applicant, faults);
  for (const place of problem.places) checkPlace(place, faults);
  return {
    together: readSets("together", problem.together, applicants, faults),
    apart: readSets("apart", problem.apart, applicants, faults),
  };
}

function checkApplicant({ id, attributes, priority }: Applicant, faults: Faults): void {
  if (priority !== undefined && !(Number.isSafeInteger(priority) && priority >= 1)) {
    faults.expected(`The priority of applicant ${show(id)}`, "a whole number from 1 up", priority);
  }
  if (attributes === undefined) return;
  for (const [name, value] of entriesOf(() => `The attributes of applicant ${show(id)}`, attributes, faults)) {
    if (typeof value !== "string")
      faults.expected(`Attribute ${show(name)} of applicant ${show(id)}`, "a string", value);
  }
}

function checkPlace({ id, slots, eligible, quotas, optional }: Place, faults: Faults): void {
  const of = (what: string): string => `${what} of place ${show(id)}`;
  if (optional !== undefined && typeof optional !== "boolean")
    faults.expected(of('"optional"'), "true or false", optional);
  if (slots !== undefined) checkStrings(of("The slots"), slots, faults);
  for (const [name, values] of eligible === undefined ? [] : entriesOf(() => of('"eligible"'), eligible, faults)) {
    checkStrings(of(`The eligible values of ${show(name)}`), values, faults);
  }
  if (quotas === undefined) return;
  if (!Array.isArray(quotas)) faults.expected(of("The quotas"), "an array", quotas);
  else for (const [index, quota] of quotas.entries()) checkQuota(() => of(`quota ${index + 1}`), quota, faults);
}

function checkQuota(name: () => string, quota: unknown, faults: Faults): void {
  if (!faults.isRecord(() => `The entry for ${name()}`, quota, QUOTA_KEYS)) return;
  const { attribute, value = "", minimum = 0, capacity = Infinity } = quota;
  if (typeof attribute !== "string") faults.expected(`The attribute of ${name()}`, "a string", attribute);
  if (typeof value !== "string") faults.expected(`The value of ${name()}`, "a string", value);
  if (areBounds(minimum, capacity, name, faults) && (minimum as number) > MAX_MINIMUMS) {
    faults.expected(`The minimum of ${name()}`, `at most ${MAX_MINIMUMS}`, minimum);
  }
}

function entriesOf(where: () => string, record: unknown, faults: Faults): [string, unknown][] {
  return faults.isRecord(where, record) ? Object.entries(record) : [];
}

function checkStrings(where: string, values: unknown, faults: Faults): void {
  const bad = Array.isArray(values) ? values.findIndex((value) => typeof value !== "string") : -1;
  if (!Array.isArray(values)) faults.expected(where, "an array of strings", values);
  else if (bad >= 0) faults.add(`${where} must be strings, but one is ${show(values[bad])}.`);
}

function readSets(name: string, sets: unknown = [], { indexOf, ids }: Roster, faults: Faults): number[][] {
  if (!Array.isArray(sets)) {
    faults.expected(name, "an array of arrays of applicants' ids", sets);
    return [];
  }
  const numbered = Array.from(sets, (set: unknown, index) => {
    const members = new Set<number>();
    if (!Array.isArray(set)) faults.expected(`${name}[${index}]`, "an array of applicants' ids", set);
    for (const id of Array.isArray(set) ? set : []) {
      const member = indexOf.get(id);
      if (member === undefined) faults.unknown(`${name}[${index}]`, "applicant", id, ids);
      else members.add(member);
    }
    return [...members];
  });
  return numbered.filter((members) => members.length > 1);
}
