import { maxWeightMatching } from "@fair-matching/assignment";
import { createGraph, maximumMatching } from "@fair-matching/hopcroft-karp";
import bipartiteMatching from "bipartite-matching";
import { readGraph } from "../instances/files.js";
import { type Solver, trial } from "./solver.js";

export const matchingSolvers = {
  maximumMatching(file) {
    const { leftRank, rightRank, ...edges } = readGraph(file);
    const graph = createGraph(edges);
    return trial(
      () => maximumMatching(graph),
      ({ size }) => [size],
    );
  },

  "createGraph and maximumMatching"(file) {
    const { leftRank, rightRank, ...edges } = readGraph(file);
    return trial(
      () => maximumMatching(createGraph(edges)),
      ({ size }) => [size],
    );
  },

  "bipartite-matching"(file) {
    const { leftCount, rightCount, left, right } = readGraph(file);
    const edges = Array.from(left, (a, edge) => [a, right[edge]]);
    return trial(
      () => bipartiteMatching(leftCount, rightCount, edges),
      (pairs) => [pairs.length],
    );
  },

  maxWeightMatching(file) {
    const { leftRank, rightRank, ...edges } = readGraph(file);
    const graph = createGraph(edges);
    const weights = leftRank.map((cost) => -cost);
    return trial(
      () => maxWeightMatching(graph, weights, { maxCardinality: true }),
      ({ weight }) => [-weight],
    );
  },
} satisfies Record<string, Solver>;
