import { DeadEnds, PrimalDual } from "@fair-matching/assignment/internal";
import { type Buckets, bucketsOf, type Circulation } from "@fair-matching/graph/internal";
import { AugmentingPaths, Residual } from "@fair-matching/hopcroft-karp/internal";
import { type Counted, SIDES } from "../network/objectives.js";
import type { RankedGraph } from "../network/ranked-graph.js";

/** A graph's edges by their worse rank among the ends that `of` counts. The forced ones come first, under rank 0. */
export interface EdgeOrder extends Buckets {
  readonly of: Counted;
}

/** `Buckets` of arcs. Without `items`, the arcs are in that order already. */
export interface ArcsByRank {
  readonly start: Readonly<Int32Array>;
  readonly items: Readonly<Int32Array> | undefined;
}

/**
 * What lasts from stage to stage: one matching, on a network that only shrinks. The balanced flows on its open arcs are
 * exactly the optima of the stages so far. A closed edge without flow is deleted, and a vertex whose own arc is closed
 * at its capacity is critical.
 *
 * The network holds only the edges that may be needed, in order of rank, so that a stage's edges lie together in memory.
 */
export class Engine {
  readonly residual: Residual;
  readonly matcher: AugmentingPaths;
  readonly assigner: PrimalDual;
  readonly deadEnds: DeadEnds;
  /** What `matcher.work` must reach before the dead ends are looked for again. */
  pruneAt = 0;
  /** Node v's own arc is `firstNodeArc + v`. The arcs before that are edges. */
  readonly firstNodeArc: number;
  readonly returnArc: number;
  /** Arc → the graph's edge. */
  readonly edgeOf: Readonly<Int32Array>;
  readonly #byRank = new Map<string, ArcsByRank>();
  #byBetterRank: ArcsByRank | undefined;

  /** `network` has the first edges of `order`. They start closed, and the other arcs open. */
  constructor(
    readonly ranked: RankedGraph,
    order: EdgeOrder,
    network: Circulation,
    effort?: number,
  ) {
    this.residual = new Residual(network);
    this.matcher = new AugmentingPaths(this.residual);
    this.assigner = new PrimalDual(this.matcher, effort);
    this.deadEnds = new DeadEnds(this.residual);
    this.firstNodeArc = this.residual.firstNodeArc;
    this.edgeOf = order.items.subarray(0, this.firstNodeArc);
    this.#byRank.set(keyOf(ranked, order.of), {
      start: order.start.map((arc) => Math.min(arc, this.firstNodeArc)),
      items: undefined,
    });
    this.returnArc = network.flow.length - 1;
    this.residual.open(this.firstNodeArc, network.flow.length);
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
  arcsByRank(of: Counted): ArcsByRank {
    const key = keyOf(this.ranked, of);
    const sorted = this.#byRank.get(key) ?? bucketsOf(worseRanks(this.ranked, of, this.edgeOf), rankCount(this.ranked));
    this.#byRank.set(key, sorted);
    return sorted;
  }

  /** One sorting for each counted end of an edge. With two ends, those are by the worse rank and by the better. */
  arcsByEnd(of: Counted): ArcsByRank[] {
    const [first, second] = SIDES[of].map((side) => this.ranked.ranks[side]);
    if (!first || !second) return [this.arcsByRank(of)];
    this.#byBetterRank ??= bucketsOf(betterRanks(first, second, this.edgeOf), rankCount(this.ranked));
    return [this.arcsByRank(of), this.#byBetterRank];
  }
}

/** Counting a side that has no ranks changes no order. */
function keyOf({ ranks }: RankedGraph, of: Counted): string {
  return SIDES[of].filter((side) => ranks[side]).join();
}

/** For each of `edges`, or else for every edge: the worse rank of its counted ends, or 0. Not to be written to. */
export function worseRanks({ graph, ranks }: RankedGraph, of: Counted, edges?: Readonly<Int32Array>): Int32Array {
  const [first, second = first] = SIDES[of].flatMap((side) => (ranks[side] ? [ranks[side]] : []));
  if (!edges && first && first === second) return first;
  const worse = new Int32Array(edges ? edges.length : graph.edgeCount);
  for (let i = 0; first && i < worse.length; i++) {
    const edge = edges ? edges[i] : i;
    worse[i] = Math.max(first[edge], second[edge]);
  }
  return worse;
}

function betterRanks(first: Int32Array, second: Int32Array, edges: Readonly<Int32Array>): Int32Array {
  const better = new Int32Array(edges.length);
  for (let i = 0; i < better.length; i++) better[i] = Math.min(first[edges[i]], second[edges[i]]);
  return better;
}

/** How many values a rank can take, counting 0. */
export function rankCount({ worst }: RankedGraph): number {
  return Math.max(...worst) + 1;
}
