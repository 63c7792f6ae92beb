// The algorithm: Huang, Kavitha, Mehlhorn and Michail, "Fair Matchings and Related Problems", on a bounded network.
// docs/algorithm.md maps each step to its file, and gives the bound.

import type { StageDuals } from "@fair-matching/assignment/internal";
import type { Criteria, Report } from "../contract/options.js";
import { type Stage, stagesOf } from "../network/objectives.js";
import type { RankedGraph } from "../network/ranked-graph.js";
import type { Engine } from "./engine.js";
import { findFirstMatching } from "./first-matching.js";
import { pruneAndSolve, solveStage } from "./stage.js";
import { findWorstRank } from "./worst-rank.js";

/** What one stage did, and the state that it leaves. */
export interface StageRecord extends StageDuals {
  readonly stage: Stage;
  readonly engine: Engine;
}

/** Ways to solve that change the duals, but not the set of optima. */
export interface Method {
  /** Scales the work that a stage may take before cost scaling takes over. At 0, it takes over at once. */
  readonly effort?: number;
  /** Closes only what a stage's own duals call for, as the paper does, and leaves the dead ends open. */
  readonly isLiteral?: boolean;
}

/** Runs the stages, and returns an optimal matching on the network of all the optimal ones. */
export function* runStages(
  ranked: RankedGraph,
  criteria: Criteria,
  report: Report,
  { effort, isLiteral = false }: Method = {},
): Generator<StageRecord, Engine, void> {
  // 1. Start from a maximum matching, with no edge deleted and an empty critical set.
  const stages = stagesOf(ranked, criteria);
  const { engine, tooFew } = findFirstMatching(ranked, stages, report, effort);

  let worstRank = Infinity;
  for (const [index, stage] of stages.entries()) {
    report("stages", index, stages.length);

    // The matcher finds r*, the worst rank that is needed, and deletes every worse edge. Those ranks need no stage.
    // The last one is kept, idle, so that someone stepping through sees the edges go.
    if (stage.goal === "fewest") {
      if (!isSamePass(stage, stages[index - 1])) worstRank = findWorstRank(engine, stage.of, index === 1 ? tooFew : 0);
      if (stage.rank > worstRank && isSamePass(stage, stages[index + 1])) continue;
    }

    // 2a. Solve the stage, starting from the last stage's matching, and take its optimal duals. Dead ends go
    //     first, but not in the idle stage: the edges that r* deleted need its duals to be 0.
    const mayPrune = !isLiteral && "rank" in stage && stage.rank <= worstRank;
    const { nodes, potentials, slack } = mayPrune ? pruneAndSolve(engine, stage) : solveStage(engine, stage);

    // 2b. Delete the slack edges, and 2c. grow the critical set. On a network these are one step: the arc of every
    //     edge or vertex with a nonzero reduced cost stays closed at its bound, and is never searched again.
    yield { stage, nodes, potentials, slack, engine };
  }

  // 3. The matching of the last stage is optimal for them all.
  report("stages", stages.length, stages.length);
  return engine;
}

function isSamePass(stage: Stage & { goal: "fewest" | "most" }, other: Stage | undefined): boolean {
  return other?.goal === stage.goal && other.of === stage.of;
}
