import type { Conflict, InfeasibleError } from "@fair-matching/graph";

/** 0 for the applicants and 1 for the places. */
export type Side = 0 | 1;

/** Side → edge → a number; `undefined` for a side that has none. */
export type BySide = readonly [Readonly<Int32Array> | undefined, Readonly<Int32Array> | undefined];

/** What an edge is to the previous allocation. A kept pair also leaves its applicant no worse off. */
export const [NO_WORSE, KEPT] = [1, 2];

/** The bound on one arc. The edges are the first arcs, and node v's own arc is the number of edges plus v. */
export interface ArcBound {
  readonly arc: number;
  readonly amount: number;
}

/**
 * A problem in numbers: a tree on each side, with an edge between two leaves for each acceptable pair.
 *
 *     source ─▶ applicant ─▶ (slot ─▶) ═edge═▶ (quota ─▶) place ─▶ (group ─▶) sink
 *        ▲──────────────────────────── return arc ──────────────────────────────┘
 *
 * Each node has one arc of its *own*, which joins it to its parent, carries its load and has its bounds. The source's is
 * the return arc. The nodes are the applicants, the places, the groups, the *branches* (slots, then quotas), the hubs,
 * the source and the sink, in that order.
 *
 * A *hub* stands for all the places that some one-seat applicants left off their lists. Each has one edge to it, and
 * it has an edge, a *spoke*, to each place. Its own arc carries nothing.
 */
export interface Network {
  readonly firstPlace: number;
  readonly firstGroup: number;
  readonly firstBranch: number;
  readonly firstHub: number;
  /** The sink is the node after it. */
  readonly source: number;
  /** Node → the next one towards the source or the sink. */
  readonly parent: Readonly<Int32Array>;
  /** Node → the applicant or the place whose branch it is, or else itself. */
  readonly owner: Readonly<Int32Array>;
  /** Node → the bounds on its load. */
  readonly minimum: Readonly<Int32Array>;
  readonly capacity: Readonly<Int32Array>;

  /** Edge → the nodes that it leaves and enters. */
  readonly tail: Readonly<Int32Array>;
  readonly head: Readonly<Int32Array>;
  /** Edge → 1 if it is forced. Default 0. */
  readonly edgeMinimum?: Readonly<Int32Array>;
  /** Edge → 0 if it is barred, or for an edge of a hub, more than it can ever carry. Default 1. */
  readonly edgeCapacity?: Readonly<Int32Array>;
  /** What each end of an edge thinks of the other, or 0. */
  readonly ranks: BySide;
  readonly grades: Grades;
  /** Edge → `KEPT`, `NO_WORSE` or 0. */
  readonly previous?: Readonly<Uint8Array>;
  readonly levels?: Levels;

  /** The error for bounds that cannot all be met, in the caller's terms. */
  readonly refuse: (conflict: Conflict<ArcBound>) => InfeasibleError<unknown>;
}

/** The priorities, where they differ, numbered from 0 for the first. */
export interface Levels {
  /** Level → its priority, or `null` for those who have none. */
  readonly priorities: readonly (number | null)[];
  /** Applicant → their level. */
  readonly levelOf: Readonly<Int32Array>;
}

/**
 * A *grade* is one rank of one level, which is what a stage counts. Grades go by level and then by rank, and grade 0 is
 * for no rank. Without levels a grade is just a rank.
 */
export interface Grades {
  readonly ofEdge: BySide;
  readonly rankOf: Readonly<Int32Array>;
  /** Level → its first grade; and lastly, the number of grades. */
  readonly start: Readonly<Int32Array>;
}

/** The node that the own arc of `node` leaves. */
export function ownTail({ parent, owner, firstPlace, source }: Network, node: number): number {
  if (node === source) return source + 1;
  return owner[node] < firstPlace ? parent[node] : node;
}

/** The node that the own arc of `node` enters. */
export function ownHead({ parent, owner, firstPlace, source }: Network, node: number): number {
  return node === source || owner[node] < firstPlace ? node : parent[node];
}

export function isHub({ firstHub, source }: Network, node: number): boolean {
  return node >= firstHub && node < source;
}

/** Node → how many of `edges`, none of them a hub's, pass through it. The source has them all. */
export function loadsOf({ parent, tail, head, source }: Network, edges: Readonly<Int32Array>): Int32Array {
  const load = new Int32Array(source + 1);
  for (let i = 0; i < edges.length; i++) {
    for (let node = tail[edges[i]]; node < source; node = parent[node]) load[node]++;
    for (let node = head[edges[i]]; node < source; node = parent[node]) load[node]++;
  }
  load[source] = edges.length;
  return load;
}

/** `profile[k - 1]` counts the ends of `edges` that have rank k. No trailing zeros. */
export function profileOf({ ranks }: Network, edges: ArrayLike<number>): number[] {
  const profile: number[] = [];
  for (const rankOf of ranks) {
    for (let i = 0; rankOf && i < edges.length; i++) {
      const rank = rankOf[edges[i]];
      while (profile.length < rank) profile.push(0);
      if (rank > 0) profile[rank - 1]++;
    }
  }
  return profile;
}

/** Edge → 1 if it is one of `edges`. */
export function usedEdges({ tail }: Network, edges: Readonly<Int32Array>): Uint8Array {
  const isUsed = new Uint8Array(tail.length);
  for (let i = 0; i < edges.length; i++) isUsed[edges[i]] = 1;
  return isUsed;
}
