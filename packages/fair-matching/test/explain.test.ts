import { expect, test } from "vitest";
import {
  bottlenecks,
  changesBetween,
  explain,
  explainAll,
  extraSeats,
  fairMatching,
  groupLoads,
  InputError,
  placeLoads,
  verify,
} from "../src/index.js";
import { acceptablePairs, allocations, compareScores, holds, isIn, quotas, score } from "./brute-force.js";
import { dice, forCases, orInfeasible } from "./problems.js";

const MIDDLE = { applicants: 24, places: 10, length: 5, strictness: 12 };
const WORST = 40;

function forResults(check) {
  const solved = ({ problem, options }, below) => {
    const result = orInfeasible(() => fairMatching(problem, options));
    if (result) check(problem, result, below);
  };
  for (const rules of [false, true]) {
    forCases(300, solved, { rules });
    forCases(50, solved, { ...MIDDLE, rules });
  }
}

/** Checks that the moves lead to an optimum of `changed`, and that the effect is theirs. */
function expectOptimalMoves(changed, result, { moves, effect }) {
  const gone = moves.flatMap((move) => move.from ?? []);
  expect(gone.every((pair) => holds(result.pairs, pair))).toBe(true);
  const pairs = [...result.pairs.filter((pair) => !holds(gone, pair)), ...moves.flatMap((move) => move.to ?? [])];
  for (const { counts, minimum, capacity } of quotas(changed)) {
    expect(pairs.filter(counts).length >= minimum && pairs.filter(counts).length <= capacity).toBe(true);
  }
  expect(changed.forced.every(([applicant, place]) => holds(pairs, { applicant, place }))).toBe(true);
  const scoreOf = (some) => score(changed, result.options, some, WORST);
  expect(scoreOf(pairs)).toEqual(scoreOf(fairMatching(changed, result.options).pairs));
  expect(effect.size).toBe(pairs.length - result.size);
  const atRank = (some, rank) =>
    some.flatMap((pair) => [pair.applicantRank, pair.placeRank]).filter((end) => end === rank).length;
  for (let rank = 1; rank <= WORST; rank++)
    expect(effect.profile[rank - 1] ?? 0).toBe(atRank(pairs, rank) - atRank(result.pairs, rank));
  const change = compareScores(scoreOf(pairs), scoreOf(result.pairs));
  expect(Math.abs(effect.decisive?.change ?? 0)).toBe(Math.abs(change));
  return change;
}

test("every reason for missing a place agrees with a re-solve", () => {
  const seen = new Set();
  forResults((problem, result, below) => {
    const { id: applicant, capacity } = problem.applicants[below(problem.applicants.length)];
    const { pairs, higher } = explain(problem, result, applicant);
    expect(pairs).toEqual(result.pairs.filter((pair) => pair.applicant === applicant));
    const acceptable = acceptablePairs(problem).filter((pair) => pair.applicant === applicant && !holds(pairs, pair));
    const isHigher = (pair) =>
      pairs.length < Math.max(1, capacity) ||
      (pair.applicantRank && pairs.some((own) => pair.applicantRank < (own.applicantRank ?? Infinity)));
    const slotsOf = ({ place }) => problem.places.find(({ id }) => id === place).slots ?? [];
    const rankHeld = (own) => own.applicantRank ?? (problem.applicants.some((one) => one.preferences) ? Infinity : 0);
    const isOutdone = (pair) =>
      pairs.some(
        (own) => rankHeld(own) <= pair.applicantRank && slotsOf(own).some((slot) => slotsOf(pair).includes(slot)),
      );
    const possible = higher.filter(({ reason }) => !["forbidden", "not-accepted", "ineligible"].includes(reason));
    expect(possible.map(({ place }) => place).sort()).toEqual(
      acceptable
        .filter((pair) => isHigher(pair) && !isOutdone(pair))
        .map(({ place }) => place)
        .sort(),
    );
    for (const alternative of higher) {
      const { place, reason } = alternative;
      const pinned = { ...problem, forced: [...problem.forced, [applicant, place]] };
      seen.add(reason);
      expect(isIn(problem.forbidden, { applicant, place })).toBe(reason === "forbidden");
      if (reason === "conflict") {
        const total = (rules) => rules.reduce((sum, rule) => sum + rule.amount, 0);
        expect(total(alternative.conflict.needs) - total(alternative.conflict.limits)).toBe(1);
        expect(alternative.conflict.needs).toContainEqual({ kind: "pair", applicant, place, amount: 1 });
        expect(orInfeasible(() => fairMatching(pinned))).toBeUndefined();
      } else if (alternative.moves)
        expect(Math.sign(expectOptimalMoves(pinned, result, alternative))).toBe(reason === "lottery" ? 0 : 1);
    }
  });
  expect(seen.size).toBe(6);
});

