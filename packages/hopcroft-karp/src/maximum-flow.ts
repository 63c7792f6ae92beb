import { type Graph, InfeasibleError } from "@fair-matching/graph";
import { circulationOf, ruleOfArc } from "@fair-matching/graph/internal";
import { AugmentingPaths } from "./augmenting-paths.js";
import { conflictAcross } from "./conflict.js";
import { rejectStart } from "./options.js";
import { Residual } from "./residual.js";

/** The residual network of a maximum matching grown from `start`, with the return arc closed. */
export function maximumFlow(graph: Graph, start: Int32Array): Residual {
  const residual = new Residual(circulationOf(graph));
  const { nodeCount, tail, head, lower, upper } = residual.network;
  const load = new Int32Array(nodeCount);
  for (const edge of start) {
    residual.fix(edge, 1);
    // The left end, then the right end, then its group.
    for (let node = tail[edge]; node < nodeCount - 1; ) {
      const arc = graph.edgeCount + node;
      if (++load[node] > upper[arc]) rejectStart(edge);
      residual.fix(arc, Math.max(load[node], lower[arc]));
      node = head[node === tail[edge] ? edge : arc];
    }
  }
  residual.fix(head.length - 1, start.length);
  residual.open(0, head.length);
  const matcher = new AugmentingPaths(residual);
  if (!matcher.rebalance()) {
    const conflict = conflictAcross(
      residual.network,
      (node) => matcher.cut.has(node),
      matcher.cut.direction,
      (arc, amount) => ruleOfArc(graph, arc, amount),
    );
    throw new InfeasibleError(
      `The minimums exceed the capacities by ${conflict.shortfall}. See error.conflict.`,
      conflict,
    );
  }
  enlarge(matcher);
  return residual;
}

/** Makes a balanced flow as large as the open arcs allow, and leaves the return arc closed. */
export function enlarge(matcher: AugmentingPaths): void {
  const { residual } = matcher;
  const { head, upper } = residual.network;
  const returnArc = head.length - 1;
  residual.fix(returnArc, upper[returnArc]);
  matcher.rebalance();
  residual.fix(returnArc, upper[returnArc] - residual.excess[head[returnArc]]);
}
