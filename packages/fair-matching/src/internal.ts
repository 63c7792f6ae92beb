// Shared with @fair-matching/search, which depends on this exact version. Not part of the public API.
export { DEFAULT_SEED, OBJECTIVES, OPTION_KEYS, type Report, readOptions } from "./contract/options.js";
export { findOptimum, type Optimum } from "./engine/optimum.js";
export { type Draw, pairTicket, Tickets } from "./engine/tickets.js";
export { comparisonOf } from "./named/comparison.js";
export { describeRule, ruleOfArc, ruleOfBundle } from "./named/conflict.js";
export { closedPlaces, criteriaFor, type Model, modelOf } from "./named/model.js";
export { numberProblem } from "./named/numbered-problem.js";
export { acceptablePairs } from "./named/pairs.js";
export { drawOf, resultOf, solveModel } from "./named/solve-model.js";
export { listed } from "./named/wording.js";
export { addCosts, type CostVector, compareCosts } from "./network/cost-vector.js";
export { Costs } from "./network/costs.js";
export { loadsOf, type Network, usedEdges } from "./network/network.js";
export { figureOf, type Goal, goalsOf } from "./network/objectives.js";
export { type HardRules, withHardChoices } from "./rules/hard-rules.js";
