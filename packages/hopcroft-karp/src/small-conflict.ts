import type { Conflict, Graph } from "@fair-matching/graph";
import { conflictAcross } from "./conflict.js";
import { reach } from "./reach.js";
import { type Direction, IN, OUT, type Residual } from "./residual.js";

/** A conflict for a person to read: the smaller of those around one stuck excess and around one stuck deficit. */
export function smallConflict(graph: Graph, residual: Residual): Conflict {
  const [out, into] = ([OUT, IN] as const).map((direction) => conflictAround(graph, residual, direction));
  return out.needs.length + out.limits.length <= into.needs.length + into.limits.length ? out : into;
}

function conflictAround(graph: Graph, residual: Residual, direction: Direction): Conflict {
  const stuck = [...residual.excess.keys()].filter((node) => residual.excess[node] * (direction === OUT ? 1 : -1) > 0);
  const inside = reach(residual, stuck[0], direction);
  // Others who are stuck behind the very same limits belong to the same conflict.
  for (const node of stuck) {
    const others = neighbours(residual, node, direction);
    if (others.length > 0 && others.every((other) => inside[other])) inside[node] = 1;
  }
  return conflictAcross(graph, residual, inside, direction);
}

/** The nodes one move away from `node`. */
export function neighbours(residual: Residual, node: number, direction: Direction): number[] {
  const list = 2 * node + direction;
  const nodes: number[] = [];
  for (let index = 0; index < residual.size[list]; index++) nodes.push(residual.entries[residual.at(list, index)]);
  return nodes;
}
