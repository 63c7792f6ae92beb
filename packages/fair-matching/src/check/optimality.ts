// The certificate checker. It shares no code with the solvers, only the definition of the objective.
//
// A matching is a circulation: source → applicant → place → (group →) sink → source. A stage's potentials give each arc
// the reduced cost  cost + potential(tail) − potential(head),  and over any circulation these add up to its true cost.
// So if every arc of positive reduced cost is at its lower bound, and every arc of negative reduced cost at its upper
// bound, the matching is optimal for that stage, and every other optimum has those arcs at the same bounds. They are
// then fixed, and later stages need not look at them. That replay is done here arc by arc: only the first stage that
// gives an arc a nonzero reduced cost says anything about it.

import { balancedNodes, nameOf, type Stage } from "../network/objectives.js";
import type { RankedGraph } from "../network/ranked-graph.js";
import type { Potentials } from "./potentials.js";
import { Pricer } from "./pricer.js";
import { Refutation } from "./refutation.js";

/** How a reason refers to a node. */
export type NodeName = (kind: "left" | "right" | "group", index: number) => string;

/** Checks that `edges`, which are distinct, meet every bound and are optimal for each of the stages in turn. */
export function checkOptimality(
  ranked: RankedGraph,
  edges: Int32Array,
  stages: readonly Stage[],
  potentials: Potentials,
  name: NodeName,
): void {
  const { graph } = ranked;
  const { leftCount, left, right, rightGroup } = graph;
  const firstGroup = leftCount + graph.rightCount;
  const source = firstGroup + graph.groupCount;
  const sink = source + 1;
  const never = stages.length;
  const pairName = (edge: number): string =>
    `the pair of ${name("left", left[edge])} and ${name("right", right[edge])}`;
  const unproven = (stage: number, what: string): Refutation =>
    new Refutation(
      `The certificate does not prove the matching optimal: stage "${nameOf(stages[stage])}" fails at ${what}.`,
    );

  const isUsed = new Uint8Array(graph.edgeCount);
  const load = new Int32Array(source);
  for (const edge of edges) {
    isUsed[edge] = 1;
    load[left[edge]]++;
    load[leftCount + right[edge]]++;
    if (rightGroup[right[edge]] >= 0) load[firstGroup + rightGroup[right[edge]]]++;
  }

  // The bounds.
  const kinds = [
    ["left", 0],
    ["right", leftCount],
    ["group", firstGroup],
  ] as const;
  for (const [kind, first] of kinds) {
    const [minimum, capacity] = [graph[`${kind}Minimum`], graph[`${kind}Capacity`]];
    for (let i = 0; i < minimum.length; i++) {
      if (load[first + i] >= minimum[i] && load[first + i] <= capacity[i]) continue;
      const bound =
        load[first + i] < minimum[i] ? `below its minimum of ${minimum[i]}` : `above its capacity of ${capacity[i]}`;
      throw new Refutation(`The load of ${name(kind, i)} is ${load[first + i]}, ${bound}.`);
    }
  }
  const isForced = new Uint8Array(graph.edgeCount);
  for (const edge of graph.forced) {
    if (!isUsed[edge]) throw new Refutation(`The result lacks ${pairName(edge)}, which is forced.`);
    isForced[edge] = 1;
  }

  // The edges.
  const arc = new Pricer(ranked, stages, potentials);
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    const reduced = arc.priceEdge(edge);
    if (isUsed[edge] ? reduced > 0 && !isForced[edge] : reduced < 0) throw unproven(arc.stage, pairName(edge));
  }

  // The arcs that carry the loads. Balancing comes last, and there the k-th unit of a load costs 2k − 1.
  const last = stages.at(-1);
  const [balancedFrom, balancedTo] = last?.goal === "balance" ? balancedNodes(ranked, last.of) : [0, 0];
  for (const [kind, first] of kinds) {
    const [minimum, capacity] = [graph[`${kind}Minimum`], graph[`${kind}Capacity`]];
    for (let i = 0, node = first; i < minimum.length; i++, node++) {
      const onward = kind === "right" && rightGroup[i] >= 0 ? firstGroup + rightGroup[i] : sink;
      const tail = kind === "left" ? source : node;
      const head = kind === "left" ? node : onward;
      const squaredIn = node >= balancedFrom && node < balancedTo ? never - 1 : never;
      const shouldRise = load[node] < capacity[i] && arc.price(tail, head, squaredIn, 2 * load[node] + 1, never, 0) < 0;
      if (
        shouldRise ||
        (load[node] > minimum[i] && arc.price(tail, head, squaredIn, 2 * load[node] - 1, never, 0) > 0)
      ) {
        throw unproven(arc.stage, name(kind, i));
      }
    }
  }

  // The return arc, whose flow is the size, has no upper bound and costs −1 in the size stage.
  const reduced = arc.price(sink, source, stages[0]?.goal === "size" ? 0 : never, -1, never, 0);
  if (reduced < 0 || (reduced > 0 && edges.length > 0)) throw unproven(arc.stage, "the size");
}
