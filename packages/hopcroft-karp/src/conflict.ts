import type { Conflict } from "@fair-matching/graph";
import type { Circulation } from "@fair-matching/graph/internal";
import type { Direction } from "./residual.js";

/**
 * Hoffman's condition, for a flow that cannot be balanced although every arc is open: more must enter the nodes that
 * stuck excess can reach than can leave them. `isInside` tells such nodes, or for IN those that can reach a stuck deficit.
 */
export function conflictAcross<Rule>(
  { tail, head, lower, upper }: Circulation,
  isInside: (node: number) => boolean,
  direction: Direction,
  ruleOf: (arc: number, amount: number) => Rule,
): Conflict<Rule> {
  const needs: Rule[] = [];
  const limits: Rule[] = [];
  let shortfall = 0;
  // The last arc is the return arc, which is no rule.
  for (let arc = 0; arc < tail.length - 1; arc++) {
    if (isInside(tail[arc]) === isInside(head[arc])) continue;
    const isLimit = +isInside(tail[arc]) !== direction;
    const amount = (isLimit ? upper : lower)[arc];
    if (isLimit || amount > 0) (isLimit ? limits : needs).push(ruleOf(arc, amount));
    shortfall += isLimit ? -amount : amount;
  }
  return { needs, limits, shortfall };
}
