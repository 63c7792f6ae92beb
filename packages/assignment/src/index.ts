export { createGraph, type Graph, type GraphInput, InfeasibleError, InputError } from "@fair-matching/graph";
