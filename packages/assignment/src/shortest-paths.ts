import { Heap } from "./heap.js";
import { push, pushAlong, type Residual } from "./residual.js";

/**
 * Successive shortest paths. No slot with room ever has a negative reduced cost, and each search sends excess to the
 * nearest deficit, at the cost of only what it touches. That is quickest while searches stay local, and O(nm) if not.
 *
 * One node, the *root*, is balanced as soon as all the others are. So it takes any excess, and no search goes through
 * it, which matters because it neighbours nearly every vertex. Its potential stays 0.
 */
export class ShortestPaths {
  readonly potential: Float64Array;
  private readonly excess: Float64Array;
  /** A node's slots with room are kept first, and end here. */
  private readonly openEnd: Int32Array;
  private readonly distance: Float64Array;
  /** The slot by which a search reached each node. */
  private readonly via: Int32Array;
  private readonly reached: Int32Array;
  private readonly settled: Int32Array;
  private readonly heap = new Heap();
  private work = 0;

  /** `network` must stand for a balanced flow. */
  constructor(
    private readonly network: Residual,
    private readonly root: number,
  ) {
    const { nodeCount } = network;
    this.potential = new Float64Array(nodeCount);
    this.excess = new Float64Array(nodeCount);
    this.openEnd = new Int32Array(nodeCount);
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.via = new Int32Array(nodeCount);
    this.reached = new Int32Array(nodeCount);
    this.settled = new Int32Array(nodeCount);
  }

  /**
   * Makes the flow cheapest, or returns false, with the flow unbalanced, once it expects to scan over `budget` slots.
   */
  minimise(budget: number): boolean {
    this.emptyArcs();
    this.priceOutNegativeSlots();
    if (!this.sendExcess(budget)) return false;
    if (this.excess.every((amount, node) => amount === 0 || node === this.root)) return true;
    // The deficits that remain are the excesses of the reversed network.
    this.reverse();
    const isDone = this.sendExcess(budget);
    this.reverse();
    return isDone;
  }

