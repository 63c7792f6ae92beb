import { type CostNetwork, push, pushAlong } from "../common/cost-network.js";

/** How many moves a push may cross at once. Looking a little ahead spares most pushes that would only come back. */
const LOOKAHEAD = 4;

/**
 * One scale of cost scaling, with everything measured in units of its ε.
 *
 * A move from u to v is priced at `reduced - drop[u] + drop[v]`. Its *length* is that rounded down, plus 1. A move with
 * room never has a negative length, and is *admissible* at length 0. Admissible moves never form a cycle: there are
 * none at first, drops do not change the length of a cycle, and a push only gives room to moves of positive length.
 */
export class Refine {
  /** How far the potential of each node has fallen in this scale: a whole number. */
  readonly drop: Float64Array;
  private readonly excess: Float64Array;
  /** No move of a node before its current one is admissible. */
  private readonly current: Int32Array;
  private readonly path: Int32Array;
  /** The nodes with excess, as a ring that starts at `firstActive`. */
  private readonly active: Int32Array;
  private firstActive = 0;
  private activeCount = 0;
  private readonly distance: Int32Array;
  /** The nodes at each distance, as doubly linked rings; the head of ring d is entry `nodeCount + d`. */
  private readonly after: Int32Array;
  private readonly before: Int32Array;
  private readonly network: CostNetwork;
  private readonly reduced: Float64Array;

  constructor(network: CostNetwork, reduced: Float64Array) {
    this.network = network;
    this.reduced = reduced;
    const { nodeCount } = network;
    this.drop = new Float64Array(nodeCount);
    this.excess = new Float64Array(nodeCount);
    this.current = new Int32Array(nodeCount);
    this.path = new Int32Array(nodeCount);
    this.active = new Int32Array(nodeCount);
    this.distance = new Int32Array(nodeCount);
    this.after = new Int32Array(2 * nodeCount);
    this.before = new Int32Array(2 * nodeCount);
  }

  /**
   * Turns a balanced flow into one with no residual price below -1. The first `eagerRounds` rounds use push–relabel,
   * which is quicker in practice, and the rest use the blocking flows that give the bound. A round takes O(m).
   */
  run(eagerRounds: number, eagerDrop: number): void {
    this.drop.fill(0);
    this.saturateNegativeMoves();
    for (let round = 0, dropped = 0; this.activeCount > 0; round++) {
      const isEager = round < eagerRounds && dropped < eagerDrop;
      if (round > 0) dropped += this.dropByDistance(dropped < eagerDrop ? this.activeCount : 1);
      this.current.set(this.network.start.subarray(0, -1));
      if (isEager) this.pushAndRelabel();
      else this.blockingFlow();
    }
  }

  private saturateNegativeMoves(): void {
    const { network, reduced, excess } = this;
    const { nodeCount, start, to, room } = network;
    for (let node = 0; node < nodeCount; node++) {
      for (let move = start[node], end = start[node + 1]; move < end; move++) {
        if (room[move] === 0 || reduced[move] >= 0) continue;
        excess[node] -= room[move];
        excess[to[move]] += room[move];
        push(network, move, room[move]);
      }
    }
    for (let node = 0; node < nodeCount; node++) if (excess[node] > 0) this.activate(node);
  }

  private activate(node: number): void {
    this.active[(this.firstActive + this.activeCount++) % this.active.length] = node;
  }

  private takeActive(): number {
    const node = this.active[this.firstActive];
    this.firstActive = (this.firstActive + 1) % this.active.length;
    this.activeCount--;
    return node;
  }

