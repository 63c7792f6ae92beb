import type { Router } from "@fair-matching/hopcroft-karp/internal";
import { minimiseByScaling } from "./cost-scaling.js";
import { openPart } from "./open-part.js";

/** Costs on some arcs, and 0 on the rest. An arc that is listed twice costs the sum. */
export interface SparseCosts {
  readonly arcs: readonly number[];
  readonly costs: readonly number[];
}

/** The optimal duals of one stage. */
export interface StageDuals {
  /** The nodes whose potential is not 0, and those potentials. */
  readonly nodes: number[];
  readonly potentials: number[];
  /** The arcs of nonzero reduced cost, which are left closed. A balanced flow on the others is optimal. */
  readonly slack: number[];
}

/**
 * Makes a balanced flow cheapest for one set of integer costs after another, each within the optima of the last.
 *
 * This is the Hungarian method on top of the matcher. Only tight arcs are open. Each arc with a cost starts at its
 * cheaper bound, and the matcher repairs the balance. When it cannot, one end of its search has run dry; moving those
 * nodes' potentials by 1 closes the arcs that lead the wrong way and opens others. A stage thus costs what it touches,
 * but long paths can take many such steps. So after O(m √n log n) work it hands over to cost scaling, which has that
 * bound outright.
 */
export class PrimalDual {
  readonly #router: Router;
  readonly #budget: number;
  /** Arc → its reduced cost while it is slack, else 0. */
  readonly #reduced: Int32Array;
  /** Node → its potential; all 0 between stages. */
  readonly #potential: Int32Array;

  /** `effort` scales the work that a stage may take before the handover. */
  constructor(router: Router, effort = 1) {
    const { nodeCount, tail } = router.residual.network;
    this.#router = router;
    this.#budget = effort * tail.length * Math.sqrt(nodeCount) * Math.log2(nodeCount);
    this.#reduced = new Int32Array(tail.length);
    this.#potential = new Int32Array(nodeCount);
  }

  /** For a flow that is already as large as can be. Its duals are the first minimum cut that the matcher finds. */
  proveLargest(returnArc: number): StageDuals {
    return this.minimise({ arcs: [returnArc], costs: [-1] }, Infinity);
  }

  /** For costs of a few units, on open arcs. */
  minimise(costs: SparseCosts, budget = this.#budget): StageDuals {
    const router = this.#router;
    const giveUpAt = router.work + budget;
    const shifted: number[] = [];
    const slack = this.#chargeCosts(costs);
    let isBalanced = false;
    while (router.work < giveUpAt) {
      isBalanced = router.route();
      if (isBalanced) break;
      this.#shiftDryEnd(shifted, slack);
    }
    const duals = this.#collect(shifted, slack);
    if (isBalanced) return duals;
    for (const arc of slack) router.residual.open(arc);
    router.route();
    return this.minimiseByScaling(costs);
  }

  /** For costs of any size, on open arcs. */
  minimiseByScaling({ arcs, costs }: SparseCosts): StageDuals {
    const part = openPart(this.#router.residual);
    const cost = new Float64Array(part.arcs.length);
    for (let i = 0; i < arcs.length; i++) cost[part.indexOf[arcs[i]]] += costs[i];
    const potential = minimiseByScaling(part.network, cost);
    const { tail, head, flow } = part.network;
    const isSlack = (i: number): boolean => cost[i] + potential[tail[i]] - potential[head[i]] !== 0;
    return part.adopt(flow, potential, isSlack);
  }

  #chargeCosts({ arcs, costs }: SparseCosts): number[] {
    const { residual } = this.#router;
    const { lower, upper } = residual.network;
    const slack: number[] = [];
    for (let i = 0; i < arcs.length; i++) {
      const arc = arcs[i];
      if (this.#reduced[arc] === 0) slack.push(arc);
      this.#reduced[arc] += costs[i];
      residual.fix(arc, costs[i] > 0 ? lower[arc] : upper[arc]);
    }
    return slack;
  }

  /** Lowers the potentials of a dry forward end, or raises those of a dry backward end. */
  #shiftDryEnd(shifted: number[], slack: number[]): void {
    const router = this.#router;
    const { residual } = router;
    const { tail, head } = residual.network;
    const { nodes, count, sign } = router.dry;
    const reduced = this.#reduced;
    for (let i = 0; i < count; i++) {
      if (this.#potential[nodes[i]] === 0) shifted.push(nodes[i]);
      this.#potential[nodes[i]] -= sign;
    }
    router.closeCut(slack);
    router.work += slack.length;
    let kept = 0;
    for (let i = 0; i < slack.length; i++) {
      const arc = slack[i];
      reduced[arc] += sign * (+router.isDry(head[arc]) - +router.isDry(tail[arc]));
      if (reduced[arc] === 0) residual.open(arc);
      else slack[kept++] = arc;
    }
    slack.length = kept;
  }

  /** Reads off the duals, and clears the scratch arrays for the next stage. */
  #collect(shifted: number[], slack: number[]): StageDuals {
    const duals: StageDuals = { nodes: [], potentials: [], slack };
    for (const node of shifted) {
      if (this.#potential[node] === 0) continue;
      duals.nodes.push(node);
      duals.potentials.push(this.#potential[node]);
      this.#potential[node] = 0;
    }
    for (const arc of slack) this.#reduced[arc] = 0;
    return duals;
  }
}
