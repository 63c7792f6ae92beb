import { InputError } from "@fair-matching/graph";
import type { Criteria, Report } from "../contract/options.js";
import type { Certificate, Pair, Result, StagePotentials } from "../contract/result.js";
import { findOptimum, type Optimum } from "../engine/optimum.js";
import type { Draw } from "../engine/tickets.js";
import type { Network } from "../network/network.js";
import { goalsOf } from "../network/objectives.js";
import type { HardRules } from "../rules/hard-rules.js";
import { describeRule, ruleOfBundle } from "./conflict.js";
import { type Model, pairOf } from "./model.js";
import type { NumberedProblem } from "./numbered-problem.js";
import { outcomeOf } from "./outcome.js";
import { warningsOf } from "./warnings.js";
import { listedIds, quoted } from "./wording.js";

/** Solves a problem that is a flow. `criteria` have the problem's defaults in them. */
export function solveModel(model: Model, criteria: Criteria, seed: string, report: Report): Result {
  checkIsFlow(model);
  const { network } = model;
  const optimum = findOptimum(network, goalsOf(network, criteria), report, drawOf(model, seed, criteria));
  return resultOf(model, optimum, criteria, seed);
}

export function drawOf(
  { applicants, places, applicantLists }: NumberedProblem,
  seed: string,
  { share }: Pick<Criteria, "share">,
): Draw {
  return {
    seed,
    applicants: applicants.ids,
    places: places.ids,
    isSilent: applicantLists.isEmpty,
    isDraft: share === "even",
  };
}

export function resultOf(model: Model, { edges, spokes, stages }: Optimum, criteria: Criteria, seed: string): Result {
  const pairs: Pair[] = [];
  const applicantOf = new Int32Array(edges.length);
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    pairs.push(pairOf(model, edge, model.pairs.place[edge] < 0 ? spokes.get(edge) : edge));
    applicantOf[i] = model.pairs.applicant[edge];
  }
  const certificate: Certificate = {
    applicants: model.applicants.ids,
    places: model.places.ids,
    groups: model.groups.ids,
    ...branchesOf(model),
    stages: stages.map((stage) => withoutHubs(model.network, stage)),
  };
  return {
    formatVersion: 1,
    pairs,
    ...outcomeOf(model, pairs, applicantOf),
    warnings: warningsOf(model, criteria, edges),
    options: { ...criteria, seed },
    certificate,
  };
}

/** The branches of a network as a certificate lists them. */
function branchesOf({ branches }: Model): Pick<Certificate, "slots" | "quotas"> {
  const slots: Certificate["slots"] = [];
  const quotas: Certificate["quotas"] = [];
  for (const bundle of branches) {
    if (bundle.kind === "slot") slots.push([bundle.owner, bundle.slot]);
    if (bundle.kind === "quota") quotas.push([bundle.owner, bundle.attribute, bundle.value]);
  }
  return { ...(slots.length > 0 && { slots }), ...(quotas.length > 0 && { quotas }) };
}

/** A hub's potentials follow from its places', so a certificate has none. */
function withoutHubs({ firstHub, source }: Network, duals: StagePotentials<ArrayLike<number>>): StagePotentials {
  const [nodes, potentials] = [new Array<number>(duals.nodes.length), new Array<number>(duals.nodes.length)];
  let count = 0;
  for (let i = 0; i < nodes.length; i++) {
    const node = duals.nodes[i];
    if (node >= firstHub && node < source) continue;
    nodes[count] = node < firstHub ? node : node - source + firstHub;
    potentials[count++] = duals.potentials[i];
  }
  nodes.length = potentials.length = count;
  return { stage: duals.stage, nodes, potentials };
}

/** @throws InputError that names a rule which is not a flow. */
export function checkIsFlow(model: Model): void {
  if (!model.hard) return;
  throw new InputError(
    `This problem needs a search, because ${describeHardRule(model, model.hard)}. Solve it with allocate, from @fair-matching/search.`,
  );
}

function describeHardRule(model: Model, { bundles: [bundle], optional: [optional] }: HardRules): string {
  for (const kind of ["together", "apart"] as const) {
    const ids = model[kind][0]?.map((applicant) => model.applicants.ids[applicant]);
    if (ids) return `it keeps ${listedIds(ids)} ${kind}`;
  }
  if (optional) return `place ${quoted(model.places.ids[optional.place])} is optional and has a minimum`;
  const rule = describeRule(ruleOfBundle(model, bundle, bundle.minimum || bundle.capacity), bundle.minimum > 0);
  return `its ${bundle.kind}s cross: the rule that ${rule} overlaps another, and neither lies within the other`;
}
