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
export { bottlenecks } from "./bottlenecks.js";
export { compare } from "./compare.js";
export { LIMITS } from "./contract/limits.js";
export type { Balance, Criteria, Keep, Objective, Options, Progress, Ranks, Share } from "./contract/options.js";
export type { Applicant, Group, Participant, Place, Problem, Quota, Unlisted } from "./contract/problem.js";
export type {
  Certificate,
  GraphCertificate,
  GraphResult,
  Pair,
  Result,
  SearchOutcome,
  StagePotentials,
  Verdict,
} from "./contract/result.js";
export type { Stage } from "./contract/stage.js";
export type { ByKind, GraphStep } from "./engine/steps.js";
export type { Alternative, Reason } from "./explain/alternatives.js";
export type { Bottleneck } from "./explain/crowds.js";
export type { Obstacle } from "./explain/obstacles.js";
export type { PrivateExplanation } from "./explain/private.js";
export type { Effect, Move, Rearrangement } from "./explain/rearrangement.js";
export { type Explanation, explain, explainAll } from "./explain.js";
export { type ExtraSeat, extraSeats } from "./extra-seats.js";
export { fairMatching } from "./fair-matching.js";
export { fairMatchingOfGraph } from "./fair-matching-of-graph.js";
export { type Change, changesBetween, changesFromPrevious, groupLoads, type Load, placeLoads } from "./loads.js";
export type { Comparison, StableComparison } from "./named/comparison.js";
export type { Rule } from "./named/conflict.js";
export { nearestName } from "./named/nearest-name.js";
export { checkProblem } from "./named/numbered-problem.js";
export type { EdgeRanks } from "./network/of-graph.js";
export { blockingPairs, type StableResult, stableMatching } from "./stable-matching.js";
export { type Step, type StepPair, type StepVertex, steps } from "./steps.js";
export { stepsOfGraph } from "./steps-of-graph.js";
export { verify } from "./verify.js";
export { verifyOfGraph } from "./verify-of-graph.js";
