// Every objective is a list of stages, and a stage is a cost to minimise among the optima of the stages before it.
// This file defines what is optimal. The solver and the checker both read it, and it solves nothing.

import type { Balance, Criteria, Objective, Ranks } from "../contract/options.js";
import type { Stage } from "../contract/stage.js";

export type { Stage };

import type { RankedGraph, Side } from "./ranked-graph.js";

export type RankStage = Exclude<Stage, { goal: "size" | "balance" }>;
export type Counted = RankStage["of"];

interface Definition {
  readonly isLargest: boolean;
  /** The stages for one pass, given the ranks that occur in it, from best to worst. */
  stages(of: Counted, ranks: number[]): RankStage[];
}

const mostFirst: Definition["stages"] = (of, ranks) => ranks.map((rank) => ({ goal: "most", of, rank }));

const DEFINITIONS: Record<Objective, Definition> = {
  fair: {
    isLargest: true,
    // Once the size and every other rank are settled, so is rank 1.
    stages: (of, ranks) => ranks.reverse().flatMap((rank) => (rank > 1 ? [{ goal: "fewest", of, rank }] : [])),
  },
  greedy: { isLargest: true, stages: mostFirst },
  "rank-maximal": { isLargest: false, stages: mostFirst },
  "min-sum": { isLargest: true, stages: (of, ranks) => (ranks.length > 0 ? [{ goal: "sum", of }] : []) },
};

/** No side is counted twice, so each end of an edge has a cost in one stage at most. */
const PASSES: Record<Ranks, readonly Counted[]> = {
  both: ["both"],
  applicants: ["applicants"],
  places: ["places"],
  "applicants-first": ["applicants", "places"],
};

export const SIDES: Record<Counted, readonly Side[]> = { both: [0, 1], applicants: [0], places: [1] };

export function stagesOf(ranked: RankedGraph, { objective, ranks, balance }: Criteria): Stage[] {
  const definition = DEFINITIONS[objective];
  return [
    ...(definition.isLargest ? [{ goal: "size" } as const] : []),
    ...PASSES[ranks].flatMap((of) => definition.stages(of, ranksInUse(ranked, of))),
    ...(balance ? [{ goal: "balance", of: balance } as const] : []),
  ];
}

export function countsRanks(stage: Stage): stage is RankStage {
  return stage.goal !== "size" && stage.goal !== "balance";
}

/** What a counted end of this rank costs, in a stage that is about that rank. */
export function costOfEnd(stage: RankStage, rank: number): number {
  return stage.goal === "sum" ? rank : stage.goal === "fewest" ? 1 : -1;
}

/** Rank → the stage in which an end of that rank has a cost, or `stages.length` if none; and that cost. */
export interface EndCosts {
  readonly stage: Int32Array;
  readonly cost: Int32Array;
}

export function endCostsOf(ranked: RankedGraph, stages: readonly Stage[], side: Side): EndCosts {
  const worst = ranked.worst[side];
  const ends = { stage: new Int32Array(worst + 1).fill(stages.length), cost: new Int32Array(worst + 1) };
  stages.forEach((stage, index) => {
    if (!countsRanks(stage) || !SIDES[stage.of].includes(side)) return;
    const [from, to] = stage.goal === "sum" ? [1, worst] : [stage.rank, Math.min(stage.rank, worst)];
    for (let rank = from; rank <= to; rank++) {
      ends.stage[rank] = index;
      ends.cost[rank] = costOfEnd(stage, rank);
    }
  });
  return ends;
}

/** The nodes whose loads a balance stage counts are `from` up to, but not including, `to`. */
export function balancedNodes({ graph }: RankedGraph, of: Balance): [from: number, to: number] {
  const firstGroup = graph.leftCount + graph.rightCount;
  if (of === "applicants") return [0, graph.leftCount];
  return of === "places" ? [graph.leftCount, firstGroup] : [firstGroup, firstGroup + graph.groupCount];
}

/** How a certificate refers to a stage, such as "fewest both 7". */
export function nameOf(stage: Stage): string {
  return [stage.goal, "of" in stage && stage.of, "rank" in stage && stage.rank].filter(Boolean).join(" ");
}

function ranksInUse({ ranks, worst }: RankedGraph, of: Counted): number[] {
  const isUsed = new Uint8Array(Math.max(...worst) + 1);
  for (const side of SIDES[of]) {
    const rankOf = ranks[side];
    for (let edge = 0; rankOf && edge < rankOf.length; edge++) isUsed[rankOf[edge]] = 1;
  }
  const used: number[] = [];
  for (let rank = 1; rank < isUsed.length; rank++) if (isUsed[rank]) used.push(rank);
  return used;
}
