import { bottlenecks, explain, explainAll, extraSeats, fairMatching, verify } from "fair-matching";
import { beforeAll, expect, test } from "vitest";
import { compareScores, holds, optima, score, sorted } from "../../fair-matching/test/brute-force.js";
import { allocate } from "../src/index.js";
import { allocationsOf, hardCases, isSame, reordered } from "./problems.js";

const [solved, infeasible] = [[], []];

beforeAll(async () => {
  for (const one of hardCases(500)) {
    const interim = [];
    const outcome = await allocate(one.problem, { ...one.options, onBest: (best) => interim.push(best) }).catch(
      (error) => error,
    );
    if (outcome instanceof Error && outcome.name !== "InfeasibleError") throw outcome;
    const known = { ...one, ...allocationsOf(one.problem), interim };
    if (outcome instanceof Error) infeasible.push({ ...known, error: outcome });
    else solved.push({ ...known, result: JSON.parse(JSON.stringify(outcome)) });
  }
});

const searched = () => solved.filter(({ result }) => result.search);

test("the result is an optimum, and says no more than is known", () => {
  for (const { problem, options, allowed, result } of solved) {
    expect(optima(problem, options, allowed).some((pairs) => isSame(pairs, result.pairs))).toBe(true);
    const isOptimal = result.search?.status === "optimal";
    expect(verify(problem, result)).toEqual(isOptimal ? { valid: true, isProven: false } : { valid: true });
    if (!result.search) expect(result).toEqual(fairMatching(problem, options));
  }
  expect(new Set(solved.map(({ result }) => result.search?.status))).toEqual(new Set([undefined, "proven", "optimal"]));
});

test("a problem is called infeasible only if it is", () => {
  for (const { allowed } of infeasible) expect(allowed).toEqual([]);
  expect(infeasible.filter(({ error }) => error.message.includes("cannot all hold")).length).toBeGreaterThan(5);
});

test("the pairs do not depend on the order of any list, nor on who is listening", async () => {
  for (const { problem, options, result, below } of searched()) {
    const other = reordered(problem, below);
    expect(sorted((await allocate(other, options)).pairs)).toEqual(sorted(result.pairs));
    expect(verify(other, result).valid).toBe(true);
  }
});

test("each best so far is valid, no worse than the last, and true in what it says is settled", () => {
  let stopped = 0;
  for (const { problem, options, result, interim } of searched()) {
    const scores = [...interim, result].map(({ pairs }) => score(problem, options, pairs));
    expect(scores).toEqual(scores.toSorted((a, b) => compareScores(b, a)));
    for (const best of interim) {
      expect(verify(problem, best).valid).toBe(true);
      const { status, settled, next } = best.search;
      if (status !== "stopped") expect(score(problem, options, best.pairs)).toEqual(scores.at(-1));
      if (status !== "stopped") continue;
      stopped++;
      if (settled.some(({ goal }) => goal === "size")) expect(best.size).toBe(result.size);
      expect(next.value).not.toBe(next.bound);
      if (next.stage.goal !== "size") continue;
      expect(next.value).toBe(best.size);
      expect(next.bound).toBeGreaterThanOrEqual(result.size);
    }
  }
  expect(stopped).toBeGreaterThan(20);
});

/** A result with other pairs, and the figures that go with them. */
function withPairs(problem, result, pairs) {
  const profileOf = (ranks) =>
    Array.from({ length: Math.max(0, ...ranks) }, (_, i) => ranks.filter((rank) => rank === i + 1).length);
  const [mine, theirs] = ["applicantRank", "placeRank"].map((key) => pairs.map((pair) => pair[key]));
  const absent = (ones, key) => ones.map(({ id }) => id).filter((id) => !pairs.some((pair) => pair[key] === id));
  return {
    ...result,
    pairs,
    size: pairs.length,
    profile: profileOf([...mine, ...theirs]),
    applicantProfile: profileOf(mine),
    placeProfile: profileOf(theirs),
    unmatched: absent(problem.applicants, "applicant"),
    search: {
      ...result.search,
      closed: absent(
        problem.places.filter(({ optional }) => optional),
        "place",
      ),
    },
  };
}

test("verify refuses a broken hard rule, and a proof that was not earned", () => {
  for (const { problem, options, result, allowed, broken, below } of searched()) {
    const some = (all) => (all.length > 0 ? [0, 1, 2].map(() => all[below(all.length)]) : []);
    expect(verify(problem, withPairs(problem, result, result.pairs)).valid).toBe(true);
    for (const pairs of some(broken))
      expect(verify(problem, withPairs(problem, result, pairs)).reason).toMatch(/minimum|breaks the rule|together/);
    const proven = { ...result, search: { ...result.search, status: "proven" } };
    expect(verify(problem, proven).valid).toBe(result.search.status === "proven");
    const best = score(problem, options, result.pairs);
    for (const pairs of some(allowed.filter((pairs) => compareScores(score(problem, options, pairs), best) > 0)))
      expect(verify(problem, withPairs(problem, proven, pairs)).valid).toBe(false);
    const closed = result.search.closed.length > 0 ? [] : ["p0"];
    expect(verify(problem, { ...result, search: { ...result.search, closed } }).reason).toContain("closed");
  }
});

test("what an explanation offers keeps every rule, and is as good or as bad as it says", () => {
  const seen = new Set();
  for (const { problem, options, result: last, interim, allowed } of searched()) {
    for (const result of [last, ...interim.slice(0, 1)]) {
      const mine = score(problem, options, result.pairs);
      const privately = explainAll(problem, result);
      for (const [index, { id }] of problem.applicants.entries()) {
        expect(new Set(JSON.stringify(privately[index]).match(/\ba\d+/g))).toEqual(new Set([id]));
        for (const { place, reason, moves, obstacles = [], isConditional, message } of explain(problem, result, id)
          .higher) {
          for (const kind of [reason, ...obstacles.map(({ rule }) => rule)]) seen.add(kind);
          expect(message).toMatch(/^"p\d+"( \(rank \d+\))? \w.*\.$/);
          expect(obstacles.some(({ rule }) => rule === "closed") && !result.search.closed.includes(place)).toBe(false);
          if (reason === "unsettled") expect(result.search.status).toBe("stopped");
          if (reason === "worse" || reason === "conflict") expect(isConditional).toBe(true);
          const told = privately[index].higher.find((one) => one.place === place);
          if (told?.reason === "lottery") expect(reason).toBe("lottery");
          if (!moves) continue;
          const gone = moves.flatMap(({ from }) => from ?? []);
          const pairs = [...result.pairs.filter((pair) => !holds(gone, pair)), ...moves.flatMap(({ to }) => to ?? [])];
          expect(allowed.some((other) => isSame(other, pairs))).toBe(true);
          expect(Math.sign(compareScores(score(problem, options, pairs), mine))).toBe(reason === "lottery" ? 0 : 1);
        }
      }
      for (const { message } of [...extraSeats(problem, result), ...bottlenecks(problem, result)])
        expect(message).toMatch(/\.$/);
    }
  }
  expect([...seen]).toEqual(
    expect.arrayContaining(["lottery", "worse", "blocked", "closed", "together", "apart", "slot", "quota"]),
  );
});
