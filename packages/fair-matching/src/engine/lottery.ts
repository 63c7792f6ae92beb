import { IN, OUT } from "@fair-matching/hopcroft-karp/internal";
import type { Engine } from "./engine.js";
import { pairTicket, ticketsOf } from "./tickets.js";

export interface Draw {
  readonly seed: string;
  readonly applicants: readonly string[];
  readonly places: readonly string[];
}

const TURNS_PER_REPORT = 1024;

/**
 * Picks one of the optima by serial dictatorship. Each applicant in turn goes down their list, and keeps every place
 * that some optimum allows together with all that has been kept so far. That depends on the set of optima alone, not on
 * which of them the stages happened to leave.
 */
export function drawLottery(engine: Engine, { seed, applicants, places }: Draw): void {
  const { graph, ranks } = engine.ranked;
  const applicantTickets = ticketsOf(seed, "applicant", applicants);
  const placeTickets = ticketsOf(seed, "place", places);
  const rankOf = (edge: number): number => ranks[0]?.[edge] ?? 0;
  const ticketOf = (edge: number): number =>
    pairTicket(applicantTickets[graph.left[edge]], placeTickets[graph.right[edge]]);
  const byPreference = (e: number, f: number): number =>
    rankOf(e) - rankOf(f) || ticketOf(e) - ticketOf(f) || byText(places[graph.right[e]], places[graph.right[f]]);

  const order = Int32Array.from(applicants.keys()).sort(
    (a, b) => applicantTickets[a] - applicantTickets[b] || byText(applicants[a], applicants[b]),
  );
  for (let turn = 0; turn < order.length; turn++) {
    if (turn % TURNS_PER_REPORT === 0) engine.report("lottery", turn, order.length);
    for (const edge of openEdgesOf(engine, order[turn]).sort(byPreference)) keepIfPossible(engine, edge);
  }
  engine.report("lottery", order.length, order.length);
}

function keepIfPossible({ residual, matcher }: Engine, edge: number): void {
  if (!residual.isOpen(edge)) return;
  residual.fix(edge, 1);
  if (matcher.route()) return;
  // No arc across the dry end's cut can ever change again. Closing them spares later searches from finding that out.
  matcher.closeCut();
  residual.fix(edge, 0);
}

function openEdgesOf({ residual, ranked }: Engine, applicant: number): number[] {
  const edges: number[] = [];
  for (let list = 2 * applicant + OUT; list <= 2 * applicant + IN; list++) {
    for (let index = 0; index < residual.size[list]; index++) {
      const arc = residual.entries[residual.at(list, index) + 1] >> 1;
      if (arc < ranked.graph.edgeCount) edges.push(arc);
    }
  }
  return edges;
}

function byText(a: string, b: string): number {
  return a < b ? -1 : 1;
}
