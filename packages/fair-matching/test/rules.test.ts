import { describe, expect, test } from "vitest";
import {
  bottlenecks,
  changesFromPrevious,
  checkProblem,
  explain,
  explainAll,
  fairMatching,
  steps,
  verify,
} from "../src/index.js";

const placesOf = ({ pairs }, id) =>
  pairs
    .filter(({ applicant }) => applicant === id)
    .map(({ place }) => place)
    .join("");
const people = (lists, more = () => ({})) =>
  Object.entries(lists).map(([id, preferences]) => ({ id, preferences, ...more(id) }));

describe("shares", () => {
  const problem = {
    applicants: people({ Ann: [..."ABCD"], Bo: [..."ABCD"] }, () => ({ capacity: 2 })),
    places: [..."ABCD"].map((id) => ({ id })),
  };
  const two = {
    applicants: people({ Ann: [..."AB"], Bo: [..."AB"] }, () => ({ capacity: 2 })),
    places: problem.places,
  };

  test("the draft goes back and forth", () => {
    const result = fairMatching(problem, { share: "even" });
    expect([placesOf(result, "Ann"), placesOf(result, "Bo")].sort()).toEqual(["AD", "BC"]);
  });

  test("an uneven result says how to even it", () => {
    expect(fairMatching(two).warnings).toEqual([expect.stringMatching(/has 0 places and wants "A".*has 2.*"even"/)]);
    expect(fairMatching(two, { share: "even" })).toMatchObject({ warnings: [], unmatched: [] });
  });

  test("options name share and keep only where they were given or took effect", () => {
    const keys = (changes, options) => Object.keys(fairMatching({ ...two, ...changes }, options).options).join();
    expect(keys({})).toBe("objective,ranks,seed");
    expect(keys({}, { share: "total", keep: "ranks" })).toBe("objective,ranks,share,keep,seed");
    const places = two.places.map((place) => ({ ...place, slots: ["Mon"] }));
    expect(keys({ places, previous: [["Ann", "A"]] })).toBe("objective,ranks,share,keep,seed");
  });
});

describe("slots and quotas", () => {
  const lists = { Ann: ["Art", "Choir"], Bo: ["Art"], Cy: ["Chess"], Di: ["Chess"] };
  const problem = {
    applicants: people(lists, () => ({ capacity: 2, attributes: { class: "9b" } })),
    places: [
      { id: "Art", slots: ["Monday"] },
      { id: "Choir", slots: ["Monday"] },
      { id: "Chess", capacity: 5, quotas: [{ attribute: "class", capacity: 1 }] },
    ],
  };
  const result = fairMatching(problem);
  const [loser] = result.unmatched;
  const change = (id, changes) => ({
    ...problem,
    places: problem.places.map((one) => (one.id === id ? { ...one, ...changes } : one)),
  });

  test("an explanation names the rule", () => {
    expect(explain(problem, result, "Ann").higher).toMatchObject([
      {
        obstacles: [{ rule: "slot", slot: "Monday", place: "Choir" }],
        message: expect.stringContaining('clashes with "Choir" on "Monday"'),
      },
    ]);
    expect(explain(problem, result, loser).higher[0].message).toContain(
      'has its 1 from class "9b", and was lost in the lottery',
    );
    expect(bottlenecks(problem, result)[0].message).toContain('place "Chess" takes at most 1 from class "9b"');
    expect(explainAll(problem, result)[0]).toMatchObject({
      message: "You have Choir (your choice 2).",
      higher: [
        {
          message:
            "Art (your choice 1) is full and clashes with Choir on Monday. Giving it to you would have meant fewer places given out in all.",
        },
      ],
    });
    const closed = change("Art", { eligible: { class: ["9a"] } });
    expect(explain(closed, fairMatching(closed), "Bo").higher).toMatchObject([
      { reason: "ineligible", message: '"Art" (rank 1) is not open to class "9b".' },
    ]);
  });

  test("verify rejects a clash, a broken quota, an ineligible pair and the optimum of another problem", () => {
    const from = (id, changes) => verify(problem, fairMatching(change(id, changes))).reason;
    expect(from("Art", { slots: [], capacity: 2 })).toMatch(/place "Art" is 2/);
    const roomy = change("Art", { capacity: 2 });
    expect(verify(roomy, fairMatching(change("Art", { slots: [], capacity: 2 }))).reason).toMatch(
      /"Ann" in slot "Monday" is 2/,
    );
    expect(from("Chess", { quotas: [] })).toMatch(/quota for class "9b" in place "Chess" is 2/);
    expect(verify(change("Art", { eligible: { class: [] } }), result).reason).toMatch(/ineligible/);
    expect(verify(change("Chess", { quotas: [] }), result).valid).toBe(false);
  });

  test("verify rejects junk among the branches", () => {
    for (const junk of [null, "x", [], [null], [[7, "Monday"]], [[-1, "Monday"]], [[0, "Tuesday"]], [[1, "Monday"]]]) {
      expect(verify(problem, { ...result, certificate: { ...result.certificate, slots: junk } }).valid).toBe(false);
    }
  });

  test("a conflict names the slot or the quota", () => {
    expect(() =>
      fairMatching({
        ...problem,
        forced: [
          ["Ann", "Art"],
          ["Ann", "Choir"],
        ],
      }),
    ).toThrow('applicant "Ann" takes at most 1 in slot "Monday"');
    expect(() => fairMatching(change("Chess", { quotas: [{ attribute: "class", minimum: 3 }] }))).toThrow(
      'place "Chess" needs at least 3 from class "9b"',
    );
  });

  test("a rule that matches nobody suggests the nearest", () => {
    const warning = (changes) => fairMatching(change("Art", changes)).warnings.join();
    expect(warning({ eligible: { clas: ["9b"] } })).toMatch(/attribute "clas".*did you mean "class"/);
    expect(warning({ quotas: [{ attribute: "class", value: "9B", capacity: 1 }] })).toMatch(
      /class "9B".*did you mean "9b"/,
    );
    expect(warning({ eligible: { constructor: ["x"] } })).toMatch(/attribute "constructor"/);
    expect(warning({ slots: ["monday"] })).toMatch(/"monday" and "Monday" count as two/);
    expect(result.warnings).toEqual([]);
  });

  test("steps show the stage for even shares", () => {
    expect([...steps(problem)].map(({ stage }) => stage.goal)).toEqual(["size", "even", "fewest"]);
  });
});

