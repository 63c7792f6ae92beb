import { type Draw, pairTicket, Tickets } from "fair-matching/internal";
import type { HardModel, Sum } from "./constraints.js";

const WEIGHT_BITS = 10;
const TIE_BITS = 4;

/**
 * A cost that stands in for the lottery among the optima, which would take a search for each turn. The earlier an
 * applicant's ticket, the more it counts that they get a place, and a good one. Friends share the ticket of one, so that they
 * win about as often as anyone else.
 */
export function costOfDraw({ pairs, applicants, hard }: HardModel, draw: Draw): Sum {
  const tickets = new Tickets(draw);
  const ticketOf = Uint32Array.from(applicants.ids.keys(), tickets.ofApplicant);
  for (const { applicants: friends } of hard.together) {
    // Whose ticket it is must not depend on how early it is.
    const [shared] = friends.map(tickets.ofApplicant).sort((a, b) => pairTicket(a, 0) - pairTicket(b, 0));
    for (const friend of friends) ticketOf[friend] = shared;
  }
  const factors = Array.from(pairs.applicant, (applicant, edge) => {
    const [ticket, rank] = [ticketOf[applicant], pairs.ranks[0][edge] || 1];
    // In a draft, whoever is late for one rank is early for the next.
    const earliness = (draw.isDraft && rank % 2 === 0 ? ticket : ~ticket) >>> (32 - WEIGHT_BITS);
    const weight = earliness + (draw.isSilent?.[applicant] ? 0 : 2 ** WEIGHT_BITS);
    const tie = pairTicket(ticket, tickets.ofPlace(pairs.place[edge])) >>> (32 - TIE_BITS);
    return tie - Math.round(weight * (1 + 1 / rank));
  });
  return { columns: [...factors.keys()], factors };
}
