import { type Conflict, type GraphRule, InfeasibleError } from "@fair-matching/graph";
import type { Model } from "./model.js";
import { count, listed, quoted } from "./wording.js";

/**
 * One rule in a conflict. Among the needs it is a minimum or a forced pair. Among the limits it is a capacity, or an
 * acceptable pair, which can be used once.
 */
export type Rule =
  | { readonly kind: "applicant" | "place" | "group"; readonly id: string; readonly amount: number }
  | { readonly kind: "pair"; readonly applicant: string; readonly place: string; readonly amount: number };

/** Runs `solve`, and puts names to any conflict that it throws. */
export function withNamedConflicts<T>(model: Model, solve: () => T): T {
  try {
    return solve();
  } catch (error) {
    if (!(error instanceof InfeasibleError)) throw error;
    const conflict = nameConflict(model, error.conflict);
    const mend = "Relax one of these rules, or let more pairs be acceptable.";
    throw new InfeasibleError(`No allocation meets all the rules. ${describeConflict(conflict)} ${mend}`, conflict);
  }
}

export function nameConflict(model: Model, { needs, limits, shortfall }: Conflict): Conflict<Rule> {
  const { applicants, places, groups, graph } = model;
  const named = ({ kind, index, amount }: GraphRule): Rule => {
    if (kind === "edge")
      return {
        kind: "pair",
        applicant: applicants.ids[graph.left[index]],
        place: places.ids[graph.right[index]],
        amount,
      };
    const roster = { left: applicants, right: places, group: groups }[kind];
    return { kind: roster.kind, id: roster.ids[index], amount };
  };
  return { needs: needs.map(named), limits: limits.map(named), shortfall };
}

export function describeConflict({ needs, limits, shortfall }: Conflict<Rule>): string {
  const total = (rules: readonly Rule[]): number => rules.reduce((sum, rule) => sum + rule.amount, 0);
  const describe = (rules: readonly Rule[], quota: string, pair: string): string =>
    listed(
      rules.map((rule) =>
        rule.kind === "pair"
          ? `${quoted(rule.applicant)} ${pair} ${quoted(rule.place)}`
          : `${rule.kind} ${quoted(rule.id)} ${quota} ${rule.amount}`,
      ),
      10,
    );
  const room =
    limits.length === 0
      ? "no acceptable pair can supply any"
      : `there is room for ${total(limits)} (${describe(limits, "takes at most", "can go to")})`;
  return `The rules call for ${count(total(needs), "placement")} (${describe(needs, "needs at least", "must go to")}), but ${room}: short by ${shortfall}.`;
}
