import { type Conflict, type Graph, type GraphRule, InfeasibleError } from "@fair-matching/graph";
import { neighbours, reach } from "./reach.js";
import { type Direction, IN, OUT, type Residual } from "./residual.js";

/** The error for a flow that cannot be balanced although every arc is open. */
export function infeasibility(graph: Graph, residual: Residual): InfeasibleError {
  const conflict = conflictIn(graph, residual);
  const list = (rules: readonly GraphRule[]): string =>
    rules.slice(0, 9).map((rule) => `${rule.kind} ${rule.index}`) + (rules.length > 9 ? ",…" : "");
  const message = `The minimums of [${list(conflict.needs)}] exceed the capacities of [${list(conflict.limits)}]`;
  return new InfeasibleError(`${message} by ${conflict.shortfall}. Relax one of them.`, conflict);
}

/** The smaller of two conflicts: the one around some stuck excess, and the one around some stuck deficit. */
export function conflictIn(graph: Graph, residual: Residual): Conflict {
  const [out, into] = ([OUT, IN] as const).map((direction) => conflictAround(graph, residual, direction));
  return out.needs.length + out.limits.length <= into.needs.length + into.limits.length ? out : into;
}

/** Hoffman's condition: more must enter the nodes that stuck excess can reach than can leave them. */
function conflictAround(graph: Graph, residual: Residual, direction: Direction): Conflict {
  const { tail, head, lower, upper } = residual.network;
  const stuck = select(residual.excess.length, (node) => residual.excess[node] * (direction === OUT ? 1 : -1) > 0);
  const inside = reach(residual, stuck[0], direction);
  // Others who are stuck behind the very same limits belong to the same conflict.
  for (const node of stuck) {
    const others = neighbours(residual, node, direction);
    if (others.length > 0 && others.every((other) => inside[other])) inside[node] = 1;
  }
  const needs: GraphRule[] = [];
  const limits: GraphRule[] = [];
  let shortfall = 0;
  for (let arc = 0; arc < tail.length; arc++) {
    if (inside[tail[arc]] === inside[head[arc]]) continue;
    const isLimit = inside[tail[arc]] !== direction;
    if (isLimit) limits.push(ruleOf(graph, arc, upper[arc]));
    else if (lower[arc] > 0) needs.push(ruleOf(graph, arc, lower[arc]));
    shortfall += isLimit ? -upper[arc] : lower[arc];
  }
  return { needs, limits, shortfall };
}

function ruleOf(graph: Graph, arc: number, amount: number): GraphRule {
  let index = arc;
  for (const kind of ["edge", "left", "right"] as const) {
    if (index < graph[`${kind}Count`]) return { kind, index, amount };
    index -= graph[`${kind}Count`];
  }
  return { kind: "group", index, amount };
}

/** The numbers from 0 to `count - 1` that pass `test`. */
export function select(count: number, test: (index: number) => unknown): Int32Array {
  return new Int32Array(count).map((_, index) => index).filter(test);
}
