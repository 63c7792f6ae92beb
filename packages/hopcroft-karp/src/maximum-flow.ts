import type { Graph } from "@fair-matching/graph";
import { circulationOf } from "@fair-matching/graph/internal";
import { infeasibility } from "./conflict.js";
import { rejectStart } from "./options.js";
import { Residual } from "./residual.js";
import { Router } from "./router.js";

/** The residual network of a maximum matching grown from `start`, with the return arc closed. */
export function maximumFlow(graph: Graph, start: Int32Array): Residual {
  const residual = new Residual(circulationOf(graph));
  const { lower, upper, flow } = residual.network;
  const load = new Int32Array(graph.leftCount + graph.rightCount + graph.groupCount + 1);
  for (const edge of start) {
    const group = graph.rightGroup[graph.right[edge]];
    const nodes = [graph.left[edge], graph.leftCount + graph.right[edge], load.length - 1];
    if (group >= 0) nodes.push(graph.leftCount + graph.rightCount + group);
    residual.fix(edge, 1);
    for (const node of nodes) {
      const arc = graph.edgeCount + node;
      if (++load[node] > upper[arc]) rejectStart(edge);
      residual.fix(arc, Math.max(load[node], lower[arc]));
    }
  }
  residual.open(0, flow.length);
  const router = new Router(residual);
  if (!router.route()) throw infeasibility(graph, residual);
  enlarge(router);
  return residual;
}

/** Makes a balanced flow as large as the open arcs allow, and leaves the return arc closed. */
export function enlarge(router: Router): void {
  const { residual } = router;
  const { head, upper } = residual.network;
  const returnArc = head.length - 1;
  residual.fix(returnArc, upper[returnArc]);
  router.route();
  residual.fix(returnArc, upper[returnArc] - residual.excess[head[returnArc]]);
}
