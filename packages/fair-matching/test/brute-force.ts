// The definitions in the docs, written out as plainly as possible. Nothing here comes from src.

function ranker(participants, policy = "never") {
  const stated = new Map();
  for (const { id, preferences } of participants.filter((one) => one.preferences)) {
    const ranks = new Map();
    for (const [i, tier] of preferences.entries())
      for (const other of [tier].flat()) if (!ranks.has(other)) ranks.set(other, i + 1);
    stated.set(id, ranks);
  }
  const worst = (ranks) => Math.max(0, ...ranks.values());
  const last = Math.max(0, ...[...stated.values()].map(worst)) + 1;
  return (id, other) => {
    const ranks = stated.get(id);
    if (!ranks) return stated.size > 0 ? 1 : null;
    if (ranks.has(other) || policy === "never") return ranks.get(other);
    return policy === "next" && ranks.size > 0 ? worst(ranks) + 1 : last;
  };
}

export const isIn = (pins, { applicant, place }) => (pins ?? []).some(([a, p]) => a === applicant && p === place);

export const holds = (pairs, { applicant, place }) => pairs.some((p) => p.applicant === applicant && p.place === place);

export function acceptablePairs(problem) {
  const mine = ranker(problem.applicants, problem.unlisted?.applicants);
  const theirs = ranker(problem.places, problem.unlisted?.places);
  return problem.applicants.flatMap(({ id: applicant, attributes }) =>
    problem.places.flatMap(({ id: place, eligible = {} }) => {
      const isEligible = Object.entries(eligible).every(([name, values]) => values.includes(attributes?.[name]));
      const ranks = [mine(applicant, place), theirs(place, applicant)];
      const pair = { applicant, place, applicantRank: ranks[0] ?? null, placeRank: ranks[1] ?? null };
      return isIn(problem.forced, pair) || (isEligible && !ranks.includes(undefined) && !isIn(problem.forbidden, pair))
        ? [pair]
        : [];
    }),
  );
}

/** Each quota of the problem, with the test for whether a pair counts towards it. */
export function quotas(problem) {
  const groupOf = new Map(problem.places.map(({ id, group }) => [id, group]));
  const owners = {
    applicants: (pair) => pair.applicant,
    places: (pair) => pair.place,
    groups: (pair) => groupOf.get(pair.place),
  };
  const ofVertices = Object.entries(owners).flatMap(([kind, owner]) =>
    (problem[kind] ?? []).map(({ id, minimum = 0, capacity = kind === "groups" ? Infinity : 1 }) => ({
      kind,
      id,
      minimum,
      capacity,
      counts: (pair) => owner(pair) === id,
    })),
  );
  return [...ofVertices, ...slotLimits(problem), ...attributeLimits(problem)];
}

function slotLimits({ applicants, places }) {
  return [...new Set(places.flatMap(({ slots = [] }) => slots))].flatMap((slot) => {
    const ids = places.filter(({ slots }) => slots?.includes(slot)).map(({ id }) => id);
    const counts = (id) => (pair) => pair.applicant === id && ids.includes(pair.place);
    return applicants.map(({ id }) => ({ kind: "slot", id, minimum: 0, capacity: 1, counts: counts(id) }));
  });
}

function attributeLimits({ applicants, places }) {
  return places.flatMap(({ id, quotas = [] }) =>
    quotas.flatMap(({ attribute, value, minimum = 0, capacity = Infinity }) => {
      const valueFor = new Map(applicants.map((one) => [one.id, one.attributes?.[attribute]]));
      const values = value === undefined ? [...new Set(valueFor.values())].filter(Boolean) : [value];
      const counts = (value) => (pair) => pair.place === id && valueFor.get(pair.applicant) === value;
      return values.map((value) => ({ kind: "quota", id, minimum, capacity, counts: counts(value) }));
    }),
  );
}

export function allocations(problem) {
  const rules = quotas(problem);
  let all = [[]];
  for (const pair of acceptablePairs(problem)) {
    const roomy = all.filter((pairs) =>
      rules.every(({ counts, capacity }) => !counts(pair) || pairs.filter(counts).length < capacity),
    );
    all = [...(isIn(problem.forced, pair) ? [] : all), ...roomy.map((pairs) => [...pairs, pair])];
  }
  return all.filter((pairs) => rules.every(({ counts, minimum }) => pairs.filter(counts).length >= minimum));
}

/** The cost of a pair in each stage of an objective about size and ranks, for each of the tests for a priority. */
export function stageCosts({ objective = "fair", ranks = "both" }, worst, levels = [() => true]) {
  const [mine, theirs] = ["applicantRank", "placeRank"];
  const passes = {
    both: [[mine, theirs]],
    applicants: [[mine]],
    places: [[theirs]],
    "applicants-first": [[mine], [theirs]],
  }[ranks];
  const everyRank = Array.from({ length: worst }, (_, i) => i + 1);
  const pass = (keys) => {
    const ends = (rank) => (pair) => keys.filter((key) => pair[key] === rank).length;
    if (objective === "min-sum") return [(pair) => keys.reduce((sum, key) => sum + pair[key], 0)];
    return objective === "fair"
      ? everyRank.toReversed().map(ends)
      : everyRank.map((rank) => (pair) => -ends(rank)(pair));
  };
  const byLevel = (keys) => levels.flatMap((isOf) => pass(keys).map((cost) => (pair) => (isOf(pair) ? cost(pair) : 0)));
  return [...(objective === "rank-maximal" ? [] : [() => -1]), ...passes.flatMap(byLevel)];
}

