import { type Direction, IN, OUT, type Residual } from "./residual.js";

const DEAD = 2 ** 30;
/** How long a phase looks on after its last success, as a share of the work up to then. */
const PATIENCE = 0.25;

/** One end of the search: breadth first, out from all the excess or in towards all the deficits. */
class Search {
  /** The nodes reached, layer by layer, are `nodes[0..count)`. Those from `frontier` on are not yet expanded. */
  readonly nodes: Int32Array;
  count = 0;
  frontier = 0;
  /** What it costs to expand the frontier. */
  cost = 0;
  /** The sign of this end's excesses and levels. */
  readonly sign: number;

  constructor(
    readonly direction: Direction,
    nodeCount: number,
  ) {
    this.nodes = new Int32Array(nodeCount);
    this.sign = direction === OUT ? 1 : -1;
  }
}

/**
 * Balances a flow by moving excess to deficits over the open arcs: Hopcroft–Karp's phases (Dinic's, on a network),
 * searching from both ends.
 *
 *     excess ▶ 1 ▶ 2 ▶ 3 ──bridge──▶ -2 ▶ -1 ▶ deficit
 *
 * A phase grows whichever end is cheaper by one layer. Each move that bridges the ends is traced back through the layers
 * to both roots and augmented, and a node with no way back dies for the phase. So a phase costs only what it touches,
 * at most O(m), and a small repair in a large graph stays small.
 *
 * A phase that ends with the layer of its first bridge blocks every shortest path, and O(√M) of those balance the flow,
 * where M is the number of matched edges: after that, each further path must reroute √M of them. Looking on a little
 * finds paths of many lengths at once, but has no such bound, so only the first √n phases of a call do.
 */
export class Router {
  /** Entries scanned so far, for callers that work to a budget. */
  work = 0;
  /** After `route` fails: the end that ran dry. No move leaves (OUT) or enters (IN) its nodes. */
  dry: Search;
  readonly #forward: Search;
  readonly #backward: Search;
  /** Node → its layer, from 1 at the excess and from -1 at the deficits; 0 if not reached; or DEAD. */
  readonly level: Int32Array;
  /** Node → the neighbour one layer nearer its root, and the move that joins them. */
  readonly #parent: Int32Array;
  readonly #via: Int32Array;
  /** Node → how many entries are left to try when its parent fails. */
  readonly #untried: Int32Array;
  readonly #stack: Int32Array;
  /** The excess still to move in this phase. */
  #remaining = 0;

  constructor(readonly residual: Residual) {
    const { nodeCount } = residual.network;
    this.#forward = this.dry = new Search(OUT, nodeCount);
    this.#backward = new Search(IN, nodeCount);
    this.level = new Int32Array(nodeCount);
    this.#parent = new Int32Array(nodeCount);
    this.#via = new Int32Array(nodeCount);
    this.#untried = new Int32Array(nodeCount);
    this.#stack = new Int32Array(nodeCount);
  }

  /** Moves as much excess as can be moved, and says whether that was all of it. */
  route(): boolean {
    for (let phase = 0; this.#plantRoots() > 0; phase++) {
      const patience = phase * phase < this.level.length ? PATIENCE : 0;
      const start = this.work;
      let stopAt = Infinity;
      while (this.#remaining > 0) {
        const before = this.#remaining;
        this.dry = this.#forward.cost <= this.#backward.cost ? this.#forward : this.#backward;
        if (this.dry.cost === 0 && stopAt === Infinity) return false;
        if (this.dry.cost === 0 || this.work + this.dry.cost > stopAt) break;
        this.#expand(this.dry);
        if (this.#remaining < before) stopAt = this.work + patience * (this.work - start);
      }
    }
    return true;
  }

  #plantRoots(): number {
    const { excess, disturbed, size } = this.residual;
    const level = this.level;
    this.#clear(this.#forward);
    this.#clear(this.#backward);
    this.#remaining = 0;
    let kept = 0;
    for (let i = 0; i < disturbed.length; i++) {
      const node = disturbed[i];
      if (excess[node] === 0 || level[node] !== 0) continue;
      const search = excess[node] > 0 ? this.#forward : this.#backward;
      disturbed[kept++] = search.nodes[search.count++] = node;
      search.cost += size[2 * node + search.direction];
      level[node] = search.sign;
      this.#remaining += Math.max(excess[node], 0);
    }
    while (disturbed.length > kept) disturbed.pop();
    return this.#remaining;
  }

