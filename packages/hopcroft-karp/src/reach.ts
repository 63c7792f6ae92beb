import type { Direction, Residual } from "./residual.js";

/** Marks with 1 every node that `start` can reach (OUT), or that can reach `start` (IN). */
export function reach(residual: Residual, start: number, direction: Direction): Uint8Array {
  const reached = new Uint8Array(residual.network.nodeCount).fill(1, start, start + 1);
  const queue = [start];
  for (const node of queue) {
    const list = 2 * node + direction;
    for (let index = 0; index < residual.size[list]; index++) {
      const other = residual.entries[residual.at(list, index)];
      if (!reached[other]) queue.push(other);
      reached[other] = 1;
    }
  }
  return reached;
}
