// Every objective is a list of stages, and a stage is a cost to minimise among the optima of the stages before it.
// This file and costs.ts define what is optimal. The solvers, the checker and the explanations all read them.

import type { Criteria, Objective, Ranks } from "../contract/options.js";
import type { Stage } from "../contract/stage.js";
import type { Network, Side } from "./network.js";

export type RankStage = Extract<Stage, { goal: "fewest" | "most" | "sum" }>;
export type Counted = RankStage["of"];

/**
 * A stage, with what it counts in one network: `from` up to, but not including, `to`. Those are grades for a stage
 * about ranks, nodes for one about squared loads, and a level for `"priority"`.
 */
export interface Goal<Kind extends Stage = Stage> {
  readonly stage: Kind;
  readonly from: number;
  readonly to: number;
}

/** The grades that a pass counts at one level, best first, and who that is. */
interface Pass {
  readonly grades: number[];
  readonly rankOf: Readonly<Int32Array>;
  readonly counting: Pick<RankStage, "of" | "priority">;
}

const eachRank = (goal: "fewest" | "most", { grades, rankOf, counting }: Pass): Goal[] =>
  grades.map((grade) => ({ stage: { goal, ...counting, rank: rankOf[grade] }, from: grade, to: grade + 1 }));

const DEFINITIONS: Record<Objective, { readonly isLargest: boolean; goals(pass: Pass): Goal[] }> = {
  fair: {
    isLargest: true,
    // Once the size and every other rank are settled, so is rank 1.
    goals: (pass) =>
      eachRank("fewest", pass)
        .filter(({ from }) => pass.rankOf[from] > 1)
        .reverse(),
  },
  greedy: { isLargest: true, goals: (pass) => eachRank("most", pass) },
  "rank-maximal": { isLargest: false, goals: (pass) => eachRank("most", pass) },
  "min-sum": {
    isLargest: true,
    goals: ({ grades, counting }) => [
      { stage: { goal: "sum", ...counting }, from: grades[0], to: grades[grades.length - 1] + 1 },
    ],
  },
};

/** No side is counted twice, so each end of an edge has a cost in one stage at most. */
const PASSES: Record<Ranks, readonly Counted[]> = {
  both: ["both"],
  applicants: ["applicants"],
  places: ["places"],
  "applicants-first": ["applicants", "places"],
};

export const SIDES: Record<Counted, readonly Side[]> = { both: [0, 1], applicants: [0], places: [1] };

export function goalsOf(network: Network, { objective, ranks, balance, share, keep }: Criteria): Goal[] {
  const { isLargest, goals } = DEFINITIONS[objective];
  const { firstPlace, firstGroup, firstBranch, previous, levels } = network;
  const nodes = { applicants: [0, firstPlace], places: [firstPlace, firstGroup], groups: [firstGroup, firstBranch] };
  const when = (condition: unknown, stage: Stage, [from, to] = [0, 0] as number[]): Goal[] =>
    condition ? [{ stage, from, to }] : [];
  // The last level has the pairs that the others leave.
  const priorities = (levels?.priorities.slice(0, -1) ?? []) as number[];
  return [
    ...when(previous && keep === "ranks", { goal: "no-worse" }),
    ...when(isLargest, { goal: "size" }),
    ...when(previous && keep !== "ranks", { goal: "kept" }),
    ...priorities.flatMap((priority, level) => when(isLargest, { goal: "priority", priority }, [level, level + 1])),
    ...when(isLargest && share === "even", { goal: "even" }, nodes.applicants),
    ...PASSES[ranks].flatMap((of) => passesOf(network, of).flatMap(goals)),
    ...when(previous && keep === "ranks", { goal: "kept" }),
    ...(balance ? when(true, { goal: "balance", of: balance }, nodes[balance]) : []),
  ];
}

/** One for each level that has a rank to count. */
function passesOf({ grades: { ofEdge, rankOf, start }, levels }: Network, of: Counted): Pass[] {
  const isUsed = new Uint8Array(rankOf.length);
  for (const side of SIDES[of]) {
    const gradeOf = ofEdge[side];
    for (let edge = 0; gradeOf && edge < gradeOf.length; edge++) isUsed[gradeOf[edge]] = 1;
  }
  return (levels?.priorities ?? [null]).flatMap((priority, level) => {
    const grades: number[] = [];
    for (let grade = start[level]; grade < start[level + 1]; grade++) if (isUsed[grade]) grades.push(grade);
    return grades.length > 0 ? [{ grades, rankOf, counting: levels ? { of, priority } : { of } }] : [];
  });
}

export function countsRanks(goal: Goal): goal is Goal<RankStage> {
  return "rank" in goal.stage || goal.stage.goal === "sum";
}

/** Whether the k-th unit of a load costs 2k − 1, which adds up to the load's square. */
export function isSquared({ stage }: Goal): boolean {
  return stage.goal === "even" || stage.goal === "balance";
}

/** What a counted end of this rank costs, in a stage that is about that rank. */
export function costOfEnd(stage: RankStage, rank: number): number {
  return stage.goal === "sum" ? rank : stage.goal === "fewest" ? 1 : -1;
}

/** A cost as the figure that its stage speaks of. A stage that asks for more of something has a negative cost on it. */
export function figureOf({ goal }: Stage, cost: number): number {
  return goal === "fewest" || goal === "sum" || goal === "even" || goal === "balance" ? cost : 0 - cost;
}

/** How a certificate refers to a stage, such as "fewest both 7" or "sum applicants priority 2". */
export function nameOf(stage: Stage): string {
  if (stage.goal === "priority") return `priority ${stage.priority}`;
  const level = "priority" in stage && `priority ${stage.priority ?? "none"}`;
  return [stage.goal, "of" in stage && stage.of, "rank" in stage && stage.rank, level].filter(Boolean).join(" ");
}
