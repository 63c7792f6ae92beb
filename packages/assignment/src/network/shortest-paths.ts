import { Heap } from "../common/heap.js";
import type { MoveLists } from "./move-lists.js";

/** Scanning a node takes about as long as reading this many more moves. */
const SCAN_OVERHEAD = 64;
/** Shares of the budget: what the searches get before they are judged, and about what cost scaling would take. */
const TRIAL = 0.08;
const RIVAL = 0.4;

/**
 * Successive shortest paths. No move ever has a negative reduced cost, and each search sends excess to the nearest
 * deficit, at the cost of only what it touches. That is quickest while searches stay local, and O(nm) if not.
 *
 * The source and the sink are balanced as soon as all the other nodes are. So they take any excess, and no search goes
 * through them, which matters because they neighbour nearly every vertex. Their potentials never change.
 *
 * A node that a search has scanned is also *relabelled*: it drops until its cheapest move is tight. The holder of a
 * seat then lies as far from that seat as their second choice is worse, so later searches pass by all but the few who
 * are nearly indifferent. A place with a thousand seats costs a thousand reads, and not a thousand lists.
 */
export class ShortestPaths {
  private readonly lists: MoveLists;
  private readonly excess: Float64Array;
  private readonly potential: Float64Array;
  private readonly source: number;
  private readonly distance: Float64Array;
  /** The node from which a search reached each node, and by which of its entries. */
  private readonly parent: Int32Array;
  private readonly via: Int32Array;
  /** The least reduced cost among the moves of each scanned node. */
  private readonly cheapest: Float64Array;
  private readonly reached: Int32Array;
  private reachedCount = 0;
  /** Nodes in order of distance. Those at the present distance go straight here, and not through the heap. */
  private readonly settled: Int32Array;
  private settledCount = 0;
  /** Holds nodes, and `~node` for the moves that a scan put off. */
  private readonly heap = new Heap();
  /** The nearest node so far that can take the excess, and its distance. */
  private target = -1;
  private nearest = Infinity;
  /** By how much the recent paths were longer than their origin's cheapest move. */
  private detour = 0;
  /** Relabelling stays near the costs in use, so that a huge cost that nobody pays never enters a potential. */
  private mostPaid = 0;
  private work = 0;

  constructor(lists: MoveLists, excess: Float64Array, potential: Float64Array) {
    const nodeCount = excess.length;
    this.lists = lists;
    this.excess = excess;
    this.potential = potential;
    this.source = nodeCount - 2;
    this.distance = new Float64Array(nodeCount).fill(Infinity);
    this.parent = new Int32Array(nodeCount);
    this.via = new Int32Array(nodeCount);
    this.cheapest = new Float64Array(nodeCount);
    this.reached = new Int32Array(nodeCount);
    this.settled = new Int32Array(nodeCount);
  }

  /** Sends on every excess, or returns false once one is stuck, or it has read `budget` moves, or scaling looks quicker. */
  run(budget: number): boolean {
    const { excess } = this;
    const count = this.source;
    let left = excess.subarray(0, count).reduce((sum, amount) => sum + Math.max(amount, 0), 0);
    let recentWork = 0;
    // Neighbouring numbers are often neighbours in the graph, and filling a region in order pushes all its conflicts
    // ahead. So the nodes take turns in blocks, which keep reads together, and the blocks in a scattered order.
    const blockCount = 2 ** Math.ceil(Math.log2(count / 4 + 1));
    const stride = Math.floor(blockCount * 0.618) | 1;
    for (let turn = 0, block = 0; turn < blockCount; turn++, block = (block + stride) % blockCount) {
      for (let node = 4 * block; node < Math.min(4 * block + 4, count); node++) {
        while (excess[node] > 0) {
          // Where seats are scarce, a search takes longer in proportion as fewer units are left.
          const expected = recentWork * left * Math.log(left);
          if (this.work >= budget || (this.work > TRIAL * budget && expected > RIVAL * budget)) return false;
          const before = this.work;
          this.search(node);
          if (this.nearest === Infinity) return false;
          const amount = this.augment(node);
          left -= amount;
          recentWork += ((this.work - before) / amount - recentWork) / (8 + left / 32);
        }
      }
    }
    return true;
  }

