import type { Comparison } from "fair-matching";
import { alignColumns } from "./columns.js";

const MOST_RANKS = 12;

/** A line per objective. The profile counts those at rank 1, rank 2 and so on. */
export function comparisonLines(rows: Comparison[]): string[] {
  const isTwoSided = rows.some(
    ({ applicantProfile, placeProfile }) => applicantProfile.length > 0 && placeProfile.length > 0,
  );
  const show = (profile: number[]) =>
    profile.slice(0, MOST_RANKS).join(", ") + (profile.length > MOST_RANKS ? ", …" : "");
  return alignColumns(
    [
      [
        "Objective",
        "Size",
        "Unmatched",
        "Worst rank",
        "Mean rank",
        ...(isTwoSided ? ["Applicants' profile", "Places' profile"] : ["Profile"]),
      ],
      ...rows.map(
        ({ objective, size, unmatchedCount, worstRank, meanRank, profile, applicantProfile, placeProfile }) => [
          objective,
          size,
          unmatchedCount,
          worstRank ?? "-",
          meanRank?.toFixed(2) ?? "-",
          ...(isTwoSided ? [applicantProfile, placeProfile] : [profile]).map(show),
        ],
      ),
    ],
    "lrrrrll",
  );
}
