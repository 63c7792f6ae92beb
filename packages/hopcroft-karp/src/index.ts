export {
  type Conflict,
  createGraph,
  type Graph,
  type GraphInput,
  type GraphRule,
  InfeasibleError,
  InputError,
  type InputIssue,
} from "@fair-matching/graph";
export { type Matching, maximumMatching } from "./maximum-matching.js";
export type { MatchingOptions } from "./options.js";
export {
  dulmageMendelsohn,
  type HallViolator,
  hallViolators,
  minimumVertexCover,
  type VertexClasses,
  type VertexCover,
  type VertexSet,
} from "./structure.js";
