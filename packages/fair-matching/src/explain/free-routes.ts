import { type Direction, IN, OUT, type Residual } from "@fair-matching/hopcroft-karp/internal";
import { strongComponents } from "./components.js";

/** Routes between nodes that can reach each other at no cost. Linear time to build. */
export class FreeRoutes {
  /** Node → the root of its strong component. */
  readonly rootOf: Int32Array;
  /** Root → how many nodes its component has. */
  readonly #sizes: Int32Array;
  readonly #residual: Residual;
  /** Direction → node → the last move of its path from the root (OUT), or the first of its path to it (IN). */
  readonly #trees: Int32Array[];

  constructor(residual: Residual, isFree: (move: number) => boolean) {
    this.#residual = residual;
    this.rootOf = strongComponents(residual, isFree);
    this.#sizes = new Int32Array(this.rootOf.length);
    for (const root of this.rootOf) this.#sizes[root]++;
    this.#trees = ([OUT, IN] as const).map((direction) => this.#growTrees(direction, isFree));
  }

  /** How many nodes the component of `node` has; 0 for a negative number. */
  sizeAround(node: number): number {
    return node < 0 ? 0 : this.#sizes[this.rootOf[node]];
  }

  /** The moves from one node to another of its component, by way of the root. */
  between(from: number, to: number): number[] {
    return [...this.#pathOf(from, IN), ...this.#pathOf(to, OUT).reverse()];
  }

  #pathOf(start: number, direction: Direction): number[] {
    const moves: number[] = [];
    for (let node = start; node !== this.rootOf[node]; node = this.#residual.end(moves[moves.length - 1], direction)) {
      moves.push(this.#trees[direction][node]);
    }
    return moves;
  }

  #growTrees(direction: Direction, isFree: (move: number) => boolean): Int32Array {
    const { rootOf } = this;
    const residual = this.#residual;
    const via = new Int32Array(rootOf.length).fill(-1);
    const queue = [...rootOf.filter((root, node) => root === node)];
    for (const node of queue) {
      for (let port = residual.first(node, direction); port >= 0; port = residual.next(node, direction, port)) {
        const other = residual.neighbour[port];
        if (via[other] >= 0 || rootOf[other] !== rootOf[node] || other === rootOf[other]) continue;
        const move = residual.moveAt(port, direction);
        if (!isFree(move)) continue;
        via[other] = move;
        queue.push(other);
      }
    }
    return via;
  }
}

/** A walk without the loops that it makes. */
export function withoutLoops(residual: Residual, walk: readonly number[]): number[] {
  /** Node → the last step of the walk that leaves it. */
  const lastExit = new Map<number, number>();
  for (let step = 0; step < walk.length; step++) lastExit.set(residual.end(walk[step], OUT), step);
  const [start, end] = [residual.end(walk[0], OUT), residual.end(walk[walk.length - 1], IN)];
  const path: number[] = [];
  for (let node = start; node !== end; node = residual.end(path[path.length - 1], IN)) {
    path.push(walk[lastExit.get(node) as number]);
  }
  return path;
}
