import type { GraphRule } from "./errors.js";
import type { Graph } from "./graph.js";

/**
 * A network whose arcs have bounds, with a flow within those bounds. The flow is *balanced* when as much enters each
 * node as leaves it. Potentials price an arc at `cost + potential[tail] - potential[head]`, its *reduced cost*. A
 * balanced flow is cheapest exactly when some potentials put every arc of positive reduced cost at its lower bound,
 * and every arc of negative reduced cost at its upper bound.
 */
export interface Circulation {
  readonly nodeCount: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  readonly flow: Int32Array;
}

/**
 * The circulation whose balanced flows are the matchings of `graph`, with every arc at its lower bound.
 *
 *     source ──▶ left ──▶ right ──▶ (group ──▶) sink
 *        ▲────────────── return arc ──────────────┘
 *
 * Nodes are the left vertices, the right vertices, the groups, the source and the sink, in that order. Arc e is edge e.
 * Arc `edgeCount + v` carries the load of node v; for the source, that is the return arc, whose flow is the size.
 */
export function circulationOf(graph: Graph): Circulation {
  const { leftCount, rightCount, edgeCount, left, right, rightGroup } = graph;
  const firstGroup = leftCount + rightCount;
  const source = firstGroup + graph.groupCount;
  const sink = source + 1;
  const [tail, head, lower, upper, flow] = Array.from({ length: 5 }, () => new Int32Array(edgeCount + sink));
  upper.fill(1);
  tail.set(left);
  for (let edge = 0; edge < edgeCount; edge++) head[edge] = leftCount + right[edge];
  for (const edge of graph.forced) flow[edge] = lower[edge] = 1;
  let first = edgeCount;
  for (const kind of ["left", "right", "group"] as const) {
    upper.set(graph[`${kind}Capacity`], first);
    lower.set(graph[`${kind}Minimum`], first);
    first += graph[`${kind}Count`];
  }
  // More than any matching or any set of minimums can use, so that this bound never binds.
  let plenty = edgeCount + 1;
  for (let arc = edgeCount; arc < first; arc++) plenty += lower[arc];
  upper[first] = plenty;

  for (let node = 0, arc = edgeCount; node <= source; node++, arc++) {
    const isLeft = node < leftCount;
    const group = isLeft || node >= firstGroup ? -1 : rightGroup[node - leftCount];
    tail[arc] = isLeft ? source : node === source ? sink : node;
    head[arc] = isLeft || node === source ? node : group < 0 ? sink : firstGroup + group;
    upper[arc] = Math.min(upper[arc], plenty);
    flow[arc] = lower[arc];
  }
  return { nodeCount: sink + 1, tail, head, lower, upper, flow };
}

/** The bound on an arc of `circulationOf(graph)`, other than the return arc. */
export function ruleOfArc(graph: Graph, arc: number, amount: number): GraphRule {
  let index = arc;
  for (const kind of ["edge", "left", "right"] as const) {
    if (index < graph[`${kind}Count`]) return { kind, index, amount };
    index -= graph[`${kind}Count`];
  }
  return { kind: "group", index, amount };
}

/** The edges that carry flow, in increasing order. */
export function matchedEdges(graph: Graph, flow: Int32Array): Int32Array {
  const edges = new Int32Array(flow[flow.length - 1]);
  for (let edge = 0, count = 0; edge < graph.edgeCount; edge++) if (flow[edge]) edges[count++] = edge;
  return edges;
}
