import type { SearchComparison } from "@fair-matching/search";
import type { Comparison, StableComparison } from "fair-matching";
import { alignColumns } from "./columns.js";

const MOST_RANKS = 12;

export type ComparisonRow = SearchComparison<Comparison | StableComparison>;

/** A line per objective. The profile counts those at rank 1, rank 2 and so on. */
export function comparisonLines(rows: ComparisonRow[]): string[] {
  const blockingOf = (row: ComparisonRow): number | null => ("blockingPairCount" in row ? row.blockingPairCount : null);
  const hasBlocking = rows.some((row) => blockingOf(row) !== null);
  const isTwoSided = rows.some(
    ({ applicantProfile, placeProfile }) => applicantProfile.length > 0 && placeProfile.length > 0,
  );
  const show = (profile: number[]): string =>
    profile.slice(0, MOST_RANKS).join(", ") + (profile.length > MOST_RANKS ? ", …" : "");
  const hasSearch = rows.some(({ search }) => search);
  const figures = [
    "Size",
    "Unmatched",
    "Worst rank",
    "Mean rank",
    ...(hasBlocking ? ["Blocking pairs"] : []),
    ...(hasSearch ? ["Search"] : []),
  ];
  const table = alignColumns(
    [
      ["Objective", ...figures, ...(isTwoSided ? ["Applicants' profile", "Places' profile"] : ["Profile"])],
      ...rows.map((row) => [
        row.objective,
        row.size,
        row.unmatchedCount,
        row.worstRank ?? "-",
        row.meanRank?.toFixed(2) ?? "-",
        ...(hasBlocking ? [blockingOf(row) ?? "-"] : []),
        ...(hasSearch ? [row.search?.status === "stopped" ? "best found" : "optimal"] : []),
        ...(isTwoSided ? [row.applicantProfile, row.placeProfile] : [row.profile]).map(show),
      ]),
    ],
    `l${"r".repeat(figures.length)}ll`,
  );
  if (!rows.some(({ objective }) => objective === "stable")) return table;
  const note = hasBlocking
    ? "stable is deferred acceptance. In a blocking pair, an applicant and a place would both rather have each other."
    : "stable is a first-come draw: in the lottery's order, each applicant takes the best place that is left.";
  return [...table, "", note];
}
