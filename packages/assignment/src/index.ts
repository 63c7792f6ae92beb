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
export { type Assignment, type AssignmentOptions, linearAssignment } from "./dense/linear-assignment.js";
export type { Duals } from "./duals.js";
export { maxWeightMatching, type WeightedMatching } from "./max-weight-matching.js";
export { type Improvement, type Recovery, recoverDuals } from "./recover-duals.js";
export type { WeightedOptions } from "./weighted-problem.js";
