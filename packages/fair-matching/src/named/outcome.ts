import type { Pair, Result } from "../contract/result.js";
import type { NumberedProblem } from "./numbered-problem.js";

/** The figures of a result. */
export type Outcome = Pick<Result, "size" | "profile" | "applicantProfile" | "placeProfile" | "unmatched">;

/** `applicantOf` has the number of each pair's applicant. */
export function outcomeOf(
  { applicants }: NumberedProblem,
  pairs: readonly Pair[],
  applicantOf: ArrayLike<number>,
): Outcome {
  const isMatched = new Uint8Array(applicants.ids.length);
  const profiles = emptyProfiles();
  for (let i = 0; i < pairs.length; i++) {
    isMatched[applicantOf[i]] = 1;
    countPair(profiles, pairs[i], 1);
  }
  return { size: pairs.length, ...profiles, unmatched: applicants.ids.filter((_, applicant) => !isMatched[applicant]) };
}

export type Profiles = Pick<Result, "profile" | "applicantProfile" | "placeProfile">;

export function emptyProfiles(): Profiles {
  return { profile: [], applicantProfile: [], placeProfile: [] };
}

/** Adds a pair's ranks to the profiles, or takes them away. */
export function countPair(profiles: Profiles, { applicantRank, placeRank }: Pair, change: 1 | -1): void {
  countRank(profiles.applicantProfile, applicantRank, change);
  countRank(profiles.placeProfile, placeRank, change);
  countRank(profiles.profile, applicantRank, change);
  countRank(profiles.profile, placeRank, change);
}

function countRank(profile: number[], rank: number | null, change: number): void {
  if (rank === null) return;
  while (profile.length < rank) profile.push(0);
  profile[rank - 1] += change;
}
