import type { Problem, Result } from "fair-matching";
import { criteriaFor, DEFAULT_SEED, readOptions, solveModel } from "fair-matching/internal";
import { Clock } from "./clock.js";
import { isHard } from "./constraints.js";
import { modelWithinLimit } from "./limit.js";
import { readSearchOptions, SEARCH_KEYS, type SearchOptions } from "./options.js";
import { solveHard } from "./solve-hard.js";

/**
 * Allocates under any rules. A problem that is a flow gives exactly what `fairMatching` gives, and loads no other solver.
 * For any other, the result's `search` says what is known about it.
 *
 * The search blocks its thread for seconds at a time, so in a browser run it in a worker.
 *
 * @throws InputError if the problem or the options are not valid, or it needs a search and is above `MAX_SEARCH_PAIRS`.
 * @throws InfeasibleError with a `Conflict<Rule>` if no allocation meets all the rules.
 * @throws TimeLimitError if the time runs out before any allocation is found.
 */
export async function allocate(problem: Problem, options: SearchOptions = {}): Promise<Result> {
  const { timeLimit, onBest, wasm, solving } = readSearchOptions(options, [...SEARCH_KEYS, "onBest"]);
  const { criteria: given, seed = DEFAULT_SEED, report } = readOptions(solving);
  const clock = new Clock(timeLimit, solving.signal !== undefined);
  const model = modelWithinLimit(problem);
  const criteria = criteriaFor(model, given);
  if (!isHard(model)) return solveModel(model, criteria, seed, report);
  return solveHard(model, { criteria, seed, report, clock, onBest, wasm });
}
