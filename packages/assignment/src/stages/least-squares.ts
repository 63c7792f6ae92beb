import { type AugmentingPaths, OUT } from "@fair-matching/hopcroft-karp/internal";
import { powerOfTwoFrom } from "../common/magnitude.js";
import type { StageDuals, TightGraph } from "./tight-graph.js";

/**
 * Gives the open arcs `squared` the least sum of squared flows, and narrows their bounds to the flows that are optimal.
 *
 * At a flow of x, one more costs 2x + 1 and one fewer saves 2x - 1. So a flow is optimal when each 2x is within 1 of
 * its arc's *gain*, the rise in potential from tail to head, or is held back by a bound. This is the primal–dual method
 * with scaling: the bounds keep 2x within `step` of the gain, the matcher balances the flow within those bounds, and a
 * cut that stops it shifts by `step`. Then the step is halved, down to 1.
 *
 * There are O(log L) steps for a largest load L. Each takes a few shifts for every squared arc on one augmenting path:
 * at most two of them if the arcs share an end. No arc is cloned per unit.
 */
export function minimiseSquares(matcher: AugmentingPaths, tight: TightGraph, squared: readonly number[]): StageDuals {
  const { residual } = matcher;
  const { tail, head, lower, upper, flow } = residual.network;
  const least = squared.map((arc) => lower[arc]);
  const most = squared.map((arc) => upper[arc]);
  const gain = new Float64Array(squared.length);
  let step = powerOfTwoFrom(squared.reduce((largest, arc) => Math.max(largest, flow[arc]), 1));

  const narrow = (i: number): void => {
    const arc = squared[i];
    lower[arc] = clamp(Math.ceil((gain[i] - step) / 2), least[i], most[i]);
    upper[arc] = clamp(Math.floor((gain[i] + step) / 2), least[i], most[i]);
    residual.fix(arc, clamp(flow[arc], lower[arc], upper[arc]));
    residual.open(arc);
  };

  const shiftCut = (): void => {
    const { nodes, count, direction } = matcher.cut;
    const across: number[] = [];
    for (let i = 0; i < squared.length; i++) {
      const leaves = +matcher.cut.has(tail[squared[i]]) - +matcher.cut.has(head[squared[i]]);
      if (leaves === 0) continue;
      gain[i] += leaves * (direction === OUT ? step : -step);
      // Closed, the arc is hidden from the shift, which would take it for one of linear cost.
      residual.close(squared[i]);
      across.push(i);
    }
    matcher.work += tight.shift(nodes.subarray(0, count), direction, step) + squared.length;
    for (const i of across) narrow(i);
  };

  for (; step >= 1; step /= 2) {
    for (let i = 0; i < squared.length; i++) narrow(i);
    while (!matcher.rebalance()) shiftCut();
  }

  // An arc that is left with one flow is slack like any other: closed, within the bounds that it had.
  for (const [i, arc] of squared.entries()) {
    if (residual.isOpen(arc)) continue;
    lower[arc] = least[i];
    upper[arc] = most[i];
    tight.addSlack(arc);
  }
  return tight.finish();
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
