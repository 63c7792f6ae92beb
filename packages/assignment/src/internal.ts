export type { ArcCosts } from "./stages/arc-costs.js";
export { DeadEnds } from "./stages/dead-ends.js";
export { PrimalDual } from "./stages/primal-dual.js";
export type { StageDuals } from "./stages/tight-graph.js";
