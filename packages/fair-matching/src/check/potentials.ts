import { show } from "@fair-matching/graph/internal";
import type { GraphCertificate } from "../contract/result.js";
import type { CostVector } from "../network/cost-vector.js";
import { type Goal, nameOf } from "../network/objectives.js";
import { demand } from "./refutation.js";

/** Node v's potentials are `value[start[v]..start[v + 1])`, in the order of their `stage`. All its others are 0. */
export interface Potentials {
  readonly start: Int32Array;
  readonly stage: Int32Array;
  readonly value: Float64Array;
}

/** Sums of a few numbers this large are exact, so rounding cannot hide a reduced cost. */
const LARGEST = 2 ** 50;

/** Checks a certificate's form, and sorts it by node. `renumber` maps its nodes to the network's. */
export function readPotentials(
  certificate: GraphCertificate,
  goals: readonly Goal[],
  nodeCount: number,
  renumber?: Int32Array,
): Potentials {
  demand(Array.isArray(certificate?.stages), "The result has no certificate.");
  const indexOfStage = new Map(goals.map(({ stage }, index) => [nameOf(stage), index]));
  const start = new Int32Array(nodeCount + 1);
  let last = -1;
  for (const entry of certificate.stages) {
    const index = indexOfStage.get(entry?.stage) ?? -1;
    demand(
      index > last,
      `The certificate's stage ${show(entry?.stage)} is out of order, or no stage of this objective.`,
    );
    last = index;
    const { nodes, potentials } = entry;
    const malformed = `The certificate's stage "${entry.stage}" is malformed.`;
    demand(isList(nodes) && isList(potentials) && nodes.length === potentials.length, malformed);
    for (let i = 0; i < nodes.length; i++) {
      demand(Number.isInteger(nodes[i]) && nodes[i] >= 0 && nodes[i] < (renumber?.length ?? nodeCount), malformed);
      demand(Number.isInteger(potentials[i]) && Math.abs(potentials[i]) <= LARGEST, malformed);
      start[renumber ? renumber[nodes[i]] : nodes[i]]++;
    }
  }

  for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];
  const stage = new Int32Array(start[nodeCount]);
  const value = new Float64Array(stage.length);
  const lastStageOf = new Int32Array(nodeCount).fill(-1);
  for (const { stage: name, nodes, potentials } of certificate.stages.toReversed()) {
    const index = indexOfStage.get(name) as number;
    for (let i = 0; i < nodes.length; i++) {
      const node = renumber ? renumber[nodes[i]] : nodes[i];
      demand(lastStageOf[node] !== index, "The certificate gives one node two potentials in one stage.");
      lastStageOf[node] = index;
      stage[--start[node]] = index;
      value[start[node]] = potentials[i];
    }
  }
  return { start, stage, value };
}

export function potentialOf({ start, stage, value }: Potentials, node: number): CostVector {
  const vector: number[] = [];
  for (let i = start[node]; i < start[node + 1]; i++) if (value[i] !== 0) vector.push(stage[i], value[i]);
  return vector;
}

function isList(value: unknown): boolean {
  return Array.isArray(value) || value instanceof Int32Array || value instanceof Float64Array;
}
