import { show } from "@fair-matching/graph/internal";
import { LIMITS } from "../contract/limits.js";
import type { Criteria } from "../contract/options.js";
import type { Result } from "../contract/result.js";
import { ruleOfArc } from "../named/conflict.js";
import { criteriaFor, type Model, modelOf } from "../named/model.js";
import type { NumberedProblem } from "../named/numbered-problem.js";
import { outcomeOf } from "../named/outcome.js";
import { Costs } from "../network/costs.js";
import { goalsOf } from "../network/objectives.js";
import { withHardChoices } from "../rules/hard-rules.js";
import { checkFigures, claimedCriteria, inOrder } from "./claims.js";
import { checkHardRules } from "./hard-rules.js";
import { withHubPotentials } from "./hub-potentials.js";
import { checkRanks, edgesBehind, nodesOf } from "./numbering.js";
import { type ArcName, type Claim, checkBounds, checkOptimality } from "./optimality.js";
import { readPotentials } from "./potentials.js";
import { demand, Refutation } from "./refutation.js";
import { checkSearch } from "./search-claims.js";

/** A result that has passed every check. Under hard rules, `network` has the result's hard choices fixed. */
export interface Proof extends Claim {
  readonly model: Model;
  /** Whether the certificate shows that no allocation is better, and not just none with the same hard choices. */
  readonly isProven: boolean;
}

/** Each pair of the result, and of `applicant` if one is given, has an edge of its own in the model. */
export function proofOf(problem: NumberedProblem, result: Result, applicant?: number): Proof {
  const criteria = criteriaFor(problem, claimedCriteria(result));
  demand(
    result.formatVersion === 1,
    `The result has format version ${show(result.formatVersion)}, but this release reads version 1.`,
  );
  demand(Array.isArray(result.pairs), "The result has no list of acceptable pairs.");
  let held: Map<unknown, number[]> | undefined;
  const model = modelOf(problem, (member) => {
    held ??= placesHeld(problem, result);
    return member === applicant ? problem.places.ids.keys() : (held.get(problem.applicants.ids[member]) ?? []);
  });
  try {
    return checkResult(model, criteria, result);
  } catch (error) {
    // A certificate that was made without hubs may price a held place so that it fails at one, and yet be sound.
    const canSpellOut = problem.applicants.ids.length * problem.places.ids.length <= LIMITS.pairs;
    const failsAtHub = error instanceof Refutation && model.pairs.place[error.edge ?? -1] < 0;
    if (!failsAtHub || !canSpellOut) throw error;
    return checkResult(modelOf(problem, "all"), criteria, result);
  }
}

function placesHeld({ places }: NumberedProblem, { pairs }: Result): Map<unknown, number[]> {
  const held = new Map<unknown, number[]>();
  for (const pair of pairs) {
    const place = places.indexOf.get(pair?.place);
    if (place !== undefined) held.get(pair.applicant)?.push(place) ?? held.set(pair.applicant, [place]);
  }
  return held;
}

function checkResult(model: Model, criteria: Criteria, result: Result): Proof {
  const { network, hard } = model;
  const name = arcNames(model);
  const edges = edgesBehind(model, result.pairs);
  checkRanks(model, result.pairs, edges);
  checkBounds(network, edges, name);
  if (hard) checkHardRules(model, hard, edges, name);

  const { search } = result;
  const isProven = !hard || (search?.status !== "optimal" && search?.status !== "stopped");
  const fixed = hard ? withHardChoices(network, hard, edges) : network;
  const goals = goalsOf(network, criteria);
  const costs = new Costs(network, goals);
  const given = readPotentials(result.certificate, goals, network.source + 2, nodesOf(model, result.certificate));
  const claim = { edges, goals, costs, potentials: withHubPotentials(network, costs, given) };
  checkOptimality({ ...claim, network: isProven ? network : fixed }, name);

  const unmatched = inOrder("unmatched", result.unmatched, model.applicants.indexOf);
  const applicantOf = edges.map((edge) => model.pairs.applicant[edge]);
  checkFigures({ ...result, unmatched }, outcomeOf(model, result.pairs, applicantOf));
  if (search !== undefined) checkSearch(model, { ...claim, network }, search);
  return { ...claim, network: fixed, model, isProven };
}

export function arcNames(model: Model): ArcName {
  return (arc) => {
    const rule = ruleOfArc(model, { arc, amount: 0 });
    if (rule.kind === "slot") return `applicant ${show(rule.id)} in slot ${show(rule.slot)}`;
    if (rule.kind === "quota") return `the quota for ${rule.attribute} ${show(rule.value)} in place ${show(rule.id)}`;
    if (rule.kind !== "pair") return `${rule.kind} ${show(rule.id)}`;
    if (model.pairs.place[arc] < 0) return `the unlisted places of applicant ${show(rule.applicant)}`;
    return `the pair of applicant ${show(rule.applicant)} and place ${show(rule.place)}`;
  };
}
