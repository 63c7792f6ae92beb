import type { Criteria, Result } from "fair-matching";
import { drawOf, findOptimum, goalsOf, type Report } from "fair-matching/internal";
import { type Clock, OutOfTime } from "./clock.js";
import { findConflict } from "./conflict.js";
import type { HardModel } from "./constraints.js";
import { loadHighs } from "./load-highs.js";
import type { SearchOptions } from "./options.js";
import { resultSoFar } from "./results.js";
import { search } from "./search.js";
import { shuffled } from "./shuffle.js";
import { Solver, SolverFailure } from "./solver.js";
import { Standing } from "./standing.js";

/** The time ran out before any allocation was found. There may well be one. */
export class TimeLimitError extends Error {
  override readonly name = "TimeLimitError";
}

const NOTHING_IN_TIME =
  "The time ran out before any allocation was found that meets all the rules. There may still be one: " +
  "raise timeLimit (--time-limit), or relax some minimums or forced pairs.";

interface Task extends Pick<SearchOptions, "onBest" | "wasm"> {
  /** With the problem's defaults in them. */
  readonly criteria: Criteria;
  readonly seed: string;
  readonly report: Report;
  readonly clock: Clock;
}

/** What `solveModel` is to a flow. */
export async function solveHard(model: HardModel, task: Task): Promise<Result> {
  const { criteria, seed, report, clock, onBest, wasm } = task;
  const goals = goalsOf(model.network, criteria);
  clock.onPulse = () => report("stages", 0, goals.length);
  const relaxed = findOptimum(model.network, goals, () => clock.pulse(), drawOf(model, seed, criteria));
  const copy = shuffled(model, seed);
  const standing = new Standing(copy, goals, clock, copy.edgesFrom(relaxed.edges));
  const context = { model, copy, relaxed, criteria, seed };
  clock.onPulse = () => report("stages", standing.settled, goals.length);
  standing.onChange = () => {
    onBest?.(resultSoFar(context, standing, () => {}));
    clock.onPulse();
  };

  const loadSolver = async (): Promise<Solver> => new Solver(await loadHighs(wasm), clock);
  try {
    await search(standing, drawOf(copy, seed, criteria), loadSolver);
    if (!standing.best) throw await findConflict(model, await loadSolver(), clock);
  } catch (error) {
    if (error instanceof OutOfTime && !standing.best) throw new TimeLimitError(NOTHING_IN_TIME);
    if (error instanceof SolverFailure && standing.best) standing.failure = error.message;
    else if (!(error instanceof OutOfTime)) throw error;
  }
  clock.onPulse();
  return resultSoFar(context, standing, report);
}
