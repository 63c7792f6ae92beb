import { type Charge, minimiseSquares, type StageDuals } from "@fair-matching/assignment/internal";
import { balancedNodes, costOfEnd, type RankStage, type Stage } from "../objectives.js";
import { type Engine, rankCount } from "./engine.js";

/** Makes the matching optimal for `stage`, and closes the arcs that its duals make slack. */
export function solveStage(engine: Engine, stage: Stage): StageDuals {
  const { assigner, residual, ranked } = engine;
  switch (stage.goal) {
    case "size":
      return assigner.proveLargest(engine.returnArc);
    case "fewest":
    case "most":
      return assigner.minimise(edgeCosts(engine, stage));
    case "sum":
      return assigner.minimiseByScaling(edgeCosts(engine, stage));
    case "balance": {
      const [from, to] = balancedNodes(ranked, stage.of);
      const arcs = Array.from({ length: to - from }, (_, i) => engine.firstNodeArc + from + i);
      return minimiseSquares(
        residual,
        arcs.filter((arc) => residual.isOpen(arc)),
      );
    }
  }
}

function edgeCosts(engine: Engine, stage: RankStage): Charge[] {
  const charges: Charge[] = [];
  const [best, worst] = stage.goal === "sum" ? [1, rankCount(engine.ranked) - 1] : [stage.rank, stage.rank];
  for (const { start, items } of engine.arcsByEnd(stage.of)) {
    for (let rank = best; rank <= worst; rank++) {
      charges.push({ arcs: items, from: start[rank], to: start[rank + 1], cost: costOfEnd(stage, rank) });
    }
  }
  return charges;
}
