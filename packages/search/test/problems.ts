// Random problems with hard rules, and their allocations by brute force. Nothing here comes from src.
import { allocations, holds, quotas } from "../../fair-matching/test/brute-force.js";
import { dice, forCases, shuffled } from "../../fair-matching/test/problems.js";

/** Cases of the flow's own generator, with optional places, friends, people apart, and slots and quotas that cross. */
export function hardCases(count, shape = { applicants: 5, places: 4, length: 3, strictness: 12 }) {
  const cases = [];
  forCases(count, (plain, below) => cases.push({ ...withHardRules(plain, below), below }), { ...shape, rules: true });
  return cases;
}

function withHardRules({ problem, options }, below) {
  const pick = (items) => items[below(items.length)];
  const [hasOptional, hasSlots, hasQuotas] = [2, 3, 3].map((odds) => below(odds) === 0);
  const ids = problem.applicants.map(({ id }) => id);
  const sets = () =>
    Array.from({ length: pick([0, 0, 1, 1, 2]) }, () => shuffled(ids, below).slice(0, pick([2, 2, 3])));
  const applicants = problem.applicants.map((one) => ({
    ...one,
    ...(hasSlots && { capacity: Math.max(2, one.capacity) }),
    ...(hasQuotas && { attributes: { house: pick(["x", "y"]), sex: pick(["f", "m"]), ...one.attributes } }),
  }));
  const crossing = () => [
    { attribute: "house", capacity: pick([1, 2]) },
    pick([
      { attribute: "sex", capacity: 1 },
      { attribute: "sex", value: "f", minimum: 1 },
    ]),
  ];
  const places = problem.places.map((one) => ({
    ...one,
    ...(hasOptional && below(3) > 0 && { optional: true, minimum: pick([1, 2, 2, 3]), capacity: pick([3, 4]) }),
    ...(hasSlots && { slots: pick([["a", "b"], ["b", "c"], ["c", "a"], ["a"], ["c"]]) }),
    ...(hasQuotas && below(2) === 0 && { quotas: crossing(), capacity: 4 }),
  }));
  return { problem: { ...problem, applicants, places, together: sets(), apart: sets() }, options };
}

/** Whether `pairs` keep the rules that `allocations` does not know. */
function keepsHardRules(problem, pairs) {
  const placesOf = (id) => pairs.filter(({ applicant }) => applicant === id).map(({ place }) => place);
  const isRunning = (id) => pairs.some(({ place }) => place === id);
  return (
    problem.together.every((ids) => new Set(ids.map((id) => placesOf(id).sort().join())).size === 1) &&
    problem.apart.every((ids) => new Set(ids.flatMap(placesOf)).size === ids.flatMap(placesOf).length) &&
    quotas(problem).every(
      ({ id, counts, minimum }) =>
        pairs.filter(counts).length >= minimum ||
        (problem.places.find((one) => one.id === id)?.optional && !isRunning(id)),
    )
  );
}

/** The allocations that keep every rule, and those that break only a minimum of an optional place, `together` or `apart`. */
export function allocationsOf(problem) {
  const lenient = (one) => ({ ...one, minimum: 0, quotas: one.quotas?.map((quota) => ({ ...quota, minimum: 0 })) });
  const all = allocations({ ...problem, places: problem.places.map((one) => (one.optional ? lenient(one) : one)) });
  const [allowed, broken] = [[], []];
  for (const pairs of all) (keepsHardRules(problem, pairs) ? allowed : broken).push(pairs);
  return { allowed, broken };
}

export const isSame = (a, b) => a.length === b.length && a.every((pair) => holds(b, pair));

/** The same problem with every list that has no order of its own in another. */
export function reordered(problem, below) {
  const mix = (items) => items && shuffled(items, below);
  const side = (ones) =>
    mix(ones).map((one) => ({
      ...one,
      preferences: one.preferences?.map((tier) => mix([tier].flat())),
      ...(one.slots && { slots: mix(one.slots) }),
      ...(one.quotas && { quotas: mix(one.quotas) }),
    }));
  const lists = ["groups", "forced", "forbidden", "previous"].map((key) => [key, mix(problem[key])]);
  const sets = ["together", "apart"].map((key) => [key, mix(problem[key])?.map(mix)]);
  const [applicants, places] = [problem.applicants, problem.places].map(side);
  return { ...problem, ...Object.fromEntries([...lists, ...sets]), applicants, places };
}

/** People with random wishes for places that each run with exactly `size` or not at all. It takes long to settle. */
export function teams(people, size, seed = 1) {
  const below = dice(seed);
  const ids = Array.from({ length: Math.ceil((2 * people) / size) }, (_, i) => `p${i}`);
  return {
    applicants: Array.from({ length: people }, (_, i) => ({
      id: `a${i}`,
      preferences: shuffled(ids, below).slice(0, 4),
    })),
    places: ids.map((id) => ({ id, optional: true, minimum: size, capacity: size })),
  };
}
