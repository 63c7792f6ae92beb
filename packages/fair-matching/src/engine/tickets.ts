// The lottery's draw. It is part of the saved format: docs/lottery.md defines it, and it must never change.

import { bucketsOf } from "@fair-matching/graph/internal";
import { byText } from "../contract/text-order.js";

/** All that the lottery goes by. */
export interface Draw {
  readonly seed: string;
  readonly applicants: readonly string[];
  readonly places: readonly string[];
  /** Applicant → 1 if they gave an empty list. They go after everyone else, so that they win no seat from anyone who answered. */
  readonly isSilent?: Readonly<Uint8Array>;
  /** Whether an applicant keeps one place in a turn, and not all of theirs. */
  readonly isDraft: boolean;
}

/** The 32-bit tickets of a draw. Each is worked out when it is first needed, as few are. */
export class Tickets {
  readonly #draw: Draw;
  readonly ofApplicant: (applicant: number) => number;
  readonly ofPlace: (place: number) => number;

  constructor(draw: Draw) {
    this.#draw = draw;
    this.ofApplicant = ticketsOf(`${draw.seed}:applicant:`, draw.applicants);
    this.ofPlace = ticketsOf(`${draw.seed}:place:`, draw.places);
  }

  /** Those of `applicants` who answered, and then the silent, each in the order of their turns. */
  turns(applicants: Readonly<Int32Array>): [number[], number[]] {
    const { applicants: ids, isSilent } = this.#draw;
    const ticketOf = this.ofApplicant;
    // Bucketing by the tickets' first bits leaves the comparison sort next to nothing to do.
    const shift = Math.min(31, Math.clz32(applicants.length));
    const buckets = applicants.map((applicant) => ticketOf(applicant) >>> shift);
    const { items } = bucketsOf(buckets, 2 ** (32 - shift), applicants);
    const order = [...items].sort((a, b) => ticketOf(a) - ticketOf(b) || byText(ids[a], ids[b]));
    return [order.filter((applicant) => !isSilent?.[applicant]), order.filter((applicant) => isSilent?.[applicant])];
  }

  /** Negative if an applicant who has tied two places tries `place` first, and positive if `other`. */
  compareTied(applicant: number, place: number, other: number): number {
    const { places } = this.#draw;
    const mine = this.ofApplicant(applicant);
    const difference = pairTicket(mine, this.ofPlace(place)) - pairTicket(mine, this.ofPlace(other));
    return difference || byText(places[place], places[other]);
  }
}

export function pairTicket(applicantTicket: number, placeTicket: number): number {
  return mix(applicantTicket ^ placeTicket) >>> 0;
}

function ticketsOf(prefix: string, ids: readonly string[]): (index: number) => number {
  const start = hash(0, prefix);
  const known = new Int32Array(ids.length);
  return (index) => {
    known[index] ||= hash(start, ids[index]);
    return known[index] >>> 0;
  };
}

function hash(start: number, text: string): number {
  let state = start;
  for (let i = 0; i < text.length; i++) state = mix((state + text.charCodeAt(i) + 1) | 0);
  return state;
}

/** The finaliser of MurmurHash3. */
function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
