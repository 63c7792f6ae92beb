import type { Report } from "../contract/options.js";
import type { Counted, Goal } from "../network/objectives.js";
import type { Engine } from "./engine.js";

/**
 * The goals that need a stage. Before each pass of a fair objective, the matcher finds r*, the worst rank that is
 * needed, and deletes every worse edge, so those ranks need none. If that is all of a pass, its last stage is still
 * given, so that someone stepping through sees the edges go.
 */
export function* neededGoals(engine: Engine, goals: readonly Goal[], report: Report): Generator<Goal, void, void> {
  let last = -1;
  for (const [index, goal] of goals.entries()) {
    report("stages", index, goals.length);
    if (goal.stage.goal === "fewest" && index > last) {
      for (last = index; isSamePass(goal, goals[last + 1]); ) last++;
      const insufficient = Math.max(goals[last].from - 2, index === 1 ? engine.insufficientGrade : 0);
      engine.worstGrade = findWorstGrade(engine, goal.stage.of, insufficient, goal.from);
    }
    if (index >= last || goal.from <= engine.worstGrade) yield goal;
  }
  report("stages", goals.length, goals.length);
}

function isSamePass({ stage }: Goal, other: Goal | undefined): boolean {
  if (stage.goal !== "fewest" || other?.stage.goal !== "fewest") return false;
  return stage.of === other.stage.of && stage.priority === other.stage.priority;
}

/**
 * The least grade above `insufficient` such that a balanced flow needs no open edge from there up to `worst`. Deletes
 * those edges. The search goes down in doubling steps and then bisects. Each trial repairs the last one's matching.
 */
function findWorstGrade(engine: Engine, of: Counted, insufficient: number, worst: number): number {
  const { residual, matcher } = engine;
  const { start, items } = engine.arcsByGrade(of);
  const arcAt = (position: number): number => (items ? items[position] : position);
  const first = start[insufficient + 1];
  /** The edges before `end` are on trial. Of the others, those that were open are marked, counting from `first`. */
  let end = start[worst + 1];
  const isWithheld = new Uint8Array(end - first);
  const isEnough = (grade: number): boolean => {
    for (; end > start[grade + 1]; end--) {
      if (!residual.isOpen(arcAt(end - 1))) continue;
      isWithheld[end - 1 - first] = 1;
      residual.fix(arcAt(end - 1), 0);
    }
    for (; end < start[grade + 1]; end++) if (isWithheld[end - first]) residual.open(arcAt(end));
    return matcher.rebalance();
  };

  // A matched edge that is closed stays matched in any case, so it needs no stage and does not count here.
  let lastInUse = end - 1;
  while (lastInUse >= first && !residual.has(2 * arcAt(lastInUse) + 1)) lastInUse--;
  let enough = worst;
  while (enough > insufficient + 1 && start[enough] > lastInUse) enough--;
  for (let step = 1, tooFew = insufficient; enough - tooFew > 1; step *= 2) {
    const grade = Math.max(enough - step, (tooFew + enough) >> 1);
    if (isEnough(grade)) enough = grade;
    else tooFew = grade;
  }
  isEnough(enough);
  return enough;
}
