import type { Pair } from "fair-matching";

// None of this uses Intl, whose first call would hold up the page's start by tens of milliseconds.
const SUFFIXES = ["th", "st", "nd", "rd"];

/** A whole number, with commas between the thousands. */
export const number = (amount: number): string => String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
export const moreOrFewer = (by: number): string => `${number(Math.abs(by))} ${by < 0 ? "fewer" : "more"}`;
export const count = (amount: number, noun: string): string => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
export const ordinal = (rank: number): string =>
  `${rank}${SUFFIXES[Math.floor(rank / 10) % 10 === 1 ? 0 : rank % 10] ?? "th"}`;
export const choice = (rank: number | null): string => (rank === null ? "Not ranked" : `${ordinal(rank)} choice`);

export function placeWithRank({ place, applicantRank }: Pair): string {
  return applicantRank === null ? place : `${place} (${ordinal(applicantRank)})`;
}

/** Text as a search compares it: without letter case or accents. */
export function folded(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}
