import { type Graph, InputError } from "@fair-matching/graph";
import { type Circulation, circulationOf, copyEdgeSet } from "@fair-matching/graph/internal";
import { costNetworkOf } from "./common/cost-network.js";
import { type Duals, dualsOf } from "./common/duals.js";
import { isExact } from "./common/magnitude.js";
import { loadMatching, type WeightedOptions, weightedProblem } from "./common/weighted-problem.js";
import { potentialsOrCycle } from "./network/bellman-ford.js";
import { arcsFromSource, liftAcross, UNREACHED, weightOnly } from "./network/size-cut.js";

/** A swap along one alternating path or cycle that gives a better matching. */
export interface Improvement {
  /** Edges to put in, in increasing order. */
  readonly add: Int32Array;
  /** Edges to take out, in increasing order. */
  readonly remove: Int32Array;
  /** The change in weight: positive, unless `maxCardinality` is set and the matching grows. */
  readonly gain: number;
}

/** Either the proof that a matching is optimal, or a way to better it. */
export type Recovery =
  | { readonly optimal: true; readonly duals: Duals; readonly improvement?: undefined }
  | { readonly optimal: false; readonly improvement: Improvement; readonly duals?: undefined };

/**
 * The duals of the matching `edges`, found by anyone, if it is an optimum of `maxWeightMatching` with the same
 * arguments; if not, an improving path or cycle. Uses shortest paths alone: O(nm) at worst, and near O(m) as a rule.
 *
 * Exact for the same weights as `maxWeightMatching`. For others, a gain as small as rounding does not count.
 *
 * @throws InputError if `edges` breaks a bound, and for the arguments that `maxWeightMatching` refuses.
 * @throws InfeasibleError if a required vertex has fewer edges than its capacity.
 */
export function recoverDuals(
  graph: Graph,
  weights: ArrayLike<number>,
  edges: ArrayLike<number>,
  options: WeightedOptions = {},
): Recovery {
  const problem = weightedProblem(graph, weights, options);
  const { cost } = problem;
  const circulation = circulationOf(problem.graph);
  const { nodeCount, tail, head, flow } = circulation;
  const matching = copyEdgeSet("edges", edges, graph.edgeCount);
  loadMatching(graph, flow, matching);
  checkBounds(graph, circulation);

  const improveAlong = (arcs: number[]): Recovery => {
    const swapped = Int32Array.from(arcs.filter((arc) => arc < graph.edgeCount)).sort();
    const add = swapped.filter((edge) => flow[edge] === 0);
    const remove = swapped.filter((edge) => flow[edge] === 1);
    const gain = swapped.reduce((sum, edge) => sum + (flow[edge] ? -weights[edge] : weights[edge]), 0);
    return { optimal: false, improvement: { add, remove, gain } };
  };

  const [source, sink] = [nodeCount - 2, nodeCount - 1];
  const cut = problem.maxCardinality ? arcsFromSource(circulation) : undefined;
  if (cut && cut[sink] !== UNREACHED) {
    const path: number[] = [];
    for (let node = sink; node !== source; node = tail[cut[node]] + head[cut[node]] - node) path.push(cut[node]);
    return improveAlong(path);
  }
  // A path that costs 0 or less adds up at most n of the matching's weights, which bounds what rounding can do to it.
  const heaviest = matching.reduce((most, edge) => Math.max(most, Math.abs(cost[edge])), 0);
  const slack = isExact(cost, nodeCount) ? 0 : heaviest * Math.max(nodeCount, 1024) * Number.EPSILON;
  const network = costNetworkOf(weightOnly(circulation, cut), cost);
  const found = potentialsOrCycle(network, source, slack);
  if ("cycle" in found)
    return improveAlong(found.cycle.map((move) => Math.max(network.arcOf[move], ~network.arcOf[move])));
  return { optimal: true, duals: dualsOf(problem, circulation, liftAcross(circulation, cost, found.potential, cut)) };
}

function checkBounds(graph: Graph, { lower, upper, flow }: Circulation): void {
  const arc = flow.findIndex((amount, index) => amount < lower[index] || amount > upper[index]);
  if (arc < 0) return;
  if (arc < graph.edgeCount) throw new InputError(`edges lacks the forced edge ${arc}. Add it.`);
  const node = arc - graph.edgeCount;
  const right = node - graph.leftCount;
  const group = right - graph.rightCount;
  const name = right < 0 ? `left vertex ${node}` : group < 0 ? `right vertex ${right}` : `group ${group}`;
  const bound = flow[arc] < lower[arc] ? `needs ${lower[arc]}. Add` : `can take only ${upper[arc]}. Remove`;
  throw new InputError(`edges has ${flow[arc]} at ${name}, which ${bound} some.`);
}
