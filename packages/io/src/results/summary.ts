import { changesFromPrevious, type Problem, type Result } from "fair-matching";
import { count } from "../wording.js";
import { checkSolved } from "./checks.js";
import { pairsBy } from "./pairs-by.js";
import { rulesInWords } from "./rules-in-words.js";

/** A result in words and figures. What is known about its optimality is its `Status`. Plain JSON. */
export interface Summary {
  /** Such as `"Placed 8 of 8 applicants."` */
  placed: string;
  /** A bar for each rank or, where there are many, each range. `"shares"` is there with slots or the option `share`. */
  charts: { of: "applicants" | "places" | "shares"; title: string; bars: { label: string; count: number }[] }[];
  /** Such as `"Unmatched: nobody."` It names the first twenty. */
  unmatched: string;
  /** Such as `"Did not run: Chess, Judo."` Only if a place is optional. */
  closed?: string;
  /** The optional places that stay empty. */
  closedPlaces: string[];
  /** Such as `"Since the previous allocation: 2 moved, 5 left."` Only if the problem has one. */
  moved?: string;
  /** Those who have other places than before, with what they lost and gained. */
  moves: { applicant: string; from: string[]; to: string[]; message: string }[];
  /** The objective and the rules in use. */
  rules: string[];
  /** The options that give this allocation again, such as `'Objective: fair. Seed: "fair-matching".'` */
  options: string;
}

const MOST_BARS = 20;
const MOST_NAMES = 20;

/**
 * Words a result, in linear time. It does not verify it: see `statusOf`.
 *
 * @throws InputError if `result` is not a result of `problem`.
 */
export function summarize(problem: Problem, result: Result): Summary {
  checkSolved(problem, result);
  const total = problem.applicants.length;
  const placed = total - result.unmatched.length;
  const pairs = result.size === placed ? "" : `, in ${result.size} pairs`;
  const closedPlaces = closedPlacesOf(problem, result);
  const moves = movesOf(problem, result);
  return {
    placed: `Placed ${placed} of ${total} applicant${total === 1 ? "" : "s"}${pairs}.`,
    charts: chartsOf(problem, result),
    unmatched: `Unmatched: ${listed(result.unmatched) || "nobody"}.`,
    ...(problem.places.some(({ optional }) => optional) && {
      closed: closedPlaces.length > 0 ? `Did not run: ${listed(closedPlaces)}.` : "Every optional place runs.",
    }),
    closedPlaces,
    ...(problem.previous && { moved: tallyOf(problem, moves) }),
    moves,
    rules: rulesInWords(problem, result),
    options: optionsOf(result),
  };
}

function listed(names: string[]): string {
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  return names.slice(0, MOST_NAMES).join(", ") + more;
}

function optionsOf({ options: { objective, ranks, balance, share, keep, seed }, placeProfile }: Result): string {
  const shown = {
    Objective: objective,
    Ranks: placeProfile.length > 0 || ranks !== "both" ? ranks : undefined,
    Balance: balance,
    Share: share,
    Keep: keep,
    Seed: JSON.stringify(seed),
  };
  return Object.entries(shown)
    .flatMap(([name, value]) => (value ? `${name}: ${value}.` : []))
    .join(" ");
}

function chartsOf(problem: Problem, result: Result): Summary["charts"] {
  const rank = (first: number, last: number): string =>
    first === last ? `Rank ${first + 1}` : `Ranks ${first + 1}-${last + 1}`;
  const share = (first: number, last: number): string =>
    first === last ? count(first, "place") : `${first}-${last} places`;
  const charts: Summary["charts"] = [
    { of: "applicants", title: "The applicants' ranks", bars: barsOf(result.applicantProfile, rank) },
    { of: "places", title: "The places' ranks", bars: barsOf(result.placeProfile, rank) },
    { of: "shares", title: "Applicants by their number of places", bars: barsOf(sharesOf(problem, result), share) },
  ];
  return charts.filter(({ bars }) => bars.length > 0);
}

function barsOf(counts: number[], labelOf: (first: number, last: number) => string): Summary["charts"][number]["bars"] {
  const step = Math.ceil(counts.length / MOST_BARS) || 1;
  return Array.from({ length: Math.ceil(counts.length / step) }, (_, i) => {
    const range = counts.slice(i * step, (i + 1) * step);
    return {
      label: labelOf(i * step, i * step + range.length - 1),
      count: range.reduce((sum, amount) => sum + amount),
    };
  });
}

/** How many applicants have no place, one, two and so on. Empty where that is not at issue. */
function sharesOf(problem: Problem, result: Result): number[] {
  if (!result.options.share && !problem.places.some(({ slots }) => slots?.length)) return [];
  const shares = [result.unmatched.length];
  for (const { length } of pairsBy(result, "applicant").values()) shares[length] = (shares[length] ?? 0) + 1;
  return shares.length > 2 ? Array.from(shares, (amount = 0) => amount) : [];
}

export function closedPlacesOf({ places }: Problem, { pairs }: Result): string[] {
  const empty = new Set(places.flatMap(({ id, optional }) => (optional ? id : [])));
  if (empty.size > 0) for (const { place } of pairs) empty.delete(place);
  return [...empty];
}

export function movesOf(problem: Problem, result: Result): Summary["moves"] {
  if (!problem.previous) return [];
  return changesFromPrevious(problem, result).map(({ applicant, lost, gained }) => {
    const [from, to] = [lost, gained].map((pairs) => pairs.map(({ place }) => place));
    const [before, after] = [from, to].map((places) => places.join(" and "));
    const verb =
      from.length === 0 ? `gets ${after}` : to.length === 0 ? `loses ${before}` : `moves from ${before} to ${after}`;
    return { applicant, from, to, message: `${applicant} ${verb}.` };
  });
}

export function tallyOf({ applicants, previous = [] }: Problem, moves: Summary["moves"]): string {
  const leavers = new Set(previous.map(([applicant]) => applicant));
  for (const { id } of applicants) leavers.delete(id);
  const gainers = moves.filter(({ from }) => from.length === 0).length;
  const losers = moves.filter(({ to }) => to.length === 0).length;
  const parts = [
    `${moves.length - gainers - losers || "nobody"} moved`,
    losers > 0 && `${losers} lost a place`,
    gainers > 0 && `${gainers} gained a place`,
    leavers.size > 0 && `${leavers.size} left`,
  ];
  return `Since the previous allocation: ${parts.filter(Boolean).join(", ")}.`;
}
