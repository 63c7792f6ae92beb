import { type Direction, FAR, IN, NEAR, OUT, PORTS, type Residual, Sweep } from "@fair-matching/hopcroft-karp/internal";
import { strongComponents } from "./components.js";
import { type Label, movesOf } from "./labels.js";

/** A smaller component is quick to search through. */
const LARGE = 32;

/** Node → its root, or -1; the next node on its way there; and the move between the two. */
interface Trees {
  readonly root: Int32Array;
  readonly parent: Int32Array;
  readonly via: Int32Array;
}

/**
 * Routes that cost nothing, through the large strong components of the free moves. Whatever reaches the root of one can
 * go on to whatever that root reaches. Linear time to build.
 */
export class FreeRoutes {
  /** Node → the root of its strong component; and root → how many nodes that has. */
  readonly #component: Int32Array;
  readonly #sizes: Int32Array;
  /** A search's direction → the shortest ways to the roots (OUT), or from them (IN). */
  readonly #trees: Trees[];
  /** Node → the last step that leaves it, in the walk in hand. */
  readonly #lastExit: Int32Array;

  constructor(
    readonly residual: Residual,
    isFree: (move: number) => boolean,
  ) {
    const component = strongComponents(residual, isFree);
    this.#component = component;
    this.#sizes = new Int32Array(component.length);
    for (let node = 0; node < component.length; node++) this.#sizes[component[node]]++;
    this.#trees = ([IN, OUT] as const).map((direction) => this.#growTrees(direction, isFree));
    this.#lastExit = new Int32Array(component.length);
  }

  /** The root that a search comes to from `node` at no cost, or -1. */
  rootAhead(node: number, direction: Direction): number {
    return node < 0 ? -1 : this.#trees[direction].root[node];
  }

  /** How many nodes the component of that root has. */
  sizeAhead(node: number, direction: Direction): number {
    const root = this.rootAhead(node, direction);
    return root < 0 ? 0 : this.#sizes[root];
  }

  /**
   * The moves of a path from the start of one search to that of the other, given a label of each with the same root
   * ahead. It goes by way of that root, less any loops.
   */
  join(there: Label, onward: Label): number[] {
    const [out, back] = [this.#walkOf(there, OUT), this.#walkOf(onward, IN)];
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
    const { residual } = this;
    const component = this.#component;
    const sizes = this.#sizes;
    const [root, parent, via, queue] = [0, 1, 2, 3].map(() => new Int32Array(component.length));
    let count = 0;
    root.fill(-1);
    for (let node = 0; node < sizes.length; node++) {
      if (sizes[node] >= LARGE) root[node] = parent[node] = queue[count++] = node;
    }
    for (const sweep = new Sweep(residual); sweep.position < count; ) {
      const read = sweep.read(queue, count, direction);
      for (let i = 0; i < read; i++) {
        const node = queue[NEAR[i]];
        const other = FAR[i];
        // The nodes of a large component keep to its own root.
        if (root[other] >= 0 || (component[other] !== root[node] && sizes[component[other]] >= LARGE)) continue;
        const move = residual.moveAt(PORTS[i], direction);
        if (!isFree(move)) continue;
        root[other] = root[node];
        parent[other] = node;
        via[other] = move;
        queue[count++] = other;
      }
    }
    return { root, parent, via };
  }
}
