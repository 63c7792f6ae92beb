import { DEFAULT_SEED, type Options, readOptions } from "./contract/options.js";
import type { Problem } from "./contract/problem.js";
import type { Result } from "./contract/result.js";
import { criteriaFor, modelOf } from "./named/model.js";
import { numberProblem } from "./named/numbered-problem.js";
import { solveModel } from "./named/solve-model.js";

/**
 * Allocates applicants to places, with a certificate that `verify` checks. The pairs depend on the problem and the
 * options alone, and not on the order of its lists.
 *
 * The stages take O(r*·m·√n·log n) on unit capacities, where r* is the worst rank used. The lottery takes O(m) for each
 * pair at worst, and far less in practice.
 *
 * @throws InputError if the problem or the options are not valid, or a rule needs `allocate` from `@fair-matching/search`.
 * @throws InfeasibleError with a `Conflict<Rule>` if the minimums and forced pairs cannot all be met.
 */
export function fairMatching(problem: Problem, options: Options = {}): Result {
  const { criteria, seed = DEFAULT_SEED, report } = readOptions(options);
  const model = modelOf(numberProblem(problem));
  return solveModel(model, criteriaFor(model, criteria), seed, report);
}
