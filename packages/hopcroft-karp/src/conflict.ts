import type { Conflict, Graph, GraphRule } from "@fair-matching/graph";
import type { Direction, Residual } from "./residual.js";

/**
 * Hoffman's condition, for a flow that cannot be balanced although every arc is open: more must enter the nodes that
 * stuck excess can reach than can leave them. `isInside` tells such nodes, or for IN those that can reach a stuck deficit.
 */
export function conflictAcross(
  graph: Graph,
  residual: Residual,
  isInside: (node: number) => boolean,
  direction: Direction,
): Conflict {
  const { tail, head, lower, upper } = residual.network;
  const needs: GraphRule[] = [];
  const limits: GraphRule[] = [];
  let shortfall = 0;
  let arc = 0;
  for (const kind of ["edge", "left", "right", "group"] as const) {
    for (let index = 0; index < graph[`${kind}Count`]; index++, arc++) {
      if (isInside(tail[arc]) === isInside(head[arc])) continue;
      const isLimit = +isInside(tail[arc]) !== direction;
      const amount = (isLimit ? upper : lower)[arc];
      if (isLimit || amount > 0) (isLimit ? limits : needs).push({ kind, index, amount });
      shortfall += isLimit ? -amount : amount;
    }
  }
  return { needs, limits, shortfall };
}