  /**
   * Drops each node by its distance to a deficit, found with Dial's buckets. Once `wanted` nodes with excess are
   * reached, the rest drop as far as the last of those. Returns that distance.
   */
  private dropByDistance(wanted: number): number {
    const { drop, reduced, excess, distance, after, before } = this;
    const { nodeCount, start, to, room, span } = this.network;
    for (let i = 0; i < 2 * nodeCount; i++) after[i] = before[i] = i;
    distance.fill(nodeCount);
    for (let node = 0; node < nodeCount; node++) if (excess[node] < 0) this.moveToBucket(node, 0);
    let level = 0;
    while (level < nodeCount) {
      const node = after[nodeCount + level];
      if (node >= nodeCount) {
        level++;
        continue;
      }
      if (excess[node] > 0 && --wanted === 0) break;
      after[nodeCount + level] = after[node];
      before[after[node]] = nodeCount + level;
      const base = level + 1 + drop[node];
      for (let move = start[node], end = start[node + 1]; move < end; move++) {
        if (room[move] === span[move]) continue;
        const other = to[move];
        const offer = Math.floor(-reduced[move]) + (base - drop[other]);
        if (offer < distance[other]) this.moveToBucket(other, offer | 0);
      }
    }
    for (let node = 0; node < nodeCount; node++) drop[node] += Math.min(distance[node], level);
    return level;
  }

  private moveToBucket(node: number, level: number): void {
    const { after, before, distance } = this;
    const head = distance.length + level;
    distance[node] = level;
    after[before[node]] = after[node];
    before[after[node]] = before[node];
    before[node] = before[head];
    after[node] = head;
    after[before[head]] = node;
    before[head] = node;
  }

  /** Moves `current[node]` to the next admissible move and returns it, or -1. */
  private advance(node: number): number {
    const { drop, reduced, current } = this;
    const { start, to, room } = this.network;
    const own = drop[node];
    const end = start[node + 1];
    let move = current[node];
    while (move < end && (room[move] === 0 || reduced[move] >= own - drop[to[move]])) move++;
    current[node] = move;
    return move < end ? move : -1;
  }

  /** Sends excess to deficits until no admissible path is left. */
  private blockingFlow(): void {
    const { network, excess, path } = this;
    for (let count = this.activeCount; count > 0; count--) {
      const origin = this.takeActive();
      let depth = 0;
      while (excess[origin] > 0) {
        const node = depth > 0 ? network.to[path[depth - 1]] : origin;
        if (excess[node] < 0) {
          pushAlong(network, excess, origin, path, depth);
          depth = 0;
          continue;
        }
        const move = this.advance(node);
        if (move >= 0) path[depth++] = move;
        else if (depth === 0) break;
        else this.current[--depth > 0 ? network.to[path[depth - 1]] : origin]++;
      }
      if (excess[origin] > 0) this.activate(origin);
    }
  }

  /** Moves excess a few moves at a time, dropping the nodes where it is stuck, for O(m) work. */
  private pushAndRelabel(): void {
    const { network, excess, path } = this;
    const { nodeCount, start, to, twin } = network;
    let budget = 2 * (to.length + nodeCount);
    while (this.activeCount > 0 && budget > 0) {
      const origin = this.takeActive();
      let depth = 0;
      while (excess[origin] > 0 && budget-- > 0) {
        const node = depth > 0 ? to[path[depth - 1]] : origin;
        if (excess[node] < 0 || depth === LOOKAHEAD) {
          const wasActive = excess[node] > 0;
          pushAlong(network, excess, origin, path, depth);
          if (!wasActive && excess[node] > 0) this.activate(node);
          depth = 0;
          continue;
        }
        const move = this.advance(node);
        if (move >= 0) path[depth++] = move;
        else {
          this.relabel(node, depth > 0 ? twin[path[--depth]] : -1);
          budget -= start[node + 1] - start[node];
        }
      }
      if (excess[origin] > 0) this.activate(origin);
    }
  }

  /** Drops a node by the least length of its moves that have room, and of `wayBack`, by which excess would return. */
  private relabel(node: number, wayBack: number): void {
    const { drop, reduced } = this;
    const { start, to, room } = this.network;
    let least = Infinity;
    for (let move = start[node], end = start[node + 1]; move < end; move++) {
      if (room[move] === 0 && move !== wayBack) continue;
      const price = Math.floor(reduced[move]) + drop[to[move]];
      if (price >= least) continue;
      least = price;
      this.current[node] = move;
    }
    drop[node] = least + 1;
  }
}
