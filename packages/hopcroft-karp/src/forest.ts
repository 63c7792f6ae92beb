import { type Direction, FIRST_BIT, OUT, opposite, type Residual } from "./residual.js";
import { FAR, NEAR, PORTS, Sweep } from "./sweep.js";

// In place of a parent: the node is still unbalanced; its link or its excess is used up; it has no way back to a root.
const ROOT = -1;
const ORPHAN = -2;
const DEAD = -3;

/**
 * One end of a search for augmenting paths: a breadth-first forest, out from all the excess (OUT) or in towards all the
 * deficits (IN). Its arrays are indexed by *visit*, which counts the nodes in the order in which they were reached, so
 * that they are written and read in sequence.
 */
export class Forest {
  readonly nodes: Int32Array;
  count = 0;
  /** How many moves the layer in hand has to read. */
  cost = 0;
  /** Moves read so far. */
  work = 0;
  /** The sign of this end's excesses and marks. */
  private readonly sign: number;
  /** An earlier visit. */
  private readonly parent: Int32Array;
  /** The parent's port of the move that joins the two. Once adopted: the complement of the node's own port of it. */
  private readonly via: Int32Array;
  private readonly sweep: Sweep;
  private base = 1;
  private layerEnd = 0;
  private width = 0;

  /** The two ends share `stack`, and `mark`, which is node → its end's sign × (`base` + its visit). */
  constructor(
    readonly residual: Residual,
    readonly direction: Direction,
    readonly mark: Int32Array,
    readonly stack: Int32Array,
  ) {
    this.nodes = residual.allocate(mark.length);
    this.sign = direction === OUT ? 1 : -1;
    this.parent = residual.allocate(mark.length);
    this.via = residual.allocate(mark.length);
    this.sweep = new Sweep(residual);
  }

  /** Whether it has left some moves unread. */
  get isPartial(): boolean {
    return this.sweep.isPartial;
  }

  get isLayerDone(): boolean {
    return this.sweep.position === this.layerEnd;
  }

  /** `base` is above every mark so far, so that none needs clearing. */
  clear(base: number): void {
    this.base = base;
    this.count = 0;
    this.sweep.restart();
  }

  has(node: number): boolean {
    return Math.imul(this.mark[node], this.sign) >= this.base;
  }

  isDead(visit: number): boolean {
    return this.parent[visit] === DEAD;
  }

  plant(node: number): void {
    const visit = this.count++;
    this.nodes[visit] = node;
    this.parent[visit] = ROOT;
    this.via[visit] = 0;
    this.mark[node] = Math.imul(this.base + visit, this.sign);
  }

  /** Takes the nodes that it has not yet grown from as the next layer, to read about `width` moves of each at most. */
  startLayer(width: number): void {
    const { nodes, direction, count } = this;
    const { size } = this.residual;
    let cost = 0;
    for (let visit = this.sweep.position; visit < count; visit++) {
      cost += Math.min(size[2 * nodes[visit] + direction], width);
    }
    this.cost = cost;
    this.width = width;
    this.layerEnd = count;
  }

  /**
   * Grows from a batch of the layer's moves, and returns how many of them are bridges to the other end. Bridge i is at
   * `PORTS[i]` of the visit `NEAR[i]`, and `FAR[i]` is the other end's visit.
   */
  grow(): number {
    const { mark, nodes, sign, base, parent, via } = this;
    const outward = this.readOutward();
    let { count } = this;
    let bridges = 0;
    for (let i = 0; i < outward; i++) {
      const node = FAR[i];
      const seen = Math.imul(mark[node], sign);
      if (seen >= base || parent[NEAR[i]] === DEAD) continue;
      if (seen > -base) {
        mark[node] = Math.imul(base + count, sign);
        nodes[count] = node;
        parent[count] = NEAR[i];
        via[count++] = PORTS[i];
      } else {
        PORTS[bridges] = PORTS[i];
        NEAR[bridges] = NEAR[i];
        FAR[bridges++] = -seen - base;
      }
    }
    this.count = count;
    return bridges;
  }

  /** Mends the chain from `visit` to a root, and returns what it can carry, or -1 if it is longer than `limit`. */
  trace(visit: number, limit: number): number {
    const { residual, stack, parent } = this;
    let depth = 0;
    while (parent[visit] !== ROOT) {
      if (depth > limit) return -1;
      if ((parent[visit] >= 0 && parent[parent[visit]] !== DEAD) || this.adopt(visit)) {
        stack[depth++] = visit;
        visit = parent[visit];
      } else {
        parent[visit] = DEAD;
        if (depth === 0) return 0;
        visit = stack[--depth];
      }
    }
    let amount = Math.abs(residual.excess[this.nodes[visit]]);
    while (depth > 0 && amount > 1) amount = Math.min(amount, residual.spare(this.linkOf(stack[--depth])));
    return amount;
  }

  /** Sends `amount` along the chain that `trace` has just mended. */
  pushChain(visit: number, amount: number): void {
    const { residual, nodes, parent } = this;
    for (let next = parent[visit]; next !== ROOT; visit = next, next = parent[visit]) {
      if (this.push(this.linkOf(visit), nodes[next], nodes[visit], amount)) parent[visit] = ORPHAN;
    }
    residual.excess[nodes[visit]] -= Math.imul(this.sign, amount);
    if (residual.excess[nodes[visit]] === 0) parent[visit] = ORPHAN;
  }

  /** As the residual's `push`, for a move whose end `near` is the one towards the roots. */
  push(move: number, near: number, far: number, amount: number): boolean {
    const isOut = this.direction === OUT;
    return this.residual.push(move, isOut ? near : far, isOut ? far : near, amount);
  }

  /** Reads a batch, and keeps the moves that lead out of the forest. A branch on that would often be mispredicted. */
  private readOutward(): number {
    const { mark, sign, base } = this;
    const count = this.sweep.read(this.nodes, this.layerEnd, this.direction, this.width);
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const node = FAR[i];
      PORTS[kept] = PORTS[i];
      NEAR[kept] = NEAR[i];
      FAR[kept] = node;
      kept += (Math.imul(mark[node], sign) - base) >>> 31;
    }
    this.work += count;
    return kept;
  }

  /** The move that joins a visit to its parent. */
  private linkOf(visit: number): number {
    const port = this.via[visit];
    return port >= 0 ? this.residual.moveAt(port, this.direction) : this.residual.moveAt(~port, this.direction) ^ 1;
  }

  /** Looks for a new parent among the earlier visits, from the port after the last one that it adopted by. */
  private adopt(visit: number): boolean {
    const { residual, mark, parent } = this;
    const { start, neighbour } = residual;
    const node = this.nodes[visit];
    const against = opposite(this.direction);
    const end = start[node + 1];
    const giveUpAt = this.work + this.width;
    for (let port = Math.max(~this.via[visit] + 1, start[node]); port < end && this.work < giveUpAt; port += 32) {
      for (let bits = residual.bitsFrom(port, end, against); bits !== 0; ) {
        const offset = Math.clz32(bits);
        bits ^= FIRST_BIT >>> offset;
        const other = Math.imul(mark[neighbour[port + offset]], this.sign) - this.base;
        this.work++;
        if (other >>> 0 >= visit || parent[other] === DEAD) continue;
        parent[visit] = other;
        this.via[visit] = ~(port + offset);
        return true;
      }
    }
    return false;
  }
}
