import type { Criteria } from "../contract/options.js";
import type { Lists } from "./lists.js";
import type { Model } from "./model.js";
import type { Roster } from "./roster.js";
import { warningsOfRules } from "./rule-warnings.js";
import { count, listed, listedIds, quoted } from "./wording.js";

/** At most one warning of each kind, however large the problem. */
export function warningsOf(model: Model, criteria: Criteria, edges: Int32Array): string[] {
  return [
    repeatedNames(model.applicantLists, model.applicants, model.places),
    repeatedNames(model.placeLists, model.places, model.applicants),
    oneWayListings(model),
    shortLists(model, criteria),
    idleOption(model, criteria),
    ...warningsOfRules(model, criteria, edges),
  ].filter((warning) => warning !== undefined);
}

function repeatedNames({ repeats }: Lists, own: Roster, others: Roster): string | undefined {
  if (repeats.length === 0) return undefined;
  const examples = repeats.map(([owner, other]) => `${quoted(own.ids[owner])} repeats ${quoted(others.ids[other])}`);
  return `A name that is repeated in a list keeps its first rank, and later ranks do not move up: ${listed(examples, 3)}.`;
}

function oneWayListings({ pairs: { oneWay }, applicants, places }: Model): string | undefined {
  if (!oneWay.example) return undefined;
  const names = [
    `applicant ${quoted(applicants.ids[oneWay.example.applicant])}`,
    `place ${quoted(places.ids[oneWay.example.place])}`,
  ];
  const [lister, other] = oneWay.example.byApplicant ? names : names.reverse();
  return `Dropped ${count(oneWay.count, "one-way listing")}, because a pair needs both sides to accept it. For example, ${lister} lists ${other} but is not listed in return.`;
}

/** A list is short if it is under half as long as the median of those that name anyone. */
function shortLists(
  { applicantLists, applicants, applicantPolicy }: Model,
  { objective }: Criteria,
): string | undefined {
  if (applicantPolicy === "next" || objective === "rank-maximal") return undefined;
  const { start } = applicantLists;
  const lengths = start.subarray(1).map((end, applicant) => end - start[applicant]);
  const sorted = lengths.slice().sort();
  const median = sorted[(sorted.lastIndexOf(0) + 1 + sorted.length) >> 1];
  const short = applicants.ids.filter((_, applicant) => lengths[applicant] > 0 && 2 * lengths[applicant] < median);
  if (short.length === 0) return undefined;
  return (
    `${count(short.length, "applicant")} gave a much shorter list than the usual ${median} places: ${listedIds(short)}. ` +
    'Placing as many people as possible comes first, which rewards a short list. To prevent that, set unlisted: "next" (--unlisted next), ' +
    "which makes the places left off a list that applicant's next choice."
  );
}

function idleOption(model: Model, { ranks, balance }: Criteria): string | undefined {
  const lists = ranks === "applicants" ? model.applicantLists : ranks === "places" ? model.placeLists : undefined;
  if (lists && !lists.isStated)
    return `Only the ranks of the ${ranks} count, but they have no preferences, so no rank counts at all.`;
  if (balance === "groups" && model.groups.ids.length === 0) return "There are no groups to balance.";
  return undefined;
}
