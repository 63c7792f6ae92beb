import { fairMatching, steps } from "fair-matching";
import { expect, test } from "vitest";
import { framesOf } from "../../src/walkthrough/frames.js";
import { PROBLEM } from "../../src/walkthrough/problem.js";

const frames = framesOf([...steps(PROBLEM)]);
const verticesOf = (frame) => [...frame.applicants, ...frame.places];
const criticalOf = (frame) => verticesOf(frame).filter(({ isCritical }) => isCritical);

test("what the captions say of the duals is true of the pictures", () => {
  const withDuals = frames.filter(({ hasDuals }) => hasDuals);
  expect(withDuals.map(({ chapter }) => chapter)).toEqual(["Size", "Size", "Rank 3", "Rank 3", "Rank 2", "Rank 2"]);
  for (const [index, frame] of withDuals.entries()) {
    const dualOf = (name) => verticesOf(frame).find(({ id }) => id === name).dual;
    const isAfterDeleting = index % 2 === 1;
    for (const { applicant, place, weight, state } of frame.edges) {
      const slack = dualOf(applicant) + dualOf(place) - weight;
      expect(slack).toBeGreaterThanOrEqual(0);
      if (state === "matched") expect(slack).toBe(0);
      expect(state === "deleted").toBe(isAfterDeleting && slack > 0);
    }
    if (!isAfterDeleting) continue;
    const before = criticalOf(withDuals[index - 1]).map(({ id }) => id);
    expect(criticalOf(frame)).toEqual(verticesOf(frame).filter(({ id, dual }) => dual > 0 || before.includes(id)));
  }
});

test("the example shows edges going and the critical set growing, and ends on a fair matching", () => {
  expect(frames.filter(({ edges }) => edges.some(({ state }) => state === "deleted")).length).toBeGreaterThan(1);
  expect(new Set(frames.map((frame) => criticalOf(frame).length)).size).toBeGreaterThan(2);
  const ranksOf = (pairs) => pairs.flatMap(({ applicantRank, placeRank }) => [applicantRank, placeRank]).sort();
  const matched = frames.at(-1).edges.filter(({ state }) => state === "matched");
  expect(ranksOf(matched)).toEqual(ranksOf(fairMatching(PROBLEM).pairs));
});
