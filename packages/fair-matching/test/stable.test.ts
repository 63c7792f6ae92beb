import { expect, test } from "vitest";
import { blockingPairs, compare, fairMatching, InputError, stableMatching } from "../src/index.js";
import { acceptablePairs, allocations, holds, quotas, sorted, turns } from "./brute-force.js";
import { forCases, shuffled } from "./problems.js";

/** Keeps the rules that a stable matching honours, and gives the places of each group one list. */
function forStableCases(numRuns, check) {
  const simplified = ({ problem, options: { seed } }, below) => {
    const plain = ({ minimum, slots, quotas, ...one }) => one;
    const listOf = (place) => problem.places.find(({ group }) => group && group === place.group) ?? place;
    const { applicants, places, groups, forbidden, unlisted } = problem;
    const stable = {
      applicants: applicants.map(plain),
      places: places.map((place) => ({ ...plain(place), preferences: listOf(place).preferences })),
      groups: groups.map(plain),
      forbidden,
      unlisted,
    };
    check(stable, seed, below);
  };
  forCases(numRuns, simplified, { rules: true });
}

function blocking(problem, pairs) {
  const rules = quotas(problem);
  return acceptablePairs(problem).filter((pair) => {
    const [mine, place, group] = ["applicants", "places", "groups"].map((kind) => {
      const rule = rules.find((one) => one.kind === kind && one.counts(pair));
      const held = rule ? pairs.filter(rule.counts) : [];
      return { held, hasRoom: !rule || held.length < rule.capacity };
    });
    const likesLess = (other) => other.applicant === pair.applicant && pair.applicantRank < other.applicantRank;
    const outranks = (other) => pair.placeRank < other.placeRank;
    const inGroup = group.hasRoom || group.held.some((other) => outranks(other) || likesLess(other));
    const isWelcome = place.held.some(outranks) || (place.hasRoom && inGroup);
    return !holds(pairs, pair) && (mine.hasRoom || mine.held.some(likesLess)) && isWelcome;
  });
}

test("the stable matching is an allocation that nothing blocks, whatever the order of rows", () => {
  forStableCases(500, (problem, seed, below) => {
    const { pairs, size } = stableMatching(problem, { seed });
    expect(allocations(problem).map(sorted)).toContainEqual(sorted(pairs));
    expect([size, blocking(problem, pairs)]).toEqual([pairs.length, []]);
    const stirred = {
      ...problem,
      applicants: shuffled(problem.applicants, below),
      places: shuffled(problem.places, below),
    };
    expect(sorted(stableMatching(stirred, { seed }).pairs)).toEqual(sorted(pairs));
  });
});

test("blockingPairs agrees with the definition on any allocation", () => {
  forStableCases(500, (problem, _, below) => {
    const all = allocations(problem);
    const pairs = all[below(all.length)];
    expect(sorted(blockingPairs(problem, { pairs }))).toEqual(sorted(blocking(problem, pairs)));
  });
});

test("where places rank nobody, it is a first-come draw by priority and then by ticket", () => {
  forStableCases(400, (ranked, seed) => {
    if (!ranked.applicants[0].preferences) return;
    const problem = { ...ranked, places: ranked.places.map(({ preferences, ...place }) => place) };
    const priority = ({ id }) => problem.applicants.find((one) => one.id === id).priority ?? 99;
    const taken = [];
    for (const pair of turns(problem, seed)
      .sort((a, b) => priority(a) - priority(b))
      .flatMap(({ pairs }) => pairs)) {
      const fits = ({ counts, capacity }) => !counts(pair) || taken.filter(counts).length < capacity;
      if (quotas(problem).every(fits)) taken.push(pair);
    }
    expect(sorted(stableMatching(problem, { seed }).pairs)).toEqual(sorted(taken));
  });
});

const problem = {
  applicants: [
    { id: "Ann", preferences: ["X", "Y"] },
    { id: "Bo", preferences: ["X"] },
  ],
  places: [
    { id: "X", preferences: ["Ann", "Bo"] },
    { id: "Y", preferences: ["Bo", "Ann"] },
  ],
};

test("compare shows what stability costs", () => {
  const rows = compare(problem, { stable: true }).map((row) => [row.objective, row.size, row.blockingPairCount]);
  expect([rows[0], rows.at(-1)]).toEqual([
    ["fair", 2, 1],
    ["stable", 1, 0],
  ]);
  expect(blockingPairs(problem, fairMatching(problem))).toMatchObject([{ applicant: "Ann", place: "X" }]);
  expect(compare({ ...problem, places: [{ id: "X" }, { id: "Y" }] }, { stable: true })[4].blockingPairCount).toBeNull();
});

test.each([
  [/minimum of place "X"/, { minimum: 1 }, {}],
  [/slots of place "X"/, { slots: ["Mon"] }, {}],
  [/quotas of place "X"/, { quotas: [{ attribute: "year", capacity: 1 }] }, {}],
  [/"forced"/, {}, { forced: [["Bo", "X"]] }],
  [/"previous"/, {}, { previous: [["Bo", "X"]] }],
  [/"together"/, {}, { together: [["Ann", "Bo"]] }],
  [/group "G" rank applicants in different orders/, { group: "G" }, { groups: [{ id: "G", capacity: 1 }] }],
])("refuses a rule by its name: %s", (message, place, rules) => {
  const places = problem.places.map((one) => ({ ...one, ...place }));
  expect(() => stableMatching({ ...problem, places, ...rules })).toThrow(message);
});

test("blockingPairs refuses what is no allocation", () => {
  const both = ["Ann", "Bo"].map((applicant) => ({ applicant, place: "X" }));
  for (const pairs of [both, [{ applicant: "Bo", place: "Y" }], [null], undefined]) {
    expect(() => blockingPairs(problem, { pairs })).toThrow(InputError);
  }
});
