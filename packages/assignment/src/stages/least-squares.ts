import type { Circulation } from "@fair-matching/graph/internal";
import type { Residual } from "@fair-matching/hopcroft-karp/internal";
import { minimiseByScaling } from "../scaling/cost-scaling.js";
import { openPart } from "./open-part.js";
import type { StageDuals } from "./tight-graph.js";

/**
 * Gives the open arcs `squared` the least sum of squared flows, and narrows their bounds to the flows that are optimal.
 *
 * Each round replaces every parabola by its chords between the points 1, 2, 4, … above and below the present flow, and
 * solves that linear problem. Chords lie above the parabola and meet it at the present flow, so a round never loses.
 * The nearest two are exact, so a round that gains nothing has duals that prove the flow optimal. No arc is cloned per
 * unit, and the rounds needed grow about as the logarithm of the largest load.
 */
export function minimiseSquares(residual: Residual, squared: readonly number[]): StageDuals {
  const part = openPart(residual);
  const { tail, head, flow } = part.network;
  const indices = squared.map((arc) => part.indexOf[arc]);
  const sumOfSquares = (): number => indices.reduce((sum, i) => sum + flow[i] ** 2, 0);
  let potential: Float64Array;
  let before: number;
  do {
    before = sumOfSquares();
    potential = solveChords(part.network, indices);
  } while (sumOfSquares() < before);

  // At a flow of x, one more costs 2x + 1 and one fewer saves 2x - 1.
  const { lower, upper } = residual.network;
  const isSquared = new Uint8Array(flow.length);
  const gain = (i: number): number => potential[head[i]] - potential[tail[i]];
  for (const i of indices) isSquared[i] = 1;
  const isSlack = (i: number): boolean => (isSquared[i] ? Math.abs(gain(i) - 2 * flow[i]) !== 1 : gain(i) !== 0);
  const duals = part.adopt(flow, potential, isSlack);
  for (const arc of squared.filter((arc) => residual.isOpen(arc))) {
    residual.close(arc);
    lower[arc] = Math.max(lower[arc], (gain(part.indexOf[arc]) - 1) / 2);
    upper[arc] = Math.min(upper[arc], (gain(part.indexOf[arc]) + 1) / 2);
    residual.open(arc);
  }
  return duals;
}

interface Chord {
  readonly arc: number;
  /** 1 if the chord adds to the arc's flow, -1 if it takes from it. */
  readonly sign: number;
  readonly length: number;
  readonly cost: number;
}

/** Fixes each squared arc at its flow, lets its chords carry the change, and writes the optimum to `network`. */
function solveChords(network: Circulation, squared: readonly number[]): Float64Array {
  const chords = squared.flatMap((arc) => [
    ...chordsOf(arc, network.flow[arc], network.upper[arc]),
    ...chordsOf(arc, network.flow[arc], network.lower[arc]),
  ]);
  const arcCount = network.flow.length;
  const [tail, head, lower, upper, flow] = (["tail", "head", "lower", "upper", "flow"] as const).map((key) => {
    const longer = new Int32Array(arcCount + chords.length);
    longer.set(network[key]);
    return longer;
  });
  const cost = new Float64Array(flow.length);
  for (const arc of squared) lower[arc] = upper[arc] = flow[arc];
  chords.forEach((chord, i) => {
    tail[arcCount + i] = (chord.sign > 0 ? tail : head)[chord.arc];
    head[arcCount + i] = (chord.sign > 0 ? head : tail)[chord.arc];
    upper[arcCount + i] = chord.length;
    cost[arcCount + i] = chord.cost;
  });
  const potential = minimiseByScaling({ nodeCount: network.nodeCount, tail, head, lower, upper, flow }, cost);
  network.flow.set(flow.subarray(0, arcCount));
  for (const [i, chord] of chords.entries()) network.flow[chord.arc] += chord.sign * flow[arcCount + i];
  return potential;
}

function chordsOf(arc: number, from: number, to: number): Chord[] {
  const sign = Math.sign(to - from);
  const chords: Chord[] = [];
  for (let near = 0; near < sign * (to - from); ) {
    const far = Math.min(Math.max(1, 2 * near), sign * (to - from));
    chords.push({ arc, sign, length: far - near, cost: 2 * sign * from + near + far });
    near = far;
  }
  return chords;
}
