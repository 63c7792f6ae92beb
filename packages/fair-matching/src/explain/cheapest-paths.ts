import { type Direction, OUT } from "@fair-matching/hopcroft-karp/internal";
import { Pricer } from "../check/pricer.js";
import { balancedNodes } from "../objectives.js";
import { addCosts, CostQueue, type CostVector, compareCosts } from "./cost-vector.js";
import type { Proven } from "./proven.js";

interface Label {
  /** The cost of the best path so far, plus a constant. After the real stages comes one that counts its edges, to break ties. */
  cost: CostVector;
  move: number;
  previous: Label | undefined;
  isFinal: boolean;
}

/**
 * The best result under one more pin or one more seat differs from the present one by a single cheapest cycle. The
 * certificate makes every move's reduced cost at least 0, stage by stage, so Dijkstra's algorithm finds that cycle with
 * no new solve.
 */
export class CheapestPaths {
  readonly #proven: Proven;
  readonly #pricer: Pricer;
  readonly #balanced: readonly [from: number, to: number];

  constructor(proven: Proven) {
    const { model, stages } = proven;
    const last = stages.at(-1);
    this.#proven = proven;
    this.#pricer = new Pricer(model, stages, proven.potentials);
    this.#balanced = last?.goal === "balance" ? balancedNodes(model, last.of) : [0, 0];
  }

  /** What one unit along `move` costs. */
  costOf(move: number): CostVector {
    const { model, stages, residual } = this.#proven;
    const arc = move >> 1;
    const sign = move & 1 ? -1 : 1;
    const node = arc - model.graph.edgeCount;
    if (node < 0) return this.#costOfEdge(arc, sign);
    if (arc === residual.network.flow.length - 1) return stages[0]?.goal === "size" ? [0, -sign] : [];
    const isBalanced = node >= this.#balanced[0] && node < this.#balanced[1];
    return isBalanced ? [stages.length - 1, 2 * sign * residual.network.flow[arc] + 1] : [];
  }

  /** What `moves` cost together, in the real stages alone. */
  costOfAll(moves: readonly number[]): CostVector {
    const total = moves.reduce<CostVector>((sum, move) => addCosts(sum, this.costOf(move)), []);
    return total.at(-2) === this.#proven.stages.length ? total.slice(0, -2) : total;
  }

  potentialOf(node: number): CostVector {
    const { start, stage, value } = this.#proven.potentials;
    const vector: number[] = [];
    for (let i = start[node]; i < start[node + 1]; i++) if (value[i] !== 0) vector.push(stage[i], value[i]);
    return vector;
  }

  /**
   * The moves of a cheapest path from `start` to each target (OUT), or from each target to `start` (IN), beginning at the
   * target's end. Targets with no path, or none of reduced cost below `limit`, are left out.
   */
  search(start: number, direction: Direction, targets: ReadonlySet<number>, limit?: CostVector): Map<number, number[]> {
    const { residual } = this.#proven;
    const sign = direction === OUT ? -1 : 1;
    const paths = new Map<number, number[]>();
    const labels = new Array<Label | undefined>(residual.network.nodeCount);
    const queue = new CostQueue();
    /** Stage → the moves that would be the first on their path to cost anything that early. Few are ever needed. */
    const putOff: number[][] = [];

    const relax = (move: number): void => {
      const previous = labels[residual.end(move, direction)] as Label;
      const node = residual.end(move ^ 1, direction);
      const known = labels[node];
      if (known?.isFinal) return;
      const cost = addCosts(previous.cost, this.costOf(move));
      if (known && compareCosts(cost, known.cost) >= 0) return;
      labels[node] = { cost, move, previous, isFinal: false };
      queue.push(node, addCosts(cost, this.potentialOf(node), sign));
    };
    const putOffUntil = (stage: number, move: number): void => {
      // This key is below every real one that begins in the same stage, as those are whole numbers.
      if (!putOff[stage]) queue.push(~stage, [stage, 0.5]);
      putOff[stage] ??= [];
      putOff[stage].push(move);
    };

    labels[start] = {
      cost: addCosts([], this.potentialOf(start), sign > 0 ? -1 : 1),
      move: -1,
      previous: undefined,
      isFinal: false,
    };
    queue.push(start, []);
    for (let entry = queue.pop(); entry && paths.size < targets.size; entry = queue.pop()) {
      const { node, key } = entry;
      if (limit && compareCosts(key, limit) >= 0) break;
      if (node < 0) for (const move of putOff[~node]) relax(move);
      const label = node < 0 ? undefined : labels[node];
      if (!label || label.isFinal) continue;
      label.isFinal = true;
      if (targets.has(node)) paths.set(node, movesOf(label));
      for (let list = 2 * node + direction, index = 0; index < residual.size[list]; index++) {
        const at = residual.at(list, index);
        if (labels[residual.entries[at]]?.isFinal) continue;
        const move = residual.entries[at + 1];
        const stage = this.#firstStageOf(move >> 1);
        if (stage < (key.length > 0 ? key[0] : Infinity)) putOffUntil(stage, move);
        else relax(move);
      }
    }
    return paths;
  }

  /** The first stage in which an edge has a reduced cost; `Infinity` if there is none, and for other arcs. */
  #firstStageOf(arc: number): number {
    if (arc >= this.#proven.model.graph.edgeCount) return Infinity;
    return this.#pricer.priceEdge(arc) === 0 ? Infinity : this.#pricer.stage;
  }

  #costOfEdge(edge: number, sign: number): CostVector {
    const { model, stages } = this.#proven;
    let cost: CostVector = [stages.length, 1];
    for (let side = 0; side < 2; side++) {
      const rank = model.ranks[side]?.[edge] ?? 0;
      const stage = this.#pricer.ends[side].stage[rank];
      if (stage < stages.length) cost = addCosts(cost, [stage, sign * this.#pricer.ends[side].cost[rank]]);
    }
    return cost;
  }
}

function movesOf(end: Label): number[] {
  const moves: number[] = [];
  for (let label = end; label.previous; label = label.previous) moves.push(label.move);
  return moves;
}
