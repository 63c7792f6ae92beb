import { expect, test } from "vitest";
import { magnitudesOf } from "../src/common/magnitude.js";
import { Auction } from "../src/sparse/auction.js";
import { Lists } from "../src/sparse/lists.js";
import { FREE, PartialAssignment } from "../src/sparse/partial-assignment.js";
import { WEIGHTS } from "./graphs.js";
import { random } from "./random.js";

test("the auction alone leaves every row with a best column, and the spare columns cheapest", () => {
  let finished = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const source = random(seed);
    const { below } = source;
    const { draw, tolerance } = WEIGHTS[below(WEIGHTS.length)];
    const rowCount = 1 + below(80);
    const columnCount = rowCount + below(2) * below(40);
    const rows = Array.from({ length: rowCount }, (_, row) => [
      ...new Set([row, ...Array.from({ length: below(7) }, () => below(columnCount))]),
    ]);
    const start = Int32Array.from([...rows, []], (_, row) => rows.slice(0, row).flat().length);
    const columns = Int32Array.from(rows.flat());
    const costs = Float64Array.from(columns, () => draw(source));
    const assignment = new PartialAssignment(rowCount, columnCount);
    if (!new Auction(new Lists({ start, columns, costs }, assignment)).run(magnitudesOf([costs], 1), 0, 1e5)) continue;
    finished++;
    const { columnOf, rowOf, price, paid } = assignment;
    const isContent = (list, row) =>
      rowOf[columnOf[row]] === row &&
      paid[row] === costs[start[row] + list.indexOf(columnOf[row])] &&
      list.every((column, i) => costs[start[row] + i] + price[column] >= assignment.valueTo(row) - tolerance);
    const isPriced = (value, column) =>
      (tolerance > 0 || Number.isInteger(value)) &&
      (columnCount === rowCount || (rowOf[column] === FREE ? value === 0 : value >= 0));
    expect(rows.every(isContent) && price.every(isPriced), `seed ${seed}`).toBe(true);
  }
  expect(finished).toBeGreaterThan(1400);
});
