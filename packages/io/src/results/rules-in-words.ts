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
  const placesWith = (test: (place: Place) => unknown): number => places.filter(test).length;
  const hasMinimum = ({ minimum = 0 }: Applicant | Place): boolean => minimum > 0;
  return [
    `There ${seats === 1 ? "is" : "are"} ${count(seats, "seat")} in ${count(places.length, "place")}.`,
    `Nobody gets more than ${count(most, "place")}${places.some(({ slots }) => slots?.length) ? ", or two that share a slot" : ""}.`,
    leftOut(unlisted?.applicants, "A place that an applicant did not list"),
    leftOut(unlisted?.places, "An applicant whom a place did not list"),
    tallied(applicants.filter(hasMinimum).length, "applicant", "must get a minimum number of places"),
    tallied(
      placesWith((place) => hasMinimum(place) && !place.optional),
      "place",
      "must reach a minimum",
    ),
    tallied(
      placesWith(({ optional }) => optional),
      "place",
      "can stay empty for lack of people",
    ),
    tallied(
      placesWith(({ eligible = {} }) => Object.keys(eligible).length),
      "place",
      "can take only those who are eligible",
    ),
    tallied(
      placesWith(({ quotas }) => quotas?.length),
      "place",
      "must keep to quotas",
    ),
    tallied(groups.length, "group", "of places must keep to a joint limit"),
    tallied(forced.length, "pair", "of applicant and place had to be used"),
    tallied(forbidden.length, "pair", "of applicant and place could not be used"),
    tallied(together.length, "set", "of applicants must get the same places"),
    tallied(apart.length, "set", "of applicants must be kept apart"),
  ];
}

/** `predicate` suits one as well as many. */
function tallied(amount: number, noun: string, predicate: string): string | false {
  return amount > 0 && `${count(amount, noun)} ${predicate}.`;
}

function leftOut(policy: Unlisted | undefined, subject: string): string | false {
  if (policy === "next") return `${subject} is acceptable, one rank below the end of that list.`;
  return policy === "last" && `${subject} is acceptable, one rank below the end of the longest list.`;
}
