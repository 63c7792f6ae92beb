import type { Problem, Result } from "fair-matching";
import { alignColumns, counted } from "./columns.js";

const BAR = 30;
const MOST_BARS = 20;
const MOST_NAMES = 20;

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

/** Who was placed and how well, who was not, and the options that give this allocation again. */
export function summaryLines(problem: Problem, result: Result): string[] {
  const { size, unmatched, applicantProfile, placeProfile } = result;
  const placed = problem.applicants.length - unmatched.length;
  const pairs = size === placed ? "" : `, in ${counted(size, "pair")}`;
  const isTwoSided = placeProfile.length > 0;
  const more = unmatched.length > MOST_NAMES ? ` and ${unmatched.length - MOST_NAMES} more` : "";
  return [
    `Placed ${placed} of ${counted(problem.applicants.length, "applicant")}${pairs}.`,
    ...bars(isTwoSided ? "The applicants' ranks:" : undefined, applicantProfile),
    ...bars("The places' ranks:", placeProfile),
    `Unmatched: ${unmatched.length === 0 ? "nobody" : unmatched.slice(0, MOST_NAMES).join(", ") + more}.`,
    optionsLine(result),
  ];
}

export function optionsLine({ options, placeProfile }: Result): string {
  const ranks = placeProfile.length > 0 || options.ranks !== "both" ? ` Ranks: ${options.ranks}.` : "";
  const balance = options.balance ? ` Balance: ${options.balance}.` : "";
  return `Objective: ${options.objective}.${ranks}${balance} Seed: ${JSON.stringify(options.seed)}.`;
}

/** A bar per rank or, where there are hundreds, per range of ranks. */
function bars(title: string | undefined, profile: readonly number[]): string[] {
  if (profile.length === 0) return [];
  const step = Math.ceil(profile.length / MOST_BARS);
  const ranges = Array.from({ length: Math.ceil(profile.length / step) }, (_, i) => {
    const counts = profile.slice(i * step, (i + 1) * step);
    const label = counts.length === 1 ? `Rank ${i * step + 1}` : `Ranks ${i * step + 1}-${i * step + counts.length}`;
    return { label, amount: counts.reduce((sum, amount) => sum + amount) };
  });
  const most = Math.max(BAR, ...ranges.map(({ amount }) => amount));
  const rows = ranges.map(({ label, amount }) => [`  ${label}`, amount, "█".repeat(Math.ceil((BAR * amount) / most))]);
  return [...(title ? [title] : []), ...alignColumns(rows, "lrl")];
}
