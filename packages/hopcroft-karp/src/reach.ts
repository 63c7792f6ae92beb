import type { Direction, Residual } from "./residual.js";

/** Marks with 1 every node that `start` can reach (OUT), or that can reach `start` (IN). */
export function reach(residual: Residual, start: number, direction: Direction): Uint8Array {
  const reached = new Uint8Array(residual.network.nodeCount).fill(1, start, start + 1);
  const queue = [start];
  for (const node of queue) {
    for (let port = residual.first(node, direction); port >= 0; port = residual.next(node, direction, port)) {
      const other = residual.neighbour[port];
      if (!reached[other]) queue.push(other);
      reached[other] = 1;
    }
  }
  return reached;
}
