import { type Direction, IN, OUT } from "@fair-matching/hopcroft-karp/internal";
import { NEVER } from "../check/pricer.js";
import { addCosts, type CostVector, compareCosts, FREE } from "../network/cost-vector.js";
import { FreeRoutes } from "./free-routes.js";
import { compareDistances, type Distance, type Label, reversed, type Walk, walkOf } from "./labels.js";
import type { MoveCosts } from "./move-costs.js";
import { type Path, PathSearch } from "./path-search.js";

/** This much searching takes no time worth saving. */
const SMALL_WORK = 20_000;
/** A shortcut is built once the searches that it would spare have read this share of the network. */
const WORK_PER_ARC = 1 / 4;

/** One end of the search. */
interface End {
  readonly search: PathSearch;
  /** A root of the free routes → the best label that has it ahead, in the present search. */
  readonly atRoots: Map<number, Label>;
  /** A root → the work of the searches that have gone on past it. */
  readonly spent: Map<number, number>;
  /** A root → a finished search from it. */
  readonly beyond: Map<number, PathSearch>;
}

/**
 * Cheapest paths between many pairs of nodes. Each is searched for from both ends, which usually touches a small part of
 * the network. What is slow is a large part in which moves are free, and there are two shortcuts for those:
 *
 * 1. The ends meet as soon as a free route joins them. The path may then not have the fewest moves.
 * 2. Where searches keep going on past such a part, one search from its root stands in for all that lies beyond.
 */
export class PathsBetween {
  readonly #ends: readonly End[];
  readonly #worthSaving: number;
  #work = 0;
  #routes: FreeRoutes | undefined;
  /** The cost of the best path in the present search, and each end's walk to the node where the two meet. */
  #least: Distance = { cost: FREE, edges: 0 };
  #walks: ((direction: Direction) => Walk) | undefined;
  /** Node → its last position in the walk in hand. */
  readonly #lastStep: Int32Array;

  constructor(readonly costs: MoveCosts) {
    this.#worthSaving = SMALL_WORK + WORK_PER_ARC * costs.residual.network.tail.length;
    this.#lastStep = new Int32Array(costs.residual.network.nodeCount);
    this.#ends = ([OUT, IN] as const).map((direction) => ({
      search: new PathSearch(costs, direction),
      atRoots: new Map(),
      spent: new Map(),
      beyond: new Map(),
    }));
  }

  /** A cheapest path from `start` to `target`, if its reduced cost is below `limit`. */
  find(start: number, target: number, limit: CostVector): Path | undefined {
    const [forward, backward] = this.#ends.map(({ search }) => search);
    this.#begin([start, target], limit);
    while (
      forward.bound &&
      backward.bound &&
      compareDistances(this.#sum(forward.bound, backward.bound), this.#least) < 0
    ) {
      (this.#workAhead(forward) <= this.#workAhead(backward) ? forward : backward).step();
    }
    const path = this.#walks && {
      moves: this.#join(this.#walks(OUT), reversed(this.#walks(IN))),
      cost: this.#least.cost,
    };
    for (const end of this.#ends) this.#buildShortcuts(end);
    return path;
  }

  #begin(origins: readonly number[], limit: CostVector): void {
    this.#least = { cost: limit, edges: 0 };
    this.#walks = undefined;
    for (const { search, atRoots } of this.#ends) {
      atRoots.clear();
      search.startAt(origins[search.direction], limit[0]);
    }
    for (const end of this.#ends) {
      end.search.onLabel = (label) => this.#meet(end, label);
      if (end.beyond.size > 0) end.search.isOutdone = (label) => isOutdone(end, label);
      this.#meet(end, end.search.origin);
    }
  }

  /** Tries each way in which a new label completes a path. */
  #meet({ search: { direction }, atRoots, beyond }: End, label: Label): void {
    const other = this.#ends[direction ^ 1];
    const met = other.search.labelAt(label.node);
    if (met && this.#improves(label, met)) this.#walks = (end) => walkOf(end === direction ? label : met);

    const routes = this.#routes;
    const root = routes?.rootAhead(label.node, direction) ?? -1;
    if (!routes || root < 0 || compareDistances(label, atRoots.get(root) ?? label) > 0) return;
    atRoots.set(root, label);
    const atRoot = other.atRoots.get(root);
    if (atRoot && this.#improves(label, atRoot)) {
      this.#walks = (end) => routes.toRoot(end === direction ? label : atRoot, end);
    }
    const onward = beyond.get(root)?.labelAt(other.search.origin.node);
    if (onward && this.#improves(label, onward)) {
      this.#walks = (end) => (end === direction ? routes.toRoot(label, end) : reversed(walkOf(onward)));
    }
  }

  /** Whether two parts make a better path than any so far. If so, notes its cost. */
  #improves(a: Distance, b: Distance): boolean {
    const sum = this.#sum(a, b);
    const isBetter = compareDistances(sum, this.#least) < 0;
    if (isBetter) this.#least = sum;
    return isBetter;
  }

  #sum(a: Distance, b: Distance): Distance {
    return { cost: addCosts(a.cost, b.cost), edges: this.#routes ? 0 : a.edges + b.edges };
  }

  /** An end with a root ahead gets no further until it has been through all its component, unless it knows what lies beyond. */
  #workAhead({ workAhead, bound, direction }: PathSearch): number {
    const root = this.#routes?.rootAhead(bound?.node ?? -1, direction) ?? -1;
    return workAhead + (root < 0 || this.#ends[direction].beyond.has(root) ? 0 : (this.#routes?.sizeOf(root) ?? 0));
  }

  /** The moves of one walk and then another, less any loops. */
  #join(first: Walk, second: Walk): number[] {
    const nodes = first.nodes.concat(second.nodes.slice(1));
    const moves = first.moves.concat(second.moves);
    const lastStep = this.#lastStep;
    for (let step = 0; step < nodes.length; step++) lastStep[nodes[step]] = step;
    const path: number[] = [];
    for (let step = lastStep[nodes[0]]; step < moves.length; step = lastStep[nodes[step + 1]]) path.push(moves[step]);
    return path;
  }

  #buildShortcuts({ search, atRoots, spent, beyond }: End): void {
    const { costs } = this;
    this.#work += search.work;
    if (this.#work > this.#worthSaving) {
      this.#routes ??= new FreeRoutes(costs.residual, (move) => costs.firstStageOf(move) === NEVER);
    }
    // Only one root is charged, so that the whole searches never cost much more than the work that called for them.
    const isPassed = ({ cost }: Label): boolean => !search.bound || compareCosts(cost, search.bound.cost) < 0;
    const [root] = [...atRoots].find(([root, label]) => !beyond.has(root) && isPassed(label)) ?? [];
    if (root === undefined) return;
    const work = (spent.get(root) ?? 0) + search.work;
    spent.set(root, work);
    if (work <= this.#worthSaving) return;
    const whole = new PathSearch(costs, search.direction);
    for (whole.startAt(root); whole.bound; ) whole.step();
    beyond.set(root, whole);
  }
}

/** Whether the way through some root is as cheap as `label`. All paths on from there have then been counted. */
function isOutdone({ atRoots, beyond }: End, label: Label): boolean {
  for (const [root, whole] of beyond) {
    const there = atRoots.get(root);
    const onward = there && whole.labelAt(label.node);
    if (onward && compareCosts(addCosts(there.cost, onward.cost), label.cost) <= 0) return true;
  }
  return false;
}
