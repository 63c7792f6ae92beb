import type { Graph } from "@fair-matching/graph";
import { matchedEdges } from "@fair-matching/graph/internal";
import { fullSide, greedyMatching } from "./greedy.js";
import { maximumFlow } from "./maximum-flow.js";
import { isPlain } from "./options.js";
import { reach } from "./reach.js";
import { OUT } from "./residual.js";

/**
 * A largest matching, and a cut that proves it so: 1 for the nodes of the graph's circulation on the source's side.
 *
 * @throws InfeasibleError if the minimums and forced edges cannot all be met.
 */
export function minimumCut(graph: Graph): { edges: Int32Array; cut: Uint8Array } {
  const source = graph.leftCount + graph.rightCount + graph.groupCount;
  const edges = isPlain(graph) ? greedyMatching(graph) : new Int32Array(0);
  const side = isPlain(graph) && fullSide(graph, edges.length);
  if (side) return { edges, cut: new Uint8Array(source + 2).fill(1, side === "left" ? source : 0, source + 1) };
  const residual = maximumFlow(graph, edges);
  return { edges: matchedEdges(graph, residual.network.flow), cut: reach(residual, source, OUT) };
}
