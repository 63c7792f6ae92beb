import type { ArcCosts, StageDuals } from "@fair-matching/assignment/internal";
import { KEPT, NO_WORSE } from "../network/network.js";
import { costOfEnd, countsRanks, type Goal, isSquared, type RankStage } from "../network/objectives.js";
import type { Engine } from "./engine.js";

/** In a stage about one rank, each end of an edge costs 1 at most. */
const LARGEST_COST = 2;

/** Makes the matching optimal for a stage, and closes the arcs that its duals make slack. */
export function solveStage(engine: Engine, goal: Goal): StageDuals {
  const { matcher, deadEnds, network } = engine;
  if (!mayCloseDeadEnds(engine, goal)) return minimise(engine, goal);
  // Looking at every node must not cost more than the stages themselves, which may be many and tiny.
  engine.nextDeadEndSearch = matcher.work + network.source / 2;
  deadEnds.close();
  return deadEnds.justify(minimise(engine, goal), LARGEST_COST);
}

/** The dead ends' duals join the stage's. A stage beyond r* can take none: the edges deleted for it need duals of 0. */
function mayCloseDeadEnds({ tuning, matcher, nextDeadEndSearch, worstGrade }: Engine, { stage, from }: Goal): boolean {
  return !tuning.leavesDeadEnds && "rank" in stage && from <= worstGrade && matcher.work >= nextDeadEndSearch;
}

function minimise(engine: Engine, goal: Goal): StageDuals {
  const { assigner, residual, firstNodeArc } = engine;
  if (goal.stage.goal === "size") return assigner.proveLargest(engine.returnArc);
  if (countsRanks(goal)) return assigner.minimise(costsOfRanks(engine, goal));
  if (!isSquared(goal)) return assigner.minimise([{ ...soughtArcs(engine, goal), cost: -1 }]);
  const arcs = Array.from({ length: goal.to - goal.from }, (_, i) => firstNodeArc + goal.from + i);
  return assigner.minimiseSquares(arcs.filter((arc) => residual.isOpen(arc)));
}

function costsOfRanks(engine: Engine, { stage, from, to }: Goal<RankStage>): ArcCosts[] {
  const { rankOf } = engine.network.grades;
  const costs: ArcCosts[] = [];
  for (const { start, items } of engine.arcsByEnd(stage.of)) {
    for (let grade = from; grade < to; grade++) {
      costs.push({ arcs: items, from: start[grade], to: start[grade + 1], cost: costOfEnd(stage, rankOf[grade]) });
    }
  }
  return costs;
}

/** The arcs that a stage about a priority, or about the previous allocation, wants the most flow on. */
function soughtArcs(engine: Engine, { stage, from, to }: Goal): Omit<ArcCosts, "cost"> {
  const { levels, previous = [] } = engine.network;
  if (levels && stage.goal === "priority") {
    const { start, items } = engine.arcsByLevel(levels);
    return { arcs: items, from: start[from], to: start[to] };
  }
  const least = stage.goal === "kept" ? KEPT : NO_WORSE;
  const arcs = engine.edgeOf.map((_, arc) => arc).filter((arc) => previous[engine.edgeOf[arc]] >= least);
  return { arcs, from: 0, to: arcs.length };
}
