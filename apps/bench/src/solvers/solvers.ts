import { assignmentSolvers } from "./assignment.js";
import { fairSolvers } from "./fair.js";
import { matchingSolvers } from "./matching.js";
import { searchSolvers } from "./search.js";

/** Everything that is timed in JavaScript, ours and npm's. */
export const solvers = { ...matchingSolvers, ...assignmentSolvers, ...fairSolvers, ...searchSolvers };

export type SolverName = keyof typeof solvers;
