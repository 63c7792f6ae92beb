import { OUT } from "@fair-matching/hopcroft-karp/internal";
import { quoted } from "../named/wording.js";
import type { Problem } from "../problem.js";
import type { Result } from "../result.js";
import { CheapestPaths } from "./cheapest-paths.js";
import { addCosts, type CostVector, compareCosts } from "./cost-vector.js";
import { type Proven, prove } from "./proven.js";
import { describeEffect, type Rearrangement, rearrangementOf } from "./rearrangement.js";

/** What raising one capacity by 1 would gain, all else being equal. */
export interface ExtraSeat extends Rearrangement {
  kind: "place" | "group";
  id: string;
  message: string;
}

/**
 * Every place and group where one more seat would improve the result, the greatest gain first. Gains are exact, but do
 * not add up across seats. Takes one shortest-path search, and one more for each group that is at a bound.
 *
 * @throws InputError if the problem is not valid, or the result does not verify.
 */
export function extraSeats(problem: Problem, result: Result): ExtraSeat[] {
  const proven = prove(problem, result);
  const paths = new CheapestPaths(proven);
  const { edgeCount, leftCount, rightCount } = proven.model.graph;
  const gains: { seat: ExtraSeat; cost: CostVector }[] = [];
  for (const [start, { nodes, limit }] of candidatesByStart(proven, paths)) {
    for (const [node, moves] of paths.search(start, OUT, nodes, limit)) {
      const cost = paths.costOfAll([2 * (edgeCount + node), ...moves]);
      if (compareCosts(cost, []) >= 0) continue;
      const isPlace = node < leftCount + rightCount;
      const kind = isPlace ? "place" : "group";
      const id = isPlace
        ? proven.model.places.ids[node - leftCount]
        : proven.model.groups.ids[node - leftCount - rightCount];
      const change = rearrangementOf(proven, moves, cost);
      gains.push({
        cost,
        seat: {
          kind,
          id,
          ...change,
          message: `One more seat in ${kind} ${quoted(id)} would give ${describeEffect(change.effect)}.`,
        },
      });
    }
  }
  return gains.sort((a, b) => compareCosts(a.cost, b.cost) || (a.seat.id < b.seat.id ? -1 : 1)).map(({ seat }) => seat);
}

interface Candidates {
  readonly nodes: Set<number>;
  /** A path that costs this much, reduced, uses up the most that any of these seats could gain. */
  limit: CostVector;
}

/**
 * A new seat closes a cycle with a path back from the head of its arc, and can gain only if its own reduced cost is
 * negative. A group that is free to grow and shrink at no cost is as good a start as the sink, so those share a search.
 */
function candidatesByStart({ model, residual }: Proven, paths: CheapestPaths): Map<number, Candidates> {
  const { edgeCount, leftCount } = model.graph;
  const { head, nodeCount } = residual.network;
  const sink = nodeCount - 1;
  const isFree = (move: number): boolean => residual.has(move) && paths.costOf(move).length === 0;
  const byStart = new Map<number, Candidates>();
  for (let node = leftCount; node < sink - 1; node++) {
    const onward = head[edgeCount + node];
    const most = addCosts(
      addCosts(paths.potentialOf(onward), paths.potentialOf(node), -1),
      paths.costOf(2 * (edgeCount + node)),
      -1,
    );
    if (compareCosts(most, []) <= 0) continue;
    const start =
      onward === sink || (isFree(2 * (edgeCount + onward)) && isFree(2 * (edgeCount + onward) + 1)) ? sink : onward;
    const candidates = byStart.get(start) ?? { nodes: new Set(), limit: most };
    candidates.nodes.add(node);
    if (compareCosts(most, candidates.limit) > 0) candidates.limit = most;
    byStart.set(start, candidates);
  }
  return byStart;
}
