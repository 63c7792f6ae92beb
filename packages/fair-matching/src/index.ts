export {
  createGraph,
  type Graph,
  type GraphInput,
  InfeasibleError,
  InputError,
  type InputIssue,
} from "@fair-matching/graph";
export type { Group, Participant, Place, Problem, Unlisted } from "./problem.js";
