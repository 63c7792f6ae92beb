// Shared with the packages above, which depend on this exact version. Not part of the public API.

export { AugmentingPaths } from "./augmenting-paths.js";
export { conflictAcross } from "./conflict.js";
export { enlarge } from "./maximum-flow.js";
export { minimumCut } from "./minimum-cut.js";
export { total } from "./options.js";
export { reach } from "./reach.js";
export { ADD, type Direction, IN, OUT, opposite, REMOVE, Residual } from "./residual.js";
export { FAR, NEAR, PORTS, Sweep } from "./sweep.js";
