import { bucketsOf } from "@fair-matching/graph/internal";
import { isHub } from "../network/network.js";
import type { Engine } from "./engine.js";
import { keep, tryArc } from "./keep.js";
import { type Draw, pairTicket, Tickets } from "./tickets.js";

const TICKETS = 2 ** 32;

/** A hub's spokes that may still be open, and the tickets of their places. */
interface Spokes {
  readonly arcs: number[];
  readonly tickets: number[];
}

/** For the lottery: each applicant's list of the arcs that they may still keep, and how far down it they are. */
export class WishLists {
  /** Each kept edge to a hub → the spoke that was kept with it. */
  readonly spokes = new Map<number, number>();
  /** How many arcs the lists had at the start. */
  readonly size: number;
  readonly #engine: Engine;
  readonly #tickets: Tickets;
  /** Applicant a's list is `arcs[start[a]..start[a + 1])`, and the next to try is at `next[a]`. */
  readonly #arcs: Int32Array;
  readonly #start: Readonly<Int32Array>;
  readonly #next: Int32Array;
  readonly #spokesOf = new Map<number, Spokes>();

  constructor(engine: Engine, draw: Draw) {
    const { residual, firstNodeArc } = engine;
    const { tail, flow } = residual.network;
    const { owner, firstPlace } = engine.network;
    this.#engine = engine;
    this.#tickets = new Tickets(draw);
    const [arcs, applicants] = [new Int32Array(firstNodeArc), new Int32Array(firstNodeArc)];
    let size = 0;
    for (let arc = 0; arc < firstNodeArc; arc++) {
      // In a draft, a place that is theirs in every optimum takes up a turn like any other.
      if (!residual.isOpen(arc) && !(draw.isDraft && flow[arc] > 0)) continue;
      if (owner[tail[arc]] >= firstPlace) this.#addSpoke(arc);
      else {
        arcs[size] = arc;
        applicants[size++] = owner[tail[arc]];
      }
    }
    const { start, items } = bucketsOf(applicants.subarray(0, size), firstPlace, arcs);
    this.size = size;
    this.#arcs = items as Int32Array;
    this.#start = start;
    this.#next = start.slice(0, -1);
    for (let applicant = 0; applicant < firstPlace; applicant++)
      if (start[applicant + 1] - start[applicant] > 1) this.#sort(applicant);
  }

  /** Those with a list who answered, and then the silent, each in the order of their turns. */
  turns(): [number[], number[]] {
    const start = this.#start;
    return this.#tickets.turns(this.#next.map((_, applicant) => applicant).filter((a) => start[a] < start[a + 1]));
  }

  /** The first arc that an applicant may still try. */
  nextOpen(applicant: number): number | undefined {
    return this.#rest(applicant).find((arc) => this.#engine.residual.isOpen(arc));
  }

  /** Keeps the best further place that the applicant can, and says whether there was one. */
  keepNext(applicant: number): boolean {
    while (this.#next[applicant] < this.#start[applicant + 1]) {
      const arc = this.#arcs[this.#next[applicant]++];
      if (!tryArc(this.#engine, arc)) continue;
      if (this.#placeOf(arc) < 0) this.#keepUnlisted(applicant, arc);
      else keep(this.#engine, arc);
      return true;
    }
    return false;
  }

  /**
   * For one who can go to their hub. The places behind it tie with any later edges of the same rank. Trying an arc never
   * takes back a kept unit from a spoke, so the edge to the hub is still possible once a spoke is kept.
   */
  #keepUnlisted(applicant: number, toHub: number): void {
    const engine = this.#engine;
    const spoke = this.#firstSpoke(applicant, this.#spokesOf.get(engine.residual.network.head[toHub]) as Spokes);
    const isSooner = (arc: number): boolean =>
      this.#rankOf(arc) === this.#rankOf(toHub) &&
      this.#tickets.compareTied(applicant, this.#placeOf(arc), this.#placeOf(spoke)) <= 0;
    const sooner = this.#rest(applicant).find((arc) => isSooner(arc) && tryArc(engine, arc));
    this.#next[applicant] = this.#start[applicant + 1];
    for (const arc of sooner === undefined ? [spoke, toHub] : [sooner]) {
      tryArc(engine, arc);
      keep(engine, arc);
    }
    if (sooner === undefined) this.spokes.set(engine.edgeOf[toHub], engine.edgeOf[spoke]);
  }

  /** The first possible spoke in the applicant's order. There is one, as they can go to the hub. */
  #firstSpoke(applicant: number, { arcs, tickets }: Spokes): number {
    const mine = this.#tickets.ofApplicant(applicant);
    for (;;) {
      let [first, least] = [0, Infinity];
      for (let i = 0; i < tickets.length; i++) {
        const ticket = pairTicket(mine, tickets[i]);
        if (ticket > least) continue;
        if (
          ticket === least &&
          this.#tickets.compareTied(applicant, this.#placeOf(arcs[i]), this.#placeOf(arcs[first])) > 0
        )
          continue;
        first = i;
        least = ticket;
      }
      if (tryArc(this.#engine, arcs[first])) return arcs[first];
      arcs.splice(first, 1);
      tickets.splice(first, 1);
    }
  }

  #addSpoke(arc: number): void {
    const hub = this.#engine.residual.network.tail[arc];
    const spokes = this.#spokesOf.get(hub) ?? { arcs: [], tickets: [] };
    spokes.arcs.push(arc);
    spokes.tickets.push(this.#tickets.ofPlace(this.#placeOf(arc)) | 0);
    this.#spokesOf.set(hub, spokes);
  }

  /** By rank, then a hub before the places that tie with it, then by ticket. */
  #sort(applicant: number): void {
    const tickets = this.#tickets;
    const mine = tickets.ofApplicant(applicant);
    const options: { arc: number; place: number; order: number }[] = [];
    for (let i = this.#start[applicant]; i < this.#start[applicant + 1]; i++) {
      const arc = this.#arcs[i];
      const place = this.#placeOf(arc);
      const ticket = place < 0 ? -0.5 : pairTicket(mine, tickets.ofPlace(place));
      options.push({ arc, place, order: this.#rankOf(arc) * TICKETS + ticket });
    }
    options.sort((a, b) => a.order - b.order || tickets.compareTied(applicant, a.place, b.place));
    for (let i = 0; i < options.length; i++) this.#arcs[this.#start[applicant] + i] = options[i].arc;
  }

  #rest(applicant: number): Int32Array {
    return this.#arcs.subarray(this.#next[applicant], this.#start[applicant + 1]);
  }

  #rankOf(arc: number): number {
    return this.#engine.network.ranks[0]?.[this.#engine.edgeOf[arc]] ?? 0;
  }

  /** -1 for a hub. */
  #placeOf(arc: number): number {
    const { network, residual } = this.#engine;
    const node = residual.network.head[arc];
    return isHub(network, node) ? -1 : network.owner[node] - network.firstPlace;
  }
}
