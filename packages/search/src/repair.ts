// A first allocation from the flow engine alone: solve without the hard rules, forbid what breaks them, and solve again.

import { InfeasibleError } from "fair-matching";
import { loadsOf, usedEdges } from "fair-matching/internal";
import type { HardModel } from "./constraints.js";
import type { Standing } from "./standing.js";

/**
 * The edges keep every rule, unless the problem has minimums or forced pairs, which taking pairs away can break. After
 * the `patientRounds` nobody gets a new place, so the other rounds are few.
 */
export function repair(standing: Standing, patientRounds: number): Int32Array {
  const { model, clock } = standing;
  const { network } = model;
  const [capacity, edgeCapacity] = [network.capacity.slice(), new Int32Array(network.tail.length).fill(1)];
  let { edges } = standing.relaxed;
  for (let round = 0; ; round++) {
    const isUsed = usedEdges(network, edges);
    const barred = offendingEdges(model, isUsed).filter((edge) => edgeCapacity[edge] && !network.edgeMinimum?.[edge]);
    const short = shortPlaces(model, edges, isUsed);
    if (barred.length + short.length === 0) return edges;
    const isPatient = round < patientRounds;
    if (patientRounds > 0) clock.check();
    if (!isPatient) edgeCapacity.set(isUsed);
    for (const edge of barred) edgeCapacity[edge] = 0;
    // Those whom the emptiest places lose may fill the others.
    for (const node of isPatient ? short.slice(0, Math.ceil(short.length / 3)) : short) capacity[node] = 0;
    try {
      edges = standing.solve({ ...network, capacity, edgeCapacity });
    } catch (error) {
      if (error instanceof InfeasibleError) return edges;
      throw error;
    }
  }
}

/** The worst edges of each overfull bundle, and all the edges to a place that only some of a set of friends have. */
function offendingEdges({ hard, network }: HardModel, isUsed: Uint8Array): number[] {
  const rankOf = (edge: number): number => (network.edgeMinimum?.[edge] ? -1 : (network.ranks[0]?.[edge] ?? 0));
  const usedOf = (edges: readonly number[]): number[] => edges.filter((edge) => isUsed[edge]);
  return [
    ...hard.bundles.flatMap(({ edges, capacity }) =>
      usedOf(edges)
        .sort((a, b) => rankOf(a) - rankOf(b))
        .slice(capacity),
    ),
    ...hard.together.flatMap(({ applicants: { length }, edgesByPlace }) =>
      edgesByPlace.filter((edges) => edges.length < length || usedOf(edges).length % length > 0).flat(),
    ),
  ];
}

/** The nodes of the optional places that have someone but miss a minimum, the emptiest first. */
function shortPlaces({ hard, network }: HardModel, edges: Int32Array, isUsed: Uint8Array): number[] {
  const load = loadsOf(network, edges);
  const lacksQuota = new Set(
    hard.bundles
      .filter(({ edges, minimum }) => edges.filter((edge) => isUsed[edge]).length < minimum)
      .map(({ owner }) => owner),
  );
  return hard.optional
    .filter(({ place, minimums }) => lacksQuota.has(place) || minimums.some(({ node, amount }) => load[node] < amount))
    .map(({ place }) => network.firstPlace + place)
    .filter((node) => load[node] > 0)
    .sort((a, b) => load[a] - load[b]);
}
