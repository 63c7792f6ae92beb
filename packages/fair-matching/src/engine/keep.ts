// What the lottery does to the set of optima. An arc's lower bound counts the units on it that have been kept.

import { type AugmentingPaths, opposite } from "@fair-matching/hopcroft-karp/internal";
import type { Engine } from "./engine.js";

/** Moves to an optimum that has a unit on `arc` beyond those kept, if there is one. If not, closes the arc for good. */
export function tryArc(engine: Engine, arc: number): boolean {
  const { residual, matcher } = engine;
  const { flow, lower, upper } = residual.network;
  // A closed edge with flow is in every optimum.
  if (!residual.isOpen(arc)) return flow[arc] === upper[arc] && flow[arc] > 0;
  if (flow[arc] > lower[arc]) return true;
  residual.fix(arc, lower[arc] + 1);
  if (matcher.rebalance()) {
    residual.open(arc);
    return true;
  }
  closeCut(engine);
  residual.fix(arc, lower[arc]);
  return false;
}

/** Keeps the unit that `tryArc` has just found. */
export function keep({ residual, deadEnds }: Engine, arc: number): void {
  if (!residual.isOpen(arc)) return;
  residual.close(arc);
  residual.network.lower[arc]++;
  residual.open(arc);
  // Whoever is now full of kept units has no use for their other arcs, which later searches would keep running into.
  deadEnds.closeAround(arc);
}

/** Moves to an optimum that uses many of `arcs`, which are open. It keeps none and rules none out. */
export function steer(matcher: AugmentingPaths, arcs: readonly number[]): void {
  const { residual } = matcher;
  for (const arc of arcs) residual.fix(arc, 1);
  matcher.rebalance();
  for (const arc of arcs) residual.open(arc);
  matcher.rebalance();
}

/** No arc across the cut can ever change again. Closing them spares later searches from finding that out. */
function closeCut({ residual, matcher }: Engine): void {
  const { nodes, count, direction } = matcher.cut;
  const against = opposite(direction);
  for (let i = 0; i < count; i++) {
    for (let port = residual.first(nodes[i], against); port >= 0; port = residual.next(nodes[i], against, port)) {
      if (!matcher.cut.has(residual.neighbour[port])) residual.close(residual.moveAt(port, against) >> 1);
    }
  }
}
