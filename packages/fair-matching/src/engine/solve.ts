// The algorithm: Huang, Kavitha, Mehlhorn and Michail, "Fair Matchings and Related Problems", on a bounded network.
// docs/algorithm.md maps each step to its file, and gives the bound.

import type { Stage } from "../objectives.js";
import type { Engine } from "./engine.js";
import { findFirstMatching } from "./first-matching.js";
import { solveStage } from "./stage.js";
import { findWorstRank } from "./worst-rank.js";

/** What one stage did. */
export interface StageRecord {
  readonly stage: Stage;
  /** The duals: the nodes whose potential is not 0, and those potentials. */
  readonly nodes: number[];
  readonly potentials: number[];
  /** The arcs that the duals fix at a bound. */
  readonly slack: number[];
}

/** Runs the stages, and leaves `engine` with an optimal matching on the network of all the optimal ones. */
export function* runStages(engine: Engine, stages: readonly Stage[]): Generator<StageRecord, void, void> {
  // 1. Start from the whole graph, an empty critical set and a maximum matching.
  findFirstMatching(engine, stages);

  const worstRank = new Map<string, number>();
  for (const [index, stage] of stages.entries()) {
    engine.report("stages", index, stages.length);
    if (stage.goal === "fewest") {
      // The matcher finds r*, the worst rank that is needed, and deletes every worse edge. Those ranks need no stage,
      // but the last one is kept, idle, so that someone stepping through sees those edges go.
      if (!worstRank.has(stage.of)) worstRank.set(stage.of, findWorstRank(engine, stage.of));
      const next = stages[index + 1];
      const isLast = next?.goal !== "fewest" || next.of !== stage.of;
      if (stage.rank > (worstRank.get(stage.of) as number) && !isLast) continue;
    }

    // 2a. Solve the stage, starting from the last stage's matching, and take its optimal duals.
    const { nodes, potentials, slack } = solveStage(engine, stage);

    // 2b. Delete the slack edges, and 2c. grow the critical set. On a network these are one step: the arc of every
    //     edge or vertex with a nonzero reduced cost stays closed at its bound, and is never looked at again.
    yield { stage, nodes, potentials, slack };
  }

  // 3. The matching of the last stage is optimal for them all.
  engine.report("stages", stages.length, stages.length);
}
