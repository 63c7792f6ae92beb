import { Forest } from "./forest.js";
import { IN, OUT, type Residual } from "./residual.js";
import { FAR, MANY, NEAR, PORTS } from "./sweep.js";

/** How long a phase looks on after its last success, as a share of the work up to then. */
const OVERRUN = 0.25;
/** The most units that count as a small repair. */
const SMALL_REPAIR = 8;
/** How many moves of a node a small repair reads at first, and by what factor that grows. */
const FIRST_WIDTH = 16;
const WIDENING = 16;
/** How far back both chains of a bridge are traced at first. */
const FIRST_LIMIT = 64;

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
 * For a few units any path will do, and a place with a thousand holders offers one among any few. So a small
 * repair reads only some moves of such a node, and reads more if that finds nothing.
 */
export class AugmentingPaths {
  readonly residual: Residual;
  /** Moves read so far, for callers that work to a budget. */
  work = 0;
  /** After `rebalance` fails: the end that could grow no further. No move leaves (OUT) or enters (IN) its nodes. */
  cut: Forest;
  private readonly forests: readonly Forest[];
  /** Each phase starts above every earlier mark. */
  private base = 1;
  /** The excess still to move. */
  private remaining = 0;
  /** The most moves of one node that a phase reads. */
  private width = MANY;

  constructor(residual: Residual) {
    const mark = residual.allocate(residual.network.nodeCount);
    const stack = residual.allocate(mark.length);
    this.residual = residual;
    this.forests = [new Forest(residual, OUT, mark, stack), new Forest(residual, IN, mark, stack)];
    this.cut = this.forests[OUT];
  }

  /** Moves as much excess as can be moved, and says whether that was all of it. */
  rebalance(): boolean {
    const [forward, backward] = this.forests;
    this.width = FIRST_WIDTH;
    for (let phase = 0; this.plantRoots() > 0; phase++) {
      const overrun = phase * phase < this.residual.network.nodeCount ? OVERRUN : 0;
      const start = this.work;
      let stopAt = Infinity;
      while (this.remaining > 0) {
        const before = this.remaining;
        const forest = forward.cost <= backward.cost ? forward : backward;
        this.cut = forest;
        if (forest.cost === 0 && stopAt === Infinity) {
          if (!forest.isPartial) return false;
          this.width = Math.min(this.width * WIDENING, MANY);
        }
        if (forest.cost === 0 || this.work + forest.cost > stopAt) break;
        this.growLayer(forest, forest === forward ? backward : forward);
        if (this.remaining < before) stopAt = this.work + overrun * (this.work - start);
      }
    }
    return true;
  }

  private plantRoots(): number {
    const [forward, backward] = this.forests;
    const { excess, disturbed } = this.residual;
    this.base += forward.count + backward.count;
    if (this.base > MANY) {
      this.base = 1;
      forward.mark.fill(0);
    }
    forward.clear(this.base);
    backward.clear(this.base);
    let remaining = 0;
    let kept = 0;
    for (let i = 0; i < disturbed.length; i++) {
      const node = disturbed[i];
      const amount = excess[node];
      const forest = amount > 0 ? forward : backward;
      if (amount === 0 || forest.has(node)) continue;
      disturbed[kept++] = node;
      forest.plant(node);
      remaining += Math.max(amount, 0);
    }
    while (disturbed.length > kept) disturbed.pop();
    if (remaining > SMALL_REPAIR) this.width = MANY;
    forward.startLayer(this.width);
    backward.startLayer(this.width);
    this.work += kept;
    this.remaining = remaining;
    return remaining;
  }

  private growLayer(forest: Forest, other: Forest): void {
    forest.work = other.work = 0;
    while (!forest.isLayerDone && this.remaining > 0) {
      const bridges = forest.grow();
      for (let i = 0; i < bridges && this.remaining > 0; i++) this.augment(PORTS[i], forest, NEAR[i], other, FAR[i]);
    }
    this.work += forest.work + other.work;
    if (this.remaining > 0) forest.startLayer(this.width);
  }

  /** Sends all that can go over the bridge at `port`, which joins a visit of `forest` to one of the other end. */
  private augment(port: number, forest: Forest, visit: number, other: Forest, otherVisit: number): void {
    const { residual } = this;
    // A chain that fails has paid for itself in deaths. The limit keeps its partner from costing much more than that.
    let limit = FIRST_LIMIT;
    while (!forest.isDead(visit) && !other.isDead(otherVisit) && residual.hasAt(port, forest.direction)) {
      const far = other.trace(otherVisit, limit);
      const carried = Math.min(far, far && forest.trace(visit, limit));
      if (carried < 0) limit *= 2;
      if (carried <= 0) continue;
      const bridge = residual.moveAt(port, forest.direction);
      const amount = carried > 1 ? Math.min(carried, residual.spare(bridge)) : 1;
      forest.push(bridge, forest.nodes[visit], other.nodes[otherVisit], amount);
      forest.pushChain(visit, amount);
      other.pushChain(otherVisit, amount);
      this.remaining -= amount;
    }
  }
}
