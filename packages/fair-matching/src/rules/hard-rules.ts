// The rules that are not a flow: what they are, and the flow that is left once they are decided.

import type { NumberedProblem } from "../named/numbered-problem.js";
import type { Pairs } from "../named/pairs.js";
import { loadsOf, type Network, usedEdges } from "../network/network.js";
import type { Branches } from "./branches.js";
import { apartBundles, type Bundle, edgesByPlace } from "./bundles.js";

export interface HardRules {
  /** The slots and quotas that cross others, and the people to keep apart. A minimum holds only if its place runs. */
  readonly bundles: readonly Bundle[];
  /** The optional places that have minimums beyond what any one applicant meets. */
  readonly optional: readonly OptionalPlace[];
  readonly together: readonly Friends[];
}

/** A place that stays empty, or else has these minimums on its own node and its branches. */
export interface OptionalPlace {
  readonly place: number;
  readonly minimums: readonly { readonly node: number; readonly amount: number }[];
}

export interface Friends {
  readonly applicants: readonly number[];
  /** For each place that any of them could have, their edges to it. They use one each, or none is used. */
  readonly edgesByPlace: readonly (readonly number[])[];
}

export function hardRulesOf(problem: NumberedProblem, pairs: Pairs, branches: Branches): HardRules | undefined {
  const optional = optionalPlaces(problem, branches);
  if (branches.crossing.length + optional.length + problem.together.length + problem.apart.length === 0)
    return undefined;
  const together = problem.together.map((applicants) => ({
    applicants,
    edgesByPlace: [...edgesByPlace(pairs, applicants).values()],
  }));
  return { bundles: [...branches.crossing, ...apartBundles(problem, pairs)], optional, together };
}

function optionalPlaces(
  { stated, applicants, places, groups }: NumberedProblem,
  { bundles }: Branches,
): OptionalPlace[] {
  const firstPlace = applicants.ids.length;
  const firstBranch = firstPlace + places.ids.length + groups.ids.length;
  const byPlace = new Map<number, { node: number; amount: number }[]>();
  for (const [place, { optional, minimum = 0, quotas }] of stated.places.entries()) {
    const isHard = optional && (minimum > 1 || quotas?.some((quota) => quota.minimum));
    if (isHard) byPlace.set(place, [{ node: firstPlace + place, amount: minimum }]);
  }
  bundles.forEach(({ owner, minimum }, branch) => {
    if (minimum > 0) byPlace.get(owner)?.push({ node: firstBranch + branch, amount: minimum });
  });
  return [...byPlace].map(([place, minimums]) => ({ place, minimums }));
}

/**
 * The network in which the hard choices are as in `edges`. The same optional places run, friends stay where they are,
 * and a hard bundle gains no edge, nor loses one if it has a minimum. So if `edges` keep the hard rules, every flow does.
 * Fixing again by such a flow only narrows the network, and so a certificate for this one holds for that one too.
 */
export function withHardChoices(network: Network, hard: HardRules, edges: Readonly<Int32Array>): Network {
  const load = loadsOf(network, edges);
  const isUsed = usedEdges(network, edges);
  const [minimum, capacity] = [network.minimum.slice(), network.capacity.slice()];
  const edgeMinimum = network.edgeMinimum?.slice() ?? new Int32Array(isUsed.length);
  const edgeCapacity = new Int32Array(isUsed.length).fill(1);
  for (const { place, minimums } of hard.optional) {
    const node = network.firstPlace + place;
    if (load[node] === 0) capacity[node] = 0;
    else for (const { node, amount } of minimums) minimum[node] = amount;
  }
  const fix = (members: readonly number[], mustStay: boolean): void => {
    for (const edge of members) {
      if (!isUsed[edge]) edgeCapacity[edge] = edgeMinimum[edge];
      else if (mustStay) edgeMinimum[edge] = 1;
    }
  };
  for (const bundle of hard.bundles) fix(bundle.edges, bundle.minimum > 0);
  for (const { edgesByPlace } of hard.together) fix(edgesByPlace.flat(), true);
  return { ...network, minimum, capacity, edgeMinimum, edgeCapacity };
}
