import type { Allocate } from "@fair-matching/graph/internal";

/**
 * The closed arcs of a stage in progress. Each rests at one bound, and is held as the move that would take it off that
 * bound. The ends are copied, so that a pass reads nothing out of sequence but their potentials.
 */
export class SlackMoves {
  move: Int32Array = new Int32Array(0);
  from: Int32Array = this.move;
  to: Int32Array = this.move;
  cost: Int32Array = this.move;
  count = 0;

  constructor(
    readonly potential: Readonly<Float64Array>,
    readonly allocate: Allocate,
  ) {}

  /** Makes room for `count` moves, and some more. Fresh memory is slow, and most stages close few of the arcs. */
  reserve(count: number): void {
    if (count <= this.move.length) return;
    const length = Math.max(Math.ceil(count * 1.125), 2 * this.move.length);
    const longer = (values: Int32Array): Int32Array => {
      const copy = this.allocate(length);
      copy.set(values.subarray(0, this.count));
      return copy;
    };
    [this.move, this.from, this.to, this.cost] = [this.move, this.from, this.to, this.cost].map(longer);
  }

  /** The reduced cost of the move at `index`. It is positive, except in the middle of a shift. */
  gap(index: number): number {
    return this.cost[index] + this.potential[this.from[index]] - this.potential[this.to[index]];
  }

  add(move: number, from: number, to: number, cost: number): void {
    if (this.count === this.move.length) this.reserve(this.count + 1);
    const index = this.count++;
    this.move[index] = move;
    this.from[index] = from;
    this.to[index] = to;
    this.cost[index] = cost;
  }

  /** The last takes its place, so a pass from last to first may remove as it goes. */
  remove(index: number): void {
    const last = --this.count;
    this.move[index] = this.move[last];
    this.from[index] = this.from[last];
    this.to[index] = this.to[last];
    this.cost[index] = this.cost[last];
  }

  /** Empties the list, and gives its arcs. The next `add` writes over them. */
  takeArcs(): Int32Array {
    const arcs = this.move.subarray(0, this.count);
    for (let i = 0; i < arcs.length; i++) arcs[i] >>= 1;
    this.count = 0;
    return arcs;
  }
}
