import { LIMITS } from "../contract/limits.js";
import { attributeOf, attributesNamedBy } from "../rules/attributes.js";
import { REFUSED } from "./lists.js";
import type { NumberedProblem } from "./numbered-problem.js";

/** One-seat applicants who accept the places that they did not list, and whom the rules treat alike. */
export interface Hub {
  readonly members: number[];
  /** The places that accept them without listing them. */
  readonly places: number[];
}

/** What all of a hub's spokes can carry together must stay well within 32 bits. */
const MOST_PAIRS = 2 ** 29;

/**
 * A hub offers a member every place at the rank of the unlisted, even one that they listed. That changes no optimum, as
 * the listed edge is at least as good in every stage. `placesFor` gives the places that are open to an applicant.
 */
export function hubsOf(problem: NumberedProblem, placesFor: (applicant: number) => number[]): Hub[] {
  const { stated, applicants, applicantLists, placeLists, forbidden } = problem;
  const attributes = [...new Set(stated.places.flatMap(attributesNamedBy))];
  const kinds = new Map<string, number[]>();
  for (let index = 0; index < stated.applicants.length; index++) {
    if (applicantLists.rankOfRest[index] === REFUSED || applicants.capacity[index] !== 1) continue;
    const applicant = stated.applicants[index];
    const kind = JSON.stringify([
      attributes.map((name) => attributeOf(applicant, name)),
      [...(forbidden.get(index) ?? [])].sort(),
      // The places' ranks are on the spokes, and are counted priority by priority.
      placeLists.isStated && applicant.priority,
    ]);
    kinds.get(kind)?.push(index) ?? kinds.set(kind, [index]);
  }
  const shared = [...kinds.values()].filter((members) => members.length > 1);
  // So many kinds are too large a problem with hubs or without, and it must be refused before it is built.
  if (shared.length * stated.places.length > LIMITS.pairs) return [];
  return shared.flatMap((members) => {
    const places = placesFor(members[0]);
    // Only a stage that seeks a rank fills a spoke to its bound.
    const size = placeLists.isStated ? Math.floor(MOST_PAIRS / places.length) : members.length;
    const count = places.length > 0 ? Math.ceil(members.length / size) : 0;
    return Array.from({ length: count }, (_, i) => ({ members: members.slice(i * size, (i + 1) * size), places }));
  });
}
