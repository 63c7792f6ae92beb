import { type Graph, InputError } from "@fair-matching/graph";
import { type Circulation, circulationOf, copyEdgeSet } from "@fair-matching/graph/internal";
import { costNetworkOf } from "./common/cost-network.js";
import { type Duals, dualsOf } from "./common/duals.js";
import { heaviestOf, lureLimit, withoutLures } from "./common/lures.js";
import { isExact, largestMagnitude } from "./common/magnitude.js";
import { costsOf, loadMatching, type WeightedOptions, weightedProblem } from "./common/weighted-problem.js";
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
  const via = problem.maxCardinality ? arcsFromSource(circulation) : undefined;
  const cut = new Uint8Array(nodeCount).map((_, node) => (via && via[node] !== UNREACHED ? 1 : 0));
  if (via && via[sink] !== UNREACHED) {
    const path: number[] = [];
    for (let node = sink; node !== source; node = tail[via[node]] + head[via[node]] - node) path.push(via[node]);
    return improveAlong(path);
  }
  const found = potentialsOf(weightOnly(circulation, cut), cost, costsOf(cost, matching));
  if ("cycle" in found) return improveAlong(found.cycle);
  return { optimal: true, duals: dualsOf(problem, circulation, liftAcross(circulation, cost, found.potential, cut)) };
}

/** Potentials that prove the flow cheapest, or the arcs of a cycle that betters it. */
function potentialsOf(
  circulation: Circulation,
  cost: Float64Array,
  inUse: Float64Array,
): { potential: Float64Array } | { cycle: number[] } {
  const { nodeCount } = circulation;
  const isRounded = !isExact(cost, nodeCount + 1);
  // A small gain shows only once the lures are out of the way.
  const tamed = isRounded && withoutLures([cost], -1, lureLimit(inUse));
  const withoutThem = tamed && potentialsOf(circulation, tamed[0], inUse);
  if (withoutThem && "cycle" in withoutThem) return withoutThem;
  // A path that costs 0 or less adds up at most n costs of this size, which bounds what rounding can do to it.
  const heaviest = Math.max(largestMagnitude(inUse), tamed ? heaviestOf(cost, -1) : 0);
  const slack = isRounded ? heaviest * Math.max(nodeCount, 1024) * Number.EPSILON : 0;
  const network = costNetworkOf(circulation, cost);
  const found = potentialsOrCycle(network, nodeCount - 1, slack);
  return "cycle" in found
    ? { cycle: found.cycle.map((move) => Math.max(network.arcOf[move], ~network.arcOf[move])) }
    : found;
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
