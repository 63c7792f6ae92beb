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
export { verify } from "./check/verify.js";
export { verifyOfGraph } from "./check/verify-of-graph.js";
export { type Comparison, compare } from "./compare.js";
export { type Bottleneck, bottlenecks } from "./explain/bottlenecks.js";
export { type Alternative, type Explanation, explain, type Reason } from "./explain/explain.js";
export { type ExtraSeat, extraSeats } from "./explain/extra-seats.js";
export type { Effect, Move, Rearrangement } from "./explain/rearrangement.js";
export { fairMatching } from "./fair-matching.js";
export { fairMatchingOfGraph } from "./fair-matching-of-graph.js";
export { LIMITS } from "./limits.js";
export { type Change, changesBetween, groupLoads, type Load, placeLoads } from "./loads.js";
export type { Rule } from "./named/conflict.js";
export { nearestName } from "./named/nearest-name.js";
export { checkProblem } from "./named/read-problem.js";
export type { Stage } from "./objectives.js";
export type { Balance, Criteria, Objective, Options, Progress, Ranks } from "./options.js";
export type { Group, Participant, Place, Problem, Unlisted } from "./problem.js";
export type { EdgeRanks } from "./ranked-graph.js";
export type { Certificate, GraphCertificate, GraphResult, Pair, Result, StagePotentials, Verdict } from "./result.js";
export { type Step, type StepPair, type StepVertex, steps } from "./steps.js";
export { type ByKind, type GraphStep, stepsOfGraph } from "./steps-of-graph.js";
