import type { Objective, Ranks } from "../contract/options.js";
import type { Outcome } from "./outcome.js";

/** What one objective makes of a problem. The figures are those that `fairMatching` gives with that objective. */
export interface Comparison<Method = Objective> {
  objective: Method;
  size: number;
  /** How many applicants are in no pair. */
  unmatchedCount: number;
  profile: number[];
  applicantProfile: number[];
  placeProfile: number[];
  /** Over the ranks that the option `ranks` counts; `null` if there are none. */
  worstRank: number | null;
  meanRank: number | null;
}

/** A row of a comparison that takes in the stable matching. */
export interface StableComparison extends Comparison<Objective | "stable"> {
  /** `null` where the places rank nobody. */
  blockingPairCount: number | null;
}

export function comparisonOf<Method>(
  { size, unmatched, profile, applicantProfile, placeProfile }: Outcome,
  { objective, ranks }: { objective: Method; ranks: Ranks },
): Comparison<Method> {
  const counted = ranks === "applicants" ? applicantProfile : ranks === "places" ? placeProfile : profile;
  const ends = counted.reduce((sum, count) => sum + count, 0);
  const rankSum = counted.reduce((sum, count, index) => sum + count * (index + 1), 0);
  return {
    objective,
    size,
    unmatchedCount: unmatched.length,
    profile,
    applicantProfile,
    placeProfile,
    worstRank: counted.length || null,
    meanRank: ends ? rankSum / ends : null,
  };
}
