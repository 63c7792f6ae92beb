import { type Charge, minimiseSquares, type StageDuals } from "@fair-matching/assignment/internal";
import { balancedNodes, costOfEnd, type RankStage, SIDES, type Stage } from "../objectives.js";
import type { Engine } from "./engine.js";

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
  for (const side of SIDES[stage.of]) {
    const worst = engine.ranked.worst[side];
    const [from, to] = stage.goal === "sum" ? [1, worst] : [stage.rank, Math.min(stage.rank, worst)];
    for (let rank = from; rank <= to; rank++) {
      const { start, items } = engine.arcsByRank(side === 0 ? "applicants" : "places");
      charges.push({ arcs: items, from: start[rank], to: start[rank + 1], cost: costOfEnd(stage, rank) });
    }
  }
  return charges;
}
