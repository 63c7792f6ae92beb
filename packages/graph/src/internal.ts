// Shared with the packages above, which depend on this exact version. Not part of the public API.
export { type Buckets, bucketsOf } from "./buckets.js";
export { checkArray, checkInteger, checkKeys, copyIntegers, reject, show } from "./checks.js";
export { type Circulation, circulationOf, matchedEdges, ruleOfArc } from "./circulation.js";
export { checkGraph, copyEdgeSet, edgesByLeft, MAX_EDGES, MAX_MINIMUMS, MAX_VERTICES } from "./graph.js";
export { type Allocate, allocateFresh, withScratch } from "./scratch.js";
