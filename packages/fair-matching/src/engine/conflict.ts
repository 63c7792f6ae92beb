import type { Conflict } from "@fair-matching/graph";
import { conflictAcross, type Direction, IN, OUT, type Residual, reach } from "@fair-matching/hopcroft-karp/internal";
import { type ArcBound, isHub, type Network } from "../network/network.js";

/**
 * A conflict for a person to read: the one with the fewest rules, around one stuck excess or one stuck deficit.
 * `residual` has all the network's edges, in the order of `edgeOf` if that is given.
 */
export function smallConflict(network: Network, residual: Residual, edgeOf?: Readonly<Int32Array>): Conflict<ArcBound> {
  const boundOf = (arc: number, amount: number): ArcBound => ({ arc: edgeOf?.[arc] ?? arc, amount });
  const conflicts = ([OUT, IN] as const).flatMap((direction) =>
    stuckSets(network, residual, direction).map((nodes) =>
      conflictAcross(residual.network, (node) => nodes[node] === 1, direction, boundOf),
    ),
  );
  const size = ({ needs, limits }: Conflict<ArcBound>): number => needs.length + limits.length;
  const [smallest] = conflicts.filter(({ shortfall }) => shortfall > 0).sort((a, b) => size(a) - size(b));
  // A barred edge is no rule, and nor is a hub's own arc.
  const isRule = ({ arc }: ArcBound): boolean =>
    network.edgeCapacity?.[arc] !== 0 && !isHub(network, arc - residual.firstNodeArc);
  return { ...smallest, limits: smallest.limits.filter(isRule) };
}

/** All that a stuck node can reach is always a conflict. The node alone is a plainer one, if it falls short at all. */
function stuckSets(network: Network, residual: Residual, direction: Direction): Uint8Array[] {
  const stuck = [...residual.excess.keys()].filter((node) => residual.excess[node] * (direction === OUT ? 1 : -1) > 0);
  const [first] = stuck;
  const inside = reach(residual, first, direction);
  // Others who are stuck behind the very same limits belong to the same conflict.
  for (const node of stuck) {
    const others = neighbours(residual, node, direction);
    if (others.length > 0 && others.every((other) => inside[other])) inside[node] = 1;
  }
  // The source and the sink have no rules of their own, and nor have the edges of a hub.
  const hasOwnRules =
    first < network.source && !neighbours(residual, first, direction).some((node) => isHub(network, node));
  return hasOwnRules ? [inside, new Uint8Array(inside.length).fill(1, first, first + 1)] : [inside];
}

/** The nodes one move away from `node`. */
export function neighbours(residual: Residual, node: number, direction: Direction): number[] {
  const nodes: number[] = [];
  for (let port = residual.first(node, direction); port >= 0; port = residual.next(node, direction, port)) {
    nodes.push(residual.neighbour[port]);
  }
  return nodes;
}
