import type { Direction, Residual } from "./residual.js";

/** Marks with 1 every node that `start` can reach (OUT), or that can reach `start` (IN). */
export function reach(residual: Residual, start: number, direction: Direction): Uint8Array {
  const reached = new Uint8Array(residual.network.nodeCount);
  reached[start] = 1;
  const queue = [start];
  for (const node of queue) {
    for (const other of neighbours(residual, node, direction)) {
      if (!reached[other]) queue.push(other);
      reached[other] = 1;
    }
  }
  return reached;
}

/** The nodes one move away from `node`. */
export function neighbours(residual: Residual, node: number, direction: Direction): number[] {
  const list = 2 * node + direction;
  const nodes: number[] = [];
  for (let index = 0; index < residual.size[list]; index++) nodes.push(residual.entries[residual.at(list, index)]);
  return nodes;
}
