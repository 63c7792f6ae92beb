import { describe, expect, test } from "vitest";
import { fairMatching, verify } from "../src/index.js";
import { allocations, compareScores, score } from "./brute-force.js";
import { forCases, orInfeasible } from "./problems.js";

/** A result with other pairs, and all its figures forged to agree with them. */
function withPairs(problem, result, pairs) {
  const profile = (...keys) => {
    const ranks = pairs.flatMap((pair) => keys.map((key) => pair[key]));
    return Array.from({ length: Math.max(0, ...ranks) }, (_, i) => ranks.filter((rank) => rank === i + 1).length);
  };
  return {
    ...result,
    pairs,
    size: pairs.length,
    profile: profile("applicantRank", "placeRank"),
    applicantProfile: profile("applicantRank"),
    placeProfile: profile("placeRank"),
    unmatched: problem.applicants.map(({ id }) => id).filter((id) => !pairs.some((pair) => pair.applicant === id)),
  };
}

test("accepts every optimum and no other allocation, and no tampering with the duals changes that", () => {
  const check = ({ problem, options }, below) => {
    const result = orInfeasible(() => fairMatching(problem, options));
    const best = result && score(problem, options, result.pairs);
    for (const pairs of allocations(problem).filter((_, i, all) => below(all.length) < 25 || i === 0)) {
      const isOptimal = compareScores(score(problem, options, pairs), best) === 0;
      const claim = withPairs(problem, result, pairs);
      expect(verify(problem, claim).valid).toBe(isOptimal);
      if (isOptimal) continue;
      const stages = claim.certificate.stages.map((stage) => ({
        ...stage,
        potentials: stage.potentials.map((value) => value + below(3) - 1),
      }));
      expect(verify(problem, { ...claim, certificate: { ...claim.certificate, stages } }).valid).toBe(false);
    }
  };
  forCases(200, check);
  forCases(150, check, { rules: true });
});

describe("rejects", () => {
  const lists = { ann: ["X", "Y"], bo: ["Y", "Z"], cy: ["X", "Y", "Z"], di: ["X"] };
  const applicants = Object.entries(lists).map(([id, preferences]) => ({ id, preferences }));
  const problem = { applicants, places: [{ id: "X", capacity: 2 }, { id: "Y" }, { id: "Z" }] };
  const result = fairMatching(problem);
  const pair = (applicant, place) => ({
    applicant,
    place,
    applicantRank: lists[applicant].indexOf(place) + 1,
    placeRank: null,
  });
  const allocate = (places) =>
    withPairs(
      problem,
      result,
      Object.keys(lists).map((id, i) => pair(id, places[i])),
    );
  const proof = (change) => ({ ...result, certificate: { ...result.certificate, ...change } });
  const stages = (change) =>
    proof({ stages: result.certificate.stages.map((stage) => ({ ...stage, ...change(stage) })) });
  const other = fairMatching({
    ...problem,
    applicants: applicants.map((one) => ({ ...one, preferences: one.preferences.toReversed() })),
  });

  test.each([
    ["a worse matching", allocate("XYZX"), /does not prove/],
    ["a dropped pair", withPairs(problem, result, result.pairs.slice(1)), /does not prove/],
    ["an overfull place", allocate("XYXX"), /place "X" is 3, above its capacity of 2/],
    ["an unlisted pair", allocate("XYXZ"), /"di" and "Z" is not acceptable/],
    ["a repeated pair", withPairs(problem, result, [...result.pairs, result.pairs[0]]), /twice/],
    [
      "a flattering rank",
      { ...result, pairs: result.pairs.map((one) => ({ ...one, applicantRank: 1 })) },
      /other ranks/,
    ],
    ["a false size", { ...result, size: 5 }, /size/],
    ["a false profile", { ...result, profile: [4] }, /profile/],
    ["a false list of the unmatched", { ...result, unmatched: ["ann"] }, /unmatched/],
    [
      "another objective",
      { ...result, options: { ...result.options, objective: "greedy" } },
      /no stage of this objective/,
    ],
    ["an unknown objective", { ...result, options: { ...result.options, objective: "best" } }, /objective must be/],
    ["a borrowed certificate", { ...result, certificate: other.certificate }, /does not prove/],
    ["an empty certificate", proof({ stages: [] }), /does not prove/],
    ["a certificate for other people", proof({ applicants: ["ann", "bo", "cy", "ed"] }), /other applicants/],
    ["stages out of order", proof({ stages: result.certificate.stages.toReversed() }), /out of order/],
    ["duals so large that they round", stages(({ nodes }) => ({ potentials: nodes.map(() => 1e300) })), /malformed/],
    ["duals that are not numbers", stages(({ nodes }) => ({ potentials: nodes.map(() => Number.NaN) })), /malformed/],
    ["a node that is listed twice", stages(() => ({ nodes: [0, 0], potentials: [1, -1] })), /two potentials/],
    ["a later format", { ...result, formatVersion: 2 }, /version 2/],
  ])("%s", (_, claim, reason) => {
    expect(verify(problem, claim)).toEqual({ valid: false, reason: expect.stringMatching(reason) });
  });

  test("a result without a forced pair", () => {
    expect(verify({ ...problem, forced: [["cy", "Z"]] }, result).reason).toMatch(/"cy" and place "Z", which is forced/);
  });

  test("junk anywhere in a result, without throwing", () => {
    for (const junk of [undefined, null, 1.5, "x", {}, [null], [[]], [Symbol.iterator, Symbol.iterator]]) {
      const keys = Object.keys(result).filter((key) => key !== "warnings");
      const claims = [
        junk,
        ...keys.map((key) => ({ ...result, [key]: junk })),
        proof({ stages: junk }),
        proof({ places: junk }),
        stages(() => ({ nodes: junk })),
      ];
      for (const claim of claims) expect(verify(problem, claim).valid).toBe(false);
    }
  });
});

test("checks what a stopped search says about its own pairs", () => {
  const applicants = ["Ann", "Bo"].map((id) => ({ id, preferences: ["X", "Y"] }));
  const places = [{ id: "X" }, { id: "Y" }, { id: "Z", optional: true, minimum: 1 }];
  const problem = { applicants, places, apart: [["Ann", "Bo"]] };
  const result = fairMatching({ applicants, places });
  const next = { stage: { goal: "fewest", of: "both", rank: 2 }, value: 1, bound: 0 };
  const search = { status: "stopped", closed: ["Z"], settled: [{ goal: "size" }], next };
  const verdict = (changes) => verify(problem, { ...result, search: { ...search, ...changes } });
  expect(verdict({})).toEqual({ valid: true, isProven: false });
  const faults = [
    { status: "best" },
    { closed: [] },
    { settled: [] },
    { settled: [null] },
    { settled: "size" },
    { next: null },
    { next: { ...next, value: 0 } },
    { next: { ...next, bound: 2 } },
  ];
  for (const fault of faults) expect(verdict(fault).valid).toBe(false);
});
