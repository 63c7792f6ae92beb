import { expect, test } from "vitest";
import { withScratch } from "../src/internal.js";

const LONG = 10_000;

test("the next call gets the same memory, as zeros of the length that it asks for", () => {
  const first = withScratch((allocate) => allocate(LONG).fill(7).buffer);
  withScratch((allocate) => {
    const [again, other] = [allocate(LONG - 1), allocate(LONG - 1)];
    expect(again.buffer).toBe(first);
    expect(other.buffer).not.toBe(first);
    expect(again).toEqual(new Int32Array(LONG - 1));
  });
});

test("a call within another never gets memory that is still in use", () => {
  for (let round = 0; round < 3; round++) {
    withScratch((allocate) => {
      const before = allocate(LONG).fill(1);
      withScratch((inner) => inner(LONG).fill(2));
      const after = allocate(LONG).fill(3);
      withScratch((inner) => [inner(LONG).fill(4), inner(LONG).fill(5)]);
      expect([new Set(before), new Set(after)]).toEqual([new Set([1]), new Set([3])]);
    });
  }
});

test("a huge array is not kept", () => {
  const [first, second] = [0, 1].map(() => withScratch((allocate) => allocate(2 ** 24 + 1).buffer));
  expect(first === second).toBe(false);
});
