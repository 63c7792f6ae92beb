import { InputError } from "@fair-matching/graph";
import { circulationOf } from "@fair-matching/graph/internal";
import { Residual } from "@fair-matching/hopcroft-karp/internal";
import { Refutation } from "../check/refutation.js";
import type { Problem } from "../contract/problem.js";
import type { Result } from "../contract/result.js";
import { modelOf } from "../named/model.js";
import { type Proof, proofOf } from "../verify.js";

/** A verified result, with every way in which it could be changed. */
export interface Proven extends Proof {
  readonly residual: Residual;
}

/** An explanation of a result that is not optimal would be false, so each begins by checking the result. */
export function prove(problem: Problem, result: Result): Proven {
  const model = modelOf(problem);
  let proof: Proof;
  try {
    proof = proofOf(model, result);
  } catch (error) {
    if (!(error instanceof Refutation)) throw error;
    throw new InputError(`The result is not a proven one for this problem. ${error.message} Solve the problem again.`);
  }

  const { leftCount, rightCount, edgeCount, left, right, rightGroup } = model.graph;
  const network = circulationOf(model.graph);
  const flow = network.flow.fill(0);
  for (const edge of proof.edges) {
    flow[edge] = 1;
    flow[edgeCount + left[edge]]++;
    flow[edgeCount + leftCount + right[edge]]++;
    if (rightGroup[right[edge]] >= 0) flow[edgeCount + leftCount + rightCount + rightGroup[right[edge]]]++;
  }
  flow[flow.length - 1] = proof.edges.length;
  const residual = new Residual(network);
  residual.open(0, flow.length);
  return { ...proof, residual };
}
