import type { Conflict, Graph } from "@fair-matching/graph";
import { conflictAcross } from "./conflict.js";
import { reach } from "./reach.js";
import { type Direction, IN, OUT, type Residual } from "./residual.js";

/** A conflict for a person to read: the one with the fewest rules, around one stuck excess or one stuck deficit. */
export function smallConflict(graph: Graph, residual: Residual): Conflict {
  const conflicts = ([OUT, IN] as const).flatMap((direction) => conflictsAround(graph, residual, direction));
  const size = ({ needs, limits }: Conflict): number => needs.length + limits.length;
  return conflicts.filter(({ shortfall }) => shortfall > 0).sort((a, b) => size(a) - size(b))[0];
}

/** All that a stuck node can reach is always a conflict. The node alone is a plainer one, if it falls short at all. */
function conflictsAround(graph: Graph, residual: Residual, direction: Direction): Conflict[] {
  const stuck = [...residual.excess.keys()].filter((node) => residual.excess[node] * (direction === OUT ? 1 : -1) > 0);
  const alone = new Uint8Array(residual.excess.length).fill(1, stuck[0], stuck[0] + 1);
  const inside = reach(residual, stuck[0], direction);
  // Others who are stuck behind the very same limits belong to the same conflict.
  for (const node of stuck) {
    const others = neighbours(residual, node, direction);
    if (others.length > 0 && others.every((other) => inside[other])) inside[node] = 1;
  }
  // The source and the sink have no rules of their own.
  const isVertex = stuck[0] < alone.length - 2;
  return (isVertex ? [inside, alone] : [inside]).map((nodes) =>
    conflictAcross(graph, residual, (node) => nodes[node] === 1, direction),
  );
}

/** The nodes one move away from `node`. */
export function neighbours(residual: Residual, node: number, direction: Direction): number[] {
  const list = 2 * node + direction;
  const nodes: number[] = [];
  for (let index = 0; index < residual.size[list]; index++) nodes.push(residual.entries[residual.at(list, index)]);
  return nodes;
}
