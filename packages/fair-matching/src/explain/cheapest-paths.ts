import { type Direction, IN, OUT } from "@fair-matching/hopcroft-karp/internal";
import { NEVER } from "../check/pricer.js";
import { addCosts, type CostVector } from "../network/cost-vector.js";
import { FreeRoutes } from "./free-routes.js";
import { compareDistances, type Distance, type Label, movesOf } from "./labels.js";
import { MoveCosts } from "./move-costs.js";
import { PathSearch } from "./path-search.js";
import type { Proven } from "./proven.js";

/** The moves of a path, in order, and its reduced cost. */
export interface Path {
  readonly moves: number[];
  readonly cost: CostVector;
}

/** This much searching takes no time worth saving. */
const SMALL_WORK = 20_000;

/**
 * The best result under one more pin or one more seat differs from the present one by a single cheapest cycle. The
 * certificate makes every move's reduced cost at least 0, stage by stage, so Dijkstra's algorithm finds that cycle with
 * no new solve.
 */
export class CheapestPaths {
  readonly costs: MoveCosts;
  readonly #searches: readonly PathSearch[];
  /** What all calls of `between` have cost. */
  #work = 0;
  #routes: FreeRoutes | undefined;

  constructor(proven: Proven) {
    this.costs = new MoveCosts(proven);
    this.#searches = ([OUT, IN] as const).map((direction) => new PathSearch(proven.residual, this.costs, direction));
  }

  /** A cheapest path from `start` to each target (OUT), or from each target to `start` (IN), if there is one. */
  search(start: number, direction: Direction, targets: ReadonlySet<number>): Map<number, Path> {
    const search = this.#searches[direction];
    const paths = new Map<number, Path>();
    search.onLabel = undefined;
    search.startAt(start);
    while (search.bound && paths.size < targets.size) {
      const label = search.step();
      if (!label || !targets.has(label.node)) continue;
      paths.set(label.node, { moves: direction === OUT ? movesOf(label).reverse() : movesOf(label), cost: label.cost });
    }
    return paths;
  }

  /**
   * As `search` with one target, if its reduced cost is below `limit`. This searches from both ends, which usually
   * touches a small part of the network. What is slow is to find the fewest moves among many free ones. So once these
   * searches have cost a pass over the network, the ends meet as soon as a free route joins them.
   */
  between(start: number, target: number, limit: CostVector): Path | undefined {
    const { residual } = this.#searches[OUT];
    if (this.#work > SMALL_WORK + residual.network.tail.length)
      this.#routes ??= new FreeRoutes(residual, (move) => this.costs.firstStageOf(move) === NEVER);
    const routes = this.#routes;
    const sumOf = (a: Distance, b: Distance): Distance => ({
      cost: addCosts(a.cost, b.cost),
      edges: routes ? 0 : a.edges + b.edges,
    });
    /** For each end: a node, or the root of its free routes → the best label there. */
    const best = [new Map<number, Label>(), new Map<number, Label>()];
    let least: Distance = { cost: limit, edges: 0 };
    let meeting: Label[] = [];
    for (const search of this.#searches) {
      const [mine, theirs] = [best[search.direction], best[search.direction ^ 1]];
      search.onLabel = (label) => {
        const spot = routes ? routes.rootOf[label.node] : label.node;
        if (compareDistances(label, mine.get(spot) ?? label) > 0) return;
        mine.set(spot, label);
        const other = theirs.get(spot);
        if (!other || compareDistances(sumOf(label, other), least) >= 0) return;
        least = sumOf(label, other);
        meeting = best.map((labels) => labels.get(spot) as Label);
      };
      search.startAt(search.direction === OUT ? start : target, limit[0]);
    }
    const [forward, backward] = this.#searches;
    // An end that has come to free routes gets no further until it has been through them all.
    const workAhead = ({ workAhead, bound }: PathSearch): number =>
      workAhead + (routes?.sizeAround(bound?.node ?? -1) ?? 0);
    while (forward.bound && backward.bound && compareDistances(sumOf(forward.bound, backward.bound), least) < 0) {
      (workAhead(forward) <= workAhead(backward) ? forward : backward).step();
    }
    this.#work += forward.work + backward.work;
    const [there, onward] = meeting;
    if (!there) return undefined;
    const moves = routes ? routes.join(there, onward) : movesOf(there).reverse().concat(movesOf(onward));
    return { moves, cost: least.cost };
  }
}
