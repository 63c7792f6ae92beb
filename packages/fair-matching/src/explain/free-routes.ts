import { type Direction, FAR, IN, NEAR, OUT, PORTS, type Residual, Sweep } from "@fair-matching/hopcroft-karp/internal";
import { strongComponents } from "./components.js";
import { type Label, type Walk, walkOf } from "./labels.js";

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

  constructor(
    readonly residual: Residual,
    isFree: (move: number) => boolean,
  ) {
    const component = strongComponents(residual, isFree);
    this.#component = component;
    this.#sizes = new Int32Array(component.length);
    for (let node = 0; node < component.length; node++) this.#sizes[component[node]]++;
    this.#trees = ([IN, OUT] as const).map((direction) => this.#growTrees(direction, isFree));
  }

  /** The root that a search comes to from `node` at no cost, or -1. */
  rootAhead(node: number, direction: Direction): number {
    return node < 0 ? -1 : this.#trees[direction].root[node];
  }

  /** How many nodes a root's component has. */
  sizeOf(root: number): number {
    return this.#sizes[root];
  }

  /** From the start of a label's search to its node, and on to the root ahead. */
  toRoot(label: Label, direction: Direction): Walk {
    const { parent, via } = this.#trees[direction];
    const walk = walkOf(label);
    for (let node = label.node; parent[node] !== node; node = parent[node]) {
      walk.nodes.push(parent[node]);
      walk.moves.push(via[node]);
    }
    return walk;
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
