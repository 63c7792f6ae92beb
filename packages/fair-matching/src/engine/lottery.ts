import { type Buckets, bucketsOf } from "@fair-matching/graph/internal";
import { OUT } from "@fair-matching/hopcroft-karp/internal";
import type { Report } from "../contract/options.js";
import { isHub } from "../network/network.js";
import type { Engine } from "./engine.js";
import { keep, tryArc } from "./keep.js";
import { type Draw, pairTicket, Tickets } from "./tickets.js";

const TURNS_PER_REPORT = 1024;

/**
 * Picks one of the optima by serial dictatorship. In their turn an applicant goes down their list, and keeps each place
 * that some optimum allows together with all that has been kept so far. In a draft they keep only one, and the turns go
 * back and forth. That depends on the set of optima alone, not on which of them the stages happened to leave.
 *
 * Returns the spoke for each matched edge to a hub.
 */
export function drawLottery(engine: Engine, draw: Draw, report: Report): Map<number, number> {
  // Most pairs are the same in every optimum, and whoever has no open edge after this needs no turn.
  engine.deadEnds.close();
  const lottery = new Lottery(engine, draw);
  const total = engine.network.firstPlace;
  const turns = lottery.turns();
  let done = total - turns[0].length - turns[1].length;
  let turn = 0;
  for (let round of turns) {
    while (round.length > 0) {
      const unfinished: number[] = [];
      for (const applicant of round) {
        if (turn++ % TURNS_PER_REPORT === 0) report("lottery", done, total);
        let hasKept = lottery.keepNext(applicant);
        while (hasKept && !draw.isDraft) hasKept = lottery.keepNext(applicant);
        if (hasKept) unfinished.push(applicant);
        else done++;
      }
      round = unfinished.reverse();
    }
  }
  report("lottery", total, total);
  return lottery.spokes;
}

/** Each applicant's list of the edges that they may still keep, and how far down it they are. */
class Lottery {
  readonly spokes = new Map<number, number>();
  readonly #engine: Engine;
  readonly #tickets: Tickets;
  readonly #lists: Buckets;
  /** Applicant → the position in `lists.items` of the next arc to try. */
  readonly #next: Int32Array;

  constructor(engine: Engine, draw: Draw) {
    const { residual, firstNodeArc } = engine;
    const { tail, flow } = residual.network;
    const { owner, firstPlace } = engine.network;
    const arcs: number[] = [];
    for (let arc = 0; arc < firstNodeArc; arc++) {
      // In a draft, a place that is theirs in every optimum takes up a turn like any other.
      if ((residual.isOpen(arc) || (draw.isDraft && flow[arc] > 0)) && owner[tail[arc]] < firstPlace) arcs.push(arc);
    }
    const live = new Int32Array(arcs);
    this.#engine = engine;
    this.#tickets = new Tickets(draw);
    this.#lists = bucketsOf(
      live.map((arc) => owner[tail[arc]]),
      firstPlace,
      live,
    );
    this.#next = this.#lists.start.slice(0, -1);
  }

  turns(): [number[], number[]] {
    const { start } = this.#lists;
    return this.#tickets.turns(this.#next.map((_, applicant) => applicant).filter((a) => start[a] < start[a + 1]));
  }

  /** Keeps the best further place that the applicant can, and says whether there was one. */
  keepNext(applicant: number): boolean {
    const { start, items } = this.#lists;
    const end = start[applicant + 1];
    if (this.#next[applicant] === start[applicant]) {
      (items as Int32Array).subarray(start[applicant], end).sort((a, b) => this.#compare(applicant, a, b));
    }
    while (this.#next[applicant] < end) {
      const arc = items[this.#next[applicant]++];
      if (!tryArc(this.#engine, arc)) continue;
      if (this.#placeOf(arc) < 0) return this.#keepUnlisted(applicant, arc, items.subarray(this.#next[applicant], end));
      keep(this.#engine, arc);
      return true;
    }
    return false;
  }

  /**
   * For one who can go to their hub. The places behind it tie with any `later` edges of the same rank. Trying an arc
   * never takes back a unit from a spoke, so the edge to the hub is still possible once a spoke is kept.
   */
  #keepUnlisted(applicant: number, toHub: number, later: Readonly<Int32Array>): boolean {
    const engine = this.#engine;
    const hub = engine.residual.network.head[toHub];
    let spoke = this.#firstSpoke(applicant, hub);
    while (!tryArc(engine, spoke)) spoke = this.#firstSpoke(applicant, hub);
    const isSooner = (arc: number): boolean =>
      this.#rankOf(arc) === this.#rankOf(toHub) &&
      this.#tickets.compareTied(applicant, this.#placeOf(arc), this.#placeOf(spoke)) <= 0;
    const sooner = later.find((arc) => isSooner(arc) && tryArc(engine, arc));
    this.#next[applicant] += later.length;
    for (const arc of sooner === undefined ? [spoke, toHub] : [sooner]) {
      tryArc(engine, arc);
      keep(engine, arc);
    }
    if (sooner === undefined) this.spokes.set(engine.edgeOf[toHub], engine.edgeOf[spoke]);
    return true;
  }

  /** The open spoke that the applicant tries first. */
  #firstSpoke(applicant: number, hub: number): number {
    const { residual } = this.#engine;
    const tickets = this.#tickets;
    const mine = tickets.ofApplicant(applicant);
    let [first, least] = [-1, Infinity];
    for (let list = 2 * hub + OUT, index = 0; index < residual.size[list]; index++) {
      const move = residual.entries[residual.at(list, index) + 1];
      if (move & 1) continue;
      const place = this.#placeOf(move >> 1);
      const ticket = pairTicket(mine, tickets.ofPlace(place));
      if (ticket > least || (ticket === least && tickets.compareTied(applicant, place, this.#placeOf(first)) > 0))
        continue;
      [first, least] = [move >> 1, ticket];
    }
    return first;
  }

  /** By rank, then a hub before the places that tie with it, then by ticket. */
  #compare(applicant: number, arc: number, other: number): number {
    const [place, otherPlace] = [this.#placeOf(arc), this.#placeOf(other)];
    const byRank = this.#rankOf(arc) - this.#rankOf(other);
    if (byRank !== 0 || place < 0 || otherPlace < 0) return byRank || place - otherPlace;
    return this.#tickets.compareTied(applicant, place, otherPlace);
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
