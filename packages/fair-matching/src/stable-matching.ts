import { InputError } from "@fair-matching/graph";
import { checkKeys, reject } from "@fair-matching/graph/internal";
import { edgesBehind } from "./check/numbering.js";
import { checkBounds } from "./check/optimality.js";
import { arcNames } from "./check/proof.js";
import { Refutation } from "./check/refutation.js";
import { DEFAULT_SEED, readOptions } from "./contract/options.js";
import type { Problem } from "./contract/problem.js";
import type { Pair, Result } from "./contract/result.js";
import { pairOf } from "./named/model.js";
import { outcomeOf } from "./named/outcome.js";
import { blockingEdges } from "./stable/blocking.js";
import { deferredAcceptance } from "./stable/deferred-acceptance.js";
import { stableModelOf } from "./stable/preferences.js";

/** What `stableMatching` returns. It optimises nothing, and so has no certificate. */
export type StableResult = Pick<
  Result,
  "pairs" | "size" | "unmatched" | "profile" | "applicantProfile" | "placeProfile"
>;

/**
 * Deferred acceptance with the applicants proposing, in O(m log m). Ties go by priority and then by the lottery's
 * tickets, so where places rank nobody this is a first-come draw.
 *
 * @throws InputError if the problem is not valid, has a rule beyond capacities, groups, priorities, eligibility and
 * forbidden pairs, or has a group whose places disagree on an order.
 */
export function stableMatching(problem: Problem, options: { readonly seed?: string } = {}): StableResult {
  checkKeys("options", options, ["seed"]);
  const { seed = DEFAULT_SEED } = readOptions(options);
  const model = stableModelOf(problem);
  const edges = deferredAcceptance(model, seed);
  const pairs = Array.from(edges, (edge) => pairOf(model, edge));
  return {
    pairs,
    ...outcomeOf(
      model,
      pairs,
      edges.map((edge) => model.pairs.applicant[edge]),
    ),
  };
}

/**
 * The pairs outside an allocation whose two sides would both rather have each other: each has room, or strictly prefers
 * the other to one that it has. A full group must prefer the applicant to one of its own too, or have them already.
 *
 * @throws InputError for a rule that `stableMatching` refuses, or if the pairs are not an allocation of the problem.
 */
export function blockingPairs(
  problem: Problem,
  result: { readonly pairs: readonly Pick<Pair, "applicant" | "place">[] },
): Pair[] {
  const model = stableModelOf(problem);
  if (!Array.isArray(result?.pairs)) reject("result.pairs", "an array of pairs", result?.pairs);
  try {
    const edges = edgesBehind(model, result.pairs);
    checkBounds(model.network, edges, arcNames(model));
    return blockingEdges(model, edges).map((edge) => pairOf(model, edge));
  } catch (error) {
    throw error instanceof Refutation ? new InputError(`${error.message} Pass an allocation of this problem.`) : error;
  }
}
