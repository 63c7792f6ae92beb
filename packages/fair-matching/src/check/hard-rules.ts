import { describeRule, ruleOfBundle } from "../named/conflict.js";
import type { Model } from "../named/model.js";
import { listedIds } from "../named/wording.js";
import { loadsOf, usedEdges } from "../network/network.js";
import type { HardRules } from "../rules/hard-rules.js";
import { type ArcName, outOfBounds } from "./optimality.js";
import { Refutation } from "./refutation.js";

/** Checks the rules that the network lacks. */
export function checkHardRules(model: Model, hard: HardRules, edges: Int32Array, name: ArcName): void {
  const { network, stated } = model;
  const load = loadsOf(network, edges);
  const isUsed = usedEdges(network, edges);
  const isEmpty = (place: number): boolean => load[network.firstPlace + place] === 0;
  const countUsed = (members: readonly number[]): number => members.reduce((sum, edge) => sum + isUsed[edge], 0);

  for (const { place, minimums } of hard.optional) {
    const short = isEmpty(place) ? undefined : minimums.find(({ node, amount }) => load[node] < amount);
    if (short) throw outOfBounds(name(isUsed.length + short.node), load[short.node], short.amount, Infinity);
  }
  for (const bundle of hard.bundles) {
    const used = countUsed(bundle.edges);
    const isShort = used < bundle.minimum && !(stated.places[bundle.owner].optional && isEmpty(bundle.owner));
    if (!isShort && used <= bundle.capacity) continue;
    const rule = ruleOfBundle(model, bundle, isShort ? bundle.minimum : bundle.capacity);
    throw new Refutation(`The result breaks the rule that ${describeRule(rule, isShort)}.`);
  }
  for (const { applicants, edgesByPlace } of hard.together) {
    if (edgesByPlace.every((members) => countUsed(members) % applicants.length === 0)) continue;
    const ids = applicants.map((applicant) => model.applicants.ids[applicant]);
    throw new Refutation(`${listedIds(ids)} must be together, but have different places.`);
  }
}
