import { type Direction, IN, OUT, type Residual } from "./residual.js";

/** How long a phase looks on after its last success, as a share of the work up to then. */
const PATIENCE = 0.25;
/** More than any list has entries, and far from overflow. */
const MANY = 2 ** 29;

/** One end of the search: breadth first, out from all the excess or in towards all the deficits. */
interface Search {
  readonly direction: Direction;
  /** The sign of this end's excesses and levels. */
  readonly sign: number;
  /** The nodes reached, layer by layer, are `nodes[0..count)`. */
  readonly nodes: Int32Array;
  count: number;
  /** The nodes from here on are not yet expanded, and it will take `cost` to do so. */
  frontier: number;
  cost: number;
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
  declare readonly residual: Residual;
  /** Entries scanned so far, for callers that work to a budget. */
  work = 0;
  /** After `route` fails: the end that ran dry. No move leaves (OUT) or enters (IN) its nodes. */
  declare dry: Search;
  /** Node → its end's sign × (`base` + its layer), where a root has layer 1 and a dead node 0. */
  declare readonly level: Int32Array;
  /** Each phase starts above every earlier level, so nothing needs clearing. */
  base = 0;
  #top = 0;
  readonly #searches: readonly [Search, Search];
  /** Node → the move that joins it to a node one layer nearer the roots. */
  readonly #via: Int32Array;
  /** Node → how many entries are left to try when that move fails. */
  readonly #untried: Int32Array;
  readonly #stack: Int32Array;
  /** The excess still to move. */
  #remaining = 0;

  constructor(residual: Residual) {
    this.residual = residual;
    const byNode = (): Int32Array => new Int32Array(residual.network.nodeCount);
    const search = (direction: Direction): Search => ({
      direction,
      sign: 1 - 2 * direction,
      nodes: byNode(),
      count: 0,
      frontier: 0,
      cost: 0,
    });
    this.#searches = [search(OUT), search(IN)];
    this.dry = this.#searches[OUT];
    this.level = byNode();
    this.#via = byNode();
    this.#untried = byNode();
    this.#stack = byNode();
  }

  /** Moves as much excess as can be moved, and says whether that was all of it. */
  route(): boolean {
    const searches = this.#searches;
    for (let phase = 0; this.#plantRoots() > 0; phase++) {
      const patience = phase * phase < this.level.length ? PATIENCE : 0;
      const start = this.work;
      let stopAt = Infinity;
      while (this.#remaining > 0) {
        const before = this.#remaining;
        const search = searches[searches[OUT].cost <= searches[IN].cost ? OUT : IN];
        this.dry = search;
        if (search.cost === 0 && stopAt === Infinity) return false;
        if (search.cost === 0 || this.work + search.cost > stopAt) break;
        this.#expand(search);
        if (this.#remaining < before) stopAt = this.work + patience * (this.work - start);
      }
    }
    return true;
  }

  #plantRoots(): number {
    const { level } = this;
    const searches = this.#searches;
    const { excess, disturbed, size } = this.residual;
    if (this.#top > MANY) {
      this.#top = 0;
      level.fill(0);
    }
    this.base = ++this.#top;
    const root = ++this.#top;
    for (const search of searches) search.count = search.frontier = search.cost = 0;
    let remaining = 0;
    let kept = 0;
    for (let i = 0; i < disturbed.length; i++) {
      const node = disturbed[i];
      const amount = excess[node];
      if (amount === 0 || Math.abs(level[node]) === root) continue;
      const search = searches[amount > 0 ? OUT : IN];
      disturbed[kept++] = search.nodes[search.count++] = node;
      search.cost += size[2 * node + search.direction];
      level[node] = search.sign * root;
      remaining += Math.max(amount, 0);
    }
    while (disturbed.length > kept) disturbed.pop();
    this.work += kept;
    this.#remaining = remaining;
    return remaining;
  }

  #expand(search: Search): void {
    const { level, base } = this;
    const via = this.#via;
    const untried = this.#untried;
    const { entries, origin, size } = this.residual;
    const { nodes, direction, sign, count: end } = search;
    const step = 2 * sign;
    let next = 0;
    let count = end;
    let cost = 0;
    for (let i = search.frontier; i < end; i++) {
      const node = nodes[i];
      const own = Math.imul(level[node], sign);
      if (own === base) continue;
      next = own + 1;
      const stop = origin[2 * node + direction] - step;
      for (let at = stop + Math.imul(step, size[2 * node + direction]); at !== stop; at -= step) {
        const other = entries[at];
        const seen = Math.imul(level[other], sign);
        if (seen >= base) continue;
        if (seen > -base) {
          nodes[count++] = other;
          level[other] = Math.imul(next, sign);
          via[other] = entries[at + 1];
          untried[other] = MANY;
          cost += size[2 * other + direction];
        } else if (seen < -base) {
          this.#augment(entries[at + 1]);
          if (this.#remaining === 0) i = end;
          if (i === end || level[node] === sign * base) break;
        }
      }
    }
    this.#top = Math.max(this.#top, next);
    this.work += search.cost;
    search.frontier = end;
    search.count = count;
    search.cost = cost;
  }

  /** Sends all that can go over `bridge`, a move from the forward end to the backward one. */
  #augment(bridge: number): void {
    const { residual, level } = this;
    const via = this.#via;
    do {
      const supply = this.#trace(bridge, OUT);
      const amount = supply && Math.min(supply, this.#trace(bridge, IN), residual.spare(bridge));
      if (amount === 0) return;
      residual.push(bridge, amount);
      for (const { direction, sign } of this.#searches) {
        let node = residual.end(bridge, direction);
        for (; level[node] * sign > this.base + 1; node = residual.end(via[node], direction))
          residual.push(via[node], amount);
        residual.excess[node] -= sign * amount;
      }
      this.#remaining -= amount;
    } while (residual.has(bridge));
  }

  /** Mends the chain from one end of `bridge` to a root that is still unbalanced; returns what the chain can carry. */
  #trace(bridge: number, direction: Direction): number {
    const { residual, level, base } = this;
    const via = this.#via;
    const stack = this.#stack;
    const sign = 1 - 2 * direction;
    const root = sign * (base + 1);
    let depth = 0;
    let node = residual.end(bridge, direction);
    while (level[node] !== root || residual.excess[node] === 0) {
      if (level[node] !== root && this.#findParent(node, level[node] - sign, direction)) {
        stack[depth++] = node;
        node = residual.end(via[node], direction);
      } else {
        level[node] = sign * base;
        if (depth === 0) return 0;
        node = stack[--depth];
      }
    }
    let amount = sign * residual.excess[node];
    while (depth > 0 && amount > 1) amount = Math.min(amount, residual.spare(via[stack[--depth]]));
    return amount;
  }

  #findParent(node: number, parentLevel: number, direction: Direction): boolean {
    const { residual, level } = this;
    const via = this.#via;
    const untried = this.#untried;
    if (residual.has(via[node]) && level[residual.end(via[node], direction)] === parentLevel) return true;
    const list = 2 * node + (direction ^ 1);
    let index = Math.min(residual.size[list], untried[node]);
    while (index-- > 0) {
      const at = residual.at(list, index);
      this.work++;
      if (level[residual.entries[at]] !== parentLevel) continue;
      via[node] = residual.entries[at + 1];
      untried[node] = index;
      return true;
    }
    return false;
  }
}
