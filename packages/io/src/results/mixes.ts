import type { Applicant, Problem, Quota, Result } from "fair-matching";
import { checkSolved } from "./checks.js";
import { pairsBy } from "./pairs-by.js";

/** How many of a place's applicants have each value of one attribute. Plain JSON. */
export interface Mix {
  place: string;
  attribute: string;
  /** The values that are in the place or that it needs, with the bounds of its quotas. `null` counts those with none. */
  values: { value: string | null; count: number; capacity?: number; minimum?: number }[];
  /** Such as `"class 9a: 3, 9b: 2 (at most 3 of each)"`. */
  message: string;
}

/** Made on first use, as it takes milliseconds. */
let collator: Intl.Collator | undefined;
const inOrder = (texts: Iterable<string>): string[] => {
  collator ??= new Intl.Collator("en", { numeric: true });
  return [...texts].sort(collator.compare);
};
const valueIn = ({ attributes = {} }: Applicant, attribute: string): string | null =>
  Object.hasOwn(attributes, attribute) ? attributes[attribute] : null;

/**
 * A mix for each place that has anyone, and each attribute that any applicant has. Takes time proportional to pairs
 * times attributes.
 *
 * @throws InputError if `result` is not a result of `problem`.
 */
export function mixesOf(problem: Problem, result: Result): Mix[] {
  checkSolved(problem, result);
  const attributes = new Set(problem.applicants.flatMap((applicant) => Object.keys(applicant.attributes ?? {})));
  const applicantOf = new Map(problem.applicants.map((applicant) => [applicant.id, applicant]));
  const pairsOf = pairsBy(result, "place");
  return problem.places.flatMap(({ id, quotas = [] }) => {
    const people = (pairsOf.get(id) ?? []).flatMap((pair) => applicantOf.get(pair.applicant) ?? []);
    if (people.length === 0) return [];
    return Array.from(attributes, (attribute) => {
      const own = quotas.filter((quota) => quota.attribute === attribute);
      const values = tally(
        people.map((person) => valueIn(person, attribute)),
        own,
      );
      return { place: id, attribute, values, message: inWords(attribute, values) };
    });
  });
}

function tally(held: (string | null)[], quotas: Quota[]): Mix["values"] {
  const counts = new Map<string, number>();
  for (const { value } of quotas) if (value !== undefined) counts.set(value, 0);
  for (const value of held) if (value !== null) counts.set(value, (counts.get(value) ?? 0) + 1);
  const values = inOrder(counts.keys()).map((value) => {
    const bounds = quotas.filter((quota) => (quota.value ?? value) === value);
    const capacity = Math.min(...bounds.map((quota) => quota.capacity ?? Infinity));
    const minimum = Math.max(0, ...bounds.map((quota) => quota.minimum ?? 0));
    return {
      value,
      count: counts.get(value) ?? 0,
      ...(capacity < Infinity && { capacity }),
      ...(minimum > 0 && { minimum }),
    };
  });
  const without = held.filter((value) => value === null).length;
  return without > 0 ? [...values, { value: null, count: without }] : values;
}

function inWords(attribute: string, values: Mix["values"]): string {
  const bounds = values.map(({ minimum, capacity }) =>
    [minimum && `at least ${minimum}`, capacity !== undefined && `at most ${capacity}`].filter(Boolean).join(", "),
  );
  const stated = bounds.filter((_, i) => values[i].value !== null);
  const shared = stated.length > 1 && new Set(stated).size === 1 ? stated[0] : "";
  const counts = values.map(
    ({ value, count }, i) => `${value ?? "not given"}: ${count}${bounds[i] && !shared ? ` (${bounds[i]})` : ""}`,
  );
  return `${attribute} ${counts.join(", ")}${shared && ` (${shared} of each)`}`;
}
