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
  const [profile, applicantProfile, placeProfile]: number[][] = [[], [], []];
  const tally = (own: number[], rank: number | null): void => {
    if (rank === null) return;
    while (own.length < rank) own.push(0);
    while (profile.length < rank) profile.push(0);
    own[rank - 1]++;
    profile[rank - 1]++;
  };
  for (let i = 0; i < pairs.length; i++) {
    isMatched[applicantOf[i]] = 1;
    tally(applicantProfile, pairs[i].applicantRank);
    tally(placeProfile, pairs[i].placeRank);
  }
  const unmatched = applicants.ids.filter((_, applicant) => !isMatched[applicant]);
  return { size: pairs.length, profile, applicantProfile, placeProfile, unmatched };
}
