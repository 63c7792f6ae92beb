import { bucketsOf } from "@fair-matching/graph/internal";
import { IN, OUT } from "@fair-matching/hopcroft-karp/internal";
import type { Report } from "../contract/options.js";
import type { Engine } from "./engine.js";
import { pairTicket, type Tickets, ticketsOf } from "./tickets.js";

export interface Draw {
  readonly seed: string;
  readonly applicants: readonly string[];
  readonly places: readonly string[];
  /** Those who gave an empty list take their turns after everyone else, so that they win no seat from anyone who answered. */
  readonly isSilent?: (applicant: number) => boolean;
}

/** A place that an applicant might keep. They try theirs by `order`: rank first, then ticket. */
interface Option {
  readonly arc: number;
  readonly place: number;
  readonly order: number;
}

const TICKETS = 2 ** 32;
const TURNS_PER_REPORT = 1024;

/**
 * Picks one of the optima by serial dictatorship. Each applicant in turn goes down their list, and keeps every place
 * that some optimum allows together with all that has been kept so far. That depends on the set of optima alone, not on
 * which of them the stages happened to leave.
 */
export function drawLottery(
  engine: Engine,
  { seed, applicants, places, isSilent = () => false }: Draw,
  report: Report,
): void {
  // Most pairs are the same in every optimum, and whoever has no open edge after this needs no turn.
  engine.deadEnds.close();
  const { graph, ranks } = engine.ranked;
  const { head } = engine.residual.network;
  const applicantTicket = ticketsOf(seed, "applicant", applicants);
  const placeTicket = ticketsOf(seed, "place", places);
  const optionOf = (applicant: number, arc: number): Option => {
    const place = head[arc] - graph.leftCount;
    const ticket = pairTicket(applicantTicket(applicant), placeTicket(place));
    return { arc, place, order: (ranks[0]?.[engine.edgeOf[arc]] ?? 0) * TICKETS + ticket };
  };
  const byPreference = (a: Option, b: Option): number => a.order - b.order || byText(places[a.place], places[b.place]);

  const byTicket = turnOrder(undecided(engine), applicants, applicantTicket);
  const order = byTicket.filter((applicant) => !isSilent(applicant)).concat(byTicket.filter(isSilent));
  for (let turn = 0; turn < order.length; turn++) {
    if (turn % TURNS_PER_REPORT === 0) report("lottery", graph.leftCount - order.length + turn, graph.leftCount);
    const options = openEdgesOf(engine, order[turn]).map((arc) => optionOf(order[turn], arc));
    for (const { arc } of options.sort(byPreference)) keepIfPossible(engine, arc);
  }
  report("lottery", graph.leftCount, graph.leftCount);
}

function undecided({ ranked, residual: { size } }: Engine): number[] {
  const applicants: number[] = [];
  for (let a = 0; a < ranked.graph.leftCount; a++) if (size[2 * a + OUT] > 0) applicants.push(a);
  return applicants;
}

/** Bucketing by the tickets' first bits leaves the comparison sort next to nothing to do. */
function turnOrder(applicants: readonly number[], ids: readonly string[], ticketOf: Tickets): number[] {
  const shift = Math.min(31, Math.clz32(applicants.length));
  const buckets = new Int32Array(applicants.map((applicant) => ticketOf(applicant) >>> shift));
  const { items } = bucketsOf(buckets, 2 ** (32 - shift), new Int32Array(applicants));
  return [...items].sort((a, b) => ticketOf(a) - ticketOf(b) || byText(ids[a], ids[b]));
}

function keepIfPossible(engine: Engine, edge: number): void {
  const { residual, matcher } = engine;
  if (!residual.isOpen(edge)) return;
  residual.fix(edge, 1);
  if (matcher.rebalance()) return;
  closeCut(engine);
  residual.fix(edge, 0);
}

/** No arc across the cut can ever change again. Closing them spares later searches from finding that out. */
function closeCut({ residual, matcher }: Engine): void {
  const { nodes, count, direction } = matcher.cut;
  for (let i = 0; i < count; i++) {
    const list = 2 * nodes[i] + (direction ^ 1);
    for (let index = residual.size[list] - 1; index >= 0; index--) {
      const at = residual.at(list, index);
      if (!matcher.isInCut(residual.entries[at])) residual.close(residual.entries[at + 1] >> 1);
    }
  }
}

function openEdgesOf({ residual, firstNodeArc }: Engine, applicant: number): number[] {
  const edges: number[] = [];
  for (let list = 2 * applicant + OUT; list <= 2 * applicant + IN; list++) {
    for (let index = 0; index < residual.size[list]; index++) {
      const arc = residual.entries[residual.at(list, index) + 1] >> 1;
      if (arc < firstNodeArc) edges.push(arc);
    }
  }
  return edges;
}

function byText(a: string, b: string): number {
  return a < b ? -1 : 1;
}