const isEven = ({ places }, { share }) => (share ? share === "even" : places.some(({ slots }) => slots?.length));

/** What the objective minimises, in order. */
export function score(problem, options, pairs, worst = 12) {
  const total = (cost) => pairs.reduce((sum, pair) => sum + cost(pair), 0);
  const squares = (kind) =>
    quotas(problem).reduce((sum, rule) => sum + (rule.kind === kind ? pairs.filter(rule.counts).length ** 2 : 0), 0);
  const applicantOf = new Map(problem.applicants.map((one) => [one.id, one]));
  const priorityOf = (id) => applicantOf.get(id).priority ?? Infinity;
  const priorities = [...new Set([...applicantOf.keys()].map(priorityOf))].sort((a, b) => a - b);
  const levels = priorities.map((priority) => (pair) => priorityOf(pair.applicant) === priority);
  const previous = problem.previous ? acceptablePairs(problem).filter((pair) => isIn(problem.previous, pair)) : [];
  const isNoWorse = (pair) =>
    holds(previous, pair) ||
    (applicantOf.get(pair.applicant).capacity === 1 &&
      previous.some((old) => old.applicant === pair.applicant && pair.applicantRank <= old.applicantRank));
  const kept = total((pair) => -holds(previous, pair));
  const costs = stageCosts(options, worst, levels).map(total);
  const isLargest = options.objective !== "rank-maximal";
  const ranksFirst = options.keep === "ranks";
  return [
    ranksFirst ? total((pair) => -isNoWorse(pair)) : 0,
    isLargest ? costs.shift() : 0,
    ranksFirst ? 0 : kept,
    ...levels.map((isOf) => (isLargest ? total((pair) => -isOf(pair)) : 0)),
    isLargest && isEven(problem, options) ? squares("applicants") : 0,
    ...costs,
    ranksFirst ? kept : 0,
    squares(options.balance),
  ];
}

export function compareScores(a, b) {
  const stage = a.findIndex((cost, i) => cost !== b[i]);
  return stage < 0 ? 0 : a[stage] - b[stage];
}

export function optima(problem, options, among = allocations(problem)) {
  const scores = among.map((pairs) => score(problem, options, pairs));
  const [best] = scores.toSorted(compareScores);
  return among.filter((_, i) => compareScores(scores[i], best) === 0);
}

function mix(value) {
  let x = BigInt.asUintN(32, value);
  x = BigInt.asUintN(32, (x ^ (x >> 16n)) * 0x85ebca6bn);
  x = BigInt.asUintN(32, (x ^ (x >> 13n)) * 0xc2b2ae35n);
  return x ^ (x >> 16n);
}

const ticket = (text) => text.split("").reduce((state, unit) => mix(state + BigInt(unit.charCodeAt(0)) + 1n), 0n);

/** The applicants in the order of their turns, each with their acceptable pairs in the order in which they try them. */
export function turns(problem, seed) {
  const lists = problem.applicants.map(({ id, preferences }) => {
    const mine = ticket(`${seed}:applicant:${id}`);
    const order = (pair) => [pair.applicantRank ?? 0, Number(mix(mine ^ ticket(`${seed}:place:${pair.place}`)))];
    const pairs = acceptablePairs(problem).filter((pair) => pair.applicant === id);
    pairs.sort((a, b) => compareScores(order(a), order(b)));
    return { id, pairs, isSilent: preferences?.flat().length === 0, ticket: Number(mine) };
  });
  return lists.sort((a, b) => a.isSilent - b.isSilent || a.ticket - b.ticket);
}

/** The optimum that docs/lottery.md picks. */
export function drawn(problem, options) {
  let left = optima(problem, options);
  const keepNext = ({ pairs }) => {
    while (pairs.length > 0) {
      const pair = pairs.shift();
      const keeping = left.filter((optimum) => holds(optimum, pair));
      if (keeping.length === 0) continue;
      left = keeping;
      if (isEven(problem, options)) return;
    }
  };
  for (const isSilent of [false, true]) {
    const round = turns(problem, options.seed).filter((one) => one.isSilent === isSilent);
    for (; round.some(({ pairs }) => pairs.length > 0); round.reverse()) round.forEach(keepNext);
  }
  return left[0];
}

export const sorted = (pairs) =>
  pairs.toSorted((a, b) => (`${a.applicant} ${a.place}` < `${b.applicant} ${b.place}` ? -1 : 1));
