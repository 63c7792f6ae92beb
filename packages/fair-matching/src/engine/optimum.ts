import { matchedEdges } from "@fair-matching/graph/internal";
import { nameOf, stagesOf } from "../objectives.js";
import type { Criteria } from "../options.js";
import type { StagePotentials } from "../result.js";
import type { Engine } from "./engine.js";
import { type Draw, drawLottery } from "./lottery.js";
import { runStages } from "./solve.js";

/** Runs every stage and then the lottery, if there is one. The stages' duals are the certificate. */
export function findOptimum(
  engine: Engine,
  criteria: Criteria,
  draw?: Draw,
): { edges: Int32Array; stages: StagePotentials[] } {
  const stages: StagePotentials[] = [];
  for (const { stage, nodes, potentials } of runStages(engine, stagesOf(engine.ranked, criteria))) {
    if (nodes.length > 0) stages.push({ stage: nameOf(stage), nodes, potentials });
  }
  if (draw) drawLottery(engine, draw);
  return { edges: matchedEdges(engine.ranked.graph, engine.residual.network.flow), stages };
}
