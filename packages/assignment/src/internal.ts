export { minimiseByScaling } from "./cost-scaling.js";
export { minimiseSquares } from "./least-squares.js";
export { type Charge, PrimalDual } from "./primal-dual.js";
export type { StageDuals } from "./tight-graph.js";
