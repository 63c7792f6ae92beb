import { checkProblem } from "fair-matching";
import { expect, test } from "vitest";
import { applyEdits, editsFor, ruleOf } from "../../src/state/edits.js";

const problem = {
  applicants: [
    { id: "a", preferences: ["x", "y"] },
    { id: "b", preferences: ["x"] },
  ],
  places: [
    { id: "x", group: "g" },
    { id: "y", group: "h", capacity: 2 },
  ],
  forbidden: [["a", "x"]],
};

test("a pin replaces a ban from the files, and leaves the problem as it was", () => {
  const before = structuredClone(problem);
  const edited = checkProblem(applyEdits(problem, [{ kind: "pair", applicant: "a", place: "x", rule: "forced" }]));
  expect([edited.forced, edited.forbidden]).toEqual([[["a", "x"]], []]);
  expect([ruleOf(edited, "a", "x"), ruleOf(edited, "b", "x")]).toEqual(["forced", "free"]);
  expect(problem).toEqual(before);
});

test("limiting a group that only the places name declares all the groups", () => {
  const edited = checkProblem(applyEdits(problem, [{ kind: "group", id: "g", capacity: 0 }]));
  expect(edited.groups).toEqual([{ id: "g", capacity: 0 }, { id: "h" }]);
});

test("edits that change nothing, or name a stranger, are left out", () => {
  const real = [
    { kind: "place", id: "y", capacity: 1 },
    { kind: "pair", applicant: "a", place: "x", rule: "free" },
  ];
  const idle = [
    { kind: "place", id: "x", capacity: 1 },
    { kind: "place", id: "gone", capacity: 3 },
    { kind: "group", id: "g", capacity: undefined },
    { kind: "pair", applicant: "b", place: "x", rule: "free" },
    { kind: "pair", applicant: "gone", place: "x", rule: "forced" },
  ];
  expect(editsFor(problem, [...idle, ...real])).toEqual(real);
});