test("a private explanation gives the same reasons, and names nobody else", () => {
  forResults((problem, result, below) => {
    const all = explainAll(problem, result);
    expect(all.map(({ applicant }) => applicant)).toEqual(problem.applicants.map(({ id }) => id));
    for (const one of all)
      expect(
        JSON.stringify(one)
          .match(/\ba\d+/g)
          .every((id) => id === one.applicant),
      ).toBe(true);
    const { id, preferences = [] } = problem.applicants[below(all.length)];
    const mine = explain(problem, result, id, { private: true });
    expect(all).toContainEqual(mine);
    const full = explain(problem, result, id).higher.filter(({ place }) => preferences.flat().includes(place));
    const reasons = (higher) => higher.map(({ place, rank, reason }) => ({ place, rank, reason }));
    expect(reasons(mine.higher)).toEqual(reasons(full));
    const harms = {
      size: /fewer places/,
      kept: /already published/,
      priority: /priority/,
      even: /evenly/,
      fewest: /fair/,
    };
    for (const [i, { effect }] of full.entries())
      expect(mine.higher[i].message).toMatch(harms[effect?.decisive?.stage.goal] ?? /\.$/);
  });
});

test("every extra seat's gain agrees with a re-solve, and no gain is missed", () => {
  forResults((problem, result) => {
    const seats = extraSeats(problem, result);
    const gains = new Map();
    for (const kind of ["place", "group"]) {
      for (const { id } of problem[`${kind}s`]) {
        const raised = {
          ...problem,
          [`${kind}s`]: problem[`${kind}s`].map((one) =>
            one.id === id ? { ...one, capacity: one.capacity + 1 } : one,
          ),
        };
        const seat = seats.find((one) => one.id === id);
        gains.set(id, score(problem, result.options, fairMatching(raised, result.options).pairs, WORST));
        if (seat) expect(expectOptimalMoves(raised, result, seat)).toBeLessThan(0);
        else expect(gains.get(id)).toEqual(score(problem, result.options, result.pairs, WORST));
      }
    }
    const inOrder = seats.map(({ id }) => gains.get(id));
    expect(inOrder).toEqual(inOrder.toSorted(compareScores));
  });
});

test("no allocation gives a bottleneck more seats than it says", () => {
  const check = ({ problem, options }) => {
    const result = orInfeasible(() => fairMatching(problem, options));
    if (!result) return;
    const left = result.unmatched.filter((id) => problem.applicants.find((one) => one.id === id).capacity > 0);
    const found = bottlenecks(problem, result);
    const members = found.flatMap(({ applicants }) => applicants);
    expect(new Set(members).size).toBe(members.length);
    if (options.objective !== "rank-maximal" && options.keep !== "ranks")
      expect(members).toEqual(expect.arrayContaining(left));
    const around = left.flatMap((id) => explain(problem, result, id).bottleneck ?? []);
    expect(around).toHaveLength(left.filter((id) => members.includes(id)).length);
    for (const { applicants, places, seats, wanted } of [...found, ...around]) {
      const theirs = (pairs) => pairs.filter((pair) => applicants.includes(pair.applicant));
      expect(Math.max(...allocations(problem).map((pairs) => theirs(pairs).length))).toBe(seats);
      expect(new Set(places)).toEqual(new Set(theirs(acceptablePairs(problem)).map((pair) => pair.place)));
      expect(wanted).toBeGreaterThan(seats);
    }
  };
  forCases(400, check);
  forCases(400, check, { rules: true });
});

