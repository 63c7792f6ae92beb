import type { Circulation } from "@fair-matching/graph/internal";

/**
 * The ways in which a flow can change. Each arc that is not fixed has two *moves*: one along it, and its *twin* against
 * it at the opposite cost. The moves that leave node v are `start[v]` up to, but not including, `start[v + 1]`.
 */
export interface CostNetwork {
  readonly nodeCount: number;
  readonly start: Int32Array;
  readonly to: Int32Array;
  readonly twin: Int32Array;
  /** How much more a move can carry. */
  readonly room: Int32Array;
  /** The room of a move and its twin together, which spares a search against the moves a far read. */
  readonly span: Int32Array;
  readonly cost: Float64Array;
  /** The arc of a move that runs along it, and `~arc` for one that runs against it. */
  readonly arcOf: Int32Array;
}

/** The residual network of `circulation` at its present flow. */
export function costNetworkOf(circulation: Circulation, arcCost: Float64Array): CostNetwork {
  const { nodeCount, tail, head, lower, upper, flow } = circulation;
  const start = new Int32Array(nodeCount + 1);
  for (let arc = 0; arc < tail.length; arc++) {
    if (lower[arc] === upper[arc]) continue;
    start[tail[arc]]++;
    start[head[arc]]++;
  }
  for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];
  const moveCount = start[nodeCount];
  const to = new Int32Array(moveCount);
  const twin = new Int32Array(moveCount);
  const room = new Int32Array(moveCount);
  const span = new Int32Array(moveCount);
  const cost = new Float64Array(moveCount);
  const arcOf = new Int32Array(moveCount);
  for (let arc = tail.length - 1; arc >= 0; arc--) {
    if (lower[arc] === upper[arc]) continue;
    const along = --start[tail[arc]];
    const against = --start[head[arc]];
    arcOf[along] = arc;
    arcOf[against] = ~arc;
    twin[against] = along;
    twin[along] = against;
    to[along] = head[arc];
    to[against] = tail[arc];
    room[along] = upper[arc] - flow[arc];
    room[against] = flow[arc] - lower[arc];
    span[along] = span[against] = upper[arc] - lower[arc];
    cost[along] = arcCost[arc];
    cost[against] = -arcCost[arc];
  }
  return { nodeCount, start, to, twin, room, span, cost, arcOf };
}

/** Sends `amount` through `move`. */
export function push({ room, twin }: CostNetwork, move: number, amount: number): void {
  room[move] -= amount;
  room[twin[move]] += amount;
}

/** Sends as much as `excess` and the rooms allow from `origin` through the first `depth` moves of `path`. */
export function pushAlong(network: CostNetwork, excess: Float64Array, origin: number, path: Int32Array, depth: number) {
  const end = network.to[path[depth - 1]];
  let amount = excess[end] < 0 ? Math.min(excess[origin], -excess[end]) : excess[origin];
  for (let i = 0; i < depth; i++) amount = Math.min(amount, network.room[path[i]]);
  for (let i = 0; i < depth; i++) push(network, path[i], amount);
  excess[origin] -= amount;
  excess[end] += amount;
}

/** Copies the flow that `network` stands for back to the circulation that it was made from. */
export function writeFlow({ arcOf, room }: CostNetwork, { upper, flow }: Circulation): void {
  for (let move = 0; move < arcOf.length; move++)
    if (arcOf[move] >= 0) flow[arcOf[move]] = upper[arcOf[move]] - room[move];
}
