// The algorithm: Huang, Kavitha, Mehlhorn and Michail, "Fair Matchings and Related Problems", on a bounded network.
// docs/algorithm.md maps each step to its file, and gives the bound.

import type { StageDuals } from "@fair-matching/assignment/internal";
import type { Report } from "../contract/options.js";
import type { Network } from "../network/network.js";
import type { Goal } from "../network/objectives.js";
import type { Engine, Tuning } from "./engine.js";
import { findFirstMatching } from "./first-matching.js";
import { solveStage } from "./stage.js";
import { neededGoals } from "./worst-rank.js";

/** What one stage did, and the state that it leaves. */
export interface StageRecord {
  readonly goal: Goal;
  readonly duals: StageDuals;
  readonly engine: Engine;
}

/** Runs the stages, and returns an optimal matching on the network of all the optimal ones. */
export function* runStages(
  network: Network,
  goals: readonly Goal[],
  report: Report,
  tuning: Tuning,
): Generator<StageRecord, Engine, void> {
  // 1. Start from a maximum matching, with no edge deleted and an empty critical set.
  const engine = findFirstMatching(network, goals, report, tuning);

  // 2. For each stage, leaving out the ranks beyond r*:
  for (const goal of neededGoals(engine, goals, report)) {
    // a. Solve it, starting from the last stage's matching, and take its optimal duals.
    // b. Delete the slack edges, and c. grow the critical set. On a network these are one step: the arc of every edge
    //    or vertex with a nonzero reduced cost stays closed at its bound, and is never searched again.
    yield { goal, duals: solveStage(engine, goal), engine };
  }

  // 3. The matching of the last stage is optimal for them all.
  return engine;
}
