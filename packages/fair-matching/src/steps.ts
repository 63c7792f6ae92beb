import { type Options, readOptions } from "./contract/options.js";
import type { Problem } from "./contract/problem.js";
import type { Pair } from "./contract/result.js";
import { withNamedConflicts } from "./named/conflict.js";
import { type Model, modelOf, pairOf } from "./named/model.js";
import { costOfEnd, countsRanks, SIDES, type Stage } from "./network/objectives.js";
import { type GraphStep, stepsOf } from "./steps-of-graph.js";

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
 * Runs `fairMatching` one stage at a time, without the lottery. Each step adds O(n + m) to its stage.
 *
 * @throws InputError at once, and InfeasibleError at the first step, as `fairMatching` does.
 */
export function steps(problem: Problem, options: Options = {}): Generator<Step, void, void> {
  const { criteria, report } = readOptions(options);
  const model = modelOf(problem);
  return named(model, stepsOf(model, criteria, report));
}

function* named(model: Model, graphSteps: Iterator<GraphStep, void>): Generator<Step, void, void> {
  let live = [...model.graph.left.keys()];
  for (;;) {
    const { done, value: step } = withNamedConflicts(model, () => graphSteps.next());
    if (done) return;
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
        weight: weightOf(model, step.stage, edge),
        state: states.get(edge) ?? "unmatched",
      })),
      applicants: vertices(model.applicants.ids, "left"),
      places: vertices(model.places.ids, "right"),
      groups: vertices(model.groups.ids, "group"),
    };
    live = live.filter((edge) => (states.get(edge) ?? "matched") === "matched");
  }
}

function weightOf({ ranks }: Model, stage: Stage, edge: number): number {
  if (!countsRanks(stage)) return stage.goal === "size" ? 1 : 0;
  const counted = SIDES[stage.of]
    .map((side) => ranks[side]?.[edge] ?? 0)
    .filter((rank) => stage.goal === "sum" || rank === stage.rank);
  return counted.reduce((weight, rank) => weight - costOfEnd(stage, rank), 0);
}
