// What the search does with answers of HiGHS that are wrong.
import { verify } from "fair-matching";
import { expect, test, vi } from "vitest";
import { dice } from "../../fair-matching/test/problems.js";
import { allocate } from "../src/index.js";
import { boundOf, contains, narrowed, pricesOf, regionOf, totalOf } from "../src/region.js";
import { teams } from "./problems.js";

// This HiGHS says that every column at 1 is an optimum, with duals to match.
vi.mock("highs", async (importOriginal) => {
  const highs = await (await importOriginal()).default();
  const lie = (model) => {
    const { numCols, numRows } = model.getDimensions();
    model.getSolution = () => ({
      colValue: new Float64Array(numCols).fill(1),
      rowDual: new Float64Array(numRows).fill(7),
    });
    return { modelStatus: highs.constants.modelStatus.optimal };
  };
  const withModel = (use) => highs.withModel((model) => use(Object.assign(model, { run: () => lie(model) })));
  return { default: async () => ({ ...highs, withModel }) };
});

test("a false optimum settles nothing", async () => {
  const problem = teams(40, 5);
  const result = await allocate(problem);
  expect(result.search.status).toBe("stopped");
  expect(result.warnings).toEqual([expect.stringContaining("failed its check")]);
  expect(verify(problem, result).valid).toBe(true);
});

test("no duals give a false bound, or cut off a point that is cheap enough", () => {
  const below = dice(1);
  const columns = [0, 1, 2, 3, 4];
  const sum = () => ({ columns, factors: columns.map(() => [-2, -1, 1, 2][below(4)]) });
  const points = Array.from({ length: 32 }, (_, bits) => Uint8Array.from(columns, (column) => (bits >> column) & 1));
  let narrowings = 0;
  for (let run = 0; run < 500; run++) {
    const rows = [0, 1].map(() => ({
      ...sum(),
      lower: [-Infinity, -1, 0][below(3)],
      upper: [Infinity, 0, 1][below(3)],
    }));
    const [region, cost, most] = [regionOf(rows, 5), sum(), below(5) - 4];
    const prices = pricesOf(
      region,
      cost,
      rows.map(() => [Number.NaN, 1e15, 0, 1, -1, below(9) / 3 - 1][below(6)]),
    );
    const narrow = narrowed(region, prices, most);
    for (const point of points.filter((point) => contains(region, point))) {
      expect(totalOf(cost, point)).toBeGreaterThanOrEqual(boundOf(prices));
      if (!contains(narrow, point)) narrowings++;
      expect(contains(narrow, point) || totalOf(cost, point) > most).toBe(true);
    }
  }
  expect(narrowings).toBeGreaterThan(500);
});
