import { expect, test } from "vitest";
import { bandsUpTo, meanOf, tradeOff } from "../../src/compare/profiles.js";

const labels = (worst, cut) =>
  bandsUpTo(worst, cut)
    .map(({ label }) => label)
    .join(" ");

test("few ranks have a bar each, and many share bars", () => {
  expect(labels(0)).toBe("");
  expect(labels(5, 2)).toBe("1st 2nd 3rd 4th 5th");
  expect(labels(101)).toBe("1st 2nd 3rd 4–5 6–10 11–20 21–50 51–100 101st");
  expect(labels(30, 14)).toBe("1st 2nd 3rd 4–5 6–10 11–14 15–20 21–30");
});

test("the bars hold every rank once", () => {
  for (let worst = 1; worst < 120; worst++) {
    for (let cut = 0; cut <= worst; cut++) {
      const bands = bandsUpTo(worst, cut);
      expect([...bands.map(({ from }) => from - 1), worst]).toEqual([0, ...bands.map(({ to }) => to)]);
    }
  }
});

test("the mean counts from rank 1", () => {
  expect(meanOf([2, 0, 2])).toBe(2);
});

test.each([
  [[5, 5], [7, 1, 1, 1], { placed: 0, spared: { amount: 2, rank: 3, orWorse: true }, firstsLost: 2 }],
  [[4, 5, 1], [7, 0, 3], { placed: 0, spared: { amount: 2, rank: 3, orWorse: false }, firstsLost: 3 }],
  [[0, 2], [1], { placed: 1, spared: undefined, firstsLost: 1 }],
  [[3], [3], { placed: 0, spared: undefined, firstsLost: 0 }],
])("fair %j beside %j", (fair, other, expected) => {
  const figures = (profile) => ({ profile, size: profile.reduce((sum, amount) => sum + amount) });
  expect(tradeOff(figures(fair), figures(other))).toEqual(expected);
});
