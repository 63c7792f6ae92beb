import { InputError } from "@fair-matching/graph";
import { show } from "@fair-matching/graph/internal";
import { Residual } from "@fair-matching/hopcroft-karp/internal";
import { type Proof, proofOf } from "../check/proof.js";
import { Refutation } from "../check/refutation.js";
import type { Result } from "../contract/result.js";
import { nearestName } from "../named/nearest-name.js";
import type { NumberedProblem } from "../named/numbered-problem.js";
import { circulationOf } from "../network/circulation.js";
import { loadsOf } from "../network/network.js";

/** A verified result, with every way in which it could be changed. Arc e of `residual` is edge e. */
export interface Proven extends Proof {
  readonly residual: Residual;
}

/** An explanation of a result that is not optimal would be false, so each begins by checking the result. */
export function prove(problem: NumberedProblem, result: Result, applicant?: number): Proven {
  let proof: Proof;
  try {
    proof = proofOf(problem, result, applicant);
  } catch (error) {
    if (!(error instanceof Refutation)) throw error;
    throw new InputError(`The result is not a proven one for this problem. ${error.message} Solve the problem again.`);
  }
  const { network, edges } = proof;
  const circulation = circulationOf(network);
  for (const edge of edges) circulation.flow[edge] = 1;
  circulation.flow.set(loadsOf(network, edges), network.tail.length);
  const residual = new Residual(circulation);
  residual.open(0, circulation.flow.length);
  return { residual, ...proof };
}

/** How much passes through a node. */
export function loadOf({ residual }: Proven, node: number): number {
  return residual.network.flow[residual.firstNodeArc + node];
}

export function findApplicant({ applicants }: NumberedProblem, id: string): number {
  const index = applicants.indexOf.get(id);
  if (index !== undefined) return index;
  const nearest = typeof id === "string" ? nearestName(id, applicants.ids) : undefined;
  const mend = nearest === undefined ? "Give the id that stands in the result." : `Did you mean ${show(nearest)}?`;
  throw new InputError(`There is no applicant with the id ${show(id)}. ${mend}`);
}
