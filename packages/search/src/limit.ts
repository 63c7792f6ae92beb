import { InputError, type Problem } from "fair-matching";
import { acceptablePairs, type Model, modelOf, numberProblem } from "fair-matching/internal";

/** The most acceptable pairs that a problem may have if it takes a search. A problem that is a flow has only `LIMITS`. */
export const MAX_SEARCH_PAIRS: number = 500_000;

/** @throws InputError if the problem is not valid, or is too large for the search that it takes. */
export function modelWithinLimit(problem: Problem): Model {
  const numbered = numberProblem(problem);
  const { together, apart, applicants, places, stated } = numbered;
  // A hard model spells out the places that people left off their lists. Count them first, where that could take long.
  const isHard =
    together.length + apart.length > 0 || stated.places.some(({ optional, minimum = 0 }) => optional && minimum > 1);
  if (isHard && applicants.ids.length * places.ids.length > MAX_SEARCH_PAIRS) {
    const { hubs } = acceptablePairs(numbered, () => []);
    checkCount(hubs.reduce((sum, { members, places }) => sum + members.length * places.length, 0));
  }
  const model = modelOf(numbered);
  if (model.hard) checkCount(model.network.tail.length);
  return model;
}

function checkCount(pairCount: number): void {
  if (pairCount <= MAX_SEARCH_PAIRS) return;
  throw new InputError(
    `This problem needs a search, and has at least ${pairCount} acceptable pairs, above the limit of ${MAX_SEARCH_PAIRS} for one. ` +
      'Set unlisted to "never", shorten the lists, or split the problem.',
  );
}
