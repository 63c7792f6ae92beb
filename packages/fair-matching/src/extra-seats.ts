import { OUT } from "@fair-matching/hopcroft-karp/internal";
import { NEVER } from "./check/pricer.js";
import type { Problem } from "./contract/problem.js";
import type { Result } from "./contract/result.js";
import { CONDITION } from "./explain/alternatives.js";
import { MoveCosts } from "./explain/move-costs.js";
import { type Path, PathSearch } from "./explain/path-search.js";
import { PathsBetween } from "./explain/paths-between.js";
import { type Proven, prove } from "./explain/proven.js";
import { describeEffect, type Rearrangement, Rearranger } from "./explain/rearrangement.js";
import { numberProblem } from "./named/numbered-problem.js";
import { quoted } from "./named/wording.js";
import { addCosts, type CostVector, compareCosts, FREE } from "./network/cost-vector.js";

/** What raising one capacity by 1 would gain, all else being equal. */
export interface ExtraSeat extends Rearrangement {
  kind: "place" | "group";
  id: string;
  message: string;
}

/**
 * Every place and group where one more seat would improve the result, the greatest gain first. Gains are exact, but do
 * not add up across seats. In a large problem, `moves` may not be the fewest that give one.
 * Takes a few shortest-path searches, and a small one for each full place in a group that is at a bound.
 *
 * @throws InputError if the problem is not valid, or the result does not verify.
 */
export function extraSeats(problem: Problem, result: Result): ExtraSeat[] {
  const proven = prove(numberProblem(problem), result);
  const costs = new MoveCosts(proven);
  const rearranger = new Rearranger(proven);
  const { places, groups, hard } = proven.model;
  const { firstPlace, firstGroup, tail } = proven.network;
  const gains: { seat: ExtraSeat; cost: CostVector }[] = [];
  for (const [node, path] of waysToUseSeats(proven, costs)) {
    const cost = costs.extend(path.cost, 2 * (tail.length + node));
    if (compareCosts(cost, FREE) >= 0) continue;
    const kind = node < firstGroup ? "place" : "group";
    const id = node < firstGroup ? places.ids[node - firstPlace] : groups.ids[node - firstGroup];
    const change = rearranger.read(path.moves, cost);
    // Whoever takes the new seat comes first.
    change.moves.reverse();
    const message = `One more seat in ${kind} ${quoted(id)} would give ${describeEffect(change.effect)}.${hard ? ` ${CONDITION}` : ""}`;
    gains.push({ cost, seat: { kind, id, ...change, message } });
  }
  return gains.sort((a, b) => compareCosts(a.cost, b.cost) || (a.seat.id < b.seat.id ? -1 : 1)).map(({ seat }) => seat);
}

/**
 * A new seat closes a cycle with a path back from the head of its arc, and can gain only if its own reduced cost is
 * negative. A group that is free to grow and shrink at no cost is as good a start as the sink, so those share a search.
 */
function* waysToUseSeats(
  { model, network, residual }: Proven,
  costs: MoveCosts,
): Generator<[node: number, path: Path]> {
  const sink = network.source + 1;
  const oneMore = (node: number): number => 2 * (residual.firstNodeArc + node);
  const isFree = (move: number): boolean => residual.has(move) && costs.firstStageOf(move) === NEVER;
  const between = new PathsBetween(costs);
  const fromSink = new Set<number>();
  for (let node = network.firstPlace; node < network.firstBranch; node++) {
    const mostGain = addCosts(FREE, costs.extend(FREE, oneMore(node)), -1);
    // A place that did not run needs more than a seat.
    if (compareCosts(mostGain, FREE) <= 0 || network.capacity[node] < model.network.capacity[node]) continue;
    const onward = network.parent[node];
    if (onward === sink || (isFree(oneMore(onward)) && isFree(oneMore(onward) + 1))) fromSink.add(node);
    else {
      const path = between.find(onward, node, mostGain);
      if (path) yield [node, path];
    }
  }
  yield* new PathSearch(costs, OUT).pathsTo(sink, fromSink);
}
