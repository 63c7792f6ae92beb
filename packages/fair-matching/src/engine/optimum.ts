import type { Criteria, Report } from "../contract/options.js";
import type { GraphCertificate } from "../contract/result.js";
import { nameOf } from "../network/objectives.js";
import type { RankedGraph } from "../network/ranked-graph.js";
import { keepCompiled } from "./keep-compiled.js";
import { type Draw, drawLottery } from "./lottery.js";
import { runStages } from "./solve.js";

/**
 * Runs every stage and then the lottery, if there is one. The stages' duals are the certificate. At an `effort` of 0 the
 * stages go straight to cost scaling.
 */
export function findOptimum(
  ranked: RankedGraph,
  criteria: Criteria,
  report: Report,
  draw?: Draw,
  effort?: number,
): { edges: Int32Array; stages: GraphCertificate["stages"] } {
  const stages: GraphCertificate["stages"] = [];
  keepCompiled();
  const run = runStages(ranked, criteria, report, { effort });
  let step = run.next();
  for (; !step.done; step = run.next()) {
    const { stage, nodes, potentials } = step.value;
    if (nodes.length > 0) stages.push({ stage: nameOf(stage), nodes, potentials });
  }
  if (draw) drawLottery(step.value, draw, report);
  return { edges: step.value.matching(), stages };
}
