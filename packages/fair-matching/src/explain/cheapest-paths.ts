import { type Direction, IN, OUT } from "@fair-matching/hopcroft-karp/internal";
import { addCosts, type CostVector, compareCosts } from "../network/cost-vector.js";
import { MoveCosts } from "./move-costs.js";
import { type Label, PathSearch } from "./path-search.js";
import type { Proven } from "./proven.js";

/**
 * The best result under one more pin or one more seat differs from the present one by a single cheapest cycle. The
 * certificate makes every move's reduced cost at least 0, stage by stage, so Dijkstra's algorithm finds that cycle with
 * no new solve.
 */
export class CheapestPaths {
  readonly costs: MoveCosts;
  readonly #searches: readonly PathSearch[];

  constructor(proven: Proven) {
    this.costs = new MoveCosts(proven);
    this.#searches = ([OUT, IN] as const).map((direction) => new PathSearch(proven.residual, this.costs, direction));
  }

  /**
   * The moves of a cheapest path from `start` to each target (OUT), or from each target to `start` (IN), beginning at the
   * target's end. Targets with no path are left out.
   */
  search(start: number, direction: Direction, targets: ReadonlySet<number>): Map<number, number[]> {
    const search = this.#searches[direction];
    const paths = new Map<number, number[]>();
    search.onLabel = undefined;
    search.startAt(start);
    while (search.bound && paths.size < targets.size) {
      const label = search.step();
      if (label && targets.has(label.node)) paths.set(label.node, movesOf(label));
    }
    return paths;
  }

  /**
   * As `search` with one target, if its reduced cost is below `limit`. This searches from both ends, which usually
   * touches a small part of the network.
   */
  between(start: number, target: number, limit: CostVector): number[] | undefined {
    const [forward, backward] = this.#searches;
    let least = limit;
    let meeting: [Label, Label] | undefined;
    forward.onLabel = backward.onLabel = undefined;
    forward.startAt(start);
    backward.startAt(target);
    forward.onLabel = backward.onLabel = ({ node }) => {
      const there = forward.labels[node];
      const onward = backward.labels[node];
      if (!there || !onward || compareCosts(addCosts(there.key, onward.key), least) >= 0) return;
      least = addCosts(there.key, onward.key);
      meeting = [there, onward];
    };
    while (forward.bound && backward.bound && compareCosts(addCosts(forward.bound, backward.bound), least) < 0) {
      (forward.workAhead <= backward.workAhead ? forward : backward).step();
    }
    return meeting && [...movesOf(meeting[1]).reverse(), ...movesOf(meeting[0])];
  }
}

function movesOf(end: Label): number[] {
  const moves: number[] = [];
  for (let label = end; label.previous; label = label.previous) moves.push(label.move);
  return moves;
}
