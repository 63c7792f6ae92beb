export { type Conflict, type GraphRule, InfeasibleError, InputError, type InputIssue } from "./errors.js";
export { createGraph, type Graph, type GraphInput } from "./graph.js";
