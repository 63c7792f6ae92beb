export { DeadEnds } from "./dead-ends.js";
export { minimiseSquares } from "./least-squares.js";
export { PrimalDual } from "./primal-dual.js";
export type { Charge, StageDuals } from "./tight-graph.js";
