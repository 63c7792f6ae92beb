import type { Direction, Residual } from "./residual.js";

/** Marks with 1 every node that `start` can reach (OUT), or that can reach `start` (IN). */
export function reach(residual: Residual, start: number, direction: Direction): Uint8Array {
  const reached = new Uint8Array(residual.network.nodeCount);
  const queue = [start];
  for (const node of queue) {
    if (reached[node]) continue;
    reached[node] = 1;
    const list = 2 * node + direction;
    for (let index = 0; index < residual.size[list]; index++) queue.push(residual.entries[residual.at(list, index)]);
  }
  return reached;
}
