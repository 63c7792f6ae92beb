import { OUT } from "@fair-matching/hopcroft-karp/internal";
import { potentialOf } from "./check/potentials.js";
import type { Problem } from "./contract/problem.js";
import type { Result } from "./contract/result.js";
import { CONDITION } from "./explain/alternatives.js";
import { CheapestPaths } from "./explain/cheapest-paths.js";
import { type Proven, prove } from "./explain/proven.js";
import { describeEffect, type Rearrangement, rearrangementOf } from "./explain/rearrangement.js";
import { numberProblem } from "./named/numbered-problem.js";
import { quoted } from "./named/wording.js";
import { addCosts, type CostVector, compareCosts } from "./network/cost-vector.js";

/** What raising one capacity by 1 would gain, all else being equal. */
export interface ExtraSeat extends Rearrangement {
  kind: "place" | "group";
  id: string;
  message: string;
}

/**
 * Every place and group where one more seat would improve the result, the greatest gain first. Gains are exact, but do
 * not add up across seats. Takes one shortest-path search, and a smaller one for each full place in a group that is at a bound.
 *
 * @throws InputError if the problem is not valid, or the result does not verify.
 */
export function extraSeats(problem: Problem, result: Result): ExtraSeat[] {
  const proven = prove(numberProblem(problem), result);
  const paths = new CheapestPaths(proven);
  const { places, groups, hard } = proven.model;
  const { firstPlace, firstGroup, tail } = proven.network;
  const gains: { seat: ExtraSeat; cost: CostVector }[] = [];
  for (const [node, moves] of waysToUseSeats(proven, paths)) {
    const cost = paths.costs.costOfAll([2 * (tail.length + node), ...moves]);
    if (compareCosts(cost, []) >= 0) continue;
    const kind = node < firstGroup ? "place" : "group";
    const id = node < firstGroup ? places.ids[node - firstPlace] : groups.ids[node - firstGroup];
    const change = rearrangementOf(proven, moves, cost);
    const message = `One more seat in ${kind} ${quoted(id)} would give ${describeEffect(change.effect)}.${hard ? ` ${CONDITION}` : ""}`;
    gains.push({ cost, seat: { kind, id, ...change, message } });
  }
  return gains.sort((a, b) => compareCosts(a.cost, b.cost) || (a.seat.id < b.seat.id ? -1 : 1)).map(({ seat }) => seat);
}

/**
 * A new seat closes a cycle with a path back from the head of its arc, and can gain only if its own reduced cost is
 * negative. A group that is free to grow and shrink at no cost is as good a start as the sink, so those share a search.
 */
function waysToUseSeats(
  { model, network, residual, potentials }: Proven,
  paths: CheapestPaths,
): [node: number, moves: number[]][] {
  const { costs } = paths;
  const edgeCount = residual.firstNodeArc;
  const { head, nodeCount } = residual.network;
  const sink = nodeCount - 1;
  const isFree = (move: number): boolean => residual.has(move) && costs.costOf(move).length === 0;
  const fromSink = new Set<number>();
  const ways: [number, number[]][] = [];
  for (let node = network.firstPlace; node < network.firstBranch; node++) {
    // A place that did not run needs more than a seat.
    if (network.capacity[node] < model.network.capacity[node]) continue;
    const onward = head[edgeCount + node];
    const rise = addCosts(potentialOf(potentials, onward), potentialOf(potentials, node), -1);
    const mostGain = addCosts(rise, costs.costOf(2 * (edgeCount + node)), -1);
    if (compareCosts(mostGain, []) <= 0) continue;
    if (onward === sink || (isFree(2 * (edgeCount + onward)) && isFree(2 * (edgeCount + onward) + 1)))
      fromSink.add(node);
    else {
      const moves = paths.between(onward, node, mostGain);
      if (moves) ways.push([node, moves]);
    }
  }
  return [...ways, ...paths.search(sink, OUT, fromSink)];
}
