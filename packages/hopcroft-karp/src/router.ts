import { type Direction, IN, OUT, type Residual } from "./residual.js";

const DEAD = 2 ** 30;
/** How long a phase looks on after its last success, as a share of the work up to then. */
const PATIENCE = 0.25;

/**
 * One end of the search: breadth first, out from all the excess or in towards all the deficits. Each node that it
 * reaches gets the next *slot*, from 1, and the arrays are by slot, so that they are written in order.
 */
class Search {
  readonly nodes: Int32Array;
  /** The layer; 0 for a root. */
  readonly depth: Int32Array;
  /** A slot one layer nearer the roots, and the move that joins the two. */
  readonly parent: Int32Array;
  readonly via: Int32Array;
  /** How many entries are left to try when the parent fails. */
  readonly untried: Int32Array;
  /** The slots from `frontier` up to, but not including, `end` are not yet expanded. That will take `cost`. */
  frontier = 1;
  end = 1;
  cost = 0;
  /** The sign of this end's excesses and marks. */
  readonly sign: number;

  constructor(
    readonly direction: Direction,
    nodeCount: number,
  ) {
    [this.nodes, this.depth, this.parent, this.via, this.untried] = Array.from(
      { length: 5 },
      () => new Int32Array(nodeCount + 2),
    );
    this.sign = 1 - 2 * direction;
  }
}

