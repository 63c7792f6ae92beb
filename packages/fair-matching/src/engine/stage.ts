import type { ArcCosts, StageDuals } from "@fair-matching/assignment/internal";
import { balancedNodes, costOfEnd, type RankStage, type Stage } from "../network/objectives.js";
import { type Engine, rankCount } from "./engine.js";

/** In a stage about one rank, each end of an edge costs 1 at most. */
const LARGEST_COST = 2;

/** Makes the matching optimal for `stage`, and closes the arcs that its duals make slack. */
export function solveStage(engine: Engine, stage: Stage): StageDuals {
  const { assigner, residual, ranked } = engine;
  switch (stage.goal) {
    case "size":
      return assigner.proveLargest(engine.returnArc);
    case "fewest":
    case "most":
    case "sum":
      return assigner.minimise(edgeCosts(engine, stage));
    case "balance": {
      const [from, to] = balancedNodes(ranked, stage.of);
      const arcs = Array.from({ length: to - from }, (_, i) => engine.firstNodeArc + from + i);
      return assigner.minimiseSquares(arcs.filter((arc) => residual.isOpen(arc)));
    }
  }
}

/**
 * As `solveStage` for one rank, but closes the dead ends first. Their duals join the stage's, so every edge of that rank
 * must still be open, or closed by an earlier stage.
 */
export function pruneAndSolve(engine: Engine, stage: Stage): StageDuals {
  const { matcher, deadEnds, residual } = engine;
  // Looking at every node must not cost more than the stages themselves, which may be many and tiny.
  if (matcher.work < engine.pruneAt) return solveStage(engine, stage);
  engine.pruneAt = matcher.work + residual.network.nodeCount / 2;
  deadEnds.close();
  return deadEnds.justify(solveStage(engine, stage), LARGEST_COST);
}

function edgeCosts(engine: Engine, stage: RankStage): ArcCosts[] {
  const costs: ArcCosts[] = [];
  const [best, worst] = stage.goal === "sum" ? [1, rankCount(engine.ranked) - 1] : [stage.rank, stage.rank];
  for (const { start, items } of engine.arcsByEnd(stage.of)) {
    for (let rank = best; rank <= worst; rank++) {
      costs.push({ arcs: items, from: start[rank], to: start[rank + 1], cost: costOfEnd(stage, rank) });
    }
  }
  return costs;
}
