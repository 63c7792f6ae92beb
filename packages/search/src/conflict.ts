import { InfeasibleError, type Rule } from "fair-matching";
import { describeRule, listed } from "fair-matching/internal";
import { type Clock, OutOfTime } from "./clock.js";
import { type Constraint, constraintsOf, type HardModel, NOTHING } from "./constraints.js";
import { regionOf } from "./region.js";
import { type Solver, SolverFailure } from "./solver.js";

/** The verdict is known by then, so the user does not wait long for a shorter reason. */
const MOST_SECONDS = 5;

/** For a problem that has no allocation: rules that conflict, of which none can be left out, if the time allows. */
export async function findConflict(model: HardModel, solver: Solver, clock: Clock): Promise<InfeasibleError<Rule>> {
  const width = model.network.tail.length + model.hard.optional.length;
  const isFeasible = async (constraints: readonly Constraint[]): Promise<boolean> => {
    let isFound = false;
    const region = regionOf(
      constraints.flatMap(({ rows }) => rows),
      width,
    );
    await solver.search(region, NOTHING, { onPoint: () => (isFound = true) });
    return isFound;
  };

  // The needs go first: with few of them, the searches are easy. Each pass tries to drop runs of half the length.
  let conflict = constraintsOf(model).sort((a, b) => +isNeed(b) - +isNeed(a));
  clock.shorten(MOST_SECONDS);
  try {
    for (let length = conflict.length; length > 1; ) {
      length = Math.ceil(Math.min(length, conflict.length) / 2);
      for (let from = 0; from < conflict.length; ) {
        const rest = conflict.toSpliced(from, length);
        if (!rest.some(isNeed) || (await isFeasible(rest))) from += length;
        else conflict = rest;
      }
    }
  } catch (error) {
    if (!(error instanceof OutOfTime || error instanceof SolverFailure)) throw error;
  }
  return infeasibility(conflict);
}

const isNeed = ({ kind }: Constraint): boolean => kind === "need";

function infeasibility(conflict: readonly Constraint[]): InfeasibleError<Rule> {
  const [needs, limits] = [true, false].map((side) => conflict.filter((one) => isNeed(one) === side));
  const clauses = (side: readonly Constraint[]): string =>
    listed(
      side.map(({ rule, kind }) => describeRule(rule, kind !== "limit") + (kind === "if it runs" ? " if it runs" : "")),
      10,
    );
  const but = limits.length > 0 ? `, but ${clauses(limits)}` : "";
  return new InfeasibleError(
    `No allocation meets all the rules. These cannot all hold: ${clauses(needs)}${but}. Relax one of these rules, or let more pairs be acceptable.`,
    { needs: needs.map(({ rule }) => rule), limits: limits.map(({ rule }) => rule), shortfall: 1 },
  );
}
