import { DeadEnds, PrimalDual } from "@fair-matching/assignment/internal";
import { type Allocate, allocateFresh, type Buckets, bucketsOf, type Circulation } from "@fair-matching/graph/internal";
import { AugmentingPaths, Residual } from "@fair-matching/hopcroft-karp/internal";
import type { Levels, Network } from "../network/network.js";
import { type Counted, SIDES } from "../network/objectives.js";

/** Ways to solve that may change the duals, but never the set of optima. */
export interface Tuning {
  /** Scales the work that a stage may take before cost scaling takes over. At 0, it takes over at once. */
  readonly effort?: number;
  /** Closes only what a stage's own duals call for, as the paper does. */
  readonly leavesDeadEnds?: boolean;
  /** Makes the arrays that are needed no longer than the engine. */
  readonly allocate?: Allocate;
}

/** The edges by their worse grade among the ends that `of` counts. The forced ones are under grade 0. */
export interface EdgeOrder extends Buckets {
  readonly of: Counted;
}

/** `Buckets` of arcs. Without `items`, the arcs are in that order already. */
export interface SortedArcs {
  readonly start: Readonly<Int32Array>;
  readonly items: Readonly<Int32Array> | undefined;
}

/**
 * What lasts from stage to stage: one matching, on a network that only shrinks. The balanced flows on its open arcs are
 * exactly the optima of the stages so far. A closed edge without flow is deleted, and a vertex whose own arc is closed
 * at its capacity is critical.
 *
 * It holds only the edges that may be needed, in order of grade, so that a stage's edges lie together in memory.
 */
export class Engine {
  readonly residual: Residual;
  readonly matcher: AugmentingPaths;
  readonly assigner: PrimalDual;
  readonly deadEnds: DeadEnds;
  /** What `matcher.work` must reach before the dead ends are looked for again. */
  nextDeadEndSearch = 0;
  /** A grade that is known to be below r* in the first pass, or 0. */
  insufficientGrade = 0;
  /** The grade of r* in the present pass. */
  worstGrade = Infinity;
  /** Node v's own arc is `firstNodeArc + v`. The arcs before that are edges. */
  readonly firstNodeArc: number;
  readonly returnArc: number;
  /** Arc → the network's edge. */
  readonly edgeOf: Readonly<Int32Array>;
  readonly #sortings = new Map<string, SortedArcs>();

  /** `circulation` has the first edges of `order`. They start closed, and the other arcs open. */
  constructor(
    readonly network: Network,
    order: EdgeOrder,
    circulation: Circulation,
    readonly tuning: Tuning,
  ) {
    this.residual = new Residual(circulation, tuning.allocate);
    this.matcher = new AugmentingPaths(this.residual);
    this.assigner = new PrimalDual(this.matcher, tuning.effort);
    this.deadEnds = new DeadEnds(this.residual);
    this.firstNodeArc = this.residual.firstNodeArc;
    this.edgeOf = order.items.subarray(0, this.firstNodeArc);
    this.#sortings.set(keyOf(network, order.of), {
      start: order.start.map((arc) => Math.min(arc, this.firstNodeArc)),
      items: undefined,
    });
    this.returnArc = circulation.flow.length - 1;
    this.residual.open(this.firstNodeArc, circulation.flow.length);
  }

  get size(): number {
    return this.residual.network.flow[this.returnArc];
  }

  /** The matched edges of the applicants, in increasing order. That leaves out the spokes. */
  matching(): Int32Array {
    const { flow, tail } = this.residual.network;
    const { firstHub } = this.network;
    const edges = new Int32Array(this.size);
    for (let arc = 0, count = 0; arc < this.firstNodeArc; arc++) {
      if (flow[arc] > 0 && tail[arc] < firstHub) edges[count++] = this.edgeOf[arc];
    }
    return edges.sort();
  }

  /** The edges' arcs by the worse grade of their counted ends. */
  arcsByGrade(of: Counted): SortedArcs {
    const { network, edgeOf } = this;
    const { allocate } = this.residual;
    return this.#sorted(keyOf(network, of), () =>
      byGrade(network, worseGrades(network, of, allocate, edgeOf), allocate),
    );
  }

  /** One sorting for each counted end of an edge. With two ends, those are by the worse grade and by the better. */
  arcsByEnd(of: Counted): SortedArcs[] {
    const [first, second] = SIDES[of].map((side) => this.network.grades.ofEdge[side]);
    if (!first || !second) return [this.arcsByGrade(of)];
    const { network, edgeOf } = this;
    const { allocate } = this.residual;
    const byBetter = this.#sorted("better", () =>
      byGrade(network, betterGrades(first, second, edgeOf, allocate), allocate),
    );
    return [this.arcsByGrade(of), byBetter];
  }

  /** The applicants' own arcs by their level. */
  arcsByLevel({ levelOf, priorities }: Levels): SortedArcs {
    return this.#sorted("level", () => {
      const levels = levelOf.subarray(0, this.network.firstPlace);
      return bucketsOf(
        levels,
        priorities.length,
        levels.map((_, applicant) => this.firstNodeArc + applicant),
      );
    });
  }

  #sorted(key: string, sort: () => SortedArcs): SortedArcs {
    const sorted = this.#sortings.get(key) ?? sort();
    this.#sortings.set(key, sorted);
    return sorted;
  }
}

export function byGrade({ grades }: Network, keys: Readonly<Int32Array>, allocate?: Allocate): Buckets {
  return bucketsOf(keys, grades.rankOf.length, undefined, allocate);
}

/** Counting a side that has no ranks changes no order. */
function keyOf({ ranks }: Network, of: Counted): string {
  return SIDES[of].filter((side) => ranks[side]).join();
}

/** For each of `edges`, or else for every edge: the worse grade of its counted ends, or 0. */
export function worseGrades(
  { tail, grades }: Network,
  of: Counted,
  allocate = allocateFresh,
  edges?: Readonly<Int32Array>,
): Readonly<Int32Array> {
  const [first, second = first] = SIDES[of].map((side) => grades.ofEdge[side]).filter((side) => side !== undefined);
  if (!edges && first && first === second) return first;
  const worse = allocate((edges ?? tail).length);
  for (let i = 0; first && i < worse.length; i++) {
    const edge = edges ? edges[i] : i;
    worse[i] = Math.max(first[edge], second[edge]);
  }
  return worse;
}

function betterGrades(
  first: Readonly<Int32Array>,
  second: Readonly<Int32Array>,
  edges: Readonly<Int32Array>,
  allocate: Allocate,
): Int32Array {
  const better = allocate(edges.length);
  for (let i = 0; i < better.length; i++) better[i] = Math.min(first[edges[i]], second[edges[i]]);
  return better;
}
