import type { Graph } from "@fair-matching/graph";
import { type Options, readOptions } from "./contract/options.js";
import { type GraphStep, stepsOf } from "./engine/steps.js";
import { goalsOf } from "./network/objectives.js";
import { type EdgeRanks, networkOfGraph } from "./network/of-graph.js";

/**
 * Runs `fairMatchingOfGraph` one stage at a time, without the lottery. Each step adds O(n + m) to its stage.
 *
 * @throws InputError at once, and InfeasibleError at the first step, as `fairMatchingOfGraph` does.
 */
export function stepsOfGraph(graph: Graph, ranks: EdgeRanks, options: Options = {}): Generator<GraphStep, void, void> {
  const { criteria, report } = readOptions(options);
  const network = networkOfGraph(graph, ranks);
  return stepsOf(network, goalsOf(network, criteria), report);
}
