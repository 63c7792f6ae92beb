import { edgesOf } from "../rules/bundles.js";
import type { Proven } from "./proven.js";

/** A place that an applicant would rather have had. */
export interface Wish {
  readonly applicant: number;
  readonly place: number;
  readonly rank: number;
  /** Missing if the pair is not allowed. */
  readonly edge?: number;
}

/** The edges that an applicant has, best first. */
export function heldBy({ model, residual }: Proven, applicant: number): number[] {
  return [...edgesOf(model.pairs, applicant)].filter((edge) => residual.network.flow[edge] > 0);
}

/**
 * Best first: the places that an applicant lacks, and either has room for or ranks above their worst. A place in the
 * same slot as one that they like as well is no wish.
 */
export function wishesOf(proven: Proven, applicant: number): Wish[] {
  const { pairs, applicantLists: lists, applicants } = proven.model;
  const held = heldBy(proven, applicant);
  const wishes = new Map<number, Wish>();
  for (let i = lists.start[applicant]; i < lists.start[applicant + 1]; i++) {
    wishes.set(lists.other[i], { applicant, place: lists.other[i], rank: lists.rank[i] });
  }
  for (const edge of edgesOf(pairs, applicant)) {
    const place = pairs.place[edge];
    if (held.includes(edge)) wishes.delete(place);
    else if (place >= 0) wishes.set(place, { applicant, place, rank: pairs.ranks[0][edge], edge });
  }
  // A pin to a place that they did not list is worse than any that they did.
  const rankHeld = (edge: number): number => pairs.ranks[0][edge] || (lists.isStated ? Infinity : 0);
  const hasRoom = held.length === 0 || held.length < applicants.capacity[applicant];
  const worst = hasRoom ? Infinity : held.reduce((most, edge) => Math.max(most, rankHeld(edge)), 0);
  const isWanted = ({ place, rank }: Wish): boolean =>
    rank < worst &&
    held.every((edge) => rank < rankHeld(edge) || sharedSlot(proven, place, pairs.place[edge]) === undefined);
  return [...wishes.values()].filter(isWanted).sort((a, b) => a.rank - b.rank);
}

export function sharedSlot({ model: { stated } }: Proven, place: number, other: number): string | undefined {
  return stated.places[place].slots?.find((slot) => stated.places[other].slots?.includes(slot));
}
