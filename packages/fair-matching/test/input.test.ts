import { describe, expect, test } from "vitest";
import {
  checkProblem,
  compare,
  createGraph,
  explain,
  fairMatching,
  fairMatchingOfGraph,
  InputError,
  nearestName,
  steps,
  verify,
} from "../src/index.js";

const applicants = [{ id: "Ann", preferences: ["Robots", "Maps"] }];
const places = [{ id: "Robots" }, { id: "Maps" }];
const problem = { applicants, places };
const many = (length, prefix, rest) => Array.from({ length }, (_, i) => ({ id: `${prefix}${i}`, ...rest }));

describe("a bad problem gets an InputError that says what and where", () => {
  test.each([
    [null, /The problem must be an object/],
    [{ places }, /applicants must be an array/],
    [{ ...problem, forbiden: [] }, /Did you mean "forbidden"/],
    [{ ...problem, formatVersion: 2 }, /newer release/],
    [{ applicants: [null], places }, /applicants\[0\] must be an object/],
    [{ applicants: Array(2), places }, /applicants\[1\] must be an object/],
    [{ applicants, places: Array(2) }, /places\[1\] must be an object/],
    [{ applicants: [{ id: 7 }], places }, /applicants\[0\].id must be a string, but is 7/],
    [{ applicants, places: [...places, { id: "Maps" }] }, /places\[2\] repeats the id "Maps"/],
    [{ applicants, places: [{ id: "Robots", capacty: 2 }] }, /Did you mean "capacity"/],
    ...[-1, 1.5, Number.NaN, "2", null].map((capacity) => [
      { applicants, places: [{ id: "Maps", capacity }] },
      /capacity of place "Maps"/,
    ]),
    [{ applicants, places: [{ id: "Maps", minimum: 2 }] }, /above its capacity, 1/],
    [{ applicants, places: [{ id: "Maps", minimum: 1e12, capacity: 1e12 }] }, /above the limit/],
    [{ applicants: [{ id: "Ann", preferences: "Maps" }], places }, /must be an array of ids/],
    [
      { applicants: [{ id: "Ann", preferences: ["Mpas"] }], places },
      /Preference 1 of applicant "Ann" .* Did you mean "Maps"/,
    ],
    [{ applicants: [{ id: "Ann", preferences: [[["Maps"]]] }], places }, /must be an id/],
    [{ applicants: [{ id: "Ann", preferences: Array(1e9) }], places }, /limit/],
    [{ applicants: [{ id: "Ann" }], places }, /Neither/],
    [
      { applicants, places: [{ id: "Robots", group: "Lee" }, places[1]], groups: [{ id: "Lea" }] },
      /Did you mean "Lea"/,
    ],
    [{ ...problem, forced: [["Ann"]] }, /forced\[0\] must be a pair/],
    [{ ...problem, forbidden: [["Bo", "Maps"]] }, /forbidden\[0\] names "Bo"/],
    [{ ...problem, forced: [["Ann", "Maps"]], forbidden: [["Ann", "Maps"]] }, /both forced and forbidden/],
    [{ ...problem, unlisted: "next" }, /unlisted must be an object/],
    [{ ...problem, unlisted: { places: "always" } }, /unlisted.places must be/],
  ])("%#", (bad, message) => {
    for (const call of [checkProblem, fairMatching, compare, verify, steps, explain]) {
      expect(() => call(bad)).toThrow(message);
      expect(() => call(bad)).toThrow(InputError);
    }
  });
});

test("all the faults come at once, up to a point", () => {
  const failing = (count) => () => checkProblem({ applicants: many(count, "a", { preferences: ["Nowhere"] }), places });
  expect(failing(3)).toThrow(expect.objectContaining({ issues: expect.objectContaining({ length: 3 }) }));
  expect(failing(5000)).toThrow(/may be more faults/);
});

test("the places that one-seat applicants left out count towards no limit", () => {
  const applicants = many(6000, "a", { preferences: ["p0"] });
  const problem = { applicants, places: many(6000, "p"), unlisted: { applicants: "next" } };
  const result = fairMatching(problem);
  expect(result.profile).toEqual([1, 5999]);
  expect(verify(problem, result)).toEqual({ valid: true });
});

test("too many pairs are refused before they are made", () => {
  const huge = {
    applicants: many(1e4, "a", { preferences: [], capacity: 2 }),
    places: many(1e4, "p"),
    unlisted: { applicants: "last" },
  };
  expect(() => fairMatching(huge)).toThrow(/100000000 pairs, above the limit/);
});

test.each([
  [{ objective: "best" }],
  [{ ranks: 1 }],
  [{ balance: null }],
  [{ seed: 1 }],
  [{ sead: "" }],
  [{ signal: {} }],
  [{ onProgress: 1 }],
  [null],
  ["fair"],
])("the options %j are refused", (options) => {
  expect(() => fairMatching(problem, options)).toThrow(InputError);
});

