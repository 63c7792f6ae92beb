import type { Problem } from "./contract/problem.js";
import type { Result } from "./contract/result.js";
import { type Bottleneck, bottlenecksOf } from "./explain/crowds.js";
import { prove } from "./explain/proven.js";
import { numberProblem } from "./named/numbered-problem.js";

/**
 * Why the unmatched are unmatched: disjoint sets of applicants who compete for too few seats, the most crowded first.
 * Someone who is left out although there is room, as `"rank-maximal"` allows, is in none of them. Linear time.
 *
 * @throws InputError if the problem is not valid, or the result does not verify.
 */
export function bottlenecks(problem: Problem, result: Result): Bottleneck[] {
  return bottlenecksOf(prove(numberProblem(problem), result));
}
