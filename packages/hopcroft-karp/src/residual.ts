import type { Circulation } from "@fair-matching/graph/internal";

/** Along the moves that leave a node, or against those that enter it. */
export type Direction = typeof OUT | typeof IN;
export const OUT = 0;
export const IN = 1;

/**
 * The ways in which a flow can still change. A *move* is one of them: move 2a raises the flow on arc a, from its tail to
 * its head, and move 2a + 1 lowers it, from its head to its tail. Only *open* arcs have moves, so closing an arc fixes
 * its flow and hides it from every search. All arcs start closed; opening, closing and pushing take O(1).
 *
 * List 2v holds the moves out of node v and list 2v + 1 those into it. The two share one stretch of `entries` and grow
 * towards each other, because an edge that leaves one of them joins the other:
 *
 *     origin[2v] ▶ out out out · · · · · in in ◀ origin[2v + 1]
 */
export class Residual {
  /** Node → inflow minus outflow. */
  readonly excess: Int32Array;
  /** Pairs of (node at the other end, move). Entry i of a list is at `origin[list] ± 2i`. */
  readonly entries: Int32Array;
  /** List → position of its first entry. */
  readonly origin: Int32Array;
  /** List → number of entries. */
  readonly size: Int32Array;
  /** Every node whose excess is not 0, and perhaps others, perhaps more than once. */
  readonly disturbed: number[] = [];
  /** 2·move + direction → position of the move's entry, or 0 if it has none. */
  private readonly position: Int32Array;

  constructor(readonly network: Circulation) {
    const { nodeCount, tail, head, lower, upper, flow } = network;
    const excess = new Int32Array(nodeCount);
    const origin = new Int32Array(2 * nodeCount);
    for (let arc = 0; arc < tail.length; arc++) {
      // An arc strictly between its bounds has both moves at once.
      const room = upper[arc] - lower[arc] > 1 ? 4 : 2;
      origin[2 * tail[arc]] += room;
      origin[2 * head[arc]] += room;
      if (flow[arc] === 0) continue;
      excess[tail[arc]] -= flow[arc];
      excess[head[arc]] += flow[arc];
    }
    let end = 2;
    for (let node = 0; node < nodeCount; node++) {
      const room = origin[2 * node];
      origin[2 * node] = end;
      end += room;
      origin[2 * node + 1] = end - 2;
      if (excess[node] !== 0) this.disturbed.push(node);
    }
    this.excess = excess;
    this.origin = origin;
    this.entries = new Int32Array(end);
    this.size = new Int32Array(2 * nodeCount);
    this.position = new Int32Array(4 * tail.length);
  }

  /** How much can be pushed along `move`. */
  spare(move: number): number {
    const { lower, upper, flow } = this.network;
    const arc = move >> 1;
    return move & 1 ? flow[arc] - lower[arc] : upper[arc] - flow[arc];
  }

  /** Whether `move` is in the lists: its arc is open and it has spare. */
  has(move: number): boolean {
    return this.position[2 * move] !== 0;
  }

  /** An arc whose bounds are equal has no move, and so is never open. */
  isOpen(arc: number): boolean {
    return this.has(2 * arc) || this.has(2 * arc + 1);
  }

  /** Opens a closed arc. */
  open(arc: number): void {
    const { tail, head, lower, upper, flow } = this.network;
    if (flow[arc] < upper[arc]) this.add(2 * arc, tail[arc], head[arc]);
    if (flow[arc] > lower[arc]) this.add(2 * arc + 1, head[arc], tail[arc]);
  }

  close(arc: number): void {
    const { tail, head } = this.network;
    if (this.has(2 * arc)) this.remove(2 * arc, tail[arc], head[arc]);
    if (this.has(2 * arc + 1)) this.remove(2 * arc + 1, head[arc], tail[arc]);
  }

  /** Closes `arc` with the given flow, which may unbalance its ends. */
  fix(arc: number, amount: number): void {
    const { tail, head, flow } = this.network;
    const change = amount - flow[arc];
    this.close(arc);
    if (change === 0) return;
    flow[arc] = amount;
    this.disturb(tail[arc], -change);
    this.disturb(head[arc], change);
  }

  /** Pushes along one move of a path. The caller settles the excess at the path's two ends. */
  push(move: number, from: number, to: number, amount: number): void {
    this.network.flow[move >> 1] += move & 1 ? -amount : amount;
    if (this.spare(move) === 0) this.remove(move, from, to);
    if (!this.has(move ^ 1)) this.add(move ^ 1, to, from);
  }

  /** Where entry `index` of `list` is in `entries`. */
  at(list: number, index: number): number {
    return this.origin[list] + (list & 1 ? -2 * index : 2 * index);
  }

  private disturb(node: number, change: number): void {
    if (this.excess[node] === 0) this.disturbed.push(node);
    this.excess[node] += change;
  }

  private add(move: number, from: number, to: number): void {
    this.write(this.at(2 * from, this.size[2 * from]++), to, move, OUT);
    this.write(this.at(2 * to + 1, this.size[2 * to + 1]++), from, move, IN);
  }

  private remove(move: number, from: number, to: number): void {
    this.unlist(move, 2 * from, OUT);
    this.unlist(move, 2 * to + 1, IN);
  }

  /** The last entry fills the gap, so a scan from last to first may remove as it goes. */
  private unlist(move: number, list: number, direction: Direction): void {
    const last = this.at(list, --this.size[list]);
    this.write(this.position[2 * move + direction], this.entries[last], this.entries[last + 1], direction);
    this.position[2 * move + direction] = 0;
  }

  private write(position: number, neighbour: number, move: number, direction: Direction): void {
    this.entries[position] = neighbour;
    this.entries[position + 1] = move;
    this.position[2 * move + direction] = position;
  }
}
