import { addCosts, type CostVector, compareCosts, FREE } from "../network/cost-vector.js";
import type { Costs } from "../network/costs.js";
import { isHub, type Network } from "../network/network.js";
import { type Potentials, potentialOf } from "./potentials.js";

/**
 * Gives each hub the least potential that leaves no spoke a negative reduced cost. An edge to the hub then has the
 * reduced cost of the cheapest pair that it stands for, so one check covers them all.
 */
export function withHubPotentials(network: Network, costs: Costs, potentials: Potentials): Potentials {
  const { tail, head, firstHub, source } = network;
  if (firstHub === source) return potentials;
  const highest = new Array<CostVector | undefined>(source - firstHub);
  for (let spoke = tail.length - 1; isHub(network, tail[spoke]); spoke--) {
    const hub = tail[spoke] - firstHub;
    const needed = addCosts(potentialOf(potentials, head[spoke]), costs.ofEdge(spoke), -1);
    if (compareCosts(needed, highest[hub] ?? needed) >= 0) highest[hub] = needed;
  }
  // Only the source and the sink come after the hubs.
  const vectors = [...highest, potentialOf(potentials, source), potentialOf(potentials, source + 1)].map(
    (vector) => vector ?? FREE,
  );
  const start = potentials.start.slice();
  for (const [i, vector] of vectors.entries()) start[firstHub + i + 1] = start[firstHub + i] + vector.length / 2;
  const [stage, value] = [new Int32Array(start[source + 2]), new Float64Array(start[source + 2])];
  stage.set(potentials.stage.subarray(0, start[firstHub]));
  value.set(potentials.value.subarray(0, start[firstHub]));
  for (const [i, number] of vectors.flat().entries()) (i % 2 ? value : stage)[start[firstHub] + (i >> 1)] = number;
  return { start, stage, value };
}
