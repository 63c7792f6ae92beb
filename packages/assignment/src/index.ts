export {
  type Conflict,
  createGraph,
  type Graph,
  type GraphInput,
  type GraphRule,
  InfeasibleError,
  InputError,
  type InputIssue,
} from "@fair-matching/graph";
export type { Duals } from "./common/duals.js";
export type { WeightedOptions } from "./common/weighted-problem.js";
export { type Assignment, type AssignmentOptions, linearAssignment } from "./linear-assignment.js";
export { maxWeightMatching, type WeightedMatching } from "./max-weight-matching.js";
export { type Improvement, type Recovery, recoverDuals } from "./recover-duals.js";
