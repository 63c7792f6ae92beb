import type { Criteria, Result, SearchOutcome } from "fair-matching";
import {
  closedPlaces,
  drawOf,
  figureOf,
  findOptimum,
  goalsOf,
  type Optimum,
  type Report,
  resultOf,
  withHardChoices,
} from "fair-matching/internal";
import { type Clock, OutOfTime } from "./clock.js";
import type { HardModel } from "./constraints.js";
import { loadHighs } from "./load-highs.js";
import type { SearchOptions } from "./options.js";
import { search } from "./search.js";
import { shuffled } from "./shuffle.js";
import { Solver, SolverFailure } from "./solver.js";
import { type Allocation, Standing } from "./standing.js";

/** The time ran out before any allocation was found. There may well be one. */
export class TimeLimitError extends Error {
  override readonly name = "TimeLimitError";
}

export interface Task extends Pick<SearchOptions, "onBest" | "wasm"> {
  /** With the problem's defaults in them. */
  readonly criteria: Criteria;
  readonly seed: string;
  readonly report: Report;
  readonly clock: Clock;
}

const NOT_DRAWN =
  "The search stopped before the seed had drawn among the equally good allocations, so with more time the same seed may give another.";

/** What `solveModel` is to a flow. */
export async function solveHard(model: HardModel, task: Task): Promise<Result> {
  const { criteria, seed, report, clock, onBest, wasm } = task;
  const { network, hard } = model;
  const goals = goalsOf(network, criteria);
  const draw = drawOf(model, seed, criteria);
  const resultWith = (optimum: Optimum, outcome: Omit<SearchOutcome, "closed">): Result => ({
    ...resultOf(model, optimum, criteria, seed),
    search: { ...outcome, closed: closedPlaces(model, optimum.edges) },
  });

  clock.onPulse = () => report("stages", 0, goals.length);
  const relaxed = findOptimum(network, goals, () => clock.pulse(), draw);
  const copy = shuffled(model, seed);
  const standing = new Standing(copy, goals, clock, copy.edgesFrom(relaxed.edges));

  /** The engine's lottery has the last word, among the allocations with the hard choices of the best. */
  const resultSoFar = (best: Allocation, onLottery: Report): Result => {
    const fixed = withHardChoices(network, hard, copy.edgesBack(best.edges));
    const optimum = findOptimum(
      fixed,
      goals,
      (phase, ...rest) => phase === "lottery" && onLottery(phase, ...rest),
      draw,
    );
    const outcome = outcomeOf(standing, best);
    const result = resultWith(outcome.status === "proven" ? { ...optimum, stages: relaxed.stages } : optimum, outcome);
    if (outcome.status !== "stopped" && !standing.isDrawn) result.warnings.push(NOT_DRAWN);
    return result;
  };

  if (standing.keepsRules(standing.relaxed.edges)) {
    report("stages", goals.length, goals.length);
    report("lottery", network.firstPlace, network.firstPlace);
    return resultWith(relaxed, { status: "proven" });
  }
  clock.onPulse = () => report("stages", standing.settled, goals.length);
  standing.onChange = () => {
    if (standing.best) onBest?.(resultSoFar(standing.best, () => {}));
    clock.onPulse();
  };
  const warnings: string[] = [];
  try {
    await search(standing, drawOf(copy, seed, criteria), async () => new Solver(await loadHighs(wasm), clock));
  } catch (error) {
    if (error instanceof SolverFailure && standing.best) warnings.push(`The search ended early. ${error.message}`);
    else if (!(error instanceof OutOfTime)) throw error;
  }
  const result = standing.best && resultSoFar(standing.best, report);
  if (result) return { ...result, warnings: [...result.warnings, ...warnings] };
  throw new TimeLimitError(
    "The time ran out before any allocation was found that meets all the rules. There may still be one: " +
      "raise timeLimit (--time-limit), or relax some minimums or forced pairs.",
  );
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
