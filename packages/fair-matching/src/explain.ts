import { checkKeys, reject } from "@fair-matching/graph/internal";
import type { Problem } from "./contract/problem.js";
import type { Pair, Result } from "./contract/result.js";
import { type Alternative, alternativesOf } from "./explain/alternatives.js";
import { type Bottleneck, bottleneckAround } from "./explain/crowds.js";
import { type PrivateExplanation, privateExplainer } from "./explain/private.js";
import { findApplicant, type Proven, prove } from "./explain/proven.js";
import { describePlace } from "./explain/rearrangement.js";
import { heldBy } from "./explain/wishes.js";
import { pairOf } from "./named/model.js";
import { numberProblem } from "./named/numbered-problem.js";
import { listed, quoted } from "./named/wording.js";
import { KEPT } from "./network/network.js";

/** Why one applicant got what they got. */
export interface Explanation {
  applicant: string;
  pairs: Pair[];
  /** What they got, as a sentence. */
  message: string;
  /** Best first: the places ranked above their worst, or all that they accept and lack if they have room for more. */
  higher: Alternative[];
  /** For someone unmatched: whom they compete with, and for how few seats. */
  bottleneck?: Bottleneck;
}

/**
 * Explains an applicant's outcome, as data and as sentences. It reads the certificate and solves nothing: the cost is
 * that of `verify`, one shortest-path search for each of their slots, and O(m) for each place that the quotas rule out.
 * With `private: true`, the words are for the applicant to read, and name nobody else.
 *
 * @throws InputError if the problem is not valid, the result does not verify, or there is no such applicant.
 */
export function explain(
  problem: Problem,
  result: Result,
  applicant: string,
  options: { private: true },
): PrivateExplanation;
/** Explains an applicant's outcome to the organiser, with who else would have to move. */
export function explain(
  problem: Problem,
  result: Result,
  applicant: string,
  options?: { private?: false },
): Explanation;
export function explain(
  problem: Problem,
  result: Result,
  applicant: string,
  options: { private?: boolean } = {},
): Explanation | PrivateExplanation {
  const isPrivate = readPrivate(options);
  const numbered = numberProblem(problem);
  const index = findApplicant(numbered, applicant);
  if (isPrivate) return privateExplainer(prove(numbered, result))(index);
  const proven = prove(numbered, result, index);
  const held = heldBy(proven, index);
  const bottleneck = held.length === 0 ? bottleneckAround(proven, index) : undefined;
  return {
    applicant,
    pairs: held.map((edge) => pairOf(proven.model, edge)),
    message: describeHeld(proven, index, held),
    higher: alternativesOf(proven, index),
    ...(bottleneck && { bottleneck }),
  };
}

/**
 * The private explanation of every applicant, in the problem's order. Takes linear time beyond that of `verify`.
 *
 * @throws InputError if the problem is not valid, or the result does not verify.
 */
export function explainAll(problem: Problem, result: Result): PrivateExplanation[] {
  const explainOne = privateExplainer(prove(numberProblem(problem), result));
  return problem.applicants.map((_, applicant) => explainOne(applicant));
}

function readPrivate(options: { private?: boolean }): boolean {
  // `ids.map(explain.bind(null, problem, result))` passes an index here.
  if (typeof options === "number") return false;
  checkKeys("options", options, ["private"]);
  const { private: isPrivate = false } = options;
  return typeof isPrivate === "boolean" ? isPrivate : reject("private", "true or false", isPrivate);
}

function describeHeld({ model, network }: Proven, applicant: number, held: readonly number[]): string {
  const name = quoted(model.applicants.ids[applicant]);
  const describe = (edge: number): string => {
    const place = describePlace(pairOf(model, edge));
    if (model.network.edgeMinimum?.[edge]) return `${place} as a forced pair`;
    return network.previous?.[edge] === KEPT ? `${place}, kept from the published allocation` : place;
  };
  return held.length === 0 ? `${name} has no place.` : `${name} has ${listed(held.map(describe), 12)}.`;
}
