import { withScratch } from "@fair-matching/graph/internal";
import type { Report } from "../contract/options.js";
import type { GraphCertificate } from "../contract/result.js";
import type { Network } from "../network/network.js";
import { type Goal, nameOf } from "../network/objectives.js";
import type { Tuning } from "./engine.js";
import { keepCompiled } from "./keep-compiled.js";
import { drawLottery } from "./lottery.js";
import { runStages } from "./solve.js";
import type { Draw } from "./tickets.js";

/** An optimal matching, and the stages' duals, which prove it. */
export interface Optimum {
  /** The applicants' edges, in increasing order. */
  readonly edges: Int32Array;
  /** Each of `edges` that goes to a hub → the spoke by which it goes on. */
  readonly spokes: ReadonlyMap<number, number>;
  readonly stages: GraphCertificate["stages"];
}

/** Runs every stage and then the lottery, if there is one. A network with hubs needs one, to hand out their places. */
export function findOptimum(
  network: Network,
  goals: readonly Goal[],
  report: Report,
  draw?: Draw,
  tuning: Tuning = {},
): Optimum {
  keepCompiled();
  return withScratch((allocate) => {
    const stages: Optimum["stages"] = [];
    const run = runStages(network, goals, report, { allocate, ...tuning });
    let step = run.next();
    for (; !step.done; step = run.next()) {
      const { nodes, potentials } = step.value.duals;
      if (nodes.length > 0) stages.push({ stage: nameOf(step.value.goal.stage), nodes, potentials });
    }
    const spokes = draw ? drawLottery(step.value, draw, report) : new Map();
    return { edges: step.value.matching(), spokes, stages };
  });
}
