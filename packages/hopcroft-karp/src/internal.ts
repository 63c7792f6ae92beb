// Shared with the packages above, which depend on this exact version. Not part of the public API.
export { conflictIn } from "./conflict.js";
export { enlarge } from "./maximum-flow.js";
export { neighbours } from "./reach.js";
export { type Direction, IN, OUT, Residual } from "./residual.js";
export { Router } from "./router.js";
