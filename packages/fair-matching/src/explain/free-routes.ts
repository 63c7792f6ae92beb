import { type Direction, FAR, IN, NEAR, OUT, PORTS, type Residual, Sweep } from "@fair-matching/hopcroft-karp/internal";
import { strongComponents } from "./components.js";
import { type Label, movesOf } from "./labels.js";

/** Node → the next node on its way to the root, and the move between the two. */
interface Trees {
  readonly parent: Int32Array;
  readonly via: Int32Array;
}

/** Routes between nodes that can reach each other at no cost. Linear time to build. */
export class FreeRoutes {
  /** Node → the root of its strong component. */
  readonly rootOf: Int32Array;
  /** Root → how many nodes its component has. */
  readonly #sizes: Int32Array;
  /** Direction → the shortest paths from the roots (OUT), or to them (IN). */
  readonly #trees: Trees[];
  /** Node → the last step that leaves it, in the walk in hand. */
  readonly #lastExit: Int32Array;

  constructor(
    readonly residual: Residual,
    isFree: (move: number) => boolean,
  ) {
    this.rootOf = strongComponents(residual, isFree);
    this.#sizes = new Int32Array(this.rootOf.length);
    for (let node = 0; node < this.rootOf.length; node++) this.#sizes[this.rootOf[node]]++;
    this.#trees = ([OUT, IN] as const).map((direction) => this.#growTrees(direction, isFree));
    this.#lastExit = new Int32Array(this.rootOf.length);
  }

  /** How many nodes the component of `node` has; 0 for a negative number. */
  sizeAround(node: number): number {
    return node < 0 ? 0 : this.#sizes[this.rootOf[node]];
  }

  /**
   * The moves of a path from the start of one search to that of the other, given a label of each in one component. It
   * goes by way of the root, less any loops.
   */
  join(there: Label, onward: Label): number[] {
    const [out, back] = [this.#walkOf(there, IN), this.#walkOf(onward, OUT)];
    const nodes = out.nodes.concat(back.nodes.reverse().slice(1));
    const moves = out.moves.concat(back.moves.reverse());
    const lastExit = this.#lastExit;
    for (let step = 0; step < nodes.length; step++) lastExit[nodes[step]] = step;
    const path: number[] = [];
    for (let step = lastExit[nodes[0]]; step < moves.length; step = lastExit[nodes[step + 1]]) path.push(moves[step]);
    return path;
  }

  /** From the start of a label's search to its node, and on to the root: the nodes, and the moves between them. */
  #walkOf(end: Label, direction: Direction): { nodes: number[]; moves: number[] } {
    const { parent, via } = this.#trees[direction];
    const nodes: number[] = [];
    for (let label: Label | undefined = end; label; label = label.previous) nodes.push(label.node);
    nodes.reverse();
    const moves = movesOf(end).reverse();
    for (let node = end.node; parent[node] !== node; node = parent[node]) {
      nodes.push(parent[node]);
      moves.push(via[node]);
    }
    return { nodes, moves };
  }

  #growTrees(direction: Direction, isFree: (move: number) => boolean): Trees {
    const { rootOf, residual } = this;
    const [parent, via, queue] = [0, 1, 2].map(() => new Int32Array(rootOf.length));
    let count = 0;
    for (let node = 0; node < rootOf.length; node++) {
      parent[node] = rootOf[node] === node ? node : -1;
      if (parent[node] === node && this.#sizes[node] > 1) queue[count++] = node;
    }
    for (const sweep = new Sweep(residual); sweep.position < count; ) {
      const read = sweep.read(queue, count, direction);
      for (let i = 0; i < read; i++) {
        const node = queue[NEAR[i]];
        const other = FAR[i];
        if (parent[other] >= 0 || rootOf[other] !== rootOf[node]) continue;
        const move = residual.moveAt(PORTS[i], direction);
        if (!isFree(move)) continue;
        parent[other] = node;
        via[other] = move;
        queue[count++] = other;
      }
    }
    return { parent, via };
  }
}
