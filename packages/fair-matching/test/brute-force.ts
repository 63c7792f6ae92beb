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
  return problem.applicants.flatMap(({ id: applicant }) =>
    problem.places.flatMap(({ id: place }) => {
      const ranks = [mine(applicant, place), theirs(place, applicant)];
      const pair = { applicant, place, applicantRank: ranks[0] ?? null, placeRank: ranks[1] ?? null };
      return isIn(problem.forced, pair) || (!ranks.includes(undefined) && !isIn(problem.forbidden, pair)) ? [pair] : [];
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
  return Object.entries(owners).flatMap(([kind, owner]) =>
    (problem[kind] ?? []).map(({ id, minimum = 0, capacity = kind === "groups" ? Infinity : 1 }) => ({
      kind,
      id,
      minimum,
      capacity,
      counts: (pair) => owner(pair) === id,
    })),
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

/** The cost of a pair in each stage of an objective, apart from balance. */
export function stageCosts({ objective = "fair", ranks = "both" }, worst) {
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
  return [...(objective === "rank-maximal" ? [] : [() => -1]), ...passes.flatMap(pass)];
}

/** What the objective minimises, in order. */
export function score(problem, options, pairs, worst = 12) {
  const costs = stageCosts(options, worst).map((cost) => pairs.reduce((sum, pair) => sum + cost(pair), 0));
  const loads = quotas(problem).filter(({ kind }) => kind === options.balance);
  return [...costs, loads.reduce((sum, { counts }) => sum + pairs.filter(counts).length ** 2, 0)];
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

/** The optimum that docs/lottery.md picks. */
export function drawn(problem, options) {
  const order = (pair) => {
    const mine = ticket(`${options.seed}:applicant:${pair.applicant}`);
    const isSilent = problem.applicants.find(({ id }) => id === pair.applicant).preferences?.flat().length === 0;
    return [
      Number(isSilent),
      Number(mine),
      pair.applicantRank ?? 0,
      Number(mix(mine ^ ticket(`${options.seed}:place:${pair.place}`))),
    ];
  };
  let left = optima(problem, options);
  for (const pair of acceptablePairs(problem).sort((a, b) => compareScores(order(a), order(b)))) {
    const keeping = left.filter((pairs) => holds(pairs, pair));
    if (keeping.length > 0) left = keeping;
  }
  return left[0];
}

export const sorted = (pairs) =>
  pairs.toSorted((a, b) => (`${a.applicant} ${a.place}` < `${b.applicant} ${b.place}` ? -1 : 1));
