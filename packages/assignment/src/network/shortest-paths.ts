import { type CostNetwork, push, pushAlong } from "../common/cost-network.js";
import { Heap } from "../common/heap.js";

/**
 * Successive shortest paths. No move with room ever has a negative reduced cost, and each search sends excess to the
 * nearest deficit, at the cost of only what it touches. That is quickest while searches stay local, and O(nm) if not.
 *
 * One node, the *root*, is balanced as soon as all the others are. So it takes any excess, and no search goes through
 * it, which matters because it neighbours nearly every vertex. Its potential stays 0.
 */
export class ShortestPaths {
  readonly potential: Float64Array;
  readonly #excess: Float64Array;
  /** A node's moves with room are kept first, and end here. */
  readonly #openEnd: Int32Array;
  readonly #distance: Float64Array;
  /** The move by which a search reached each node. */
  readonly #via: Int32Array;
  readonly #reached: Int32Array;
  readonly #settled: Int32Array;
  readonly #heap = new Heap();
  #work = 0;
  readonly #network: CostNetwork;
  readonly #root: number;

  /** `network` must stand for a balanced flow. */
  constructor(network: CostNetwork, root: number) {
    this.#network = network;
    this.#root = root;
    const { nodeCount } = network;
    this.potential = new Float64Array(nodeCount);
    this.#excess = new Float64Array(nodeCount);
    this.#openEnd = new Int32Array(nodeCount);
    this.#distance = new Float64Array(nodeCount).fill(Infinity);
    this.#via = new Int32Array(nodeCount);
    this.#reached = new Int32Array(nodeCount);
    this.#settled = new Int32Array(nodeCount);
  }

  /**
   * Makes the flow cheapest, or returns false, with the flow unbalanced, once it expects to scan over `budget` moves.
   */
  minimise(budget: number): boolean {
    this.#emptyArcs();
    this.#priceOutNegativeMoves();
    if (!this.#sendExcess(budget)) return false;
    if (this.#excess.every((amount, node) => amount === 0 || node === this.#root)) return true;
    // The deficits that remain are the excesses of the reversed network.
    this.#reverse();
    const isDone = this.#sendExcess(budget);
    this.#reverse();
    return isDone;
  }

  #emptyArcs(): void {
    const { nodeCount, start, to, room, span, arcOf } = this.#network;
    for (let node = 0; node < nodeCount; node++) {
      for (let move = start[node], end = start[node + 1]; move < end; move++) {
        if (arcOf[move] >= 0 && room[move] < span[move]) {
          this.#transfer(node, to[move], move, room[move] - span[move]);
        }
      }
    }
  }

  /** Moves potentials until only moves from the root have a negative reduced cost, and saturates those. */
  #priceOutNegativeMoves(): void {
    const { potential } = this;
    const excess = this.#excess;
    const root = this.#root;
    const { nodeCount, start, to, room, cost } = this.#network;
    // Only edges have costs. A right vertex that must be filled prices them itself, or else their left vertex does.
    for (let node = 0; node < nodeCount; node++) {
      if (excess[node] >= 0 || node === root || !this.#isDeadEnd(node)) continue;
      for (let move = start[node]; move < start[node + 1]; move++) {
        potential[node] = Math.min(potential[node], -cost[move]);
      }
    }
    for (let node = 0; node < nodeCount; node++) {
      if (node === root) continue;
      let least = potential[node];
      for (let move = start[node], end = start[node + 1]; move < end; move++) {
        if (room[move] > 0) least = Math.max(least, potential[to[move]] - cost[move]);
      }
      potential[node] = least;
    }
    for (let move = start[root]; move < start[root + 1]; move++) {
      if (potential[to[move]] > 0) this.#transfer(root, to[move], move, room[move]);
    }
  }

  #isDeadEnd(node: number): boolean {
    const { start, room } = this.#network;
    for (let move = start[node]; move < start[node + 1]; move++) if (room[move] > 0) return false;
    return true;
  }

  #transfer(from: number, to: number, move: number, amount: number): void {
    push(this.#network, move, amount);
    this.#excess[from] -= amount;
    this.#excess[to] += amount;
  }

