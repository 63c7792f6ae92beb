import type { AugmentingPaths } from "@fair-matching/hopcroft-karp/internal";
import { minimiseByScaling } from "../scaling/cost-scaling.js";
import { minimiseSquares } from "./least-squares.js";
import { openPart } from "./open-part.js";
import { heightsByDistance } from "./slack-distances.js";
import { type ArcCosts, type StageDuals, TightGraph } from "./tight-graph.js";

/** Single steps give way to a full search once they have cost this many passes over the network. */
const PASSES_PER_SEARCH = 10;
/** The passes that a stage may take before scaling takes over, over log₂ n. Scaling itself takes about as many. */
const PASSES_BEFORE_SCALING = 8;

/**
 * Makes a balanced flow cheapest for one set of integer costs after another, each within the optima of the last.
 *
 * This is the Hungarian method on top of the matcher. Only tight arcs are open. Each arc with a cost starts at its
 * cheaper bound, and the matcher repairs the balance. When it cannot, one end of its search is a cut, and moving
 * those nodes' potentials by 1 opens new arcs to them. A stage thus costs what it touches. Where paths are long, a
 * shortest-path search takes many such steps at once.
 *
 * None of that has a good bound, so after O(log n) passes over the network, and one last O(m√n) repair, it hands over to cost scaling.
 */
export class PrimalDual {
  readonly #matcher: AugmentingPaths;
  readonly #tight: TightGraph;
  readonly #pass: number;
  readonly #budget: number;

  /** `effort` scales the work that a stage may take before the handover. */
  constructor(matcher: AugmentingPaths, effort = 1) {
    const { nodeCount, tail } = matcher.residual.network;
    this.#matcher = matcher;
    this.#tight = new TightGraph(matcher.residual);
    this.#pass = tail.length + nodeCount;
    this.#budget = effort * PASSES_BEFORE_SCALING * Math.log2(nodeCount) * this.#pass;
  }

  /** For a flow that is already as large as can be. Its duals are the first minimum cut that the matcher finds. */
  proveLargest(returnArc: number): StageDuals {
    return this.minimise([{ arcs: undefined, from: returnArc, to: returnArc + 1, cost: -1 }], Infinity);
  }

  /** Gives the open arcs `squared` the least sum of squared flows, and narrows their bounds to the optimal flows. */
  minimiseSquares(squared: readonly number[]): StageDuals {
    return minimiseSquares(this.#matcher.residual, squared);
  }

  /** For whole costs, all of one sign. */
  minimise(batches: readonly ArcCosts[], budget = this.#budget): StageDuals {
    if (batches.some(({ cost }) => Math.abs(cost) > 1)) return this.#minimiseByScaling(batches);
    const matcher = this.#matcher;
    const tight = this.#tight;
    const giveUpAt = matcher.work + budget;
    let searchAt = matcher.work + PASSES_PER_SEARCH * this.#pass;
    for (const batch of batches) tight.addCosts(batch);
    while (matcher.work < giveUpAt) {
      if (matcher.rebalance()) return tight.finish();
      const { nodes, count, direction } = matcher.cut;
      const cut = nodes.subarray(0, count);
      if (matcher.work < searchAt || budget === Infinity) matcher.work += tight.shift(cut, direction);
      else {
        const { reached, heights } = heightsByDistance(tight, cut, direction);
        matcher.work += tight.shift(reached, direction, heights) + this.#pass;
        searchAt = matcher.work + PASSES_PER_SEARCH * this.#pass;
      }
    }
    for (const arc of tight.finish().slack) matcher.residual.open(arc);
    matcher.rebalance();
    return this.#minimiseByScaling(batches);
  }

  /** For costs of any size. */
  #minimiseByScaling(batches: readonly ArcCosts[]): StageDuals {
    const { residual } = this.#matcher;
    const part = openPart(residual);
    const costs = new Float64Array(part.arcs.length);
    for (const { arcs, from, to, cost } of batches) {
      for (let i = from; i < to; i++) {
        const arc = arcs ? arcs[i] : i;
        if (residual.isOpen(arc)) costs[part.indexOf[arc]] += cost;
      }
    }
    const potential = minimiseByScaling(part.network, costs);
    const { tail, head, flow } = part.network;
    return part.adopt(flow, potential, (i) => costs[i] + potential[tail[i]] - potential[head[i]] !== 0);
  }
}
