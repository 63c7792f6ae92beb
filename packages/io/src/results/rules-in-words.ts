import type { Applicant, Criteria, Place, Problem, Result, Unlisted } from "fair-matching";
import { count } from "../wording.js";

const LARGEST = "As many places as possible are given";
const OBJECTIVES: Record<Criteria["objective"], string> = {
  fair: `${LARGEST}. Then as few as possible are at the worst rank, then at the next worst, and so on.`,
  greedy: `${LARGEST}. Then as many as possible are first choices, then second choices, and so on.`,
  "rank-maximal":
    "As many first choices as possible are given, then second choices, and so on, even if that leaves someone out.",
  "min-sum": `${LARGEST}. Then the sum of the ranks is as small as possible.`,
};
const RANKS: Record<Criteria["ranks"], string> = {
  both: "The applicants' ranks and the places' ranks count alike.",
  applicants: "Only the applicants' ranks count.",
  places: "Only the places' ranks count.",
  "applicants-first": "The applicants' ranks count first, and then the places'.",
};

/** The objective and each kind of rule in use, a sentence or two each, for those whom the allocation concerns. */
export function rulesInWords(problem: Problem, result: Result): string[] {
  const sentences = [
    ...aimsOf(problem, result),
    ...limitsOf(problem),
    "A lottery decides among equally good allocations, and the seed repeats it.",
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}

function aimsOf({ applicants, previous }: Problem, { options, placeProfile }: Result): (string | false)[] {
  const { objective, ranks, balance, share, keep } = options;
  const isLargest = objective !== "rank-maximal";
  const isRerun = Boolean(previous?.length);
  return [
    isRerun &&
      keep === "ranks" &&
      "Before all else, as few as possible are worse off than in the published allocation.",
    OBJECTIVES[objective],
    isRerun && keep !== "ranks" && "Keeping published places comes before improving the ranks.",
    applicants.some(({ priority }) => priority !== applicants[0].priority) &&
      `Applicants with an earlier priority come first${isLargest ? ", for places and then" : ""} for ranks.`,
    isLargest &&
      share === "even" &&
      "Places are shared evenly: as far as can be, everyone gets one before anyone gets two.",
    (placeProfile.length > 0 || ranks !== "both") && RANKS[ranks],
    balance !== undefined && `Among the best allocations, the loads of the ${balance} are as even as possible.`,
  ];
}

function limitsOf(problem: Problem): (string | false)[] {
  const { applicants, places, groups = [], forced = [], forbidden = [], together = [], apart = [], unlisted } = problem;
  const seats = places.reduce((sum, { capacity = 1 }) => sum + capacity, 0);
  const most = applicants.reduce((largest, { capacity = 1 }) => Math.max(largest, capacity), 0);
  const tallied = (amount: number, noun: string, rule: string): string | false =>
    amount > 0 && `${rule}: ${count(amount, noun)}.`;
  const ofPlaces = (test: (place: Place) => unknown, rule: string): string | false =>
    tallied(places.filter(test).length, "place", rule);
  const hasMinimum = ({ minimum = 0 }: Applicant | Place): boolean => minimum > 0;
  return [
    `There are ${count(seats, "seat")} in ${count(places.length, "place")}. Nobody gets more than ${count(most, "place")}.`.replace(
      "are 1 seat",
      "is 1 seat",
    ),
    places.some(({ slots }) => slots?.length) && "Nobody gets two places that share a slot.",
    leftOut(unlisted?.applicants, "A place that an applicant did not list"),
    leftOut(unlisted?.places, "An applicant whom a place did not list"),
    tallied(applicants.filter(hasMinimum).length, "applicant", "Must get a minimum of places"),
    ofPlaces((place) => hasMinimum(place) && !place.optional, "Must reach a minimum"),
    ofPlaces(({ optional }) => optional, "Run only with enough people, and otherwise stay empty"),
    ofPlaces(({ eligible = {} }) => Object.keys(eligible).length, "Open only to those who are eligible"),
    ofPlaces(({ quotas }) => quotas?.length, "Have quotas"),
    tallied(groups.length, "group", "Places that share their limits"),
    tallied(forced.length, "pair", "Fixed beforehand"),
    tallied(forbidden.length, "pair", "Ruled out beforehand"),
    tallied(together.length, "set", "Applicants who get the same places"),
    tallied(apart.length, "set", "Applicants who share no place"),
  ];
}

function leftOut(policy: Unlisted | undefined, subject: string): string | false {
  if (policy === "next") return `${subject} is acceptable, one rank below the end of that list.`;
  return policy === "last" && `${subject} is acceptable, one rank below the end of the longest list.`;
}
