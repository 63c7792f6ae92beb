import { type Allocate, allocateFresh, type Circulation } from "@fair-matching/graph/internal";

/** Along the moves that leave a node, or against those that enter it. */
export type Direction = typeof OUT | typeof IN;
export const OUT = 0;
export const IN = 1;

export const ADD = 1;
export const REMOVE = -1;

/** The bit of the first of 32 ports. The others follow it downwards, so that counting leading zeros finds the next. */
export const FIRST_BIT = 1 << 31;

export function opposite(direction: Direction): Direction {
  return direction === OUT ? IN : OUT;
}

/**
 * The ways in which the flow on a graph's circulation can still change. A *move* is one of them: move 2a raises the flow
 * on arc a, from its tail to its head, and move 2a + 1 lowers it, from its head to its tail. Only *open* arcs have moves,
 * so closing an arc fixes its flow and hides it from every search. All arcs start closed.
 *
 * An arc meets each of its ends at a *port*. Ports never move, and have two bits each: whether a move leaves the node
 * there, and whether one enters. So opening, closing and pushing only flip bits, which are few enough to stay in the
 * cache, and a search passes over 32 idle ports at a time. This loop may open and close arcs as it goes:
 *
 *     for (let port = residual.first(node, OUT); port >= 0; port = residual.next(node, OUT, port)) …
 */
export class Residual {
  readonly network: Circulation;
  /** Makes the arrays that are needed no longer than this network. */
  readonly allocate: Allocate;
  /** Node → inflow minus outflow. */
  readonly excess: Int32Array;
  /** Node v's ports are `start[v]` up to, but not including, `start[v + 1]`, in the order of their arcs. */
  readonly start: Int32Array;
  /** Port → the node at the other end of its arc. */
  readonly neighbour: Int32Array;
  /** `2 * node + direction` → how many moves leave or enter the node. */
  readonly size: Int32Array;
  /** Every node whose excess is not 0, and perhaps others, perhaps more than once. */
  readonly disturbed: number[] = [];
  /** The arcs before this one are edges. Node v's own arc is this plus v. */
  readonly firstNodeArc: number;
  /** The arcs before this one carry 1 at most, so a push need not read their bounds. As a rule, that is every edge. */
  private readonly firstWideArc: number;
  /** Move → the port by which it leaves, and back. It enters by the port of its reverse. */
  private readonly portOf: Int32Array;
  private readonly moveOut: Int32Array;
  /** `wordOf(port, direction)` → the bits of 32 ports. */
  private readonly bits: Int32Array;

