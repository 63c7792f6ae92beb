// Shared with the packages above, which depend on this exact version. Not part of the public API.
export { enlarge } from "./maximum-flow.js";
export { prefetch } from "./prefetch.js";
export { type Direction, IN, OUT, Residual } from "./residual.js";
export { Router } from "./router.js";
export { neighbours, smallConflict } from "./small-conflict.js";
