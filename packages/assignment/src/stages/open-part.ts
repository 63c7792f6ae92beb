import type { Circulation } from "@fair-matching/graph/internal";
import type { Residual } from "@fair-matching/hopcroft-karp/internal";
import type { StageDuals } from "./tight-graph.js";

/** A copy of what is still undecided in a network, for solvers that build their own structures. */
export interface OpenPart {
  /** The open arcs, and the closed ones that carry flow, fixed at that flow. */
  readonly network: Circulation;
  /** Arc of the copy → arc of the whole, and back. */
  readonly arcs: readonly number[];
  readonly indexOf: Int32Array;
  /** Gives the whole an optimal flow of the copy, and closes the slack arcs. */
  adopt(flow: Int32Array, potential: Float64Array, isSlack: (index: number) => boolean): StageDuals;
}

export function openPart(residual: Residual): OpenPart {
  const whole = residual.network;
  const indexOf = new Int32Array(whole.tail.length);
  const arcs: number[] = [];
  for (let arc = 0; arc < indexOf.length; arc++) {
    if (residual.isOpen(arc) || whole.flow[arc] > 0) indexOf[arc] = arcs.push(arc) - 1;
  }
  const [tail, head, lower, upper, flow] = Array.from({ length: 5 }, () => new Int32Array(arcs.length));
  arcs.forEach((arc, i) => {
    tail[i] = whole.tail[arc];
    head[i] = whole.head[arc];
    flow[i] = whole.flow[arc];
    lower[i] = residual.isOpen(arc) ? whole.lower[arc] : flow[i];
    upper[i] = residual.isOpen(arc) ? whole.upper[arc] : flow[i];
  });

  const adopt: OpenPart["adopt"] = (optimum, potential, isSlack) => {
    const slack: number[] = [];
    arcs.forEach((arc, i) => {
      if (!residual.isOpen(arc)) return;
      residual.fix(arc, optimum[i]);
      if (isSlack(i)) slack.push(arc);
      else residual.open(arc);
    });
    const nodes = Int32Array.from(potential.keys()).filter((node) => potential[node] !== 0);
    return { nodes, potentials: Float64Array.from(nodes, (node) => potential[node]), slack: Int32Array.from(slack) };
  };
  return { network: { nodeCount: whole.nodeCount, tail, head, lower, upper, flow }, arcs, indexOf, adopt };
}
