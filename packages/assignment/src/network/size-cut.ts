// Size comes before weight without any large bonus, which floats could not hold. A largest matching leaves a cut
// between the source and the sink that is full. The largest matchings are exactly those that agree with it on the arcs
// across that cut, so those arcs are fixed, and what is left is a problem of weight alone.

import { bucketsOf, type Circulation } from "@fair-matching/graph/internal";

/** In `arcsFromSource`, a node that was not reached. */
export const UNREACHED = -1;

/** For each node, the arc by which a residual path from the source first gets there. Leaves out the return arc. */
export function arcsFromSource({ nodeCount, tail, head, lower, upper, flow }: Circulation): Int32Array {
  const source = nodeCount - 2;
  const returnArc = tail.length - 1;
  // Move 2·arc runs along an arc and 2·arc + 1 against it. Those without room are put aside, under `nodeCount`.
  const from = new Int32Array(2 * returnArc);
  for (let arc = 0; arc < returnArc; arc++) {
    from[2 * arc] = flow[arc] < upper[arc] ? tail[arc] : nodeCount;
    from[2 * arc + 1] = flow[arc] > lower[arc] ? head[arc] : nodeCount;
  }
  const via = new Int32Array(nodeCount).fill(UNREACHED);
  via[source] = returnArc;
  if (!from.includes(source)) return via;
  const { start, items } = bucketsOf(from, nodeCount + 1);
  const queue = [source];
  for (const node of queue) {
    for (let i = start[node]; i < start[node + 1]; i++) {
      const arc = items[i] >> 1;
      const next = tail[arc] + head[arc] - node;
      if (via[next] !== UNREACHED) continue;
      via[next] = arc;
      queue.push(next);
    }
  }
  return via;
}

/**
 * The circulation in which only weight counts, sharing the flow of the given one. The sink is merged into the source,
 * which leaves the return arc no job; the arcs across `cut`, which marks the source's side, are fixed.
 */
export function weightOnly(circulation: Circulation, cut: Uint8Array): Circulation {
  const { nodeCount, tail, head, flow } = circulation;
  const source = nodeCount - 2;
  const returnArc = tail.length - 1;
  const merged = head.slice();
  const lower = circulation.lower.slice();
  const upper = circulation.upper.slice();
  for (let arc = 0; arc < returnArc; arc++) {
    if (head[arc] > source) merged[arc] = source;
    if (cut[tail[arc]] !== cut[head[arc]]) lower[arc] = upper[arc] = flow[arc];
  }
  const arcs = (values: Int32Array) => values.subarray(0, returnArc);
  return {
    nodeCount: source + 1,
    tail: arcs(tail),
    head: arcs(merged),
    lower: arcs(lower),
    upper: arcs(upper),
    flow: arcs(flow),
  };
}

/** Turns potentials of `weightOnly` into those of the whole: the far side rises until the fixed arcs need no fixing. */
export function liftAcross(circulation: Circulation, cost: Float64Array, merged: Float64Array, cut: Uint8Array) {
  const { nodeCount, tail, head, lower, upper } = circulation;
  const potential = new Float64Array(nodeCount);
  potential.set(merged);
  potential[nodeCount - 1] = merged[nodeCount - 2];
  let lift = 0;
  for (let arc = 0; arc < tail.length - 1; arc++) {
    const leaves = !cut[head[arc]];
    if (cut[tail[arc]] === cut[head[arc]] || lower[arc] === upper[arc]) continue;
    const reduced = cost[arc] + potential[tail[arc]] - potential[head[arc]];
    lift = Math.max(lift, leaves ? reduced : -reduced);
  }
  for (let node = 0; node < nodeCount; node++) if (!cut[node]) potential[node] += lift;
  return potential;
}
