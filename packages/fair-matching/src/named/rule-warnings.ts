import type { Criteria } from "../contract/options.js";
import type { Place } from "../contract/problem.js";
import { KEPT, usedEdges } from "../network/network.js";
import { attributesNamedBy, valuesInUse } from "../rules/attributes.js";
import type { Model } from "./model.js";
import { nearestName } from "./nearest-name.js";
import { count, listed, listedIds, quoted } from "./wording.js";

const MOST_EXAMPLES = 3;

export function warningsOfRules(model: Model, criteria: Criteria, edges: Int32Array): (string | undefined)[] {
  return [
    idleAttributes(model),
    lookalikeSlots(model),
    stalePairs(model),
    criteria.keep === "ranks" ? fixedTimetables(model) : undefined,
    friendsWithNothing(model),
    criteria.share === "even" ? undefined : unevenShares(model, edges),
  ];
}

/** Rules on an attribute or a value that no applicant has. */
function idleAttributes({ stated }: Model): string | undefined {
  const ruled = stated.places.filter(({ eligible, quotas }) => eligible || quotas);
  const inUse = ruled.length > 0 ? valuesInUse(stated) : new Map<string, Set<string>>();
  /** Each is put into words only if it is shown, as a suggestion reads every candidate. */
  const idle = new Map<string, () => string>();
  const note = (place: Place, what: string, name: string, known: Iterable<string>): void => {
    if (idle.has(what)) return;
    idle.set(what, () => {
      const nearest = nearestName(name, known);
      return `${what}, in place ${quoted(place.id)}${nearest === undefined ? "" : ` (did you mean ${quoted(nearest)}?)`}`;
    });
  };
  for (const place of ruled) {
    for (const name of attributesNamedBy(place))
      if (!inUse.has(name)) note(place, `the attribute ${quoted(name)}`, name, [...inUse.keys()]);
    const ofQuotas = (place.quotas ?? []).map(
      ({ attribute, value }) => [attribute, value === undefined ? [] : [value]] as const,
    );
    for (const [name, values] of [...Object.entries(place.eligible ?? {}), ...ofQuotas]) {
      const known = inUse.get(name);
      if (!known) continue;
      // A range of years may well take in one that nobody is in.
      const isRange = values.every((value) => /^\d+$/.test(value)) && values.some((value) => known.has(value));
      for (const value of isRange ? [] : values)
        if (!known.has(value)) note(place, `${name} ${quoted(value)}`, value, known);
    }
  }
  if (idle.size === 0) return undefined;
  const examples = [...idle].map(([what, describe], index) => (index <= MOST_EXAMPLES ? describe() : what));
  return `A rule can match nobody, as no applicant has ${listed(examples, MOST_EXAMPLES)}.`;
}

function lookalikeSlots({ stated }: Model): string | undefined {
  const spellings = new Map<string, string>();
  for (const slot of new Set(stated.places.flatMap(({ slots = [] }) => slots))) {
    const folded = slot.replace(/\s/g, "").toLowerCase();
    const other = spellings.get(folded);
    if (other !== undefined) {
      return `The slots ${quoted(other)} and ${quoted(slot)} count as two, so their places do not clash. If they are one, spell them alike.`;
    }
    spellings.set(folded, slot);
  }
  return undefined;
}

function stalePairs({ stated, network, pairs, applicants, places }: Model): string | undefined {
  const stale = stated.previous?.filter(([applicantId, placeId]) => {
    const [applicant, place] = [applicants.indexOf.get(applicantId), places.indexOf.get(placeId)];
    if (applicant === undefined) return true;
    const isKept = (other: number, i: number): boolean =>
      other === place && network.previous?.[pairs.start[applicant] + i] === KEPT;
    return !pairs.place.subarray(pairs.start[applicant], pairs.start[applicant + 1]).some(isKept);
  });
  if (!stale?.length) return undefined;
  const examples = stale.map(([applicant, place]) => `${quoted(applicant)} in ${quoted(place)}`);
  return `Passed over ${count(stale.length, "pair")} of the previous allocation, as someone has left or the pair is no longer acceptable: ${listed(examples, MOST_EXAMPLES)}.`;
}

function fixedTimetables({ previous, applicants }: Model): string | undefined {
  const several = [...previous.keys()].filter((applicant) => applicants.capacity[applicant] > 1);
  if (several.length === 0) return undefined;
  return `Under keep: "ranks" (--keep ranks), only those with one seat move up. The ${count(several.length, "applicant")} who may have several keep what they have.`;
}

function friendsWithNothing({ hard, applicants }: Model): string | undefined {
  const stuck = (hard?.together ?? []).filter((friends) =>
    friends.edgesByPlace.every((edges) => edges.length < friends.applicants.length),
  );
  if (stuck.length === 0) return undefined;
  const examples = stuck.map((friends) => listedIds(friends.applicants.map((applicant) => applicants.ids[applicant])));
  const others =
    stuck.length > 1
      ? ` The same holds for ${examples.slice(1, MOST_EXAMPLES).join("; ")}${stuck.length > MOST_EXAMPLES ? `; and ${count(stuck.length - MOST_EXAMPLES, "more set")}` : ""}.`
      : "";
  return `${examples[0]} must be together, but their lists have no place in common, so they get none.${others} Ask them for a common choice, or let them go apart.`;
}

/** Someone with room for more has at least two places fewer than another, who holds one that they listed. */
function unevenShares(
  { network, pairs, applicants, places, applicantLists }: Model,
  edges: Int32Array,
): string | undefined {
  const load = new Int32Array(applicants.ids.length);
  for (let i = 0; i < edges.length; i++) load[pairs.applicant[edges[i]]]++;
  if (!load.some((amount) => amount > 1)) return undefined;
  /** Place → its holder with the most places, or -1. */
  const richest = new Int32Array(places.ids.length).fill(-1);
  for (const edge of edges) {
    const [applicant, place] = [pairs.applicant[edge], pairs.place[edge]];
    if (place >= 0 && (richest[place] < 0 || load[applicant] > load[richest[place]])) richest[place] = applicant;
  }
  const isUsed = usedEdges(network, edges);
  for (let edge = 0; edge < pairs.start[load.length]; edge++) {
    const [poor, place] = [pairs.applicant[edge], pairs.place[edge]];
    const rich = place < 0 || isUsed[edge] ? -1 : richest[place];
    if (rich < 0 || load[rich] < load[poor] + 2 || load[poor] === applicants.capacity[poor]) continue;
    if (applicantLists.isStated && pairs.ranks[0][edge] === applicantLists.rankOfRest[poor]) continue;
    return (
      `The places are shared unevenly: ${quoted(applicants.ids[poor])} has ${count(load[poor], "place")} and wants ${quoted(places.ids[place])}, ` +
      `which went to ${quoted(applicants.ids[rich])}, who has ${load[rich]}. To give everyone one before anyone gets two, set share: "even" (--share even).`
    );
  }
  return undefined;
}
