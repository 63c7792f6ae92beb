import { bucketsOf } from "@fair-matching/graph/internal";
import { IN, OUT } from "@fair-matching/hopcroft-karp/internal";
import type { Report } from "../options.js";
import type { Engine } from "./engine.js";
import { pairTicket, ticketsOf } from "./tickets.js";

export interface Draw {
  readonly seed: string;
  readonly applicants: readonly string[];
  readonly places: readonly string[];
  /** Those who gave an empty list take their turns after everyone else, so that they win no seat from anyone who answered. */
  readonly isSilent?: (applicant: number) => boolean;
}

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
  const { graph, ranks } = engine.ranked;
  const { tail, head } = engine.residual.network;
  const applicantTickets = ticketsOf(seed, "applicant", applicants);
  const placeTickets = ticketsOf(seed, "place", places);
  const placeOf = (arc: number): number => head[arc] - graph.leftCount;
  const rankOf = (arc: number): number => ranks[0]?.[engine.edgeOf[arc]] ?? 0;
  const ticketOf = (arc: number): number => pairTicket(applicantTickets[tail[arc]], placeTickets[placeOf(arc)]);
  const byPreference = (a: number, b: number): number =>
    rankOf(a) - rankOf(b) || ticketOf(a) - ticketOf(b) || byText(places[placeOf(a)], places[placeOf(b)]);

  engine.deadEnds.close();
  const byTicket = turnOrder(applicants, applicantTickets);
  const order = byTicket.filter((applicant) => !isSilent(applicant)).concat(byTicket.filter(isSilent));
  for (let turn = 0; turn < order.length; turn++) {
    if (turn % TURNS_PER_REPORT === 0) report("lottery", turn, order.length);
    for (const edge of openEdgesOf(engine, order[turn]).sort(byPreference)) keepIfPossible(engine, edge);
  }
  report("lottery", order.length, order.length);
}

/** Bucketing by the tickets' first bits leaves the comparison sort next to nothing to do. */
function turnOrder(ids: readonly string[], tickets: Uint32Array): number[] {
  const shift = Math.min(31, Math.clz32(ids.length));
  const { items } = bucketsOf(new Int32Array(tickets.map((ticket) => ticket >>> shift).buffer), 2 ** (32 - shift));
  return [...items].sort((a, b) => tickets[a] - tickets[b] || byText(ids[a], ids[b]));
}

function keepIfPossible(engine: Engine, edge: number): void {
  const { residual, matcher } = engine;
  if (!residual.isOpen(edge)) return;
  residual.fix(edge, 1);
  if (matcher.route()) return;
  closeCut(engine);
  residual.fix(edge, 0);
}

/** No arc between a dry end and the rest can ever change again. Closing them spares later searches from finding that out. */
function closeCut({ residual, matcher }: Engine): void {
  const { nodes, count, direction } = matcher.dry;
  for (let i = 0; i < count; i++) {
    const list = 2 * nodes[i] + (direction ^ 1);
    for (let index = residual.size[list] - 1; index >= 0; index--) {
      const at = residual.at(list, index);
      if (!matcher.isDry(residual.entries[at])) residual.close(residual.entries[at + 1] >> 1);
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
