import { type Buckets, bucketsOf } from "@fair-matching/graph/internal";
import { EdgeList, type Edges } from "./edge-list.js";
import { type Hub, hubsOf } from "./hubs.js";
import { type Lists, REFUSED } from "./lists.js";
import type { NumberedProblem } from "./numbered-problem.js";

/** The acceptable pairs as edges: each applicant's, best rank first, and then the hubs' spokes. */
export interface Pairs extends Edges {
  /** Applicant → their first edge; and lastly, the first spoke. */
  readonly start: Int32Array;
  readonly hubs: readonly Hub[];
  /** Applicant → their hub, or -1. */
  readonly hubOf: Int32Array;
}

/**
 * Which pairs get an edge of their own although a hub could stand for them: `"all"`, or for each member of a hub, some
 * places. The pairs that are forced or were published always do.
 */
export type SpeltOut = "all" | ((applicant: number) => Iterable<number>);

/** Takes time linear in the lists and the edges, never applicants × places for its own sake. */
export function acceptablePairs(problem: NumberedProblem, speltOut: SpeltOut): Pairs {
  const { applicantLists: mine, placeLists: theirs, forced, forbidden, previous } = problem;
  const applicantCount = problem.applicants.ids.length;
  const edges = new EdgeList(problem);
  const openPlaces = [...theirs.rankOfRest.keys()].filter((place) => theirs.rankOfRest[place] !== REFUSED);
  const placesFor = (applicant: number): number[] =>
    openPlaces.filter((place) => !forbidden.get(applicant)?.has(place) && edges.isEligible(applicant, place));
  const hubs = speltOut === "all" || openPlaces.length === 0 ? [] : hubsOf(problem, placesFor);
  const hubOf = new Int32Array(applicantCount).fill(-1);
  for (const [hub, { members }] of hubs.entries()) for (const member of members) hubOf[member] = hub;
  const listers = listersOf(theirs, applicantCount);
  const extraOf = (applicant: number): number[] =>
    [...(previous.get(applicant) ?? []), ...(speltOut === "all" ? [] : speltOut(applicant))].filter(
      (place) => theirs.rankOfRest[place] !== REFUSED,
    );

  let room = hubs.reduce((sum, { places }) => sum + places.length, 0);
  for (let applicant = 0; applicant < applicantCount; applicant++) {
    const listed = mine.start[applicant + 1] - mine.start[applicant];
    const listedBy = listers.start[applicant + 1] - listers.start[applicant];
    if (hubOf[applicant] >= 0) room += listed + listedBy + extraOf(applicant).length + 1;
    else if (mine.rankOfRest[applicant] === REFUSED) room += listed;
    else room += Math.min(theirs.rankOfRest.length, openPlaces.length + listedBy);
  }
  for (const pinned of forced.values()) room += pinned.size;
  edges.reserve(room);

  const start = new Int32Array(applicantCount + 1);
  for (let applicant = 0; applicant < applicantCount; applicant++) {
    const rest = mine.rankOfRest[applicant];
    const [from, to] = [listers.start[applicant], listers.start[applicant + 1]];
    edges.begin(applicant);
    for (let i = from; i < to; i++) edges.theirRank[listers.items[i]] = listers.rank[i];
    for (let i = mine.start[applicant]; i < mine.start[applicant + 1]; i++) edges.consider(mine.other[i], mine.rank[i]);
    for (let i = from; i < to; i++) edges.consider(listers.items[i], rest);
    if (hubOf[applicant] >= 0) {
      if (edges.openCount < hubs[hubOf[applicant]].places.length) edges.add(applicant, -1, rest, 0);
      for (const place of extraOf(applicant)) edges.consider(place, rest);
    } else if (rest !== REFUSED) for (const place of openPlaces) edges.consider(place, rest);
    if (forced.size > 0) for (const place of forced.get(applicant) ?? []) edges.consider(place, rest);
    for (let i = from; i < to; i++) edges.theirRank[listers.items[i]] = theirs.rankOfRest[listers.items[i]];
    start[applicant + 1] = edges.length;
  }
  for (const { members, places } of hubs) {
    // A place that lists every member has no use for a spoke, whose rank would call for a stage that counts nothing.
    const listing = new Int32Array(theirs.rankOfRest.length);
    for (const member of members) {
      for (let i = listers.start[member]; i < listers.start[member + 1]; i++) listing[listers.items[i]]++;
    }
    for (const place of places)
      if (listing[place] < members.length) edges.add(members[0], place, 0, theirs.rankOfRest[place]);
  }
  return { start, hubs, hubOf, ...edges.finish() };
}

/** For each applicant, the places that list them, and at what rank. */
function listersOf({ start, other, rank }: Lists, applicantCount: number): Buckets & { rank: Readonly<Int32Array> } {
  const owners = new Int32Array(other.length);
  for (let place = 0; other.length > 0 && place + 1 < start.length; place++) {
    owners.fill(place, start[place], start[place + 1]);
  }
  return { ...bucketsOf(other, applicantCount, owners), rank: bucketsOf(other, applicantCount, rank).items };
}
