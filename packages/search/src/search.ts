// The search. docs/search.md explains each step.

import type { Draw } from "fair-matching/internal";
import { findConflict } from "./conflict.js";
import { NOTHING, type Sum } from "./constraints.js";
import { costOfDraw } from "./draw.js";
import { around, boundOf, holdTo, narrowed, pricesOf, type Region, regionOf } from "./region.js";
import { repair } from "./repair.js";
import type { Solver } from "./solver.js";
import type { Allocation, Standing } from "./standing.js";

/** How many nodes a look around the linear optimum may take. */
const NODES_AROUND = 100;

/**
 * Brings `standing` to an optimum, unless the time runs out.
 *
 * @throws OutOfTime, or InfeasibleError.
 */
export async function search(standing: Standing, draw: Draw, loadSolver: () => Promise<Solver>): Promise<void> {
  const { model, program, relaxed, clock } = standing;

  // 1. Find some allocation, by the flow engine if it can.
  standing.offer(repair(model, relaxed.edges, (network) => standing.solve(network), clock) ?? relaxed.edges);
  clock.check();
  const solver = await loadSolver();
  let region = regionOf(program.rows, program.width);
  if (!standing.best) await findAny(standing, solver, region);

  // 2. Settle each stage, and narrow the region to its optima.
  for (const [stage, cost] of program.costs.entries()) {
    if (standing.settled === stage) region = await settle(standing, solver, region, cost);
    holdTo(region, cost, bestOf(standing).score[stage]);
  }

  // 3. Let the seed choose among what is left.
  await drawAmong(standing, solver, region, costOfDraw(model, draw));
}

async function findAny(standing: Standing, solver: Solver, region: Region): Promise<void> {
  await solver.search(region, NOTHING, { onPoint: (point) => standing.offer(edgesOf(standing, point)) });
  if (!standing.best) throw await findConflict(standing.model, solver, standing.clock);
}

/** Goes from cheap to dear, and stops as soon as the best allocation meets a bound. Returns a region with all the optima. */
async function settle(standing: Standing, solver: Solver, region: Region, cost: Sum): Promise<Region> {
  const stage = standing.settled;
  const isOpen = (): boolean => standing.settled === stage;
  const value = (): number => bestOf(standing).score[stage];
  const onPoint = (point: Uint8Array): void => standing.offer(edgesOf(standing, point));

  // a. The linear relaxation gives a bound, which is nearly always within a few of the optimum.
  const { values, duals } = await solver.relax(region, cost);
  const prices = pricesOf(region, cost, duals);
  standing.raise(stage, boundOf(prices));

  // b. Look close to its optimum, and then between that and the best allocation.
  if (isOpen()) await solver.search(around(region, values), cost, { nodes: NODES_AROUND, onPoint });
  if (isOpen()) {
    const start = bestOf(standing).point;
    await solver.search(around(region, values, start), cost, { start, nodes: NODES_AROUND, onPoint });
  }

  // c. Search all that its prices leave.
  if (isOpen()) {
    const onBound = (bound: number): void => standing.raise(stage, bound);
    await solver.search(narrowed(region, prices, value()), cost, { start: bestOf(standing).point, onPoint, onBound });
    standing.raise(stage, value());
  }
  return narrowed(region, prices, value());
}

/** Any point of the region is an optimum, so this needs no proof, and only looks around. */
async function drawAmong(standing: Standing, solver: Solver, region: Region, cost: Sum): Promise<void> {
  const { values } = await solver.relax(region, cost);
  const start = bestOf(standing).point;
  const onPoint = (point: Uint8Array): void => standing.draw(edgesOf(standing, point));
  await solver.search(around(region, values, start), cost, { start, nodes: NODES_AROUND, onPoint });
  standing.isDrawn = true;
}

const bestOf = ({ best }: Standing): Allocation => best as Allocation;

function edgesOf({ model }: Standing, point: Uint8Array): Int32Array {
  return Int32Array.from(model.network.tail.keys()).filter((edge) => point[edge]);
}
