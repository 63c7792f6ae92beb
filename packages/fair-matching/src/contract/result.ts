import type { Criteria } from "./options.js";
import type { Stage } from "./stage.js";

/** The duals of one stage, as potentials on the nodes of the network. A node that is not listed has potential 0. */
export interface StagePotentials<Numbers = number[]> {
  /** Such as `"size"`, `"fewest both 7"` or `"balance places"`. */
  stage: string;
  /** Numbered in this order: applicants, places, groups, slots, quotas, the source, the sink. */
  nodes: Numbers;
  potentials: Numbers;
}

/** The proof that a matching is optimal. A stage that is not listed has all its potentials 0. */
export interface GraphCertificate {
  stages: StagePotentials<ArrayLike<number>>[];
}

/** A certificate with the ids behind its node numbers, so that it outlives a change of row order. */
export interface Certificate extends GraphCertificate {
  applicants: string[];
  places: string[];
  groups: string[];
  /** The nodes for slots, each with the position of its applicant in `applicants`. Left out if there are none. */
  slots?: [applicant: number, slot: string][];
  /** The nodes for quotas, each with the position of its place in `places`. Left out if there are none. */
  quotas?: [place: number, attribute: string, value: string][];
  stages: StagePotentials[];
}

/** What `fairMatchingOfGraph` returns. */
export interface GraphResult {
  size: number;
  /** Positions in the graph's edge arrays, in increasing order. */
  edges: Int32Array;
  /** `profile[k - 1]` counts the edge ends at rank k, both sides summed, with no trailing zeros. */
  profile: number[];
  /** What the certificate proves the matching to be optimal for. */
  options: Criteria;
  certificate: GraphCertificate;
}

/** An applicant in a place. A rank is `null` on a side that states no preferences, and for a pin that was not listed. */
export interface Pair {
  applicant: string;
  place: string;
  applicantRank: number | null;
  placeRank: number | null;
}

/** What `fairMatching` returns. Plain JSON. */
export interface Result {
  formatVersion: 1;
  /** In the order of the problem's applicants, and for each of them best first. */
  pairs: Pair[];
  size: number;
  /** `profile[k - 1]` counts the pair ends at rank k, both sides summed, with no trailing zeros. */
  profile: number[];
  applicantProfile: number[];
  placeProfile: number[];
  /** The applicants who are in no pair. */
  unmatched: string[];
  /** Things in the problem that its author should know about, as sentences. */
  warnings: string[];
  /** Solving the same problem with these options gives the same pairs. */
  options: Criteria & { readonly seed: string };
  certificate: Certificate;
  /** Only from `allocate`, for a problem with rules that are not a flow. */
  search?: SearchOutcome;
}

/** What is known about a result that took a search. */
export interface SearchOutcome {
  /**
   * - `"proven"`: it is as good as the optimum without the hard rules, whose certificate it carries.
   * - `"optimal"`: the search ran to its end. The certificate holds only with the hard choices as they are.
   * - `"stopped"`: the best found in the time, with such a certificate too.
   */
  status: "proven" | "optimal" | "stopped";
  /** The optional places that stay empty. */
  closed: string[];
  /** When stopped: the first stages, in which no allocation does better. */
  settled?: Stage[];
  /** When stopped: the stage after those, the result's figure in it, and a figure that no allocation can beat. */
  next?: { stage: Stage; value: number; bound: number };
}

/**
 * Whether a result keeps every rule and is proven optimal for its own `options`, and if not, why not. `isProven` is
 * `false` for a valid result of a search whose optimality no certificate shows.
 */
export type Verdict =
  { valid: true; isProven?: false; reason?: undefined } | { valid: false; isProven?: undefined; reason: string };
