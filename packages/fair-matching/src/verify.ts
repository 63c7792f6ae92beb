import { proofOf } from "./check/proof.js";
import { verdictOf } from "./check/refutation.js";
import type { Problem } from "./contract/problem.js";
import type { Result, Verdict } from "./contract/result.js";
import { numberProblem } from "./named/numbered-problem.js";

/**
 * Checks, with no solver code, that the result's pairs keep every rule of the problem, that its figures are theirs,
 * and that its certificate proves them optimal for its `options`. It does not redraw the lottery: for that, solve again
 * with those options. Takes O(m) plus, for each pair, the potentials of its two ends.
 *
 * The certificate of a search that is not `"proven"` holds only with its hard choices as they are, and the verdict then
 * has `isProven: false`.
 *
 * @throws InputError if the problem is not valid. A bad result is never an error.
 */
export function verify(problem: Problem, result: unknown): Verdict {
  const numbered = numberProblem(problem);
  return verdictOf(() => proofOf(numbered, result as Result).isProven);
}
