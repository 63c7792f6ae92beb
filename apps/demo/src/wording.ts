import type { Pair } from "fair-matching";

const NUMBERS = new Intl.NumberFormat("en");
const ORDINALS = new Intl.PluralRules("en", { type: "ordinal" });
const SUFFIXES: Partial<Record<Intl.LDMLPluralRule, string>> = { one: "st", two: "nd", few: "rd" };

export const number = (amount: number): string => NUMBERS.format(amount);
export const moreOrFewer = (by: number): string => `${number(Math.abs(by))} ${by < 0 ? "fewer" : "more"}`;
export const count = (amount: number, noun: string): string => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
export const ordinal = (rank: number): string => `${rank}${SUFFIXES[ORDINALS.select(rank)] ?? "th"}`;
export const choice = (rank: number | null): string => (rank === null ? "Not ranked" : `${ordinal(rank)} choice`);

export function placeWithRank({ place, applicantRank }: Pair): string {
  return applicantRank === null ? place : `${place} (${ordinal(applicantRank)})`;
}

/** Text as a search compares it: without letter case or accents. */
export function folded(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}
