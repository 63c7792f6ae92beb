import { expect, test } from "vitest";
import { number, ordinal } from "../../src/wording.js";

test("numbers and ordinals are written as Intl writes them", () => {
  const rules = new Intl.PluralRules("en", { type: "ordinal" });
  const suffixes = { one: "st", two: "nd", few: "rd", other: "th" };
  for (const amount of [...Array(1200).keys(), 10_000, 123_456, 1e9]) {
    expect(number(amount)).toBe(amount.toLocaleString("en"));
    expect(ordinal(amount)).toBe(`${amount}${suffixes[rules.select(amount)]}`);
  }
});
