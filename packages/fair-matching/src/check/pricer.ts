import { type EndCosts, endCostsOf, type Stage } from "../network/objectives.js";
import type { RankedGraph } from "../network/ranked-graph.js";
import type { Potentials } from "./potentials.js";

/** Finds an arc's first nonzero reduced cost, and its stage, by merging the potentials of its ends with its costs. */
export class Pricer {
  /** The stage of the last price. */
  stage = 0;
  /** What each end of an edge costs, and in which stage. */
  readonly ends: readonly [EndCosts, EndCosts];
  /** Stands for no stage. */
  readonly never: number;

  constructor(
    readonly ranked: RankedGraph,
    stages: readonly Stage[],
    readonly potentials: Potentials,
  ) {
    this.ends = [endCostsOf(ranked, stages, 0), endCostsOf(ranked, stages, 1)];
    this.never = stages.length;
  }

  priceEdge(edge: number): number {
    const { graph, ranks } = this.ranked;
    const { 0: mine, 1: theirs } = this.ends;
    const myRank = ranks[0] ? ranks[0][edge] : 0;
    const theirRank = ranks[1] ? ranks[1][edge] : 0;
    const head = graph.leftCount + graph.right[edge];
    return this.price(
      graph.left[edge],
      head,
      mine.stage[myRank],
      mine.cost[myRank],
      theirs.stage[theirRank],
      theirs.cost[theirRank],
    );
  }

  /** For an arc that has a cost in two stages at most. */
  price(
    tail: number,
    head: number,
    firstStage: number,
    firstCost: number,
    secondStage: number,
    secondCost: number,
  ): number {
    const { start, stage, value } = this.potentials;
    const { never } = this;
    let i = start[tail];
    let j = start[head];
    let now = -1;
    let reduced = 0;
    while (reduced === 0) {
      const atTail = i < start[tail + 1] ? stage[i] : never;
      const atHead = j < start[head + 1] ? stage[j] : never;
      now = Math.min(atTail, atHead, firstStage > now ? firstStage : never, secondStage > now ? secondStage : never);
      if (now === never) break;
      if (now === firstStage) reduced += firstCost;
      if (now === secondStage) reduced += secondCost;
      if (now === atTail) reduced += value[i++];
      if (now === atHead) reduced -= value[j++];
    }
    this.stage = now;
    return reduced;
  }
}
