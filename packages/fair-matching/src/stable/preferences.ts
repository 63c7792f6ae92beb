import { InputError } from "@fair-matching/graph";
import { bucketsOf } from "@fair-matching/graph/internal";
import type { Problem } from "../contract/problem.js";
import { type Model, modelOf } from "../named/model.js";
import { numberProblem } from "../named/numbered-problem.js";
import { quoted } from "../named/wording.js";

/** A model with every pair spelt out, for a problem in which stability has a meaning. */
export function stableModelOf(problem: Problem): Model {
  const numbered = numberProblem(problem);
  const rule = foreignRule(problem);
  if (!rule) return modelOf(numbered, "all");
  throw new InputError(
    `A stable matching cannot honour ${rule}. It takes capacities, groups, priorities, eligibility and forbidden pairs: remove the rest to compare with it.`,
  );
}

function foreignRule(problem: Problem): string | undefined {
  for (const kind of ["applicant", "place", "group"] as const) {
    const one = problem[`${kind}s`]?.find(({ minimum }) => minimum);
    if (one)
      return `the minimum of ${kind} ${quoted(one.id)}${"optional" in one && one.optional ? ", which is optional" : ""}`;
  }
  for (const key of ["slots", "quotas"] as const) {
    const place = problem.places.find((place) => place[key]?.length);
    if (place) return `the ${key} of place ${quoted(place.id)}`;
  }
  const key = (["forced", "together", "apart", "previous"] as const).find((key) => problem[key]?.length);
  return key && `the rule "${key}"`;
}

/** What one place thinks of one applicant. */
export interface Opinion {
  readonly applicant: number;
  readonly rank: number;
}

/** The groups whose capacity can bind, each with its places' lists, best first. Those it accepts unlisted come last. */
export function listsByGroup({ groups, groupOf, places, placeLists, pairs }: Model): Map<number, Opinion[][]> {
  const seats = new Float64Array(groups.ids.length);
  for (const [place, group] of groupOf.entries()) if (group >= 0) seats[group] += places.capacity[place];
  const { start, items } = bucketsOf(pairs.place, places.ids.length);
  const lists = new Map<number, Opinion[][]>();
  for (const [place, group] of groupOf.entries()) {
    if (group < 0 || seats[group] <= groups.capacity[group]) continue;
    const list: Opinion[] = [];
    for (let i = placeLists.start[place]; i < placeLists.start[place + 1]; i++) {
      list.push({ applicant: placeLists.other[i], rank: placeLists.rank[i] });
    }
    const rank = placeLists.rankOfRest[place];
    for (const edge of items.subarray(start[place], start[place + 1])) {
      if (pairs.ranks[1]?.[edge] === rank) list.push({ applicant: pairs.applicant[edge], rank });
    }
    lists.get(group)?.push(list) ?? lists.set(group, [list]);
  }
  return lists;
}

/**
 * Applicant → a rank that agrees with all of a group's lists: the longest chain of people above them.
 *
 * @throws InputError if the lists disagree.
 */
export function commonRanks(lists: readonly Opinion[][], group: string): Map<number, number> {
  // An applicant leads to the tier after theirs, and a tier, numbered from -1 down, leads to its members.
  const successors = new Map<number, number[]>();
  const waitingFor = new Map<number, number>();
  const link = (from: number, to: number): void => {
    successors.get(from)?.push(to) ?? successors.set(from, [to]);
    waitingFor.set(to, (waitingFor.get(to) ?? 0) + 1).set(from, waitingFor.get(from) ?? 0);
  };
  let tier = 0;
  for (const list of lists) {
    for (const [i, { applicant, rank }] of list.entries()) {
      if (rank !== list[i - 1]?.rank) tier -= i === 0 ? 2 : 1;
      link(tier, applicant);
      link(applicant, tier - 1);
    }
  }
  const depth = new Map<number, number>();
  const ready = [...waitingFor.keys()].filter((node) => waitingFor.get(node) === 0);
  for (const node of ready) {
    for (const next of successors.get(node) ?? []) {
      depth.set(next, Math.max(depth.get(next) ?? 0, (depth.get(node) ?? 0) + 1));
      if (waitingFor.set(next, (waitingFor.get(next) as number) - 1).get(next) === 0) ready.push(next);
    }
  }
  if (ready.length === waitingFor.size) return depth;
  throw new InputError(
    `The places of group ${quoted(group)} rank applicants in different orders, so a stable matching may not exist. Give them one order, or lift the group's capacity.`,
  );
}