  constructor(network: Circulation, allocate = allocateFresh) {
    const { nodeCount, upper, flow } = network;
    const portCount = 2 * flow.length;
    this.network = network;
    this.allocate = allocate;
    this.excess = allocate(nodeCount);
    this.start = allocate(nodeCount + 1);
    this.neighbour = allocate(portCount);
    this.size = allocate(2 * nodeCount);
    this.firstNodeArc = flow.length + 1 - nodeCount;
    this.firstWideArc = firstAboveOne(upper);
    this.portOf = allocate(portCount);
    this.moveOut = allocate(portCount);
    this.bits = allocate(wordOf(portCount + 64, OUT));
    this.countPorts();
    this.layOutPorts();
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

  /** Whether `move` can be made: its arc is open and it has spare. */
  has(move: number): boolean {
    return this.hasAt(this.portOf[move], OUT);
  }

  /** Whether a move leaves (OUT) or enters (IN) by `port`. */
  hasAt(port: number, direction: Direction): boolean {
    return this.bits[wordOf(port, direction)] << port < 0;
  }

  /** The move that would leave (OUT) or enter (IN) by `port`. */
  moveAt(port: number, direction: Direction): number {
    return this.moveOut[port] ^ direction;
  }

  /** `hasAt` for the 32 ports from `port`, from `FIRST_BIT` downwards. Those from `end` on count as idle. */
  bitsFrom(port: number, end: number, direction: Direction): number {
    const word = wordOf(port, direction);
    const bits = (this.bits[word] << port) | ((this.bits[word + 2] >>> 1) >>> ~port);
    return end - port < 32 ? bits & ~(-1 >>> (end - port)) : bits;
  }

  /** The first port by which a move leaves (OUT) or enters (IN) `node`, or -1. */
  first(node: number, direction: Direction): number {
    return this.next(node, direction, this.start[node] - 1);
  }

  /** As `first`, among the node's ports after `previous`. */
  next(node: number, direction: Direction, previous: number): number {
    const { bits } = this;
    const end = this.start[node + 1];
    const last = wordOf(end - 1, direction);
    let word = wordOf(previous + 1, direction);
    let rest = bits[word] & (-1 >>> (previous + 1));
    while (rest === 0 && word < last) {
      word += 2;
      rest = bits[word];
    }
    const port = ((word >> 1) << 5) + Math.clz32(rest);
    return port < end ? port : -1;
  }

  /** An arc whose bounds are equal has no move, and so is never open. */
  isOpen(arc: number): boolean {
    const port = this.portOf[2 * arc];
    return this.hasAt(port, OUT) || this.hasAt(port, IN);
  }

  /** Opens a closed arc, or all those from `first` up to, but not including, `end`. */
  open(first: number, end = first + 1): void {
    const { tail, head, lower, upper, flow } = this.network;
    for (let arc = first; arc < end; arc++) {
      if (flow[arc] < upper[arc]) this.toggle(2 * arc, tail[arc], head[arc], ADD);
      if (flow[arc] > lower[arc]) this.toggle(2 * arc + 1, head[arc], tail[arc], ADD);
    }
  }

  close(arc: number): void {
    const { tail, head } = this.network;
    const port = this.portOf[2 * arc];
    if (this.hasAt(port, OUT)) this.toggle(2 * arc, tail[arc], head[arc], REMOVE);
    if (this.hasAt(port, IN)) this.toggle(2 * arc + 1, head[arc], tail[arc], REMOVE);
  }

  /**
   * Adds a move that is absent, or removes one that is present. That opens or closes an arc at one of its bounds. The
   * caller gives the move's ends, as it has them at hand and they would be two more cache misses here.
   */
  toggle(move: number, from: number, to: number, change: typeof ADD | typeof REMOVE): void {
    const out = this.portOf[move];
    const into = this.portOf[move ^ 1];
    this.bits[wordOf(out, OUT)] ^= FIRST_BIT >>> out;
    this.bits[wordOf(into, IN)] ^= FIRST_BIT >>> into;
    this.size[2 * from + OUT] += change;
    this.size[2 * to + IN] += change;
  }

  /** Closes `arc` with the given flow, which may unbalance its ends. */
  fix(arc: number, amount: number): void {
    this.close(arc);
    this.carry(arc, amount - this.network.flow[arc]);
    this.network.flow[arc] = amount;
  }

  /** Pushes along one move of a path, and says if that uses it up. The caller settles the excess at the path's ends. */
  push(move: number, from: number, to: number, amount: number): boolean {
    const isUnit = move >> 1 < this.firstWideArc;
    if (isUnit) this.network.flow[move >> 1] = ~move & 1;
    else this.network.flow[move >> 1] += move & 1 ? -amount : amount;
    const isUsedUp = isUnit || this.spare(move) === 0;
    if (isUsedUp) this.toggle(move, from, to, REMOVE);
    if (isUnit || !this.has(move ^ 1)) this.toggle(move ^ 1, to, from, ADD);
    return isUsedUp;
  }

  /** Leaves `start[v]` at the end of node v's ports, and takes in the flow. */
  private countPorts(): void {
    const { start } = this;
    const { nodeCount, tail, head, flow } = this.network;
    for (let arc = 0; arc < tail.length; arc++) {
      start[tail[arc]]++;
      start[head[arc]]++;
      this.carry(arc, flow[arc]);
    }
    for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];
  }

  private layOutPorts(): void {
    const { start, neighbour, portOf, moveOut } = this;
    const { tail, head } = this.network;
    for (let arc = tail.length - 1; arc >= 0; arc--) {
      const atTail = --start[tail[arc]];
      const atHead = --start[head[arc]];
      portOf[2 * arc] = atTail;
      portOf[2 * arc + 1] = atHead;
      moveOut[atTail] = 2 * arc;
      moveOut[atHead] = 2 * arc + 1;
      neighbour[atTail] = head[arc];
      neighbour[atHead] = tail[arc];
    }
  }

  private carry(arc: number, amount: number): void {
    if (amount === 0) return;
    this.disturb(this.network.tail[arc], -amount);
    this.disturb(this.network.head[arc], amount);
  }

  private disturb(node: number, amount: number): void {
    if (this.excess[node] === 0) this.disturbed.push(node);
    this.excess[node] += amount;
  }
}

function wordOf(port: number, direction: Direction): number {
  return ((port >> 5) << 1) | direction;
}

function firstAboveOne(values: Int32Array): number {
  let index = 0;
  while (index < values.length && values[index] <= 1) index++;
  return index;
}