test.each([
  [undefined],
  [{ leftRank: [1] }],
  [{ leftRank: [0, 1] }],
  [{ leftRank: [1, 1.5] }],
  [{ rightRank: Int32Array.of(1, -1) }],
  [{ leftRank: [1, 1e9] }],
  [{ rank: [1, 1] }],
])("the ranks %j are refused", (ranks) => {
  const graph = createGraph({ leftCount: 1, rightCount: 2, left: [0, 0], right: [0, 1] });
  expect(() => fairMatchingOfGraph(graph, ranks)).toThrow(InputError);
});

test("an empty problem has an empty, proven result", () => {
  for (const empty of [
    { applicants: [], places: [] },
    { applicants: [{ id: "a", preferences: [] }], places: [] },
  ]) {
    const result = fairMatching(empty, { balance: "places" });
    expect([result.size, result.profile, verify(empty, result).valid]).toEqual([0, [], true]);
  }
});

test("ids that mean something to JavaScript are just ids", () => {
  const ids = ["__proto__", "constructor", "toString"];
  const odd = {
    applicants: ids.map((id) => ({ id, preferences: [id] })),
    places: ids.map((id) => ({ id, group: id })),
  };
  const result = JSON.parse(JSON.stringify(fairMatching(odd)));
  expect([result.pairs.map((pair) => pair.place), verify(odd, result).valid]).toEqual([ids, true]);
});

describe("warns once of", () => {
  test("repeated names, which keep their first rank", () => {
    const result = fairMatching({
      applicants: [{ id: "Ann", preferences: ["Robots", "Robots", "Maps"] }],
      places,
      forbidden: [["Ann", "Robots"]],
    });
    expect([result.profile, result.warnings]).toEqual([[0, 0, 1], [expect.stringContaining('"Ann" repeats "Robots"')]]);
  });

  test("one-way listings, which keep the other ranks as stated", () => {
    const result = fairMatching({
      applicants,
      places: [
        { id: "Robots", preferences: [] },
        { id: "Maps", preferences: ["Ann"] },
      ],
    });
    expect([result.applicantProfile, result.warnings]).toEqual([
      [0, 1],
      [expect.stringContaining("Dropped 1 one-way listing")],
    ]);
  });

  test('short lists, unless unlisted is "next"', () => {
    const uneven = {
      applicants: [...many(3, "a", { preferences: ["p0", "p1", "p2", "p3"] }), { id: "Sly", preferences: ["p0"] }],
      places: many(4, "p"),
    };
    expect(fairMatching(uneven).warnings).toEqual([expect.stringMatching(/"Sly".*unlisted: "next"/)]);
    expect(fairMatching({ ...uneven, unlisted: { applicants: "next" } }).warnings).toEqual([]);
  });

  test("counting the ranks of a side that has none", () => {
    expect(fairMatching(problem, { ranks: "places" }).warnings).toEqual([expect.stringContaining("no rank counts")]);
  });
});

test.each(["next", "last"])("under %s, those who never answered get what is left over", (policy) => {
  const silent = many(2, "silent", { preferences: [] });
  const result = fairMatching({ applicants: [...silent, ...applicants], places, unlisted: { applicants: policy } });
  expect(result.pairs.map(({ place, applicantRank }) => [place, applicantRank])).toEqual([
    ["Maps", 3],
    ["Robots", 1],
  ]);
});

test("suggests a name only when one is close", () => {
  expect(["compliers", "Databases ", "Art"].map((name) => nearestName(name, ["Databases", "Compilers"]))).toEqual([
    "Compilers",
    "Databases",
    undefined,
  ]);
});

test.each(["next", "last"])("under %s, nobody who answered loses a seat to someone who did not", (policy) => {
  const crowded = {
    applicants: [...many(3, "silent", { preferences: [] }), ...many(3, "a", { preferences: ["p0", "p1"] })],
    places: many(4, "p"),
    unlisted: { applicants: policy },
  };
  for (let seed = 0; seed < 30; seed++) {
    expect(fairMatching(crowded, { seed: `${seed}` }).unmatched).toEqual(
      Array(2).fill(expect.stringMatching(/^silent/)),
    );
  }
});

test("a quota above its own places' seats is blamed on those seats", () => {
  const impossible = {
    applicants: many(3, "a", { preferences: ["p0", "p1"] }),
    places: many(2, "p", { capacity: 2, group: "G" }),
    groups: [{ id: "G", minimum: 5 }],
  };
  expect(() => fairMatching(impossible)).toThrow(
    'room for 4 (place "p0" takes at most 2 and place "p1" takes at most 2)',
  );
});
