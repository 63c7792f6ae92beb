import { drawOf, pairTicket, Tickets } from "fair-matching/internal";
import type { HardModel, Sum } from "./constraints.js";

const WEIGHT_BITS = 10;
const TIE_BITS = 4;

/**
 * A cost that stands in for the lottery among the optima, which would take a search for each turn. The earlier an
 * applicant's ticket, the more it counts that they get a place, and a good one. Friends share one ticket, so that they
 * win about as often as anyone else.
 */
export function costOfDraw(model: HardModel, seed: string): Sum {
  const { pairs, applicants, applicantLists, hard } = model;
  const tickets = new Tickets(drawOf(model, seed, {}));
  const ticketOf = Uint32Array.from(applicants.ids.keys(), tickets.ofApplicant);
  for (const { applicants: friends } of hard.together) {
    const shared = friends.reduce((all, friend) => all ^ tickets.ofApplicant(friend), 0);
    for (const friend of friends) ticketOf[friend] = shared;
  }
  const factors = Array.from(pairs.applicant, (applicant, edge) => {
    // Those who gave no list come after all who did.
    const weight =
      (~ticketOf[applicant] >>> (32 - WEIGHT_BITS)) + (applicantLists.isEmpty[applicant] ? 0 : 2 ** WEIGHT_BITS);
    const tie = pairTicket(ticketOf[applicant], tickets.ofPlace(pairs.place[edge])) >>> (32 - TIE_BITS);
    return tie - Math.round(weight * (1 + 1 / (pairs.ranks[0][edge] || 1)));
  });
  return { columns: [...factors.keys()], factors };
}
