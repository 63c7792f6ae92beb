import { InputError } from "@fair-matching/graph";
import { show } from "@fair-matching/graph/internal";
import { LIMITS } from "../contract/limits.js";
import type { Participant, Unlisted } from "../contract/problem.js";
import type { Faults } from "./faults.js";
import type { Roster } from "./roster.js";

/** The rank of someone who is not acceptable. Rank 0 is acceptable, on a side that states no preferences. */
export const REFUSED = -1;

/** One side's preferences. Participant i lists `other[start[i]..start[i + 1])`, best first, each name once. */
export interface Lists {
  readonly start: Int32Array;
  readonly other: Int32Array;
  readonly rank: Int32Array;
  /** Participant → the rank of those whom it does not list, or REFUSED. */
  readonly rankOfRest: Int32Array;
  /** Participant → 1 if it has a list that names nobody. */
  readonly isEmpty: Uint8Array;
  /** Whether anyone on this side has preferences. */
  readonly isStated: boolean;
  /** Each name that a list repeats, with the list's owner. */
  readonly repeats: [owner: number, other: number][];
}

export function readLists(
  participants: readonly Participant[],
  own: Roster,
  others: Roster,
  policy: Unlisted,
  faults: Faults,
): Lists {
  const start = new Int32Array(participants.length + 1);
  const other = new Int32Array(countEntries(participants, own, faults));
  const rank = new Int32Array(other.length);
  const listedBy = new Int32Array(others.ids.length).fill(-1);
  const repeats: Lists["repeats"] = [];
  const isEmpty = new Uint8Array(participants.length);
  let length = 0;

  const add = (owner: number, name: string, position: number): void => {
    const index = others.indexOf.get(name);
    if (index === undefined) {
      faults.unknown(`Preference ${position} of ${own.kind} ${show(own.ids[owner])}`, others.kind, name, others.ids);
    } else if (listedBy[index] === owner) repeats.push([owner, index]);
    else {
      listedBy[index] = owner;
      other[length] = index;
      rank[length++] = position;
    }
  };

  for (let owner = 0; owner < participants.length; owner++) {
    const { preferences } = participants[owner];
    for (let i = 0; Array.isArray(preferences) && i < preferences.length; i++) {
      const tier = preferences[i];
      if (!Array.isArray(tier)) add(owner, tier, i + 1);
      else for (const name of tier) add(owner, name, i + 1);
    }
    start[owner + 1] = length;
    if (preferences !== undefined && length === start[owner]) isEmpty[owner] = 1;
  }
  const isStated = participants.some(({ preferences }) => preferences !== undefined);
  const lists = {
    start,
    other: other.subarray(0, length),
    rank,
    rankOfRest: new Int32Array(participants.length),
    isEmpty,
    isStated,
    repeats,
  };
  if (isStated) rankTheRest(lists, participants, policy);
  return lists;
}

function rankTheRest({ start, rank, rankOfRest }: Lists, participants: readonly Participant[], policy: Unlisted): void {
  const worstOf = (owner: number): number => (start[owner] < start[owner + 1] ? rank[start[owner + 1] - 1] : 0);
  let worst = 0;
  for (let owner = 0; owner < participants.length; owner++) worst = Math.max(worst, worstOf(owner));
  for (let owner = 0; owner < participants.length; owner++) {
    if (participants[owner].preferences === undefined) rankOfRest[owner] = 1;
    else if (policy === "never") rankOfRest[owner] = REFUSED;
    else rankOfRest[owner] = 1 + ((policy === "next" && worstOf(owner)) || worst);
  }
}

function countEntries(participants: readonly Participant[], { kind }: Roster, faults: Faults): number {
  let entries = 0;
  let positions = 0;
  for (const { id, preferences } of participants) {
    if (preferences === undefined) continue;
    if (!Array.isArray(preferences)) {
      faults.expected(`The preferences of ${kind} ${show(id)}`, "an array of ids", preferences);
      continue;
    }
    if (preferences.length > LIMITS.rank) {
      throw new InputError(
        `The list of ${kind} ${show(id)} has more than the limit of ${LIMITS.rank} ranks. Shorten it.`,
      );
    }
    for (let i = 0; i < preferences.length; i++) entries += Array.isArray(preferences[i]) ? preferences[i].length : 1;
    positions += preferences.length;
    if (Math.max(entries, positions) > LIMITS.pairs) {
      throw new InputError(
        `The ${kind}s' lists have more than the limit of ${LIMITS.pairs} entries. Shorten them, or split the problem.`,
      );
    }
  }
  return entries;
}
