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
  *search(start: number, direction: Direction, targets: ReadonlySet<number>): Generator<[target: number, path: Path]> {
    const search = this.#searches[direction];
    search.onLabel = undefined;
    search.startAt(start);
    for (let found = 0; search.bound && found < targets.size; ) {
      const label = search.step();
      if (!label || !targets.has(label.node)) continue;
      found++;
      yield [label.node, { moves: direction === OUT ? movesOf(label).reverse() : movesOf(label), cost: label.cost }];
    }
  }

  /**
   * As `search` with one target, if its reduced cost is below `limit`. This searches from both ends, which usually
   * touches a small part of the network. What is slow is to find the fewest moves among many free ones. So once these
   * searches have cost a fair part of a pass over the network, the ends meet as soon as a free route joins them.
   */
  between(start: number, target: number, limit: CostVector): Path | undefined {
    const { residual } = this.#searches[OUT];
    if (this.#work > SMALL_WORK + residual.network.tail.length / 4)
      this.#routes ??= new FreeRoutes(residual, (move) => this.costs.firstStageOf(move) === NEVER);
    const routes = this.#routes;
    const sumOf = (a: Distance, b: Distance): Distance => ({
      cost: addCosts(a.cost, b.cost),
      edges: routes ? 0 : a.edges + b.edges,
    });
    let least: Distance = { cost: limit, edges: 0 };
    let meeting: Label[] = [];
    const meet = (direction: Direction, mine: Label, theirs: Label | undefined): void => {
      if (!theirs || compareDistances(sumOf(mine, theirs), least) >= 0) return;
      least = sumOf(mine, theirs);
      meeting = direction === OUT ? [mine, theirs] : [theirs, mine];
    };
    const [forward, backward] = this.#searches;
    forward.onLabel = backward.onLabel = undefined;
    forward.startAt(start, limit[0]);
    backward.startAt(target, limit[0]);
    /** For each end: a root → the best label that has it ahead. */
    const atRoots = [new Map<number, Label>(), new Map<number, Label>()];
    for (const search of this.#searches) {
      const { direction } = search;
      search.onLabel = (label) => {
        meet(direction, label, this.#searches[direction ^ 1].labelAt(label.node));
        const root = routes?.rootAhead(label.node, direction) ?? -1;
        if (root < 0 || compareDistances(label, atRoots[direction].get(root) ?? label) > 0) return;
        atRoots[direction].set(root, label);
        meet(direction, label, atRoots[direction ^ 1].get(root));
      };
      search.onLabel(search.bound as Label);
    }
    // An end that has a root ahead gets no further until it has been through all its component.
    const workAhead = ({ workAhead, bound, direction }: PathSearch): number =>
      workAhead + (routes?.sizeAhead(bound?.node ?? -1, direction) ?? 0);
    while (forward.bound && backward.bound && compareDistances(sumOf(forward.bound, backward.bound), least) < 0) {
      (workAhead(forward) <= workAhead(backward) ? forward : backward).step();
    }
    this.#work += forward.work + backward.work;
    const [there, onward] = meeting;
    if (!there) return undefined;
    const isDirect = !routes || there.node === onward.node;
    const moves = isDirect ? movesOf(there).reverse().concat(movesOf(onward)) : routes.join(there, onward);
    return { moves, cost: least.cost };
  }
}
