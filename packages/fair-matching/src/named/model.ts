import { createGraph, InputError } from "@fair-matching/graph";
import { bucketsOf } from "@fair-matching/graph/internal";
import { LIMITS } from "../contract/limits.js";
import type { Problem } from "../contract/problem.js";
import type { Pair } from "../contract/result.js";
import { type RankedGraph, rankedGraph } from "../network/ranked-graph.js";
import { type Lists, REFUSED } from "./lists.js";
import { type NumberedProblem, numberProblem } from "./numbered-problem.js";

/** Listings that are dropped because the other side does not accept them: how many, and the first. */
export interface OneWay {
  count: number;
  example?: { applicant: number; place: number; byApplicant: boolean };
}

/** A problem as a graph, whose edges are the acceptable pairs in the order of the applicants. */
export interface Model extends NumberedProblem, RankedGraph {
  readonly oneWay: OneWay;
}

export function modelOf(problem: Problem): Model {
  const numbered = numberProblem(problem);
  const { applicants, places, groups } = numbered;
  const { left, right, leftRank, rightRank, forced, oneWay } = acceptablePairs(numbered);
  const graph = createGraph({
    leftCount: applicants.ids.length,
    rightCount: places.ids.length,
    left,
    right,
    forced,
    leftCapacity: applicants.capacity,
    leftMinimum: applicants.minimum,
    rightCapacity: places.capacity,
    rightMinimum: places.minimum,
    rightGroup: numbered.groupOf,
    groupCapacity: groups.capacity,
    groupMinimum: groups.minimum,
  });
  return { ...numbered, ...rankedGraph(graph, leftRank, rightRank), oneWay };
}

export function pairOf({ applicants, places, graph, ranks }: Model, edge: number): Pair {
  return {
    applicant: applicants.ids[graph.left[edge]],
    place: places.ids[graph.right[edge]],
    applicantRank: ranks[0]?.[edge] || null,
    placeRank: ranks[1]?.[edge] || null,
  };
}

interface Pairs {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly leftRank: Int32Array;
  readonly rightRank: Int32Array | undefined;
  readonly forced: number[];
  readonly oneWay: OneWay;
}

/** Takes time linear in the lists and the pairs, never applicants × places for its own sake. */
function acceptablePairs(problem: NumberedProblem): Pairs {
  const { applicantLists: mine, placeLists: theirs } = problem;
  const placeCount = problem.places.ids.length;
  const listers = bucketsOf(theirs.other, problem.applicants.ids.length);
  const listerOf = ownersOf(theirs);
  const openPlaces = [...theirs.rankOfRest.keys()].filter((place) => theirs.rankOfRest[place] !== REFUSED);
  const room = mostPairs(problem, listers.start, openPlaces.length);
  const [left, right, leftRank] = [0, 1, 2].map(() => new Int32Array(room));
  const rightRank = theirs.isStated ? new Int32Array(room) : undefined;
  const forced: number[] = [];
  const oneWay: OneWay = { count: 0 };
  /** Place → its rank of the present applicant, and the last applicant that it was considered for. */
  const theirRank = theirs.rankOfRest.slice();
  const consideredFor = new Int32Array(placeCount).fill(-1);
  let length = 0;
  let applicant = 0;
  let pinned: Set<number> | undefined;
  let banned: Set<number> | undefined;

  const consider = (place: number, rank: number): void => {
    if (consideredFor[place] === applicant) return;
    consideredFor[place] = applicant;
    if (banned?.has(place)) return;
    if (pinned?.has(place)) forced.push(length);
    else if (rank === REFUSED || theirRank[place] === REFUSED) {
      oneWay.count++;
      oneWay.example ??= { applicant, place, byApplicant: rank !== REFUSED };
      return;
    }
    if (rightRank) rightRank[length] = Math.max(theirRank[place], 0);
    leftRank[length] = Math.max(rank, 0);
    left[length] = applicant;
    right[length++] = place;
  };

  for (; applicant < problem.applicants.ids.length; applicant++) {
    const rest = mine.rankOfRest[applicant];
    const from = listers.start[applicant];
    const to = listers.start[applicant + 1];
    pinned = problem.forced.get(applicant);
    banned = problem.forbidden.get(applicant);
    for (let i = from; i < to; i++) theirRank[listerOf[listers.items[i]]] = theirs.rank[listers.items[i]];
    for (let i = mine.start[applicant]; i < mine.start[applicant + 1]; i++) consider(mine.other[i], mine.rank[i]);
    for (let i = from; i < to; i++) consider(listerOf[listers.items[i]], rest);
    if (rest !== REFUSED) for (const place of openPlaces) consider(place, rest);
    if (pinned) for (const place of pinned) consider(place, rest);
    for (let i = from; i < to; i++)
      theirRank[listerOf[listers.items[i]]] = theirs.rankOfRest[listerOf[listers.items[i]]];
  }
  return {
    left: left.subarray(0, length),
    right: right.subarray(0, length),
    leftRank: leftRank.subarray(0, length),
    rightRank: rightRank?.subarray(0, length),
    forced,
    oneWay,
  };
}

/** Entry of a list → whose list it is. */
function ownersOf({ start, other }: Lists): Int32Array {
  const owners = new Int32Array(other.length);
  for (let owner = 0; other.length > 0 && owner + 1 < start.length; owner++)
    owners.fill(owner, start[owner], start[owner + 1]);
  return owners;
}

function mostPairs(problem: NumberedProblem, listersStart: Readonly<Int32Array>, openPlaces: number): number {
  const { start, rankOfRest } = problem.applicantLists;
  let most = 0;
  for (let applicant = 0; applicant < rankOfRest.length; applicant++) {
    const accepting = Math.min(
      problem.places.ids.length,
      openPlaces + listersStart[applicant + 1] - listersStart[applicant],
    );
    most += rankOfRest[applicant] === REFUSED ? start[applicant + 1] - start[applicant] : accepting;
  }
  for (const pinned of problem.forced.values()) most += pinned.size;
  if (most <= LIMITS.pairs) return most;
  throw new InputError(
    `With everyone that the lists leave acceptable there are ${most} pairs, above the limit of ${LIMITS.pairs}. ` +
      'Set unlisted to "never", give lists to those who have none, or split the problem.',
  );
}
