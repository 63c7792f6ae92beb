import fc from "fast-check";

export const OBJECTIVES = ["fair", "greedy", "rank-maximal", "min-sum"];

/** Numbers from 0 to `limit - 1`, the same for the same seed. */
export function dice(seed) {
  let state = seed;
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return Math.floor(((Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32) * limit);
  };
}

export function shuffled(items, below) {
  return items
    .map((item) => [below(1e9), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

/** A problem with any mix of ties, gaps, quotas, pins and policies, and options to match. */
export function randomCase(seed, { applicants: most = 4, places: mostPlaces = 4, length = 4, strictness = 8 } = {}) {
  const below = dice(seed);
  const pick = (items) => items[below(items.length)];
  const ids = (prefix, count) => Array.from({ length: count - below(count / 2) }, (_, i) => `${prefix}${i}`);
  const [applicantIds, placeIds] = [ids("a", most), ids("p", mostPlaces)];
  const listOf = (others, longest) => {
    const tiers = [];
    for (const id of shuffled(others, below).slice(0, longest - below(longest + 1) * below(2))) {
      if (below(10) === 0) tiers.push([]);
      if (tiers.length > 0 && below(4) === 0) tiers.push([tiers.pop(), id].flat());
      else tiers.push(id);
    }
    return tiers;
  };
  const quota = (capacity) => ({ capacity, ...(below(strictness) === 0 && { minimum: below(capacity + 1) }) });
  const sides = pick(["applicants", "applicants", "both", "both", "places"]);
  const side = (own, others, states, longest, capacities) =>
    own.map((id, i) => ({
      id,
      ...quota(pick(capacities)),
      ...(states && (i === 0 || below(12) > 0) && { preferences: listOf(others, longest) }),
    }));
  const hasGroups = below(2) === 0;
  const pins = [...new Set([0, 1, 2].map(() => `${pick(applicantIds)} ${pick(placeIds)}`))].map((pin) =>
    pin.split(" "),
  );
  const policy = () => pick(["never", "never", "never", "next", "last"]);
  const problem = {
    applicants: side(applicantIds, placeIds, sides !== "places", length, pick([[1], [1], [0, 1, 1, 2, 2]])),
    places: side(placeIds, applicantIds, sides !== "applicants", most, pick([[1], [0, 1, 1, 2, 3]])).map((place) =>
      hasGroups && below(4) > 0 ? { ...place, group: pick(["g0", "g1"]) } : place,
    ),
    groups: hasGroups ? ["g0", "g1"].map((id) => ({ id, ...quota(1 + below(most - 1)) })) : [],
    forced: pins.slice(0, 1).filter(() => below(4) === 0),
    forbidden: pins.slice(1).filter(() => below(4) === 0),
    unlisted: { applicants: policy(), places: policy() },
  };
  const options = {
    objective: pick(["fair", ...OBJECTIVES]),
    ranks: pick(["both", "both", "applicants", "places", "applicants-first"]),
    balance: pick([undefined, undefined, undefined, "applicants", "places", "groups"]),
    seed: `seed ${below(100)}`,
  };
  return { problem, options };
}

/** Adds rules that are a flow: slots that nest, and quotas on years and on the classes within them. */
function withRules({ problem, options }, below) {
  const pick = (items) => items[below(items.length)];
  const [hasSlots, hasAttributes, hasPriorities, hasPrevious] = [0, 1, 2, 3].map(() => below(2) === 0);
  const quota = () => ({
    ...pick([{ attribute: "class" }, { attribute: "year" }, { attribute: "class", value: "7a" }]),
    ...pick([{ capacity: 1 }, { capacity: 1 }, { capacity: 2 }, { capacity: 0 }, { capacity: 1, minimum: +!below(3) }]),
  });
  const applicants = problem.applicants.map((one) => {
    const form = pick(["7a", "7a", "7b", "8a"]);
    return {
      ...one,
      ...(hasSlots && { capacity: Math.max(one.capacity, pick([1, 2, 3])) }),
      ...(hasAttributes && below(8) > 0 && { attributes: { year: form[0], class: form } }),
      ...(hasPriorities && below(4) > 0 && { priority: pick([1, 2, 5]) }),
    };
  });
  const places = problem.places.map((one) => ({
    ...one,
    capacity: one.capacity + below(2),
    ...(hasSlots && { slots: pick([["Mon"], ["Mon"], ["Mon", "Mon am"], ["Tue"], ["Tue"], []]) }),
    ...(hasAttributes && below(4) === 0 && { eligible: pick([{ year: ["7"] }, { class: ["7b", "8a"] }]) }),
    ...(hasAttributes && below(2) === 0 && { quotas: below(3) ? [quota()] : [quota(), quota()] }),
  }));
  const previous = applicants.flatMap(({ id }) => [0, 1].slice(below(3)).map(() => [id, pick(places).id]));
  return {
    problem: { ...problem, applicants, places, ...(hasPrevious && { previous: [...previous, ["gone", "p0"]] }) },
    options: { ...options, share: pick([undefined, "even", "total"]), keep: pick([undefined, "pairs", "ranks"]) },
  };
}

/** Checks a property of many random cases. A failure prints the seed of its case. `shape.rules` adds `withRules`. */
export function forCases(numRuns, check, shape = {}) {
  const property = fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
    const plain = randomCase(seed, shape);
    check(shape.rules ? withRules(plain, dice(seed + 2)) : plain, dice(seed + 1));
  });
  fc.assert(property, { seed: 7, numRuns });
}

export function orInfeasible(solve) {
  try {
    return solve();
  } catch (error) {
    if (error.name !== "InfeasibleError") throw error;
  }
}
