import { InputError } from "@fair-matching/graph";
import { reject, show } from "@fair-matching/graph/internal";
import type { Problem } from "./contract/problem.js";
import type { Pair, Result } from "./contract/result.js";
import { modelOf, pairOf } from "./named/model.js";
import { numberProblem } from "./named/numbered-problem.js";
import { type Roster, UNLIMITED } from "./named/roster.js";
import { edgesOf } from "./rules/bundles.js";

/** Who is in a place, or in the places of a group. */
export interface Load {
  id: string;
  /** The group of a place that has one. */
  group?: string;
  /** `null` for no limit. */
  capacity: number | null;
  minimum: number;
  pairs: Pair[];
}

/** An applicant who has other places in one result than in another. */
export interface Change {
  applicant: string;
  lost: Pair[];
  gained: Pair[];
}

/**
 * The result by place, in the problem's order, with the empty places too. Linear time.
 *
 * @throws InputError if the problem is not valid, or the result names a place that it lacks.
 */
export function placeLoads(problem: Problem, result: Pick<Result, "pairs">): Load[] {
  const { places, groups, groupOf } = numberProblem(problem);
  const loads = emptyLoads(places).map((load, place) =>
    groupOf[place] < 0 ? load : { ...load, group: groups.ids[groupOf[place]] },
  );
  for (const pair of pairsOf("result", result)) loads[placeOf(places, pair)].pairs.push(pair);
  return loads;
}

/** As `placeLoads`, by group. */
export function groupLoads(problem: Problem, result: Pick<Result, "pairs">): Load[] {
  const { places, groups, groupOf } = numberProblem(problem);
  const loads = emptyLoads(groups);
  for (const pair of pairsOf("result", result)) loads[groupOf[placeOf(places, pair)]]?.pairs.push(pair);
  return loads;
}

/**
 * Who moves between two results, such as those before and after a pin. Linear time.
 *
 * @throws InputError if either has no list of pairs.
 */
export function changesBetween(before: Pick<Result, "pairs">, after: Pick<Result, "pairs">): Change[] {
  const pairs = { lost: pairsOf("before", before), gained: pairsOf("after", after) };
  const key = (pair: Pair): string => JSON.stringify([pair.applicant, pair.place]);
  const changes = new Map<string, Change>();
  for (const [side, other] of [
    ["lost", "gained"],
    ["gained", "lost"],
  ] as const) {
    const kept = new Set(pairs[other].map(key));
    for (const pair of pairs[side]) {
      if (kept.has(key(pair))) continue;
      const change = changes.get(pair.applicant) ?? { applicant: pair.applicant, lost: [], gained: [] };
      change[side].push(pair);
      changes.set(pair.applicant, change);
    }
  }
  return [...changes.values()];
}

/**
 * Who has other places than in the problem's `previous` allocation, leaving out those who have left. A pair that is no
 * longer acceptable has no ranks. Linear time.
 *
 * @throws InputError if the problem is not valid, or the result has no list of pairs.
 */
export function changesFromPrevious(problem: Problem, result: Pick<Result, "pairs">): Change[] {
  const model = modelOf(numberProblem(problem));
  const { applicants, places, pairs } = model;
  const distinct = new Map(problem.previous?.map((pair) => [JSON.stringify(pair), pair]));
  const before = [...distinct.values()].flatMap(([applicant, place]): Pair[] => {
    const index = applicants.indexOf.get(applicant);
    if (index === undefined) return [];
    const edge = [...edgesOf(pairs, index)].find((edge) => places.ids[pairs.place[edge]] === place);
    return [edge === undefined ? { applicant, place, applicantRank: null, placeRank: null } : pairOf(model, edge)];
  });
  const position = ({ applicant }: Change): number => applicants.indexOf.get(applicant) ?? -1;
  return changesBetween({ pairs: before }, { pairs: pairsOf("result", result) }).sort(
    (a, b) => position(a) - position(b),
  );
}

function emptyLoads({ ids, capacity, minimum }: Roster): Load[] {
  return ids.map((id, i) => ({
    id,
    capacity: capacity[i] === UNLIMITED ? null : capacity[i],
    minimum: minimum[i],
    pairs: [],
  }));
}

function placeOf(places: Roster, pair: Pair): number {
  const place = places.indexOf.get(pair.place);
  if (place !== undefined) return place;
  throw new InputError(
    `The result names the place ${show(pair.place)}, which the problem lacks. Pass the problem that it was solved from.`,
  );
}

function pairsOf(name: string, result: Pick<Result, "pairs">): Pair[] {
  const pairs = result?.pairs;
  if (!Array.isArray(pairs)) reject(`${name}.pairs`, "an array of pairs", pairs);
  const bad = pairs.findIndex((pair) => typeof pair?.applicant !== "string" || typeof pair.place !== "string");
  return bad < 0 ? pairs : reject(`${name}.pairs[${bad}]`, "a pair with an applicant and a place", pairs[bad]);
}
