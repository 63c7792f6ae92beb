export { minimiseByScaling } from "./cost-scaling.js";
export { minimiseSquares } from "./least-squares.js";
export { PrimalDual, type SparseCosts, type StageDuals } from "./primal-dual.js";
