import { verify } from "fair-matching";
import { expect, test } from "vitest";
import { allocate } from "../src/index.js";

test("a place that cannot reach its minimum stays empty", async () => {
  const problem = {
    applicants: ["Ann", "Bo"].map((id) => ({ id, preferences: ["Choir", "Art"] })),
    places: [
      { id: "Choir", minimum: 3, capacity: 5, optional: true },
      { id: "Art", capacity: 2 },
    ],
  };
  const result = await allocate(problem);
  expect(result.search).toEqual({ status: "optimal", closed: ["Choir"] });
  expect(verify(problem, result)).toEqual({ valid: true, isProven: false });
});
