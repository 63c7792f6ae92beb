import type { Circulation } from "@fair-matching/graph/internal";
import type { Residual } from "@fair-matching/hopcroft-karp/internal";
import { minimiseByScaling } from "../scaling/cost-scaling.js";
import { type ArcCosts, addByArc } from "./arc-costs.js";
import type { StageDuals } from "./tight-graph.js";

/** Solves a stage by cost scaling, on a copy of what is still undecided, and closes the slack arcs. */
export function solveByScaling(residual: Residual, batches: readonly ArcCosts[]): StageDuals {
  const costOfArc = new Int32Array(residual.network.flow.length);
  addByArc(batches, costOfArc);
  const { arcs, part } = openPart(residual);
  const cost = new Float64Array(arcs.length).map((_, i) => (residual.isOpen(arcs[i]) ? costOfArc[arcs[i]] : 0));
  const potential = minimiseByScaling(part, cost);

  const slack: number[] = [];
  arcs.forEach((arc, i) => {
    if (!residual.isOpen(arc)) return;
    residual.fix(arc, part.flow[i]);
    if (cost[i] + potential[part.tail[i]] === potential[part.head[i]]) residual.open(arc);
    else slack.push(arc);
  });
  const nodes = Int32Array.from(potential.keys()).filter((node) => potential[node] !== 0);
  return { nodes, potentials: Float64Array.from(nodes, (node) => potential[node]), slack: Int32Array.from(slack) };
}

/** The open arcs, and the closed ones that carry flow, fixed at that flow. Arc i of `part` is `arcs[i]` of the whole. */
function openPart(residual: Residual): { arcs: number[]; part: Circulation } {
  const whole = residual.network;
  const arcs: number[] = [];
  for (let arc = 0; arc < whole.flow.length; arc++) if (residual.isOpen(arc) || whole.flow[arc] > 0) arcs.push(arc);
  const [tail, head, lower, upper, flow] = Array.from({ length: 5 }, () => new Int32Array(arcs.length));
  arcs.forEach((arc, i) => {
    tail[i] = whole.tail[arc];
    head[i] = whole.head[arc];
    flow[i] = whole.flow[arc];
    lower[i] = residual.isOpen(arc) ? whole.lower[arc] : flow[i];
    upper[i] = residual.isOpen(arc) ? whole.upper[arc] : flow[i];
  });
  return { arcs, part: { nodeCount: whole.nodeCount, tail, head, lower, upper, flow } };
}