  #reverse(): void {
    const { room, span, cost } = this.#network;
    for (let move = 0; move < room.length; move++) {
      room[move] = span[move] - room[move];
      cost[move] = -cost[move];
    }
    for (let node = 0; node < this.#excess.length; node++) {
      this.#excess[node] = -this.#excess[node];
      this.potential[node] = -this.potential[node];
    }
  }

  #sendExcess(budget: number): boolean {
    const excess = this.#excess;
    const openEnd = this.#openEnd;
    const root = this.#root;
    const { nodeCount, start } = this.#network;
    excess[root] = -Infinity;
    this.#work = 0;
    const total = excess.reduce((sum, amount) => sum + Math.max(amount, 0), 0);
    if (total === 0) return true;
    let left = total;
    for (let node = 0; node < nodeCount; node++) {
      openEnd[node] = start[node];
      for (let move = start[node], end = start[node + 1]; move < end; move++) this.#refile(node, move);
    }
    // Neighbouring numbers are often neighbours in the graph, and filling a region in order pushes all its conflicts
    // ahead. So the nodes take turns in blocks, which keep reads together, and the blocks in a scattered order.
    const blockCount = 2 ** Math.ceil(Math.log2(nodeCount / 4 + 1));
    const stride = Math.floor(blockCount * 0.618) | 1;
    for (let turn = 0, block = 0; turn < blockCount; turn++, block = (block + stride) % blockCount) {
      for (let node = 4 * block; node < Math.min(4 * block + 4, nodeCount); node++) {
        while (excess[node] > 0) {
          // Searches get longer towards the end, so most of the budget is held back until then.
          if (this.#work > budget * (0.1 + 0.9 * (1 - left / total) ** 16)) return false;
          left -= excess[node];
          this.#augment(node, this.#search(node));
          left += excess[node];
        }
      }
    }
    return true;
  }

  /** Dijkstra's method from `origin` to the nearest deficit, which it returns. Makes the path there cost nothing. */
  #search(origin: number): number {
    const { potential } = this;
    const excess = this.#excess;
    const openEnd = this.#openEnd;
    const distance = this.#distance;
    const via = this.#via;
    const reached = this.#reached;
    const settled = this.#settled;
    const heap = this.#heap;
    const { start, to, cost } = this.#network;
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
      for (let move = start[node]; move < end; move++) {
        const next = to[move];
        const reduced = cost[move] + own - potential[next];
        // Rounding may leave a float just below 0. Reading it as 0 keeps every search finite.
        const offer = reduced > 0 ? level + reduced : level;
        if (offer >= nearest || offer >= distance[next]) continue;
        via[next] = move;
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
    this.#work += work;
    return target;
  }

  #augment(origin: number, target: number): void {
    const network = this.#network;
    const via = this.#via;
    const path = this.#reached;
    const { to, twin } = network;
    let depth = 0;
    for (let node = target; node !== origin; node = to[twin[via[node]]]) depth++;
    for (let node = target, i = depth; node !== origin; node = to[twin[via[node]]]) path[--i] = via[node];
    pushAlong(network, this.#excess, origin, path, depth);
    // Refiling moves moves. Each node's move onwards is found again through the twin at the next node, not yet moved.
    for (let i = 0; i < depth; i++) path[i] = twin[path[i]];
    for (let i = 0; i < depth; i++) {
      const back = path[i];
      const onward = twin[back];
      const next = to[onward];
      this.#refile(to[back], onward);
      this.#refile(next, back);
    }
  }

  /** Moves a move of `node` to the side of `openEnd` that its room calls for. */
  #refile(node: number, move: number): void {
    const isOpen = this.#network.room[move] > 0;
    if (isOpen === move < this.#openEnd[node]) return;
    const border = isOpen ? this.#openEnd[node]++ : --this.#openEnd[node];
    if (border !== move) swapMoves(this.#network, move, border);
  }
}

function swapMoves({ to, twin, room, span, cost, arcOf }: CostNetwork, a: number, b: number): void {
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
