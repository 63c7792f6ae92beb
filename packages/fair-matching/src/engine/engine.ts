import { PrimalDual } from "@fair-matching/assignment/internal";
import { type Buckets, bucketsOf, type Circulation } from "@fair-matching/graph/internal";
import { Residual, Router } from "@fair-matching/hopcroft-karp/internal";
import { type Counted, SIDES } from "../objectives.js";
import type { RankedGraph } from "../ranked-graph.js";

/**
 * What lasts from stage to stage: one matching, on a network that only shrinks. The balanced flows on its open arcs are
 * exactly the optima of the stages so far. A closed edge without flow is deleted, and a vertex whose own arc is closed
 * at its capacity is critical.
 *
 * The network holds only the edges that may be needed, in order of rank, so that a stage's edges lie together in memory.
 */
export class Engine {
  readonly residual: Residual;
  readonly matcher: Router;
  readonly assigner: PrimalDual;
  /** Node v's own arc is `firstNodeArc + v`. The arcs before that are edges. */
  readonly firstNodeArc: number;
  readonly returnArc: number;
  readonly #byRank = new Map<string, Buckets>();

  /** `edgeOf` maps the network's arcs to the graph's edges. The edges start closed, and the other arcs open. */
  constructor(
    readonly ranked: RankedGraph,
    readonly edgeOf: Readonly<Int32Array>,
    network: Circulation,
    effort?: number,
  ) {
    this.residual = new Residual(network);
    this.matcher = new Router(this.residual);
    this.assigner = new PrimalDual(this.matcher, effort);
    this.firstNodeArc = edgeOf.length;
    this.returnArc = network.flow.length - 1;
    for (let arc = this.firstNodeArc; arc <= this.returnArc; arc++) this.residual.open(arc);
  }

  get size(): number {
    return this.residual.network.flow[this.returnArc];
  }

  /** The matched edges, in increasing order. */
  matching(): Int32Array {
    const { flow } = this.residual.network;
    const edges = new Int32Array(this.size);
    for (let arc = 0, count = 0; arc < this.firstNodeArc; arc++) if (flow[arc]) edges[count++] = this.edgeOf[arc];
    return edges.sort();
  }

  /** The edges' arcs by the worse rank of their counted ends. */
  arcsByRank(of: Counted): Buckets {
    const key = SIDES[of].filter((side) => this.ranked.ranks[side]).join();
    const buckets =
      this.#byRank.get(key) ?? bucketsOf(worseRanks(this.ranked, of, this.edgeOf), rankCount(this.ranked));
    this.#byRank.set(key, buckets);
    return buckets;
  }
}

/** For each of `edges`, or else for every edge: the worse rank of its counted ends, or 0. Not to be written to. */
export function worseRanks({ graph, ranks }: RankedGraph, of: Counted, edges?: Readonly<Int32Array>): Int32Array {
  const counted = SIDES[of].map((side) => ranks[side]).filter((rankOf) => rankOf !== undefined);
  if (!edges && counted.length === 1) return counted[0];
  const worse = new Int32Array(edges?.length ?? graph.edgeCount);
  for (const rankOf of counted) {
    for (let i = 0; i < worse.length; i++) worse[i] = Math.max(worse[i], rankOf[edges ? edges[i] : i]);
  }
  return worse;
}

/** How many values a rank can take, counting 0. */
export function rankCount({ worst }: RankedGraph): number {
  return Math.max(...worst) + 1;
}
