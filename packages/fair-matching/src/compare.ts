import { checkKeys, reject } from "@fair-matching/graph/internal";
import { DEFAULT_SEED, OBJECTIVES, OPTION_KEYS, type Options, readOptions } from "./contract/options.js";
import type { Problem } from "./contract/problem.js";
import { type Comparison, comparisonOf, type StableComparison } from "./named/comparison.js";
import { criteriaFor, modelOf } from "./named/model.js";
import { numberProblem } from "./named/numbered-problem.js";
import { solveModel } from "./named/solve-model.js";
import { blockingPairs, type StableResult, stableMatching } from "./stable-matching.js";

/** As without `stable`, and then a row for `stableMatching`. Each row also counts its blocking pairs. */
export function compare(problem: Problem, options: Options & { readonly stable: true }): StableComparison[];
/**
 * Solves the problem under each objective, with the other options as given. Progress starts again for each.
 *
 * @throws InputError or InfeasibleError as `fairMatching` does, and with `stable` as `stableMatching` does.
 */
export function compare(problem: Problem, options?: Options & { readonly stable?: false }): Comparison[];
export function compare(
  problem: Problem,
  options: Options & { readonly stable?: boolean } = {},
): Comparison[] | StableComparison[] {
  checkKeys("options", options, [...OPTION_KEYS, "stable"]);
  const { stable = false, ...solving } = options;
  if (typeof stable !== "boolean") reject("stable", "true or false", stable);
  const { criteria, seed = DEFAULT_SEED, report } = readOptions(solving);
  const drawn = stable ? stableMatching(problem, { seed }) : undefined;
  const model = modelOf(numberProblem(problem));
  const results = OBJECTIVES.map((objective) =>
    solveModel(model, criteriaFor(model, { ...criteria, objective }), seed, report),
  );
  if (!drawn) return results.map((result) => comparisonOf(result, result.options));
  const rowOf = (result: StableResult, objective: StableComparison["objective"]): StableComparison => ({
    ...comparisonOf(result, { objective, ranks: criteria.ranks }),
    blockingPairCount: model.placeLists.isStated ? blockingPairs(problem, result).length : null,
  });
  return [...results.map((result) => rowOf(result, result.options.objective)), rowOf(drawn, "stable")];
}
