import { checkProblem } from "fair-matching";
import { expect, test } from "vitest";
import { applyEdits, ruleOf, withNextChoice } from "../../src/state/edits.js";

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
  const edited = checkProblem(
    applyEdits(problem, [{ kind: "pair", applicant: "a", place: "x", rule: "forced" }]).problem,
  );
  expect([edited.forced, edited.forbidden]).toEqual([[["a", "x"]], []]);
  expect([ruleOf(edited, "a", "x"), ruleOf(edited, "b", "x")]).toEqual(["forced", "free"]);
  expect(problem).toEqual(before);
});

test("limiting a group that only the places name declares all the groups", () => {
  const edited = checkProblem(applyEdits(problem, [{ kind: "group", id: "g", capacity: 0 }]).problem);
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
    { kind: "drop-out", id: "gone" },
    { kind: "latecomer", id: "a", preferences: ["y"] },
    { kind: "pair", applicant: "gone", place: "x", rule: "forced" },
  ];
  expect(applyEdits(problem, [...idle, ...real]).made).toEqual(real);
});

test("a drop-out leaves every rule and ranking that names them, but not what was published", () => {
  const full = {
    applicants: ["a", "b", "c"].map((id) => ({ id, preferences: ["x", "y"] })),
    places: [
      { id: "x", preferences: [["a", "b"], "c"] },
      { id: "y", preferences: ["a"] },
    ],
    forced: [["a", "x"]],
    forbidden: [
      ["a", "y"],
      ["b", "y"],
    ],
    together: [["a", "b", "c"]],
    apart: [["a", "c"]],
    previous: [["a", "x"]],
  };
  expect(checkProblem(applyEdits(full, [{ kind: "drop-out", id: "a" }]).problem)).toEqual({
    applicants: full.applicants.slice(1),
    places: [
      { id: "x", preferences: ["b", "c"] },
      { id: "y", preferences: [] },
    ],
    forced: [],
    forbidden: [["b", "y"]],
    together: [["b", "c"]],
    apart: [],
    previous: [["a", "x"]],
  });
});

test("a latecomer can be pinned, and loses only the choices that no longer exist", () => {
  const edits = [
    { kind: "latecomer", id: "c", preferences: [["gone"], ["y"]] },
    { kind: "pair", applicant: "c", place: "x", rule: "forced" },
  ];
  const edited = checkProblem(applyEdits(problem, edits).problem);
  expect([edited.applicants.at(-1), edited.forced]).toEqual([{ id: "c", preferences: ["y"] }, [["c", "x"]]]);
  expect(applyEdits(problem, edits.slice(1)).made).toEqual([]);
});

test("a latecomer's choices count by slot where the others' do", () => {
  const places = ["Mon 1", "Mon 2", "Tue 1"].map((id) => ({ id, slots: [id.slice(0, 3)] }));
  const listAfter = (preferences) =>
    places.reduce(
      (tiers, { id }) => withNextChoice({ applicants: [{ id: "Ann", preferences }], places }, tiers, id),
      [],
    );
  expect(listAfter([["Mon 2", "Tue 1"]])).toEqual([["Mon 1", "Tue 1"], ["Mon 2"]]);
  expect(listAfter(["Mon 2", "Tue 1"])).toEqual([["Mon 1"], ["Mon 2"], ["Tue 1"]]);
});
