import type { CostNetwork } from "../common/cost-network.js";

const DETACHED = -1;

/**
 * Dual recovery with nothing to go by: Bellman–Ford from all nodes at once, with Tarjan's subtree disassembly. Returns
 * potentials that price no move with room below `-slack`, or the moves of a cycle of negative cost. O(nm) at worst.
 *
 * `hub` is scanned only once the others have settled, since it has a move to nearly all of them.
 */
export function potentialsOrCycle(
  network: CostNetwork,
  hub: number,
  slack: number,
): { potential: Float64Array } | { cycle: number[] } {
  const { nodeCount, start, to, twin, room, cost } = network;
  const potential = new Float64Array(nodeCount);
  const via = new Int32Array(nodeCount).fill(-1);
  // The tree of best paths, as a ring in preorder under an extra node, so that a subtree is a run of deeper nodes.
  const ringSize = nodeCount + 1;
  const depth = new Int32Array(ringSize).fill(1, 0, nodeCount);
  const after = depth.map((_, node) => (node + 1) % ringSize);
  const before = depth.map((_, node) => (node + nodeCount) % ringSize);
  const isQueued = new Uint8Array(nodeCount).fill(1);
  let queue = Array.from(via, (_, node) => node).filter((node) => node !== hub);

  /** Takes the subtree of `top` out of the tree, as its potentials are stale. False if `node` is in it. */
  function detach(top: number, node: number): boolean {
    if (depth[top] === DETACHED) return true;
    let next = after[top];
    for (; depth[next] > depth[top]; next = after[next]) {
      if (next === node) return false;
      depth[next] = DETACHED;
    }
    after[before[top]] = next;
    before[next] = before[top];
    return true;
  }

  while (queue.length > 0 || isQueued[hub]) {
    const pass = queue.length > 0 ? queue : [hub];
    queue = [];
    for (const node of pass) {
      isQueued[node] = 0;
      if (depth[node] === DETACHED) continue;
      for (let move = start[node], end = start[node + 1]; move < end; move++) {
        if (room[move] === 0) continue;
        const next = to[move];
        const offer = potential[node] + cost[move] + slack;
        // A detached node comes back with its parent, even if rounding has swallowed the parent's gain.
        if (offer >= potential[next] && !(via[next] === move && depth[next] === DETACHED)) continue;
        if (!detach(next, node)) {
          const cycle = [move];
          for (let at = node; at !== next; at = to[twin[via[at]]]) cycle.push(via[at]);
          return { cycle };
        }
        potential[next] = offer;
        via[next] = move;
        depth[next] = depth[node] + 1;
        after[next] = after[node];
        before[next] = node;
        before[after[node]] = next;
        after[node] = next;
        if (!isQueued[next] && next !== hub) queue.push(next);
        isQueued[next] = 1;
      }
    }
  }
  return { potential };
}
