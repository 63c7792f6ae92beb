// `readPrevious` in @fair-matching/io reads both of these tables again, so their form is part of the file formats.
import type { Timetable } from "@fair-matching/io";
import type { Pair, Result } from "fair-matching";
import { alignColumns } from "./columns.js";

/** A line per pair. The unmatched follow, without a place. */
export function allocationLines({ pairs, unmatched }: Result): string[] {
  const hasPlaceRanks = pairs.some(({ placeRank }) => placeRank !== null);
  const rows = [
    ["Applicant", "Place", "Rank", "Place's rank"],
    ...pairs.map(({ applicant, place, applicantRank, placeRank }) => [
      applicant,
      place,
      applicantRank ?? "-",
      placeRank ?? "-",
    ]),
    ...unmatched.map((applicant) => [applicant, "(unmatched)"]),
  ];
  return alignColumns(hasPlaceRanks ? rows : rows.map((row) => row.slice(0, 3)), "llrr");
}

/** A line per applicant, with the place and its rank in each slot. */
export function timetableLines({ slots, byApplicant }: Timetable): string[] {
  const otherCount = byApplicant.reduce((most, { others }) => Math.max(most, others.length), 0);
  const otherHeadings = Array.from({ length: otherCount }, () => "Other");
  const cellOf = (pair: Pair | null | undefined): string =>
    pair ? `${pair.place} (${pair.applicantRank ?? "-"})` : "-";
  const headings = ["Applicant", ...slots, ...otherHeadings];
  const rows = byApplicant.map(({ applicant, inSlots, others }) => [
    applicant,
    ...inSlots.map(cellOf),
    ...otherHeadings.map((_, i) => cellOf(others[i])),
  ]);
  return alignColumns([headings, ...rows], "l".repeat(headings.length));
}
