export { DeadEnds } from "./dead-ends.js";
export { PrimalDual } from "./primal-dual.js";
export type { ArcCosts, StageDuals } from "./tight-graph.js";
