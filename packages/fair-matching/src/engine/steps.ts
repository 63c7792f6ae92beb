import type { Report } from "../contract/options.js";
import type { Stage } from "../contract/stage.js";
import type { Network } from "../network/network.js";
import { type Goal, isSquared } from "../network/objectives.js";
import { runStages, type StageRecord } from "./solve.js";

const [KEPT, DELETED, BEYOND] = [0, 1, 2];

/** Something for each kind of vertex. */
export interface ByKind<T> {
  left: T;
  right: T;
  group: T;
}

/**
 * One stage of the algorithm, in the terms of a maximum-weight matching. An edge weighs 1 in the size stage, and minus
 * its cost in the others. It is *slack* when the duals of its ends and its group add up to more than its weight.
 */
export interface GraphStep {
  stage: Stage;
  /** The matching after this stage. */
  edges: Int32Array;
  duals: ByKind<Float64Array>;
  /** The edges dropped just before this stage, because they are worse than r*, the worst rank that is needed. */
  beyondWorstRank: number[];
  /** The edges that this stage's duals make slack, and so delete. */
  deleted: number[];
  /** The whole critical set so far: the vertices that must stay full. */
  critical: ByKind<number[]>;
}

/** The stages with the paper's own duals, and so without the shortcut of closing dead ends. */
export function* stepsOf(network: Network, goals: readonly Goal[], report: Report): Generator<GraphStep, void, void> {
  const isCritical = new Uint8Array(network.source + 1);
  let live = [...network.tail.keys()];
  for (const record of runStages(network, goals, report, { leavesDeadEnds: true })) {
    const { goal, engine, duals } = record;
    const { residual, edgeOf, firstNodeArc } = engine;
    const { flow, upper } = residual.network;
    const fate = new Uint8Array(network.tail.length).fill(goal.stage.goal === "fewest" ? BEYOND : KEPT);
    for (let arc = 0; arc < firstNodeArc; arc++) if (flow[arc] > 0 || residual.isOpen(arc)) fate[edgeOf[arc]] = KEPT;
    for (const arc of duals.slack) {
      if (arc < firstNodeArc && flow[arc] === 0) fate[edgeOf[arc]] = DELETED;
      if (arc >= firstNodeArc && flow[arc] === upper[arc] && !isSquared(goal)) isCritical[arc - firstNodeArc] = 1;
    }
    const [kept, deleted, beyondWorstRank] = [KEPT, DELETED, BEYOND].map((kind) =>
      live.filter((edge) => fate[edge] === kind),
    );
    const critical = byKind(network, (from, to) =>
      [...isCritical.subarray(from, to).keys()].filter((i) => isCritical[from + i]),
    );
    live = kept;
    yield { stage: goal.stage, edges: engine.matching(), duals: dualsOf(record), beyondWorstRank, deleted, critical };
  }
}

/** A vertex's dual is the rise in potential along its own arc. */
function dualsOf({ engine, duals: { nodes, potentials } }: StageRecord): ByKind<Float64Array> {
  const { tail, head, nodeCount } = engine.residual.network;
  const potential = new Float64Array(nodeCount);
  for (const [i, node] of nodes.entries()) potential[node] = potentials[i];
  const dualOf = (arc: number): number => potential[head[arc]] - potential[tail[arc]];
  return byKind(engine.network, (from, to) =>
    Float64Array.from({ length: to - from }, (_, i) => dualOf(engine.firstNodeArc + from + i)),
  );
}

function byKind<T>(
  { firstPlace, firstGroup, firstBranch }: Network,
  ofNodes: (from: number, to: number) => T,
): ByKind<T> {
  return {
    left: ofNodes(0, firstPlace),
    right: ofNodes(firstPlace, firstGroup),
    group: ofNodes(firstGroup, firstBranch),
  };
}