  /** Dijkstra's method from `origin` to the nearest node that can take its excess. Makes the path there cost nothing. */
  private search(origin: number): void {
    const { distance, settled, heap } = this;
    heap.size = distance[origin] = 0;
    this.nearest = Infinity;
    this.reached[0] = settled[0] = origin;
    this.reachedCount = this.settledCount = 1;
    let scanned = 0;
    for (let level = 0; level < this.nearest; ) {
      if (scanned < this.settledCount) this.scan(settled[scanned++], level);
      else if (heap.size === 0 || heap.least >= this.nearest) break;
      else {
        level = heap.least;
        const item = heap.pop();
        if (item < 0) this.scan(~item, level);
        else if (distance[item] === level) settled[this.settledCount++] = item;
      }
    }
    const { nearest } = this;
    for (let i = 0; i < scanned; i++) {
      const node = settled[i];
      this.potential[node] -= Math.max(nearest - distance[node], Math.min(this.cheapest[node], 8 * this.mostPaid));
    }
    for (let i = 0; i < this.reachedCount; i++) distance[this.reached[i]] = Infinity;
    this.detour += (Math.max(nearest - this.cheapest[origin], 0) - this.detour) / 16;
  }

  /**
   * Follows the moves of `node` that are nearly its cheapest. Most searches end before they need the others, so those
   * wait behind one item in the heap. `level` is the distance that the search has got to.
   */
  private scan(node: number, level: number): void {
    const { start, end, to, cost } = this.lists;
    const { potential } = this;
    const own = this.distance[node];
    const shift = own + potential[node];
    // Each further scan of a node reaches twice as far, so there are few.
    const twiceAsFar = 2 * level - own;
    let limit = this.nearest;
    let least = Infinity;
    let putOff = Infinity;
    for (let entry = start[node], stop = end[node]; entry < stop; entry++) {
      const offer = cost[entry] - potential[to[entry]] + shift;
      if (offer > limit) {
        if (offer < putOff) putOff = offer;
        continue;
      }
      if (offer < least) {
        least = offer;
        limit = Math.min(limit, Math.max(offer, twiceAsFar) + 2 * this.detour);
      }
      this.reach(node, entry, offer, level);
      if (this.nearest === level) break;
    }
    this.work += end[node] - start[node] + SCAN_OVERHEAD;
    this.cheapest[node] = Math.min(least, putOff) - own;
    if (putOff < this.nearest) this.heap.push(~node, putOff);
  }

  private reach(from: number, entry: number, offer: number, level: number): void {
    const { distance } = this;
    const node = this.lists.to[entry];
    // Rounding may leave a float just below the level. Reading it as the level keeps every search finite.
    const length = Math.max(offer, level);
    if (length >= this.nearest || length >= distance[node]) return;
    this.parent[node] = from;
    this.via[node] = entry;
    if (node >= this.source || this.excess[node] < 0) {
      this.target = node;
      this.nearest = length;
      return;
    }
    if (distance[node] === Infinity) this.reached[this.reachedCount++] = node;
    distance[node] = length;
    if (length === level) this.settled[this.settledCount++] = node;
    else this.heap.push(node, length);
  }

  /** Pushes all that it can along the path that a search found, and returns how much that is. */
  private augment(origin: number): number {
    const { lists, excess, parent, via, target } = this;
    let amount = Math.min(excess[origin], target < this.source ? -excess[target] : Infinity);
    for (let node = target; node !== origin && amount > 1; node = parent[node]) {
      amount = Math.min(amount, lists.spare(via[node]));
    }
    for (let node = target; node !== origin; node = parent[node]) {
      this.mostPaid = Math.max(this.mostPaid, Math.abs(lists.cost[via[node]]));
      lists.push(parent[node], via[node], amount);
    }
    excess[origin] -= amount;
    excess[target] += amount;
    return amount;
  }
}