  #clear(search: Search): void {
    const { nodes, count } = search;
    for (let i = 0; i < count; i++) this.level[nodes[i]] = 0;
    this.work += count;
    search.count = search.frontier = search.cost = 0;
  }

  #expand(search: Search): void {
    const { entries, origin, size } = this.residual;
    const { nodes, direction, sign, count: end } = search;
    const level = this.level;
    const parent = this.#parent;
    const via = this.#via;
    const untried = this.#untried;
    const step = 2 * sign;
    let count = end;
    let cost = 0;
    for (let i = search.frontier; i < end && this.#remaining > 0; i++) {
      const node = nodes[i];
      if (level[node] === DEAD) continue;
      const nextLevel = level[node] + sign;
      const stop = origin[2 * node + direction] - step;
      for (let at = stop + step * size[2 * node + direction]; at !== stop; at -= step) {
        const other = entries[at];
        const otherLevel = level[other];
        if (otherLevel === 0) {
          nodes[count++] = other;
          level[other] = nextLevel;
          parent[other] = node;
          via[other] = entries[at + 1];
          untried[other] = DEAD;
          cost += size[2 * other + direction];
        } else if ((otherLevel ^ sign) < 0 && otherLevel !== DEAD) {
          if (direction === OUT) this.#augment(entries[at + 1], node, other);
          else this.#augment(entries[at + 1], other, node);
          if (level[node] === DEAD || this.#remaining === 0) break;
        }
      }
    }
    this.work += search.cost;
    search.frontier = end;
    search.count = count;
    search.cost = cost;
  }

  /** Sends all that can go over `bridge`, a move from the forward end to the backward one. */
  #augment(bridge: number, from: number, to: number): void {
    const { residual } = this;
    const level = this.level;
    const parent = this.#parent;
    const via = this.#via;
    do {
      const supply = this.#trace(from, this.#forward);
      const amount = supply && Math.min(supply, this.#trace(to, this.#backward), residual.spare(bridge));
      if (amount === 0) return;
      residual.push(bridge, from, to, amount);
      let node = from;
      for (; level[node] !== 1; node = parent[node]) residual.push(via[node], parent[node], node, amount);
      residual.excess[node] -= amount;
      for (node = to; level[node] !== -1; node = parent[node]) residual.push(via[node], node, parent[node], amount);
      residual.excess[node] += amount;
      this.#remaining -= amount;
    } while (residual.has(bridge));
  }

  /** Mends the chain of parents from `start` to a root that is still unbalanced; returns what the chain can carry. */
  #trace(start: number, { sign, direction }: Search): number {
    const { residual } = this;
    const level = this.level;
    const stack = this.#stack;
    let depth = 0;
    let node = start;
    while (level[node] !== sign || residual.excess[node] === 0) {
      if (level[node] !== sign && this.#findParent(node, level[node] - sign, direction)) {
        stack[depth++] = node;
        node = this.#parent[node];
      } else {
        level[node] = DEAD;
        if (depth === 0) return 0;
        node = stack[--depth];
      }
    }
    let amount = sign * residual.excess[node];
    while (depth > 0 && amount > 1) amount = Math.min(amount, residual.spare(this.#via[stack[--depth]]));
    return amount;
  }

  #findParent(node: number, parentLevel: number, direction: Direction): boolean {
    const { residual } = this;
    const level = this.level;
    if (level[this.#parent[node]] === parentLevel && residual.has(this.#via[node])) return true;
    const list = 2 * node + (direction ^ 1);
    for (let index = Math.min(this.#untried[node], residual.size[list]) - 1; index >= 0; index--) {
      const at = residual.at(list, index);
      this.work++;
      if (level[residual.entries[at]] !== parentLevel) continue;
      this.#parent[node] = residual.entries[at];
      this.#via[node] = residual.entries[at + 1];
      this.#untried[node] = index;
      return true;
    }
    return false;
  }
}
