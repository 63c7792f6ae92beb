// The certificate checker. It shares no code with the solvers, only the definition of the network and the objective.
//
// A matching is a circulation on the network. A stage's potentials give each arc the reduced cost
// cost + potential(tail) − potential(head),  and over any circulation these add up to its true cost.
// So if every arc of positive reduced cost is at its lower bound, and every arc of negative reduced cost at its upper
// bound, the matching is optimal for that stage, and every other optimum has those arcs at the same bounds. They are
// then fixed, and later stages need not look at them. That replay is done here arc by arc: only the first stage that
// gives an arc a nonzero reduced cost says anything about it.

import type { Costs } from "../network/costs.js";
import { loadsOf, type Network, ownHead, ownTail, usedEdges } from "../network/network.js";
import { type Goal, nameOf } from "../network/objectives.js";
import type { Potentials } from "./potentials.js";
import { Pricer } from "./pricer.js";
import { Refutation } from "./refutation.js";

/** How a reason refers to an arc other than the return arc. */
export type ArcName = (arc: number) => string;

/** A matching on a network, and the certificate that is claimed for it. */
export interface Claim {
  readonly network: Network;
  /** Distinct, and none of them a hub's. */
  readonly edges: Int32Array;
  readonly goals: readonly Goal[];
  readonly costs: Costs;
  readonly potentials: Potentials;
}

export function checkBounds(network: Network, edges: Int32Array, name: ArcName): void {
  const { tail, minimum, capacity, edgeMinimum } = network;
  const load = loadsOf(network, edges);
  for (let node = 0; node < network.source; node++) {
    if (load[node] < minimum[node] || load[node] > capacity[node]) {
      throw outOfBounds(name(tail.length + node), load[node], minimum[node], capacity[node]);
    }
  }
  const isUsed = usedEdges(network, edges);
  const missing = edgeMinimum?.findIndex((least, edge) => isUsed[edge] < least) ?? -1;
  if (missing >= 0) throw new Refutation(`The result lacks ${name(missing)}, which is forced.`);
}

export function outOfBounds(what: string, load: number, minimum: number, capacity: number): Refutation {
  const bound = load < minimum ? `below its minimum of ${minimum}` : `above its capacity of ${capacity}`;
  return new Refutation(`The load of ${what} is ${load}, ${bound}.`);
}

/** Checks that a matching within the bounds is optimal for each of the stages in turn. */
export function checkOptimality({ network, edges, goals, costs, potentials }: Claim, name: ArcName): void {
  const { tail, head, edgeMinimum, edgeCapacity, minimum, capacity, source } = network;
  const pricer = new Pricer(potentials);
  const unproven = (what: string, edge?: number): Refutation =>
    new Refutation(
      `The certificate does not prove the matching optimal: stage "${nameOf(goals[pricer.stage].stage)}" fails at ${what}.`,
      edge,
    );

  const isUsed = usedEdges(network, edges);
  for (let edge = 0; edge < tail.length; edge++) {
    const reduced = pricer.price(tail[edge], head[edge], costs.ofEdge(edge));
    const isWrong = isUsed[edge] ? reduced > 0 && !edgeMinimum?.[edge] : reduced < 0 && edgeCapacity?.[edge] !== 0;
    if (isWrong) throw unproven(name(edge), edge);
  }

  // Where loads are squared, one more unit costs more than the last one did. The return arc has no upper bound.
  const load = loadsOf(network, edges);
  for (let node = 0; node <= source; node++) {
    const [from, to] = [ownTail(network, node), ownHead(network, node)];
    const [least, most] = node < source ? [minimum[node], capacity[node]] : [0, Infinity];
    const isWrong =
      (load[node] < most && pricer.price(from, to, costs.ofLoad(node, load[node] + 1)) < 0) ||
      (load[node] > least && pricer.price(from, to, costs.ofLoad(node, load[node])) > 0);
    if (isWrong) throw unproven(node < source ? name(tail.length + node) : "the size");
  }
}
