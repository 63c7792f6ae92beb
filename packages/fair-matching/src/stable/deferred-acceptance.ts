import { bucketsOf } from "@fair-matching/graph/internal";
import { Tickets } from "../engine/tickets.js";
import type { Model } from "../named/model.js";
import { drawOf } from "../named/solve-model.js";
import { commonRanks, listsByGroup } from "./preferences.js";

/**
 * The edges of the applicant-optimal stable matching, once every tie is broken. Applicants propose in the order of
 * their lists, and a place or a group that is over its capacity turns away its worst (Abraham, Irving and Manlove, 2007).
 * It never again takes one who is worse, so each looks down its list only once: O(m) after sorting.
 */
export function deferredAcceptance(model: Model, seed: string): Int32Array {
  const { pairs, network } = model;
  const { head, parent, capacity, firstPlace, source } = network;
  const { proposals, standing } = strictOrders(model, seed);
  const isHeld = new Uint8Array(head.length);
  const load = new Int32Array(source + 2);
  const next = pairs.start.slice(0, -1);
  const hold = (edge: number, change: 1 | -1): void => {
    isHeld[edge] += change;
    for (const node of [pairs.applicant[edge], head[edge], parent[head[edge]]]) load[node] += change;
  };
  // The edges of each place, and of each group, best first. Those from `end` on are turned away.
  const levels = [standing.map((edge) => head[edge]), standing.map((edge) => parent[head[edge]])].map((nodes) => {
    const { start, items } = bucketsOf(nodes, source + 2, standing);
    return { items, end: start.slice(1) };
  });
  const isTurnedAway = new Uint8Array(head.length);

  for (const waiting = [...Array(firstPlace).keys()]; waiting.length > 0; ) {
    const applicant = waiting.pop() as number;
    while (load[applicant] < capacity[applicant] && next[applicant] < pairs.start[applicant + 1]) {
      const edge = proposals[next[applicant]++];
      if (isTurnedAway[edge]) continue;
      hold(edge, 1);
      for (const [level, node] of [head[edge], parent[head[edge]]].entries()) {
        const { items, end } = levels[level];
        while (node < source && load[node] > capacity[node]) {
          const worst = items[--end[node]];
          isTurnedAway[worst] = 1;
          if (!isHeld[worst]) continue;
          hold(worst, -1);
          waiting.push(pairs.applicant[worst]);
        }
      }
    }
  }
  return proposals.filter((edge) => isHeld[edge]);
}

/** The edges in the order in which each applicant proposes, and in the order in which the places prefer them. */
function strictOrders(model: Model, seed: string): { proposals: Int32Array; standing: Int32Array } {
  const { pairs, groupOf, groups, network } = model;
  const { applicant, place, ranks } = pairs;
  const tickets = new Tickets(drawOf(model, seed, {}));
  const levelOf = (one: number): number => network.levels?.levelOf[one] ?? 0;
  const turns = tickets.turns(new Int32Array(network.firstPlace).map((_, one) => one)).flat();
  const turnOf = new Int32Array(turns.length);
  for (const [turn, one] of turns.sort((a, b) => levelOf(a) - levelOf(b)).entries()) turnOf[one] = turn;

  const common = new Map(
    [...listsByGroup(model)].map(([group, lists]) => [group, commonRanks(lists, groups.ids[group])]),
  );
  const theirRank = place.map((one, edge) => common.get(groupOf[one])?.get(applicant[edge]) ?? ranks[1]?.[edge] ?? 0);
  const proposals = place
    .map((_, edge) => edge)
    .sort(
      (e, f) =>
        applicant[e] - applicant[f] ||
        ranks[0][e] - ranks[0][f] ||
        tickets.compareTied(applicant[e], place[e], place[f]),
    );
  // The sort is stable, so a group prefers an applicant's edges as the applicant does.
  const standing = proposals.toSorted(
    (e, f) => theirRank[e] - theirRank[f] || turnOf[applicant[e]] - turnOf[applicant[f]],
  );
  return { proposals, standing };
}
