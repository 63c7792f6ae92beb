import { type Conflict, InfeasibleError } from "@fair-matching/graph";
import type { ArcBound } from "../network/network.js";
import type { Bundle } from "../rules/bundles.js";
import type { NumberedProblem } from "./numbered-problem.js";
import type { Pairs } from "./pairs.js";
import { count, listed, listedIds, quoted } from "./wording.js";

/**
 * One rule in a conflict. Among the needs it is a minimum or a forced pair. Among the limits it is a capacity, or an
 * acceptable pair, which can be used once. A slot's `id` is its applicant's, and a quota's is its place's.
 *
 * Only `allocate` names the others: an `"optional"` place that runs with `amount` or not at all, and sets of applicants,
 * whose `id` is the first one's. The amounts of such a conflict do not add up, and its `shortfall` is a lower bound.
 */
export type Rule =
  | { readonly kind: "applicant" | "place" | "group" | "optional"; readonly id: string; readonly amount: number }
  | { readonly kind: "pair"; readonly applicant: string; readonly place: string; readonly amount: number }
  | { readonly kind: "slot"; readonly id: string; readonly slot: string; readonly amount: number }
  | {
      readonly kind: "quota";
      readonly id: string;
      readonly attribute: string;
      readonly value: string;
      readonly amount: number;
    }
  | {
      readonly kind: "together" | "apart";
      readonly id: string;
      readonly applicants: string[];
      readonly amount: number;
    };

/** What it takes to put names to the nodes and the edges of a network. */
export interface Names extends NumberedProblem {
  readonly pairs: Pairs;
  readonly branches: readonly Bundle[];
}

export function infeasibility(names: Names, bounds: Conflict<ArcBound>): InfeasibleError<Rule> {
  const conflict = nameConflict(names, bounds);
  const mayClose = conflict.needs.some(({ kind }) => kind === "place");
  const mend = `Relax one of these rules, or let more pairs be acceptable.${mayClose ? " To let a place under its minimum stay empty, make it optional (--optional)." : ""}`;
  return new InfeasibleError(`No allocation meets all the rules. ${describeConflict(conflict)} ${mend}`, conflict);
}

export function nameConflict(names: Names, { needs, limits, shortfall }: Conflict<ArcBound>): Conflict<Rule> {
  const named = (bound: ArcBound): Rule => ruleOfArc(names, bound);
  return { needs: needs.map(named), limits: limits.map(named), shortfall };
}

/** For any arc but a hub's and the return arc. */
export function ruleOfArc(names: Names, { arc, amount }: ArcBound): Rule {
  const { applicants, places, groups, pairs, branches } = names;
  let index = arc - pairs.place.length;
  if (index < 0) {
    return {
      kind: "pair",
      applicant: applicants.ids[pairs.applicant[arc]],
      place: places.ids[pairs.place[arc]],
      amount,
    };
  }
  for (const { kind, ids } of [applicants, places, groups]) {
    if (index < ids.length) return { kind, id: ids[index], amount };
    index -= ids.length;
  }
  return ruleOfBundle(names, branches[index], amount);
}

export function ruleOfBundle({ applicants, places }: NumberedProblem, bundle: Bundle, amount: number): Rule {
  const { kind, owner } = bundle;
  if (kind === "slot") return { kind, id: applicants.ids[owner], slot: bundle.slot, amount };
  if (kind === "quota")
    return { kind, id: places.ids[owner], attribute: bundle.attribute, value: bundle.value, amount };
  const ids = bundle.applicants.map((applicant) => applicants.ids[applicant]);
  return { kind, id: ids[0], applicants: ids, amount };
}

export function describeConflict({ needs, limits, shortfall }: Conflict<Rule>): string {
  const total = (rules: readonly Rule[]): number => rules.reduce((sum, rule) => sum + rule.amount, 0);
  const describe = (rules: readonly Rule[], isNeed: boolean): string =>
    listed(
      rules.map((rule) => describeRule(rule, isNeed)),
      10,
    );
  const room =
    limits.length === 0
      ? "no acceptable pair can supply any"
      : `there is room for ${total(limits)} (${describe(limits, false)})`;
  return `The rules call for ${count(total(needs), "placement")} (${describe(needs, true)}), but ${room}: short by ${shortfall}.`;
}

/** A rule as a clause, such as `place "Chess" takes at most 3 from class "9b"`. */
export function describeRule(rule: Rule, isNeed: boolean): string {
  const bound = `${isNeed ? "needs at least" : "takes at most"} ${rule.amount}`;
  switch (rule.kind) {
    case "pair":
      return `${quoted(rule.applicant)} ${isNeed ? "must" : "can"} go to ${quoted(rule.place)}`;
    case "slot":
      return `applicant ${quoted(rule.id)} ${bound} in slot ${quoted(rule.slot)}`;
    case "quota":
      return `place ${quoted(rule.id)} ${bound} from ${rule.attribute} ${quoted(rule.value)}`;
    case "optional":
      return `place ${quoted(rule.id)} runs with at least ${rule.amount} or not at all`;
    case "together":
      return `${listedIds(rule.applicants)} get the same places`;
    case "apart":
      return `${listedIds(rule.applicants)} share no place`;
    default:
      return `${rule.kind} ${quoted(rule.id)} ${bound}`;
  }
}
