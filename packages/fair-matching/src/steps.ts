import { type Options, readOptions } from "./contract/options.js";
import type { Problem } from "./contract/problem.js";
import type { Pair } from "./contract/result.js";
import type { Stage } from "./contract/stage.js";
import { type GraphStep, stepsOf } from "./engine/steps.js";
import { criteriaFor, type Model, modelOf, pairOf } from "./named/model.js";
import { numberProblem } from "./named/numbered-problem.js";
import { checkIsFlow } from "./named/solve-model.js";
import { addCosts, costIn } from "./network/cost-vector.js";
import { Costs } from "./network/costs.js";
import { type Goal, goalsOf, isSquared } from "./network/objectives.js";

/** A pair in one stage. It is slack, and so deleted, when its ends' duals add up to more than its weight. */
export interface StepPair extends Pair {
  weight: number;
  /** `"deleted"` and `"beyond-worst-rank"` pairs go in this step, and are not listed in later ones. */
  state: "matched" | "unmatched" | "deleted" | "beyond-worst-rank";
}

/** An applicant, a place or a group in one stage. */
export interface StepVertex {
  id: string;
  dual: number;
  /** Whether this stage or an earlier one has shown that it must stay full. */
  isCritical: boolean;
}

/** One stage of the algorithm: a `GraphStep` with names. */
export interface Step {
  stage: Stage;
  pairs: StepPair[];
  applicants: StepVertex[];
  places: StepVertex[];
  groups: StepVertex[];
}

/**
 * Runs `fairMatching` one stage at a time, without the lottery. Each step adds O(n + m) to its stage. The duals of
 * slots and quotas are not shown.
 *
 * @throws InputError at once, and InfeasibleError at the first step, as `fairMatching` does.
 */
export function steps(problem: Problem, options: Options = {}): Generator<Step, void, void> {
  const { criteria, report } = readOptions(options);
  const model = modelOf(numberProblem(problem), "all");
  checkIsFlow(model);
  const goals = goalsOf(model.network, criteriaFor(model, criteria));
  return named(model, goals, stepsOf(model.network, goals, report));
}

function* named(model: Model, goals: readonly Goal[], graphSteps: Iterable<GraphStep>): Generator<Step, void, void> {
  const { tail, source } = model.network;
  const costs = new Costs(model.network, goals);
  let live = [...tail.keys()];
  for (const step of graphSteps) {
    const index = goals.findIndex(({ stage }) => stage === step.stage);
    // The size and the priorities are counted on the nodes' own arcs, and here on each pair that passes through them.
    const weightOf = (edge: number): number => {
      const onTheWay = addCosts(costs.ofLoad(source, 1), costs.ofLoad(model.pairs.applicant[edge], 1));
      return isSquared(goals[index]) ? 0 : 0 - costIn(addCosts(onTheWay, costs.ofEdge(edge)), index);
    };
    const states = new Map<number, StepPair["state"]>();
    for (const edge of step.edges) states.set(edge, "matched");
    for (const edge of step.deleted) states.set(edge, "deleted");
    for (const edge of step.beyondWorstRank) states.set(edge, "beyond-worst-rank");
    const vertices = (ids: string[], kind: "left" | "right" | "group"): StepVertex[] => {
      const critical = new Set(step.critical[kind]);
      return ids.map((id, index) => ({ id, dual: step.duals[kind][index], isCritical: critical.has(index) }));
    };
    yield {
      stage: step.stage,
      pairs: live.map((edge) => ({
        ...pairOf(model, edge),
        weight: weightOf(edge),
        state: states.get(edge) ?? "unmatched",
      })),
      applicants: vertices(model.applicants.ids, "left"),
      places: vertices(model.places.ids, "right"),
      groups: vertices(model.groups.ids, "group"),
    };
    live = live.filter((edge) => (states.get(edge) ?? "matched") === "matched");
  }
}