const lists = { Ann: ["X", "Y"], Bo: ["X"], Cy: ["X"], Di: ["Z"] };
const problem = {
  applicants: Object.entries(lists).map(([id, preferences]) => ({ id, preferences })),
  places: [
    { id: "X", group: "G" },
    { id: "Y", group: "G" },
    { id: "Z", capacity: Infinity },
  ],
};
const result = fairMatching(problem);
const [loser, winner] = result.unmatched[0] === "Bo" ? ["Bo", "Cy"] : ["Cy", "Bo"];

test("says it in plain sentences", () => {
  expect(explain(problem, result, "Ann")).toMatchObject({
    message: '"Ann" has "Y" (rank 2).',
    higher: [{ message: expect.stringContaining(`"${winner}" would lose "X" (rank 1). That gives 1 fewer placement`) }],
  });
  expect(explain(problem, result, loser)).toMatchObject({
    higher: [{ message: expect.stringContaining("was lost in the lottery") }],
    bottleneck: { message: 'These 2 applicants ("Bo" and "Cy") list only places with 1 seat in all: "X".' },
  });
  expect(extraSeats(problem, result)[0].message).toBe(
    'One more seat in place "X" would give 1 more placement (in all: +1 at rank 1).',
  );
});

test("refuses to explain a stranger, or a result that is not proven", () => {
  expect(() => explain(problem, result, "Anne")).toThrow(/Did you mean "Ann"/);
  for (const ask of [explain, bottlenecks, extraSeats]) {
    for (const bad of [null, { ...result, pairs: [] }]) expect(() => ask(problem, bad, "Ann")).toThrow(InputError);
  }
});

test("lists the loads, and who moves after a pin", () => {
  expect(
    placeLoads(problem, result).map(({ id, group, capacity, pairs }) => [id, group, capacity, pairs.length]),
  ).toEqual([
    ["X", "G", 1, 1],
    ["Y", "G", 1, 1],
    ["Z", undefined, null, 1],
  ]);
  expect(groupLoads(problem, result)).toMatchObject([{ id: "G", capacity: null, pairs: { length: 2 } }]);
  expect(changesBetween(result, fairMatching({ ...problem, forced: [[loser, "X"]] }))).toMatchObject([
    { applicant: winner, lost: [{ place: "X" }], gained: [] },
    { applicant: loser, lost: [], gained: [{ place: "X" }] },
  ]);
  for (const bad of [undefined, {}, { pairs: [null] }]) {
    expect(() => placeLoads(problem, bad)).toThrow(InputError);
    expect(() => changesBetween(result, bad)).toThrow(InputError);
  }
});

test("extra seats stay exact where many groups are full, and their searches share free routes", () => {
  const below = dice(3);
  const many = (length, make) => Array.from({ length }, (_, i) => make(i));
  const crowded = {
    applicants: many(2000, (i) => ({
      id: `a${i}`,
      preferences: [...new Set(many(6, () => `p${below(below(2000) + 1)}`))],
    })),
    places: many(2000, (j) => ({ id: `p${j}`, capacity: 2, group: `g${j % 400}` })),
    groups: many(400, (g) => ({ id: `g${g}`, capacity: 5 })),
  };
  const result = fairMatching(crowded);
  const seats = extraSeats(crowded, result);
  const full = placeLoads(crowded, result).filter(({ pairs }) => pairs.length === 2);
  for (const { id } of full.slice(-40)) {
    const raised = { ...crowded, places: crowded.places.map((one) => (one.id === id ? { ...one, capacity: 3 } : one)) };
    const best = fairMatching(raised);
    const { moves = [], effect } = seats.find((seat) => seat.id === id) ?? {};
    const gain = (profile, i) => (profile[i] ?? 0) - (result.profile[i] ?? 0);
    expect(many(6, (i) => effect?.profile[i] ?? 0)).toEqual(many(6, (i) => gain(best.profile, i)));
    const moved = result.pairs.map((pair) => moves.find(({ applicant }) => applicant === pair.applicant)?.to ?? pair);
    expect(verify(raised, { ...best, pairs: moved })).toEqual({ valid: true });
  }
});