describe("a re-run", () => {
  const problem = {
    applicants: people({ Ann: ["X", "Y"], Bo: ["Y", "Z"], Cy: ["Z"] }),
    places: [..."XYZ"].map((id) => ({ id })),
    previous: [
      ["Ann", "Y"],
      ["Bo", "Z"],
      ["Di", "X"],
    ],
  };
  const without = { ...problem, applicants: problem.applicants.slice(0, 2) };

  test("keeps the pairs, or lets people move up", () => {
    const result = fairMatching(without);
    expect(changesFromPrevious(without, result)).toEqual([]);
    expect(result.warnings).toEqual([expect.stringMatching(/Passed over 1 pair .*"Di" in "X"/)]);
    expect(explain(without, result, "Ann")).toMatchObject({
      message: '"Ann" has "Y" (rank 2), kept from the published allocation.',
      higher: [{ message: expect.stringContaining("1 fewer pair kept from the published allocation") }],
    });
    expect(fairMatching(without, { keep: "ranks" }).profile).toEqual([2]);
    const applicants = without.applicants.map((one) => ({ ...one, capacity: 2 }));
    expect(fairMatching({ ...without, applicants }, { keep: "ranks" }).warnings.join()).toMatch(
      /only those with one seat move up/,
    );
  });

  test("says who moved for a latecomer", () => {
    expect(changesFromPrevious(problem, fairMatching(problem))).toMatchObject([
      { applicant: "Ann", lost: [{ place: "Y", applicantRank: 2 }], gained: [{ place: "X" }] },
      { applicant: "Bo" },
      { applicant: "Cy", lost: [] },
    ]);
  });
});

describe("the form of the rules", () => {
  const problemWith = (applicant, place, rules) => ({
    applicants: people({ Ann: [..."XYZ"], Bo: [..."XYZ"], Cy: [..."XYZ"] }, (id) => ({
      capacity: 2,
      attributes: { year: id === "Ann" ? "7" : "8", house: id === "Cy" ? "red" : "blue" },
      ...applicant,
    })),
    places: [..."XYZ"].map((id, i) => ({ id, capacity: 3, ...(typeof place === "function" ? place(i) : place) })),
    ...rules,
  });

  test.each([
    [/priority of applicant "Ann" must be a whole number from 1/, { priority: 0 }],
    [/Attribute "year" of applicant "Ann" must be a string, but is 9/, { attributes: { year: 9 } }],
    [/attributes of applicant "Ann" must be an object/, { attributes: null }],
    [/slots of place "X" must be an array of strings/, {}, { slots: "Mon" }],
    [/eligible values of "year" of place "X" must be strings, but one is 7/, {}, { eligible: { year: [7] } }],
    [
      /quota 1 of place "X" has the unknown key "capcity". Did you mean "capacity"/,
      {},
      { quotas: [{ attribute: "year", capcity: 1 }] },
    ],
    [/minimum of quota 1 of place "X", 2, is above/, {}, { quotas: [{ attribute: "year", minimum: 2, capacity: 1 }] }],
    [/"optional" of place "X" must be true or false/, {}, { optional: "yes" }],
    [/together\[0\] names "Anne".*Did you mean "Ann"/, {}, {}, { together: [["Anne", "Bo"]] }],
    [/apart\[0\] must be an array/, {}, {}, { apart: ["Ann", "Bo"] }],
    [/previous\[0\] must be a pair/, {}, {}, { previous: [{ applicant: "Ann" }] }],
  ])("%s", (message, applicant, place, rules) => {
    expect(() => checkProblem(problemWith(applicant, place, rules))).toThrow(message);
  });

  test.each([
    [/slots cross/, (i) => ({ slots: [["a"], ["a", "b"], ["b"]][i] })],
    [/quotas cross/, { quotas: ["year", "house"].map((attribute) => ({ attribute, capacity: 1 })) }],
    [/"X" is optional/, { optional: true, minimum: 2 }],
    [/"Ann" and "Bo" together/, {}, { together: [["Ann", "Bo"]] }],
    [/"Ann" and "Bo" apart/, {}, { apart: [["Ann", "Bo"]] }],
  ])("a rule that is no flow is named, with allocate: %s", (message, place, rules) => {
    const solve = () => fairMatching(problemWith({}, place, rules));
    expect(solve).toThrow(message);
    expect(solve).toThrow(/allocate/);
  });

  test("an optional place with a minimum of 1 is a flow", () => {
    expect(fairMatching(problemWith({ preferences: ["X"] }, { optional: true, minimum: 1 })).size).toBe(3);
  });
});
