import type { Criteria, Result, SearchOutcome } from "fair-matching";
import {
  closedPlaces,
  drawOf,
  figureOf,
  findOptimum,
  type Optimum,
  type Report,
  resultOf,
  withHardChoices,
} from "fair-matching/internal";
import type { HardModel } from "./constraints.js";
import type { Shuffled } from "./shuffle.js";
import type { Allocation, Standing } from "./standing.js";

interface Context {
  readonly model: HardModel;
  /** What the search works on. */
  readonly copy: Shuffled;
  /** The optimum of `model` without the hard rules. */
  readonly relaxed: Optimum;
  readonly criteria: Criteria;
  readonly seed: string;
}

const NOT_DRAWN =
  "The search stopped before the seed had drawn among the equally good allocations, so with more time the same seed may give another.";

/**
 * The best allocation so far as a result. The engine's lottery has the last word, among the allocations with the same
 * hard choices.
 */
export function resultSoFar(
  { model, copy, relaxed, criteria, seed }: Context,
  standing: Standing,
  report: Report,
): Result {
  const best = standing.best as Allocation;
  const fixed = withHardChoices(model.network, model.hard, copy.edgesBack(best.edges));
  const onLottery: Report = (phase, done, total) => phase === "lottery" && report(phase, done, total);
  const optimum = findOptimum(fixed, standing.goals, onLottery, drawOf(model, seed, criteria));
  const search = { ...outcomeOf(standing, best), closed: closedPlaces(model, optimum.edges) };
  const result = resultOf(
    model,
    search.status === "proven" ? { ...optimum, stages: relaxed.stages } : optimum,
    criteria,
    seed,
  );
  if (standing.failure) result.warnings.push(`The search ended early. ${standing.failure}`);
  if (search.status !== "stopped" && !standing.isDrawn) result.warnings.push(NOT_DRAWN);
  return { ...result, search };
}

function outcomeOf(
  { goals, settled, bound, provenCount }: Standing,
  { score }: Allocation,
): Omit<SearchOutcome, "closed"> {
  if (settled === goals.length) return { status: provenCount === settled ? "proven" : "optimal" };
  const { stage } = goals[settled];
  return {
    status: "stopped",
    settled: goals.slice(0, settled).map(({ stage }) => stage),
    next: { stage, value: figureOf(stage, score[settled]), bound: figureOf(stage, bound) },
  };
}