  private emptyArcs(): void {
    const { nodeCount, start, to, room, span, arcOf } = this.network;
    for (let node = 0; node < nodeCount; node++) {
      for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
        if (arcOf[slot] >= 0 && room[slot] < span[slot]) {
          this.move(node, to[slot], slot, room[slot] - span[slot]);
        }
      }
    }
  }

  /** Moves potentials until only slots from the root have a negative reduced cost, and saturates those. */
  private priceOutNegativeSlots(): void {
    const { potential, excess, root } = this;
    const { nodeCount, start, to, room, cost } = this.network;
    // Only edges have costs. A right vertex that must be filled prices them itself, or else their left vertex does.
    for (let node = 0; node < nodeCount; node++) {
      if (excess[node] >= 0 || node === root || !this.isDeadEnd(node)) continue;
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        potential[node] = Math.min(potential[node], -cost[slot]);
      }
    }
    for (let node = 0; node < nodeCount; node++) {
      if (node === root) continue;
      let least = potential[node];
      for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
        if (room[slot] > 0) least = Math.max(least, potential[to[slot]] - cost[slot]);
      }
      potential[node] = least;
    }
    for (let slot = start[root]; slot < start[root + 1]; slot++) {
      if (potential[to[slot]] > 0) this.move(root, to[slot], slot, room[slot]);
    }
  }

  private isDeadEnd(node: number): boolean {
    const { start, room } = this.network;
    for (let slot = start[node]; slot < start[node + 1]; slot++) if (room[slot] > 0) return false;
    return true;
  }

  private move(from: number, to: number, slot: number, amount: number): void {
    push(this.network, slot, amount);
    this.excess[from] -= amount;
    this.excess[to] += amount;
  }

  private reverse(): void {
    const { room, span, cost } = this.network;
    for (let slot = 0; slot < room.length; slot++) {
      room[slot] = span[slot] - room[slot];
      cost[slot] = -cost[slot];
    }
    for (let node = 0; node < this.excess.length; node++) {
      this.excess[node] = -this.excess[node];
      this.potential[node] = -this.potential[node];
    }
  }

  private sendExcess(budget: number): boolean {
    const { excess, openEnd, root } = this;
    const { nodeCount, start } = this.network;
    excess[root] = -Infinity;
    this.work = 0;
    const total = excess.reduce((sum, amount) => sum + Math.max(amount, 0), 0);
    if (total === 0) return true;
    let left = total;
    for (let node = 0; node < nodeCount; node++) {
      openEnd[node] = start[node];
      for (let slot = start[node], end = start[node + 1]; slot < end; slot++) this.refile(node, slot);
    }
    // Neighbouring numbers are often neighbours in the graph, and filling a region in order pushes all its conflicts
    // ahead. So the nodes take turns in blocks, which keep reads together, and the blocks in a scattered order.
    const blockCount = 2 ** Math.ceil(Math.log2(nodeCount / 4 + 1));
    const stride = Math.floor(blockCount * 0.618) | 1;
    for (let turn = 0, block = 0; turn < blockCount; turn++, block = (block + stride) % blockCount) {
      for (let node = 4 * block; node < Math.min(4 * block + 4, nodeCount); node++) {
        while (excess[node] > 0) {
          // Searches get longer towards the end, so most of the budget is held back until then.
          if (this.work > budget * (0.1 + 0.9 * (1 - left / total) ** 16)) return false;
          left -= excess[node];
          this.augment(node, this.search(node));
          left += excess[node];
        }
      }
    }
    return true;
  }

  /** Dijkstra's method from `origin` to the nearest deficit, which it returns. Makes the path there cost nothing. */
  private search(origin: number): number {
    const { potential, excess, openEnd, distance, via, reached, settled, heap } = this;
    const { start, to, cost } = this.network;
    let target = -1;
    let nearest = Infinity;
    let level = 0;
    let reachedCount = 0;
    let settledCount = 0;
    let scanned = 0;
    let work = 0;
    heap.size = 0;
    distance[origin] = 0;
    reached[reachedCount++] = settled[settledCount++] = origin;
    while (level < nearest) {
      if (scanned === settledCount) {
        if (heap.size === 0 || heap.least >= nearest) break;
        level = heap.least;
        const popped = heap.pop();
        if (distance[popped] < level) continue;
        settled[settledCount++] = popped;
      }
      const node = settled[scanned++];
      const own = potential[node];
      const end = openEnd[node];
      work += end - start[node] + 4;
      for (let slot = start[node]; slot < end; slot++) {
        const next = to[slot];
        const reduced = cost[slot] + own - potential[next];
        // Rounding may leave a float just below 0. Reading it as 0 keeps every search finite.
        const offer = reduced > 0 ? level + reduced : level;
        if (offer >= nearest || offer >= distance[next]) continue;
        via[next] = slot;
        if (excess[next] < 0) {
          target = next;
          nearest = offer;
          if (offer === level) break;
          continue;
        }
        if (distance[next] === Infinity) reached[reachedCount++] = next;
        distance[next] = offer;
        if (offer === level) settled[settledCount++] = next;
        else heap.push(next, offer);
      }
    }
    for (let i = 0; i < settledCount; i++) potential[settled[i]] -= nearest - distance[settled[i]];
    for (let i = 0; i < reachedCount; i++) distance[reached[i]] = Infinity;
    this.work += work;
    return target;
  }

  private augment(origin: number, target: number): void {
    const { network, via, reached: path } = this;
    const { to, twin } = network;
    let depth = 0;
    for (let node = target; node !== origin; node = to[twin[via[node]]]) depth++;
    for (let node = target, i = depth; node !== origin; node = to[twin[via[node]]]) path[--i] = via[node];
    pushAlong(network, this.excess, origin, path, depth);
    // Refiling moves slots. Each node's slot onwards is found again through the twin at the next node, not yet moved.
    for (let i = 0; i < depth; i++) path[i] = twin[path[i]];
    for (let i = 0; i < depth; i++) {
      const back = path[i];
      const onward = twin[back];
      const next = to[onward];
      this.refile(to[back], onward);
      this.refile(next, back);
    }
  }

  /** Moves a slot of `node` to the side of `openEnd` that its room calls for. */
  private refile(node: number, slot: number): void {
    const isOpen = this.network.room[slot] > 0;
    if (isOpen === slot < this.openEnd[node]) return;
    const border = isOpen ? this.openEnd[node]++ : --this.openEnd[node];
    if (border !== slot) swapSlots(this.network, slot, border);
  }
}

function swapSlots({ to, twin, room, span, cost, arcOf }: Residual, a: number, b: number): void {
  swap(to, a, b);
  swap(twin, a, b);
  swap(room, a, b);
  swap(span, a, b);
  swap(arcOf, a, b);
  const costOfA = cost[a];
  cost[a] = cost[b];
  cost[b] = costOfA;
  twin[twin[a]] = a;
  twin[twin[b]] = b;
}

function swap(values: Int32Array, a: number, b: number): void {
  const value = values[a];
  values[a] = values[b];
  values[b] = value;
}
