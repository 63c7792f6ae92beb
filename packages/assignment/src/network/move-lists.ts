import type { Circulation } from "@fair-matching/graph/internal";

/**
 * The moves out of each node, with their costs beside them, and no others: a search reads just what it can use, in
 * sequence. Move 2a raises the flow on arc a, and move 2a + 1 lowers it. Those of node v are the entries `start[v]` up
 * to, but not including, `end[v]`. The source and the sink have none, and nor have the arcs across `cut`.
 */
export class MoveLists {
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly to: Int32Array;
  readonly cost: Float64Array;
  private readonly move: Int32Array;
  private readonly network: Circulation;

  /** `excess` is each node's inflow minus outflow. No push may raise an excess above 0, or above what it was. */
  constructor(network: Circulation, arcCost: Float64Array, cut: Uint8Array, excess: Float64Array) {
    const { tail, head, lower, upper, flow } = network;
    this.network = network;
    this.start = startsOf(network, excess);
    this.end = this.start.slice();
    const entryCount = this.start[network.nodeCount];
    this.to = new Int32Array(entryCount);
    this.cost = new Float64Array(entryCount);
    this.move = new Int32Array(entryCount);
    for (let arc = 0; arc < flow.length; arc++) {
      if (cut[tail[arc]] !== cut[head[arc]]) continue;
      if (flow[arc] < upper[arc]) this.add(tail[arc], head[arc], 2 * arc, arcCost[arc]);
      if (flow[arc] > lower[arc]) this.add(head[arc], tail[arc], 2 * arc + 1, -arcCost[arc]);
    }
  }

  /** How much can be pushed along an entry. */
  spare(entry: number): number {
    return this.spareOf(this.move[entry]);
  }

  /** Pushes along an entry of node `from`. That may renumber its other entries, but not those of any other node. */
  push(from: number, entry: number, amount: number): void {
    const move = this.move[entry];
    if (this.spareOf(move ^ 1) === 0) this.add(this.to[entry], from, move ^ 1, -this.cost[entry]);
    this.network.flow[move >> 1] += move & 1 ? -amount : amount;
    if (this.spareOf(move) > 0) return;
    const last = --this.end[from];
    this.to[entry] = this.to[last];
    this.cost[entry] = this.cost[last];
    this.move[entry] = this.move[last];
  }

  private spareOf(move: number): number {
    const { lower, upper, flow } = this.network;
    const arc = move >> 1;
    return move & 1 ? flow[arc] - lower[arc] : upper[arc] - flow[arc];
  }

  private add(from: number, to: number, move: number, cost: number): void {
    if (from >= this.network.nodeCount - 2) return;
    const entry = this.end[from]++;
    this.to[entry] = to;
    this.cost[entry] = cost;
    this.move[entry] = move;
  }
}

/** A node needs room for the arcs that leave it, and for as many of those that enter it as can carry flow at once. */
function startsOf({ nodeCount, tail, head, upper }: Circulation, excess: Float64Array): Int32Array {
  const start = new Int32Array(nodeCount + 1);
  const arcsIn = new Int32Array(nodeCount);
  const mostIn = excess.map((amount) => Math.max(amount, 0));
  for (let arc = 0; arc < tail.length; arc++) {
    start[tail[arc] + 1]++;
    mostIn[tail[arc]] += upper[arc];
    arcsIn[head[arc]]++;
  }
  for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node] + Math.min(arcsIn[node], mostIn[node]);
  return start;
}
