import type { Graph } from "@fair-matching/graph";
import { type Circulation, circulationOf } from "@fair-matching/graph/internal";
import { loadMatching, type WeightedProblem } from "./weighted-problem.js";

/**
 * A proof that no matching is heavier. The *slack* of an edge from a to b, with b in group g, is
 * `left[a] + right[b] + group[g] - bonus - weight`, and:
 *
 * - an edge outside the matching has a slack of 0 or more;
 * - an edge in it, unless forced, has a slack of 0 or less: exactly 0 if either end has capacity 1;
 * - a vertex or group with a positive dual is at its capacity, and one with a negative dual is at a minimum above 0.
 *
 * A required vertex has its capacity as its minimum. So on unit capacities y(a) + y(b) ≥ w(a, b) + bonus, with equality
 * on the matching; y is 0 on unmatched vertices, and negative only on required ones.
 */
export interface Duals {
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly group: Float64Array;
  /**
   * 0, unless `maxCardinality` is set. The proof is then for weights raised by this, so among matchings of this size.
   */
  readonly bonus: number;
}

/** An optimum with its proof. */
export interface Optimum {
  readonly edges: Int32Array;
  readonly duals: Duals;
}

/** The duals that potentials stand for, when they prove the flow cheapest. */
export function dualsOf(
  { graph, cost, factor }: WeightedProblem,
  circulation: Circulation,
  potential: Float64Array,
): Duals {
  const { edgeCount, leftCount, rightCount, rightGroup } = graph;
  const { nodeCount, tail, head, upper, flow } = circulation;
  const firstGroup = leftCount + rightCount;
  const source = nodeCount - 2;
  const bonus = potential[source + 1] - potential[source];
  const dual = new Float64Array(source);
  for (let node = 0, arc = edgeCount; node < source; node++, arc++) {
    dual[node] = founded(circulation, arc, potential[head[arc]] - potential[tail[arc]]);
  }
  for (let edge = 0; edge < edgeCount; edge++) {
    if (flow[edge] === 0) continue;
    // An end that can take no other edge takes over the dual of the edge's own bound.
    const end = upper[edgeCount + tail[edge]] === 1 ? tail[edge] : head[edge];
    if (upper[edgeCount + end] !== 1) continue;
    const group = rightGroup[head[edge] - leftCount];
    const slack = dual[tail[edge]] + dual[head[edge]] + (group < 0 ? 0 : dual[firstGroup + group]) - bonus + cost[edge];
    if (slack < 0) dual[end] -= slack;
  }
  for (let node = 0; node < source; node++) dual[node] /= factor;
  return {
    left: dual.slice(0, leftCount),
    right: dual.slice(leftCount, firstGroup),
    group: dual.slice(firstGroup),
    bonus: bonus / factor,
  };
}

/** The duals of one optimum, for another that is as heavy but for rounding. */
export function dualsFor(graph: Graph, edges: Int32Array, { left, right, group, bonus }: Duals): Duals {
  const circulation = circulationOf(graph);
  loadMatching(graph, circulation.flow, edges);
  let arc = graph.edgeCount;
  const fitted = (duals: Float64Array): Float64Array => duals.map((dual) => founded(circulation, arc++, dual));
  return { left: fitted(left), right: fitted(right), group: fitted(group), bonus };
}

/** Clears the sign that rounding may give to a 0, and the negative dual of an empty vertex, which helps no edge. */
function founded({ lower, upper, flow }: Circulation, arc: number, dual: number): number {
  const isAtBound = dual > 0 ? flow[arc] === upper[arc] : flow[arc] === lower[arc] && flow[arc] > 0;
  return isAtBound ? dual : 0;
}
