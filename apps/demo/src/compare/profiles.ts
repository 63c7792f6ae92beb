// Profiles as the chart shows them. `profile[k - 1]` is how many have rank k.
import { ordinal } from "../wording.js";

/** The ranks that share a bar. */
export interface Band {
  from: number;
  to: number;
  label: string;
}

const MOST_SINGLE_RANKS = 10;

/** A bar per rank if there are few. Otherwise 1, 2, 3, 4–5, 6–10, 11–20, 21–50 and so on, and one that ends at `cut`. */
export function bandsUpTo(worst: number, cut = worst): Band[] {
  const bands: Band[] = [];
  for (let from = 1; from <= worst; from = bands[bands.length - 1].to + 1) {
    const power = 10 ** (String(from).length - 1);
    const round = (from <= 2 * power ? 2 : from <= 5 * power ? 5 : 10) * power;
    const to = worst <= MOST_SINGLE_RANKS || from <= 3 ? from : Math.min(worst, round, from <= cut ? cut : worst);
    bands.push({ from, to, label: from === to ? ordinal(from) : `${from}–${to}` });
  }
  return bands;
}

export function amountIn(profile: readonly number[], from = 1, to = Infinity): number {
  return profile.slice(from - 1, to).reduce((sum, amount) => sum + amount, 0);
}

export function meanOf(profile: readonly number[]): number {
  return profile.reduce((sum, amount, index) => sum + amount * (index + 1), 0) / amountIn(profile);
}

type Figures = { size: number; profile: readonly number[] };

/** What the fair allocation buys and costs beside another. */
export function tradeOff(fair: Figures, other: Figures) {
  const sparedFrom = (rank: number): number => amountIn(other.profile, rank) - amountIn(fair.profile, rank);
  // The tail that starts just past fair's worst rank, or else at the worst rank where fair has fewer.
  let rank = Math.min(fair.profile.length + 1, other.profile.length);
  while (rank > 1 && sparedFrom(rank) <= 0) rank--;
  return {
    placed: fair.size - other.size,
    spared:
      rank > 1
        ? { amount: sparedFrom(rank), rank, orWorse: rank < Math.max(fair.profile.length, other.profile.length) }
        : undefined,
    firstsLost: amountIn(other.profile, 1, 1) - amountIn(fair.profile, 1, 1),
  };
}
