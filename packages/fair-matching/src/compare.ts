import { DEFAULT_SEED, OBJECTIVES, type Objective, type Options, readOptions } from "./contract/options.js";
import type { Problem } from "./contract/problem.js";
import { solveModel } from "./fair-matching.js";
import { modelOf } from "./named/model.js";

/** What one objective makes of a problem. The figures are those that `fairMatching` gives with that objective. */
export interface Comparison {
  objective: Objective;
  size: number;
  /** How many applicants are in no pair. */
  unmatchedCount: number;
  profile: number[];
  applicantProfile: number[];
  placeProfile: number[];
  /** Over the ranks that the option `ranks` counts; `null` if there are none. */
  worstRank: number | null;
  meanRank: number | null;
}

/**
 * Solves the problem under each objective, with the other options as given. Progress starts again for each.
 *
 * @throws InputError or InfeasibleError as `fairMatching` does.
 */
export function compare(problem: Problem, options: Options = {}): Comparison[] {
  const { criteria, seed = DEFAULT_SEED, report } = readOptions(options);
  const model = modelOf(problem);
  return OBJECTIVES.map((objective) => {
    const { size, unmatched, profile, applicantProfile, placeProfile } = solveModel(
      model,
      { ...criteria, objective },
      seed,
      report,
    );
    const counted =
      criteria.ranks === "applicants" ? applicantProfile : criteria.ranks === "places" ? placeProfile : profile;
    const ends = counted.reduce((sum, count) => sum + count, 0);
    const rankSum = counted.reduce((sum, count, index) => sum + count * (index + 1), 0);
    return {
      objective,
      size,
      unmatchedCount: unmatched.length,
      profile,
      applicantProfile,
      placeProfile,
      worstRank: counted.length || null,
      meanRank: ends ? rankSum / ends : null,
    };
  });
}
