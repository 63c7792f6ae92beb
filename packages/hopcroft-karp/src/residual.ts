import type { Circulation } from "@fair-matching/graph/internal";

/** Along the moves that leave a node, or against those that enter it. */
export type Direction = typeof OUT | typeof IN;
export const OUT = 0;
export const IN = 1;

/**
 * The ways in which the flow on a graph's circulation can still change. A *move* is one of them: move 2a raises the flow
 * on arc a, from its tail to its head, and move 2a + 1 lowers it, from its head to its tail. Only *open* arcs have moves,
 * so closing an arc fixes its flow and hides it from every search. All arcs start closed; opening, closing and pushing
 * take O(1).
 *
 * List 2v holds the moves out of node v and list 2v + 1 those into it. The two share one stretch of `entries` and grow
 * towards each other, because an edge that leaves one of them joins the other:
 *
 *     origin[2v] ▶ out out out · · · · · in in ◀ origin[2v + 1]
 */
export class Residual {
  readonly network: Circulation;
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
  /** The arcs before this one are edges. Node v's own arc is this plus v. */
  readonly firstNodeArc: number;
  /** The arcs before this one carry 1 at most, and so have one move at a time. As a rule, that is every edge. */
  readonly #firstWideArc: number;
  /**
   * `key(move) + direction` → position of the move's entry, which is even, plus the move's last bit, which tells the two
   * moves of one key apart. At `key(move)`, 0 means that the key has no entry.
   */
  readonly #position: Int32Array;

  constructor(network: Circulation) {
    this.network = network;
    const { nodeCount, tail, head, upper, flow } = network;
    const origin = new Int32Array(2 * nodeCount);
    const firstNodeArc = flow.length + 1 - nodeCount;
    let firstWideArc = 0;
    while (firstWideArc < firstNodeArc && upper[firstWideArc] <= 1) firstWideArc++;
    this.firstNodeArc = firstNodeArc;
    this.#firstWideArc = firstWideArc;
    this.excess = new Int32Array(nodeCount);
    for (let arc = 0; arc < flow.length; arc++) {
      const room = arc < firstWideArc ? 2 : 4;
      origin[2 * tail[arc]] += room;
      origin[2 * head[arc]] += room;
      this.#carry(arc, flow[arc]);
    }
    let end = 2;
    for (let list = 0; list < origin.length; list += 2) {
      const room = origin[list];
      origin[list] = end;
      end += room;
      origin[list + 1] = end - 2;
    }
    this.origin = origin;
    this.entries = new Int32Array(end);
    this.size = new Int32Array(2 * nodeCount);
    this.#position = new Int32Array(this.#key(2 * flow.length));
  }

  /** The node that `move` leaves (OUT) or enters (IN). */
  end(move: number, direction: Direction): number {
    return (move & 1) === direction ? this.network.tail[move >> 1] : this.network.head[move >> 1];
  }

  /** How much can be pushed along `move`. */
  spare(move: number): number {
    const { lower, upper, flow } = this.network;
    const arc = move >> 1;
    return move & 1 ? flow[arc] - lower[arc] : upper[arc] - flow[arc];
  }

  /** Whether `move` is in the lists: its arc is open and it has spare. */
  has(move: number): boolean {
    const position = this.#position[this.#key(move)];
    return position !== 0 && (position & 1) === (move & 1);
  }

  /** An arc whose bounds are equal has no move, and so is never open. */
  isOpen(arc: number): boolean {
    return this.has(2 * arc) || this.has(2 * arc + 1);
  }

  /** Opens a closed arc, or all those from `arc` up to, but not including, `to`. */
  open(arc: number, to = arc + 1): void {
    for (let move = 2 * arc; move < 2 * to; move++) if (this.spare(move) > 0) this.#add(move);
  }

  close(arc: number): void {
    if (this.has(2 * arc)) this.#remove(2 * arc);
    if (this.has(2 * arc + 1)) this.#remove(2 * arc + 1);
  }

  /** Closes `arc` with the given flow, which may unbalance its ends. */
  fix(arc: number, amount: number): void {
    this.close(arc);
    this.#carry(arc, amount - this.network.flow[arc]);
    this.network.flow[arc] = amount;
  }

  /** Pushes along one move of a path, and says if that uses it up. The caller settles the excess at the path's ends. */
  push(move: number, amount: number): boolean {
    this.network.flow[move >> 1] += move & 1 ? -amount : amount;
    const isUnit = move >> 1 < this.#firstWideArc;
    const isUsedUp = isUnit || this.spare(move) === 0;
    if (isUsedUp) this.#remove(move);
    if (isUnit || !this.has(move ^ 1)) this.#add(move ^ 1);
    return isUsedUp;
  }

  /** Where entry `index` of `list` is in `entries`. */
  at(list: number, index: number): number {
    return this.origin[list] + (list & 1 ? -2 : 2) * index;
  }

  /** The two moves of a unit arc share a key. */
  #key(move: number): number {
    return Math.max(move & ~1, 2 * (move - this.#firstWideArc));
  }

  #carry(arc: number, amount: number): void {
    if (amount === 0) return;
    this.#disturb(this.network.tail[arc], -amount);
    this.#disturb(this.network.head[arc], amount);
  }

  #disturb(node: number, amount: number): void {
    if (this.excess[node] === 0) this.disturbed.push(node);
    this.excess[node] += amount;
  }

  #add(move: number): void {
    const { entries, origin, size } = this;
    const from = this.end(move, OUT);
    const to = this.end(move, IN);
    const out = origin[2 * from] + 2 * size[2 * from]++;
    const into = origin[2 * to + 1] - 2 * size[2 * to + 1]++;
    const key = this.#key(move);
    entries[out] = to;
    entries[into] = from;
    entries[out + 1] = entries[into + 1] = move;
    this.#position[key] = out | (move & 1);
    this.#position[key + 1] = into | (move & 1);
  }

  #remove(move: number): void {
    const { origin, size } = this;
    const position = this.#position;
    const out = 2 * this.end(move, OUT);
    const into = 2 * this.end(move, IN) + 1;
    const key = this.#key(move);
    this.#fillGap(position[key] & ~1, origin[out] + 2 * --size[out], OUT);
    this.#fillGap(position[key + 1] & ~1, origin[into] - 2 * --size[into], IN);
    position[key] = 0;
  }

  /** The last entry fills the gap, so a scan from last to first may remove as it goes. */
  #fillGap(gap: number, last: number, direction: Direction): void {
    if (gap === last) return;
    const { entries } = this;
    const move = entries[last + 1];
    entries[gap] = entries[last];
    entries[gap + 1] = move;
    this.#position[this.#key(move) + direction] = gap | (move & 1);
  }
}
