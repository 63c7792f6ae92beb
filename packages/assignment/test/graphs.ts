import { createGraph } from "../src/index.js";

const fill = (length, value) => Array.from({ length }, value);

/** Ways to draw a weight, each with the error that rounding may cause. */
export const WEIGHTS = [
  { draw: () => 1, tolerance: 0 },
  { draw: ({ below }) => below(5) - 2, tolerance: 0 },
  { draw: ({ below }) => below(1000) - 200, tolerance: 0 },
  { draw: ({ below }) => (below(3) - 1) * 1e11 + below(3), tolerance: 0 },
  { draw: ({ below }) => below(9) / 10 - 0.2, tolerance: 1e-9 },
  { draw: ({ next }) => next() - 0.3, tolerance: 1e-9 },
];

/** A graph with up to `size` vertices a side, and options. Each kind of rule is in some of them. */
export function randomCase(source, size, mostEdges) {
  const { below } = source;
  const [leftCount, rightCount] = [below(size + 1), below(size + 1)];
  const pairs = [...new Set(fill(below(mostEdges + 1), () => below(leftCount * rightCount)))];
  if (leftCount * rightCount === 0) pairs.length = 0;
  const input = {
    leftCount,
    rightCount,
    left: pairs.map((pair) => pair % leftCount),
    right: pairs.map((pair) => Math.floor(pair / leftCount)),
  };
  const rarely = () => below(size) === 0;
  const counts = { left: leftCount, right: rightCount };
  const isOneToOne = below(3) === 0;
  if (!isOneToOne && below(2) === 0) {
    input.groupCount = counts.group = 1 + below(size / 2);
    input.rightGroup = fill(rightCount, () => below(counts.group + 1) - 1);
  }
  const options = { maxCardinality: below(2) === 0, required: {} };
  for (const [side, count] of Object.entries(counts)) {
    const isPlain = isOneToOne || (side !== "group" && below(3) === 0);
    const capacity = fill(count, () => (isPlain ? 1 : [0, 1, 1, 2, 2, 3, Infinity][below(7)]));
    input[`${side}Capacity`] = capacity;
    if (below(3) === 0) input[`${side}Minimum`] = capacity.map((most) => (rarely() ? Math.min(most, 1 + below(2)) : 0));
    if (side !== "group" && below(3) === 0) {
      options.required[side] = [...capacity.keys()].filter((vertex) => rarely() && capacity[vertex] < Infinity);
    }
  }
  if (!isOneToOne && below(2) === 0) input.forced = [...pairs.keys()].filter(() => below(pairs.length) === 0);
  const { draw, tolerance } = WEIGHTS[below(WEIGHTS.length)];
  return { graph: createGraph(input), weights: pairs.map(() => draw(source)), options, tolerance };
}

/** Every bound on a load, with the edges that count towards it. */
export function boundsOf({ graph, options }) {
  const edges = [...graph.left.keys()];
  const ends = { left: graph.left, right: graph.right, group: graph.right.map((b) => graph.rightGroup[b]) };
  return Object.keys(ends).flatMap((side) =>
    Array.from(graph[`${side}Capacity`], (most, index) => ({
      side,
      index,
      most,
      least: options.required?.[side]?.includes(index) ? most : graph[`${side}Minimum`][index],
      edges: edges.filter((edge) => ends[side][edge] === index),
    })),
  );
}

const loadOf = (bound, edges) => bound.edges.filter((edge) => edges.includes(edge)).length;

export function isMatching(problem, edges, bounds = boundsOf(problem)) {
  const keeps = (bound) => loadOf(bound, edges) >= bound.least && loadOf(bound, edges) <= bound.most;
  return problem.graph.forced.every((edge) => edges.includes(edge)) && bounds.every(keeps);
}

export function allMatchings(problem) {
  const edges = [...problem.graph.left.keys()];
  const bounds = boundsOf(problem);
  const subsets = fill(2 ** edges.length, (_, bits) => edges.filter((edge) => (bits >> edge) & 1));
  return subsets.filter((subset) => isMatching(problem, subset, bounds));
}

export const weightOf = ({ weights }, edges) => edges.reduce((sum, edge) => sum + weights[edge], 0);

/** The ways in which `duals` fall short of what their doc comment promises. */
export function faultsOfDuals(problem, edges, duals) {
  const { graph, weights, options, tolerance } = problem;
  const faults = [];
  weights.forEach((weight, edge) => {
    const [a, b] = [graph.left[edge], graph.right[edge]];
    const slack = duals.left[a] + duals.right[b] + (duals.group[graph.rightGroup[b]] ?? 0) - duals.bonus - weight;
    const isUsed = edges.includes(edge);
    const isUnit = graph.leftCapacity[a] === 1 || graph.rightCapacity[b] === 1;
    if ((!isUsed || isUnit) && !(slack >= -tolerance)) faults.push(`edge ${edge} is not covered`);
    if (isUsed && !graph.forced.includes(edge) && !(slack <= tolerance)) faults.push(`edge ${edge} is slack`);
  });
  for (const bound of boundsOf(problem)) {
    const dual = duals[bound.side][bound.index];
    const load = loadOf(bound, edges);
    const isFounded = dual === 0 || (dual > 0 ? load === bound.most : load === bound.least && load > 0);
    if (!isFounded || (tolerance === 0 && !Number.isInteger(dual)))
      faults.push(`${bound.side} ${bound.index}: ${dual}`);
  }
  if (options.maxCardinality ? !(duals.bonus >= 0) : duals.bonus !== 0) faults.push(`bonus ${duals.bonus}`);
  return faults;
}
