import { checkKeys, reject } from "@fair-matching/graph/internal";

/**
 * What "best" means.
 * - `"fair"`: largest, then the fewest at the worst rank, then at the next worst, and so on.
 * - `"greedy"`: largest, then the most at rank 1, then at rank 2, and so on.
 * - `"rank-maximal"`: as `"greedy"`, but not necessarily largest.
 * - `"min-sum"`: largest, then the least sum of ranks.
 */
export type Objective = "fair" | "greedy" | "rank-maximal" | "min-sum";

/** Whose ranks the objective counts. `"applicants-first"` is the whole objective for applicants, then for places. */
export type Ranks = "both" | "applicants" | "places" | "applicants-first";

/** Whose loads to even out among the optima, by the least sum of their squares. */
export type Balance = "applicants" | "places" | "groups";

/**
 * How places are shared among applicants who may have several.
 * - `"total"`: only the totals count, so one applicant may get two while another gets none.
 * - `"even"`: everyone gets one before anyone gets two, and the lottery is a draft.
 */
export type Share = "total" | "even";

/**
 * What stays of the problem's `previous` allocation.
 * - `"pairs"`: as many pairs as a largest allocation allows.
 * - `"ranks"`: before all else, the fewest are worse off. Those with one seat move up; those with several keep theirs.
 */
export type Keep = "pairs" | "ranks";

/** How far a solve has come. The phases come in this order, and `done` rises to `total` within each. */
export interface Progress {
  readonly phase: "size" | "stages" | "lottery";
  readonly done: number;
  readonly total: number;
}

/** The options of every solve. On a graph, the applicants are the left side and the places the right. */
export interface Options {
  /** Default `"fair"`. */
  readonly objective?: Objective;
  /** Default `"both"`. */
  readonly ranks?: Ranks;
  /** Default: none. */
  readonly balance?: Balance;
  /** Default `"even"` if any place has a slot, and else `"total"`. */
  readonly share?: Share;
  /** Default `"pairs"`. */
  readonly keep?: Keep;
  /** Drives the lottery among equally good matchings. Default `"fair-matching"`; on a graph, no lottery. */
  readonly seed?: string;
  readonly onProgress?: (progress: Progress) => void;
  /**
   * Cancels the solve, which then throws the signal's reason. A solve is synchronous and looks at the signal each time
   * it reports progress, so abort from `onProgress`.
   */
  readonly signal?: AbortSignal;
}

/** The options that decide which matchings are optimal. `share` and `keep` stand where they were given or took effect. */
export interface Criteria {
  readonly objective: Objective;
  readonly ranks: Ranks;
  readonly balance?: Balance;
  readonly share?: Share;
  readonly keep?: Keep;
}

export type Report = (phase: Progress["phase"], done: number, total: number) => void;

export const OPTION_KEYS = ["objective", "ranks", "balance", "share", "keep", "seed", "onProgress", "signal"];
export const DEFAULT_SEED = "fair-matching";
export const OBJECTIVES: readonly Objective[] = ["fair", "greedy", "rank-maximal", "min-sum"];
const RANKS: readonly Ranks[] = ["both", "applicants", "places", "applicants-first"];
const BALANCES: readonly Balance[] = ["applicants", "places", "groups"];
const SHARES: readonly Share[] = ["total", "even"];
const KEEPS: readonly Keep[] = ["pairs", "ranks"];

/** Checks the options and fills in their defaults. */
export function readOptions(options: Options): { criteria: Criteria; seed: string | undefined; report: Report } {
  checkKeys("options", options, OPTION_KEYS);
  const { objective = "fair", ranks = "both", balance, share, keep, seed, onProgress, signal } = options;
  checkChoice("objective", objective, OBJECTIVES);
  checkChoice("ranks", ranks, RANKS);
  if (balance !== undefined) checkChoice("balance", balance, BALANCES);
  if (share !== undefined) checkChoice("share", share, SHARES);
  if (keep !== undefined) checkChoice("keep", keep, KEEPS);
  if (seed !== undefined && typeof seed !== "string") reject("seed", "a string", seed);
  if (onProgress !== undefined && typeof onProgress !== "function") reject("onProgress", "a function", onProgress);
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") reject("signal", "an AbortSignal", signal);
  signal?.throwIfAborted();
  const report: Report = (phase, done, total) => {
    onProgress?.({ phase, done, total });
    signal?.throwIfAborted();
  };
  const criteria = { objective, ranks, ...(balance && { balance }), ...(share && { share }), ...(keep && { keep }) };
  return { criteria, seed, report };
}

function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) reject(name, `one of "${choices.join('", "')}"`, value);
}
