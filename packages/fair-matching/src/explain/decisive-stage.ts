import { NEVER, Pricer } from "../check/pricer.js";
import type { Stage } from "../contract/stage.js";
import { strongComponents } from "./components.js";
import { MoveCosts } from "./move-costs.js";
import type { Proven } from "./proven.js";

/** What becomes of the best allocation that has one more pin: it first loses in a stage of this kind, or as named. */
export type Fate = Stage["goal"] | "lottery" | "conflict" | "unsettled";

/**
 * Gives the fate of any unused edge in O(1), after a few passes over the network.
 *
 * No move has a negative reduced cost, so a cycle first costs something in the earliest stage in which one of its moves
 * does. An edge is thus on a cycle that is free before some stage exactly when it is free until then itself, and its
 * ends are strongly connected by such moves. The stages fall into a few runs of one kind, and each run takes one pass.
 */
export function fatesOf(proven: Proven): (edge: number) => Fate {
  const { goals, residual, network, potentials, costs } = proven;
  const moveCosts = new MoveCosts(proven);
  const starts = [...goals.keys()].filter((index) => goals[index].stage.goal !== goals[index - 1]?.stage.goal);
  const runs = [...starts, NEVER].reverse().map((start) => ({
    start,
    fate: goals[start]?.stage.goal ?? ("lottery" as const),
    component: strongComponents(residual, (move) => moveCosts.firstStageOf(move) >= start),
  }));
  const pricer = new Pricer(potentials);
  return (edge) => {
    const [tail, head] = [network.tail[edge], network.head[edge]];
    // Only an edge that a search has barred can have a negative reduced cost.
    if (pricer.price(tail, head, costs.ofEdge(edge)) < 0) return "unsettled";
    return (
      runs.find(({ start, component }) => pricer.stage >= start && component[tail] === component[head])?.fate ??
      "conflict"
    );
  };
}
