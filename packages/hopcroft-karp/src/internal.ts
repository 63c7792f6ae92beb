// Shared with the packages above, which depend on this exact version. Not part of the public API.

export { AugmentingPaths } from "./augmenting-paths.js";
export { enlarge } from "./maximum-flow.js";
export { type Direction, IN, OUT, Residual } from "./residual.js";
export { neighbours, smallConflict } from "./small-conflict.js";
