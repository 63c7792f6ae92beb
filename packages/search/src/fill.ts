import { pairTicket, usedEdges, withHardChoices } from "fair-matching/internal";
import type { Allocation, Standing } from "./standing.js";

const MOST_ROUNDS = 24;

/**
 * Uses the room that is left in the hard bundles. A round gives each of them as many further edges as it has room for,
 * at random, so that every flow keeps the rules. The rounds end when one gains nothing in the stage that is next.
 */
export function fill(standing: Standing): void {
  const { network, hard } = standing.model;
  const ofFriends = new Set(hard.together.flatMap(({ edgesByPlace }) => edgesByPlace.flat()));
  const bundlesOf = new Map<number, number[]>();
  for (const [bundle, { edges }] of hard.bundles.entries()) {
    for (const edge of edges) if (!ofFriends.has(edge)) bundlesOf.set(edge, [...(bundlesOf.get(edge) ?? []), bundle]);
  }

  const widened = ({ edges }: Allocation, round: number): Int32Array => {
    const isUsed = usedEdges(network, edges);
    const fixed = withHardChoices(network, hard, edges);
    const edgeCapacity = Int32Array.from(fixed.edgeCapacity ?? []);
    const room = hard.bundles.map(({ edges, capacity }) => edges.reduce((left, edge) => left - isUsed[edge], capacity));
    const hasRoom = (edge: number): boolean =>
      !isUsed[edge] && (bundlesOf.get(edge) ?? []).every((bundle) => room[bundle] > 0);
    const ticketOf = (edge: number): number => pairTicket(round << 20, edge);
    for (const edge of [...bundlesOf.keys()].filter(hasRoom).sort((a, b) => ticketOf(a) - ticketOf(b))) {
      if (!hasRoom(edge)) continue;
      edgeCapacity[edge] = 1;
      for (const bundle of bundlesOf.get(edge) ?? []) room[bundle]--;
    }
    return standing.solve({ ...fixed, edgeCapacity });
  };

  for (let round = 0; bundlesOf.size > 0 && round < MOST_ROUNDS; round++) {
    const { best, settled } = standing;
    if (!best || settled === standing.goals.length) return;
    standing.clock.check();
    standing.offer(widened(best, round));
    if (standing.best?.score[settled] === best.score[settled]) return;
  }
}
