import { prefetch } from "./prefetch.js";
import { type Direction, IN, OUT, type Residual } from "./residual.js";

/** How long a phase looks on after its last success, as a share of the work up to then. */
const OVERRUN = 0.25;
/** More than any list has entries, and far from overflow. */
const MANY = 2 ** 29;
/** The most units that count as a small repair. */
const SMALL_REPAIR = 8;
/** How many entries of a list a small repair reads at first, and by what factor that grows. */
const FIRST_WIDTH = 16;
const WIDENING = 16;
/** How far back both chains of a bridge are traced at first. */
const FIRST_LIMIT = 64;

// In place of a parent: the node is still unbalanced; its link or its excess is used up; it has no way back to a root.
const ROOT = -1;
const ORPHAN = -2;
const DEAD = -3;

/**
 * One end of the search: a breadth-first forest, out from all the excess or in towards all the deficits. Its arrays are
 * indexed by *visit*, which counts the nodes in the order in which they were reached, so that they are written and read in sequence.
 */
export interface Search {
  readonly direction: Direction;
  /** The sign of this end's excesses and marks. */
  readonly sign: number;
  readonly nodes: Int32Array;
  /** An earlier visit, and the move that joins the two. */
  readonly parent: Int32Array;
  readonly via: Int32Array;
  /** How many entries are left to try for another parent. */
  readonly untried: Int32Array;
  count: number;
  /** The visits from here on are not yet expanded, and it will take `cost` to do so. */
  frontier: number;
  cost: number;
  /** Whether it has left part of a list unread. */
  isPartial: boolean;
}

/**
 * Balances a flow by moving excess to deficits over the open arcs: Hopcroft–Karp's phases (Dinic's, on a network),
 * searching from both ends.
 *
 *     excess ▶ 1 ▶ 2 ▶ 3 ──bridge──▶ -2 ▶ -1 ▶ deficit
 *
 * A phase grows whichever end is cheaper by one layer. Each move that bridges the ends is traced back to both roots and
 * augmented, and a node with no way back dies for the phase. So a phase costs only what it touches, at most O(m), and a
 * small repair in a large graph stays small.
 *
 * A phase that ends with the layer of its first bridge blocks every shortest path. It makes none shorter, as no parent
 * is in a later layer than its child. O(√M) such phases balance the flow, where M is the number of matched edges: after
 * that, each further path must reroute √M of them. Looking on a little finds paths of many lengths at once, but has no
 * such bound, so only the first √n phases of a call do.
 *
 * For a few units any path will do, and a place with a thousand holders offers one among the first few. So a small
 * repair reads only the ends of long lists, and reads more if that finds nothing.
 */
export class AugmentingPaths {
  readonly residual: Residual;
  /** Entries scanned so far, for callers that work to a budget. */
  work = 0;
  /** After `rebalance` fails: the end that could grow no further. No move leaves (OUT) or enters (IN) its nodes. */
  cut!: Search;
  /** Node → its end's sign × (`base` + its visit). */
  readonly #mark: Int32Array;
  /** Each phase starts above every earlier mark, so nothing needs clearing. */
  #base = 1;
  readonly #searches: readonly Search[];
  readonly #stack: Int32Array;
  /** The excess still to move. */
  #remaining = 0;
  /** The most entries of one list that a phase reads. */
  #width = MANY;

