import { addCosts, Costs, type CostVector, compareCosts, type Goal } from "fair-matching/internal";
import { constraintsOf, countOf, edgesThrough, exactly, type HardModel, type Row, type Sum } from "./constraints.js";

/** An integer program whose columns are all 0 or 1: the edges, the optional places, and then the units of squared loads. */
export interface Program {
  readonly width: number;
  readonly rows: readonly Row[];
  /** What each stage minimises. */
  readonly costs: readonly Sum[];
  /** The columns' values for an allocation. */
  pointOf(edges: Readonly<Int32Array>): Uint8Array;
  edgesOf(point: Readonly<Uint8Array>): Int32Array;
}

export function programOf(model: HardModel, goals: readonly Goal[]): Program {
  const { network, hard } = model;
  const costs = new Costs(network, goals);
  const through = edgesThrough(network);
  const rows = constraintsOf(model).flatMap(({ rows }) => rows);
  const ofColumn: CostVector[] = [
    ...Array.from(network.tail, (_, edge) => costs.ofEdge(edge)),
    ...hard.optional.map(() => []),
  ];
  /** For a load: its edges, and the columns of which the k-th is 1 if it is at least k. */
  const tallies = hard.optional.map(({ place }, index) => ({
    edges: through[network.firstPlace + place],
    units: [network.tail.length + index],
  }));

  for (const [node, edges] of through.entries()) {
    const most = Math.min(edges.length, network.capacity[node] ?? Infinity);
    const first = costs.ofLoad(node, 1);
    if (most < 2 || compareCosts(first, costs.ofLoad(node, 2)) === 0) {
      for (const edge of edges) ofColumn[edge] = addCosts(ofColumn[edge], first);
      continue;
    }
    // Each unit costs more than the one before, so the best solution takes them in order.
    const units = Array.from({ length: most }, (_, unit) => ofColumn.push(costs.ofLoad(node, unit + 1)) - 1);
    rows.push(exactly(countOf(edges, units), 0));
    tallies.push({ edges, units });
  }

  const pointOf = (used: Readonly<Int32Array>): Uint8Array => {
    const point = new Uint8Array(ofColumn.length);
    for (const edge of used) point[edge] = 1;
    for (const { edges, units } of tallies) {
      const load = edges.reduce((sum, edge) => sum + point[edge], 0);
      for (const unit of units.slice(0, load)) point[unit] = 1;
    }
    return point;
  };
  const edgesOf = (point: Readonly<Uint8Array>): Int32Array =>
    network.tail.map((_, edge) => edge).filter((edge) => point[edge]);
  return { width: ofColumn.length, rows, costs: byStage(ofColumn, goals.length), pointOf, edgesOf };
}

function byStage(ofColumn: readonly CostVector[], stageCount: number): Sum[] {
  const sums = Array.from({ length: stageCount }, () => ({ columns: [] as number[], factors: [] as number[] }));
  for (const [column, cost] of ofColumn.entries()) {
    for (let i = 0; i < cost.length; i += 2) {
      sums[cost[i]].columns.push(column);
      sums[cost[i]].factors.push(cost[i + 1]);
    }
  }
  return sums;
}
