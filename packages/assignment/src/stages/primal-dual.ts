import type { AugmentingPaths } from "@fair-matching/hopcroft-karp/internal";
import { type ArcCosts, countListed } from "./arc-costs.js";
import { solveByScaling } from "./by-scaling.js";
import { minimiseSquares } from "./least-squares.js";
import { heightsByDistance } from "./slack-distances.js";
import { type StageDuals, TightGraph } from "./tight-graph.js";

/** Single shifts give way to a full search once they have cost this many passes over the network. */
const PASSES_PER_SEARCH = 10;
/** The passes that a stage may take before scaling takes over, over log₂ n. Scaling itself takes about as many. */
const PASSES_BEFORE_SCALING = 8;
/** Costs beyond this take many shifts. If they are on more than `WIDE_SHARE` of the network, scaling is quicker. */
const WIDE_COST = 64;
const WIDE_SHARE = 1 / 8;

/**
 * Makes a balanced flow cheapest for one set of integer costs after another, each within the optima of the last.
 *
 * This is the Hungarian method on top of the matcher. Only tight arcs are open. Each arc with a cost starts at its
 * cheaper bound, and the matcher repairs the balance. When it cannot, it has found a cut, and shifting the potentials
 * on one side opens new arcs across it. A stage thus costs what it touches. Where paths are long, a shortest-path
 * search makes many such shifts at once.
 *
 * None of that has a good bound, so after O(log n) passes over the network, and one last O(m√n) repair, it hands over
 * to cost scaling.
 */
export class PrimalDual {
  private readonly matcher: AugmentingPaths;
  private readonly tight: TightGraph;
  private readonly pass: number;
  private readonly budget: number;

  /** `effort` scales the work that a stage may take before the handover. */
  constructor(matcher: AugmentingPaths, effort = 1) {
    const { nodeCount, tail } = matcher.residual.network;
    this.matcher = matcher;
    this.tight = new TightGraph(matcher.residual);
    this.pass = tail.length + nodeCount;
    this.budget = effort * PASSES_BEFORE_SCALING * Math.log2(nodeCount) * this.pass;
  }

  /** Makes the flow as large as can be, which it usually is already. Its duals are the first minimum cut that the matcher finds. */
  proveLargest(returnArc: number): StageDuals {
    const { matcher } = this;
    this.tight.addCosts([{ arcs: undefined, from: returnArc, to: returnArc + 1, cost: -1 }]);
    while (!matcher.rebalance()) this.shiftCut();
    return this.tight.finish();
  }

  /** Gives the open ones of `arcs` the least sum of squared flows, and narrows their bounds to the optimal flows. */
  minimiseSquares(arcs: readonly number[]): StageDuals {
    const squared = arcs.filter((arc) => this.matcher.residual.isOpen(arc));
    return minimiseSquares(this.matcher, this.tight, squared);
  }

  /** For whole costs. */
  minimise(batches: readonly ArcCosts[]): StageDuals {
    if (this.isWide(batches)) return solveByScaling(this.matcher.residual, batches);
    const { matcher, tight } = this;
    const giveUpAt = matcher.work + this.budget;
    let searchAt = matcher.work + PASSES_PER_SEARCH * this.pass;
    tight.addCosts(batches);
    while (matcher.work < giveUpAt) {
      if (matcher.rebalance()) return tight.finish();
      if (matcher.work < searchAt) this.shiftCut();
      else {
        this.shiftByDistance();
        searchAt = matcher.work + PASSES_PER_SEARCH * this.pass;
      }
    }
    for (const arc of tight.finish().slack) matcher.residual.open(arc);
    matcher.rebalance();
    return solveByScaling(this.matcher.residual, batches);
  }

  private shiftCut(): void {
    const { matcher } = this;
    const { nodes, count, direction } = matcher.cut;
    matcher.work += this.tight.shift(nodes.subarray(0, count), direction, this.tight.slackAcross(matcher));
  }

  private shiftByDistance(): void {
    const { nodes, count, direction } = this.matcher.cut;
    const { reached, heights } = heightsByDistance(this.tight, nodes.subarray(0, count), direction);
    this.matcher.work += this.tight.shift(reached, direction, heights) + this.pass;
  }

  private isWide(batches: readonly ArcCosts[]): boolean {
    const hasWideCost = batches.some(({ from, to, cost }) => from < to && Math.abs(cost) > WIDE_COST);
    return hasWideCost && countListed(batches) > WIDE_SHARE * this.pass;
  }
}