  constructor(residual: Residual) {
    this.residual = residual;
    const byNode = (): Int32Array => new Int32Array(residual.network.nodeCount);
    this.#searches = ([OUT, IN] as const).map((direction) => ({
      direction,
      sign: 1 - 2 * direction,
      nodes: byNode(),
      parent: byNode(),
      via: byNode(),
      untried: byNode(),
      count: 0,
      frontier: 0,
      cost: 0,
      isPartial: false,
    }));
    this.#mark = byNode();
    this.#stack = byNode();
  }

  /** Moves as much excess as can be moved, and says whether that was all of it. */
  rebalance(): boolean {
    const [forward, backward] = this.#searches;
    this.#width = FIRST_WIDTH;
    for (let phase = 0; this.#plantRoots() > 0; phase++) {
      const overrun = phase * phase < this.#mark.length ? OVERRUN : 0;
      const start = this.work;
      let stopAt = Infinity;
      while (this.#remaining > 0) {
        const before = this.#remaining;
        const search = forward.cost <= backward.cost ? forward : backward;
        this.cut = search;
        if (search.cost === 0 && stopAt === Infinity) {
          if (!search.isPartial) return false;
          this.#width = Math.min(this.#width * WIDENING, MANY);
        }
        if (search.cost === 0 || this.work + search.cost > stopAt) break;
        this.#expand(search);
        if (this.#remaining < before) stopAt = this.work + overrun * (this.work - start);
      }
    }
    return true;
  }

  /** After `rebalance` fails: whether `node` is one of `cut.nodes`. */
  isInCut(node: number): boolean {
    return this.#mark[node] * this.cut.sign >= this.#base;
  }

  #plantRoots(): number {
    const mark = this.#mark;
    const { excess, disturbed, size } = this.residual;
    if (this.#base > MANY) {
      this.#base = 1;
      mark.fill(0);
    }
    for (const search of this.#searches) {
      this.#base += search.count;
      search.count = search.frontier = search.cost = 0;
      search.isPartial = false;
    }
    let remaining = 0;
    let kept = 0;
    for (let i = 0; i < disturbed.length; i++) {
      const node = disturbed[i];
      const amount = excess[node];
      if (amount === 0 || Math.abs(mark[node]) >= this.#base) continue;
      const search = this.#searches[amount > 0 ? OUT : IN];
      const visit = search.count++;
      disturbed[kept++] = search.nodes[visit] = node;
      search.parent[visit] = ROOT;
      search.untried[visit] = MANY;
      mark[node] = search.sign * (this.#base + visit);
      remaining += Math.max(amount, 0);
    }
    while (disturbed.length > kept) disturbed.pop();
    if (remaining > SMALL_REPAIR) this.#width = MANY;
    for (const search of this.#searches) {
      const { nodes, count, direction } = search;
      for (let root = 0; root < count; root++) search.cost += Math.min(size[2 * nodes[root] + direction], this.#width);
    }
    this.work += kept;
    this.#remaining = remaining;
    return remaining;
  }

  #expand(search: Search): void {
    const mark = this.#mark;
    const base = this.#base;
    const { entries, origin, size } = this.residual;
    const { nodes, parent, via, untried, direction, sign, count: end } = search;
    const step = 2 * sign;
    let count = end;
    let cost = 0;
    const width = this.#width;
    for (let visit = search.frontier, fetched = visit; visit < end; visit++) {
      if (visit === fetched) fetched = prefetch(this.residual, mark, search, visit);
      if (parent[visit] === DEAD) continue;
      const list = 2 * nodes[visit] + direction;
      const first = origin[list] + Math.imul(step, size[list] - 1);
      const stop = first - Math.imul(step, Math.min(size[list], width));
      if (size[list] > width) search.isPartial = true;
      for (let at = first; at !== stop; at -= step) {
        const other = entries[at];
        const seen = Math.imul(mark[other], sign);
        if (seen >= base) continue;
        if (seen > -base) {
          mark[other] = Math.imul(base + count, sign);
          nodes[count] = other;
          parent[count] = visit;
          via[count] = entries[at + 1];
          untried[count++] = width;
          cost += Math.min(size[2 * other + direction], width);
        } else {
          this.#augment(entries[at + 1], search, visit, -seen - base);
          if (this.#remaining === 0) visit = end;
          if (visit === end || parent[visit] === DEAD) break;
        }
      }
    }
    this.work += search.cost;
    search.frontier = end;
    search.count = count;
    search.cost = cost;
  }

  /** Sends all that can go over `bridge`, which joins a visit of `search` to one of the other end. */
  #augment(bridge: number, search: Search, visit: number, otherVisit: number): void {
    const { residual } = this;
    const other = this.#searches[search.direction ^ 1];
    // A chain that fails has paid for itself in deaths. The limit keeps its partner from costing much more than that.
    for (let limit = FIRST_LIMIT; other.parent[otherVisit] !== DEAD && residual.has(bridge); ) {
      const far = this.#trace(other, otherVisit, limit);
      const near = far && this.#trace(search, visit, limit);
      if (near === 0) return;
      const amount = Math.min(far, near, residual.spare(bridge));
      if (amount < 0) limit *= 2;
      else {
        residual.push(bridge, amount);
        this.#pushChain(search, visit, amount);
        this.#pushChain(other, otherVisit, amount);
        this.#remaining -= amount;
      }
    }
  }

  #pushChain({ nodes, parent, via, sign }: Search, visit: number, amount: number): void {
    const { residual } = this;
    for (let next = parent[visit]; next !== ROOT; visit = next, next = parent[visit]) {
      if (residual.push(via[visit], amount)) parent[visit] = ORPHAN;
    }
    residual.excess[nodes[visit]] -= sign * amount;
    if (residual.excess[nodes[visit]] === 0) parent[visit] = ORPHAN;
  }

  /** Mends the chain from `visit` to a root, and returns what it can carry, or -1 if it is longer than `limit`. */
  #trace(search: Search, visit: number, limit: number): number {
    const { residual } = this;
    const { nodes, parent, via, sign } = search;
    const stack = this.#stack;
    let depth = 0;
    while (parent[visit] !== ROOT) {
      if (depth > limit) return -1;
      if ((parent[visit] >= 0 && parent[parent[visit]] !== DEAD) || this.#adopt(search, visit)) {
        stack[depth++] = visit;
        visit = parent[visit];
      } else {
        parent[visit] = DEAD;
        if (depth === 0) return 0;
        visit = stack[--depth];
      }
    }
    let amount = sign * residual.excess[nodes[visit]];
    while (depth > 0 && amount > 1) amount = Math.min(amount, residual.spare(via[stack[--depth]]));
    return amount;
  }

  /** Looks for a new parent among the earlier visits. */
  #adopt({ nodes, parent, via, untried, direction, sign }: Search, visit: number): boolean {
    const { residual } = this;
    const list = 2 * nodes[visit] + (direction ^ 1);
    let index = Math.min(residual.size[list], untried[visit]);
    while (index-- > 0) {
      const at = residual.at(list, index);
      const other = Math.imul(this.#mark[residual.entries[at]], sign) - this.#base;
      this.work++;
      if (other >>> 0 >= visit || parent[other] === DEAD) continue;
      parent[visit] = other;
      via[visit] = residual.entries[at + 1];
      untried[visit] = index;
      return true;
    }
    return false;
  }
}