/**
 * Balances a flow by moving excess to deficits over the open arcs: Hopcroft–Karp's phases (Dinic's, on a network),
 * searching from both ends.
 *
 *     excess ▶ 1 ▶ 2 ▶ 3 ──bridge──▶ 2 ▶ 1 ▶ deficit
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
  /** Node → its slot in the forward end, or minus its slot in the backward end; 0 if not reached; or DEAD. */
  readonly mark: Int32Array;
  private readonly forward: Search;
  private readonly backward: Search;
  private readonly stack: Int32Array;
  /** The excess still to move. */
  private remaining = 0;

  constructor(readonly residual: Residual) {
    const { nodeCount } = residual.network;
    this.forward = this.dry = new Search(OUT, nodeCount);
    this.backward = new Search(IN, nodeCount);
    this.mark = new Int32Array(nodeCount);
    this.stack = new Int32Array(nodeCount);
  }

  /** Moves as much excess as can be moved, and says whether that was all of it. */
  route(): boolean {
    for (let phase = 0; this.plantRoots() > 0; phase++) {
      const patience = phase * phase < this.mark.length ? PATIENCE : 0;
      const start = this.work;
      let stopAt = Infinity;
      while (this.remaining > 0) {
        const before = this.remaining;
        this.dry = this.forward.cost <= this.backward.cost ? this.forward : this.backward;
        if (this.dry.cost === 0 && stopAt === Infinity) return false;
        if (this.dry.cost === 0 || this.work + this.dry.cost > stopAt) break;
        this.expand(this.dry);
        if (this.remaining < before) stopAt = this.work + patience * (this.work - start);
      }
    }
    return true;
  }

  private plantRoots(): number {
    const { mark, forward, backward } = this;
    const { excess, disturbed } = this.residual;
    this.clear(forward);
    this.clear(backward);
    this.remaining = 0;
    let kept = 0;
    for (let i = 0; i < disturbed.length; i++) {
      const node = disturbed[i];
      if (excess[node] === 0 || mark[node] !== 0) continue;
      const search = excess[node] > 0 ? forward : backward;
      mark[node] = search.sign * search.end;
      disturbed[kept++] = search.nodes[search.end++] = node;
      this.remaining += Math.max(excess[node], 0);
    }
    while (disturbed.length > kept) disturbed.pop();
    this.finishLayer(forward, 0);
    this.finishLayer(backward, 0);
    return this.remaining;
  }

  private clear(search: Search): void {
    const { nodes, end } = search;
    for (let slot = 1; slot < end; slot++) this.mark[nodes[slot]] = 0;
    this.work += end;
    search.end = search.frontier = 1;
  }

  private finishLayer(search: Search, layer: number): void {
    const { nodes, depth, untried, direction, end } = search;
    const { size } = this.residual;
    let cost = 0;
    for (let slot = search.frontier; slot < end; slot++) {
      depth[slot] = layer;
      untried[slot] = DEAD;
      cost += size[2 * nodes[slot] + direction];
    }
    search.cost = cost;
  }

  private expand(search: Search): void {
    const { mark } = this;
    const { entries, origin, size } = this.residual;
    const { nodes, parent, via, direction, sign, frontier, end } = search;
    const step = 2 * sign;
    let next = end;
    for (let slot = frontier; slot < end && this.remaining > 0; slot++) {
      const list = 2 * nodes[slot] + direction;
      const stop = origin[list] - step;
      for (let at = stop + step * size[list]; at !== stop; at -= step) {
        const other = entries[at];
        const seen = mark[other];
        // The next slot is always written, and kept only for a new node: a branch here could not be predicted.
        const isNew = +(seen === 0);
        nodes[next] = other;
        parent[next] = slot;
        via[next] = entries[at + 1];
        mark[other] = seen + Math.imul(isNew, Math.imul(sign, next));
        next += isNew;
        if (Math.imul(seen, sign) >= 0 || seen === DEAD) continue;
        if (direction === OUT) this.augment(entries[at + 1], slot, -seen);
        else this.augment(entries[at + 1], seen, slot);
        if (mark[nodes[slot]] === DEAD || this.remaining === 0) break;
      }
    }
    this.work += search.cost;
    search.frontier = end;
    search.end = next;
    this.finishLayer(search, search.depth[frontier] + 1);
  }

  /** Sends all that can go over `bridge`, a move from a slot of the forward end to one of the backward end. */
  private augment(bridge: number, from: number, to: number): void {
    const { residual, forward, backward } = this;
    do {
      const supply = this.trace(forward, from);
      const amount = supply && Math.min(supply, this.trace(backward, to), residual.spare(bridge));
      if (amount === 0) return;
      residual.push(bridge, forward.nodes[from], backward.nodes[to], amount);
      this.pushToRoot(forward, from, amount);
      this.pushToRoot(backward, to, amount);
      this.remaining -= amount;
    } while (residual.has(bridge));
  }

  private pushToRoot({ nodes, depth, parent, via, sign }: Search, start: number, amount: number): void {
    let slot = start;
    for (; depth[slot] > 0; slot = parent[slot]) {
      const outer = nodes[slot];
      const inner = nodes[parent[slot]];
      this.residual.push(via[slot], sign > 0 ? inner : outer, sign > 0 ? outer : inner, amount);
    }
    this.residual.excess[nodes[slot]] -= sign * amount;
  }

  /** Mends the chain of parents from `start` to a root that is still unbalanced; returns what the chain can carry. */
  private trace(search: Search, start: number): number {
    const { residual, stack } = this;
    const { nodes, depth, parent, via } = search;
    let length = 0;
    let slot = start;
    while (depth[slot] > 0 || residual.excess[nodes[slot]] === 0) {
      if (depth[slot] > 0 && this.findParent(search, slot)) {
        stack[length++] = slot;
        slot = parent[slot];
      } else {
        this.mark[nodes[slot]] = DEAD;
        if (length === 0) return 0;
        slot = stack[--length];
      }
    }
    let amount = Math.abs(residual.excess[nodes[slot]]);
    while (length > 0 && amount > 1) amount = Math.min(amount, residual.spare(via[stack[--length]]));
    return amount;
  }

  private findParent({ nodes, depth, parent, via, untried, direction, sign, frontier }: Search, slot: number): boolean {
    const { residual, mark } = this;
    if (mark[nodes[parent[slot]]] !== DEAD && residual.has(via[slot])) return true;
    const list = 2 * nodes[slot] + (direction ^ 1);
    for (let index = Math.min(untried[slot], residual.size[list]) - 1; index >= 0; index--) {
      const at = residual.at(list, index);
      const other = Math.imul(sign, mark[residual.entries[at]]);
      this.work++;
      if (other <= 0 || other >= frontier || depth[other] !== depth[slot] - 1) continue;
      parent[slot] = other;
      via[slot] = residual.entries[at + 1];
      untried[slot] = index;
      return true;
    }
    return false;
  }
}
