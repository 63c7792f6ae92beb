export { DeadEnds } from "./stages/dead-ends.js";
export { PrimalDual } from "./stages/primal-dual.js";
export type { ArcCosts, StageDuals } from "./stages/tight-graph.js";
