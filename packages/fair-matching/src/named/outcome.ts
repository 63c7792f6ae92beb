import type { Result } from "../contract/result.js";
import { profileOf } from "../network/ranked-graph.js";
import type { Model } from "./model.js";

/** The figures of a result. */
export type Outcome = Pick<Result, "size" | "profile" | "applicantProfile" | "placeProfile" | "unmatched">;

export function outcomeOf(model: Model, edges: Int32Array): Outcome {
  const isMatched = new Uint8Array(model.graph.leftCount);
  for (let i = 0; i < edges.length; i++) isMatched[model.graph.left[edges[i]]] = 1;
  return {
    size: edges.length,
    profile: profileOf(model, edges),
    applicantProfile: profileOf(model, edges, [0]),
    placeProfile: profileOf(model, edges, [1]),
    unmatched: model.applicants.ids.filter((_, applicant) => !isMatched[applicant]),
  };
}
