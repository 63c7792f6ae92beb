import type { Router } from "@fair-matching/hopcroft-karp/internal";
import { minimiseByScaling } from "./cost-scaling.js";
import { openPart } from "./open-part.js";
import { heightsByDistance } from "./slack-distances.js";
import { type Charge, type StageDuals, TightGraph } from "./tight-graph.js";

/** Single steps give way to a full search once they have cost this many passes over the network. */
const PASSES_PER_SEARCH = 10;
/** The passes that a stage may take before scaling takes over, over log₂ n. Scaling itself takes about as many. */
const PASSES_BEFORE_SCALING = 8;

/**
 * Makes a balanced flow cheapest for one set of integer costs after another, each within the optima of the last.
 *
 * This is the Hungarian method on top of the matcher. Only tight arcs are open. Each arc with a cost starts at its
 * cheaper bound, and the matcher repairs the balance. When it cannot, one end of its search has run dry, and moving
 * those nodes' potentials by 1 opens new arcs to them. A stage thus costs what it touches. Where paths are long, a
 * shortest-path search takes many such steps at once.
 *
 * None of that has a good bound, so after O(log n) passes over the network, and one last O(m√n) repair, it hands over to cost scaling.
 */
export class PrimalDual {
  readonly #router: Router;
  readonly #tight: TightGraph;
  readonly #pass: number;
  readonly #budget: number;

  /** `effort` scales the work that a stage may take before the handover. */
  constructor(router: Router, effort = 1) {
    const { nodeCount, tail } = router.residual.network;
    this.#router = router;
    this.#tight = new TightGraph(router.residual);
    this.#pass = tail.length + nodeCount;
    this.#budget = effort * PASSES_BEFORE_SCALING * Math.log2(nodeCount) * this.#pass;
  }

  /** For a flow that is already as large as can be. Its duals are the first minimum cut that the matcher finds. */
  proveLargest(returnArc: number): StageDuals {
    return this.minimise([{ arcs: undefined, from: returnArc, to: returnArc + 1, cost: -1 }], Infinity);
  }

  /** For costs of a few units, all of one sign. */
  minimise(charges: readonly Charge[], budget = this.#budget): StageDuals {
    const router = this.#router;
    const tight = this.#tight;
    const giveUpAt = router.work + budget;
    let searchAt = router.work + PASSES_PER_SEARCH * this.#pass;
    for (const charge of charges) tight.charge(charge);
    while (router.work < giveUpAt) {
      if (router.route()) return tight.finish();
      const { nodes, count, direction } = router.dry;
      const dry = nodes.subarray(0, count);
      if (router.work < searchAt || budget === Infinity) router.work += tight.shift(dry, direction);
      else {
        const { reached, heights } = heightsByDistance(tight, dry, direction);
        router.work += tight.shift(reached, direction, heights) + this.#pass;
        searchAt = router.work + PASSES_PER_SEARCH * this.#pass;
      }
    }
    for (const arc of tight.finish().slack) router.residual.open(arc);
    router.route();
    return this.minimiseByScaling(charges);
  }

  /** For costs of any size. */
  minimiseByScaling(charges: readonly Charge[]): StageDuals {
    const { residual } = this.#router;
    const part = openPart(residual);
    const costs = new Float64Array(part.arcs.length);
    for (const { arcs, from, to, cost } of charges) {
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
