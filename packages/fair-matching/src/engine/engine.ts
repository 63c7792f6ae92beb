import { PrimalDual } from "@fair-matching/assignment/internal";
import { type Buckets, bucketsOf, circulationOf } from "@fair-matching/graph/internal";
import { Residual, Router } from "@fair-matching/hopcroft-karp/internal";
import { type Counted, SIDES } from "../objectives.js";
import type { Report } from "../options.js";
import type { RankedGraph, Side } from "../ranked-graph.js";

/**
 * What lasts from stage to stage: one matching, on a network that only shrinks. The balanced flows on its open arcs are
 * exactly the optima of the stages so far. A closed edge without flow is deleted, and a vertex whose own arc is closed
 * at its capacity is critical.
 */
export class Engine {
  readonly residual: Residual;
  readonly matcher: Router;
  readonly assigner: PrimalDual;
  readonly #sorted = new Map<Counted, Buckets>();

  /** Starts with every vertex's arc open, and every edge closed. */
  constructor(
    readonly ranked: RankedGraph,
    readonly report: Report,
    effort?: number,
  ) {
    this.residual = new Residual(circulationOf(ranked.graph));
    this.matcher = new Router(this.residual);
    this.assigner = new PrimalDual(this.matcher, effort);
    for (let arc = ranked.graph.edgeCount; arc <= this.returnArc; arc++) this.residual.open(arc);
  }

  get returnArc(): number {
    return this.residual.network.flow.length - 1;
  }

  /** The edges by the rank of one end. */
  edgesByRankOn(side: Side): Buckets {
    return this.edgesByRank(side === 0 ? "applicants" : "places");
  }

  /** The edges by the worse rank of their counted ends, or all under 0 if those have no ranks. */
  edgesByRank(of: Counted): Buckets {
    const { graph, ranks, worst } = this.ranked;
    const sides = SIDES[of].filter((side) => ranks[side]);
    if (of === "both" && sides.length === 1) return this.edgesByRankOn(sides[0]);
    let sorted = this.#sorted.get(of);
    if (!sorted) {
      const [first = new Int32Array(graph.edgeCount), second] = sides.map((side) => ranks[side]);
      const keys = second ? largerOfEach(first, second) : first;
      sorted = bucketsOf(keys, Math.max(0, ...sides.map((side) => worst[side])) + 1);
      this.#sorted.set(of, sorted);
    }
    return sorted;
  }
}

function largerOfEach(first: Int32Array, second: Int32Array): Int32Array {
  const larger = new Int32Array(first.length);
  for (let i = 0; i < larger.length; i++) larger[i] = Math.max(first[i], second[i]);
  return larger;
}
