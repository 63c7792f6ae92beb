import { type Criteria, DEFAULT_SEED, type Options, type Report, readOptions } from "./contract/options.js";
import type { Problem } from "./contract/problem.js";
import type { Pair, Result } from "./contract/result.js";
import type { Draw } from "./engine/lottery.js";
import { findOptimum } from "./engine/optimum.js";
import { withNamedConflicts } from "./named/conflict.js";
import { type Model, modelOf, pairOf } from "./named/model.js";
import { outcomeOf } from "./named/outcome.js";
import { warningsOf } from "./named/warnings.js";

/**
 * Allocates applicants to places, with a certificate that `verify` checks. The pairs depend on the problem and the
 * options alone, and not on the order of its lists.
 *
 * The stages take O(r*·m·√n·log n) on unit capacities, where r* is the worst rank used. The lottery takes O(m) for each
 * pair at worst, and far less in practice.
 *
 * @throws InputError if the problem or the options are not valid.
 * @throws InfeasibleError with a `Conflict<Rule>` if the minimums and forced pairs cannot all be met.
 */
export function fairMatching(problem: Problem, options: Options = {}): Result {
  const { criteria, seed = DEFAULT_SEED, report } = readOptions(options);
  return solveModel(modelOf(problem), criteria, seed, report);
}

export function solveModel(model: Model, criteria: Criteria, seed: string, report: Report): Result {
  const ids = { applicants: model.applicants.ids, places: model.places.ids };
  const { edges, stages } = withNamedConflicts(model, () => findOptimum(model, criteria, report, drawOf(model, seed)));
  const pairs: Pair[] = [];
  for (let i = 0; i < edges.length; i++) pairs.push(pairOf(model, edges[i]));
  return {
    formatVersion: 1,
    pairs,
    ...outcomeOf(model, edges),
    warnings: warningsOf(model, criteria),
    options: { ...criteria, seed },
    certificate: {
      ...ids,
      groups: model.groups.ids,
      stages: stages.map(({ stage, nodes, potentials }) => ({
        stage,
        nodes: plain(nodes),
        potentials: plain(potentials),
      })),
    },
  };
}

export function drawOf({ applicants, places, applicantLists }: Model, seed: string): Draw {
  return {
    seed,
    applicants: applicants.ids,
    places: places.ids,
    isSilent: (applicant) => applicantLists.isEmpty[applicant] === 1,
  };
}

/** Several times as fast as `Array.from`. */
function plain(numbers: ArrayLike<number>): number[] {
  const copy = new Array<number>(numbers.length);
  for (let i = 0; i < copy.length; i++) copy[i] = numbers[i];
  return copy;
}
