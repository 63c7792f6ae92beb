import { type Comparison, compare, type Problem, type SearchOutcome, type StableComparison } from "fair-matching";
import { comparisonOf, criteriaFor, DEFAULT_SEED, OBJECTIVES, readOptions } from "fair-matching/internal";
import { Clock } from "./clock.js";
import { isHard } from "./constraints.js";
import { modelWithinLimit } from "./limit.js";
import { readSearchOptions, SEARCH_KEYS, type SearchOptions } from "./options.js";
import { solveHard } from "./solve-hard.js";

/** A row of `compare`. If it took a search, it says what is known about it, as a result does. */
export type SearchComparison<Row = Comparison> = Row & { search?: SearchOutcome };

/** As without `stable`, and then a row for `stableMatching`, which refuses the rules that take a search. */
export function compareAllocations(
  problem: Problem,
  options: Omit<SearchOptions, "onBest"> & { readonly stable: true },
): Promise<SearchComparison<StableComparison>[]>;
/**
 * `compare` for any problem. The time limit is for all the rows together: each has an equal share of what is left.
 *
 * @throws what `allocate` throws.
 */
export function compareAllocations(
  problem: Problem,
  options?: Omit<SearchOptions, "onBest"> & { readonly stable?: false },
): Promise<SearchComparison[]>;
export async function compareAllocations(
  problem: Problem,
  options: SearchOptions & { readonly stable?: boolean } = {},
): Promise<SearchComparison<Comparison | StableComparison>[]> {
  const { timeLimit, wasm, solving } = readSearchOptions(options, [...SEARCH_KEYS, "stable"]);
  const { stable = false, ...plain } = solving;
  if (stable !== false) return compare(problem, { ...plain, stable });
  const { criteria: given, seed = DEFAULT_SEED, report } = readOptions(plain);
  const whole = new Clock(timeLimit, false);
  const model = modelWithinLimit(problem);
  if (!isHard(model)) return compare(problem, plain);

  const rows: SearchComparison[] = [];
  for (const objective of OBJECTIVES) {
    const criteria = criteriaFor(model, { ...given, objective });
    const clock = new Clock(whole.secondsLeft / (OBJECTIVES.length - rows.length), plain.signal !== undefined);
    const result = await solveHard(model, { criteria, seed, report, clock, wasm });
    rows.push({ ...comparisonOf(result, criteria), search: result.search });
  }
  return rows;
}
