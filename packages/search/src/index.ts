export { allocate } from "./allocate.js";
export { compareAllocations, type SearchComparison } from "./compare-allocations.js";
export { MAX_SEARCH_PAIRS } from "./limit.js";
export type { SearchOptions } from "./options.js";
export { TimeLimitError } from "./solve-hard.js";
