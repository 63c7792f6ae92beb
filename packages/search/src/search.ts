// The search. docs/search.md explains each step.

import type { Draw } from "fair-matching/internal";
import { NOTHING, type Sum } from "./constraints.js";
import { costOfDraw } from "./draw.js";
import { fill } from "./fill.js";
import { around, boundOf, copyOf, holdTo, narrowed, pricesOf, type Region, regionOf } from "./region.js";
import { repair } from "./repair.js";
import type { Quest, Solver } from "./solver.js";
import type { Allocation, Standing } from "./standing.js";

/** More rounds of repair gain less than the searches that follow. */
const PATIENT_ROUNDS = 24;
/** How many nodes a look around a linear optimum may take. */
const NODES_AROUND = 100;

/**
 * Brings `standing` to an optimum. If it has no allocation then, there is none.
 *
 * @throws OutOfTime or SolverFailure.
 */
export async function search(standing: Standing, draw: Draw, loadSolver: () => Promise<Solver>): Promise<void> {
  const { model, program, relaxed, clock } = standing;

  // Often the relaxed optimum, with its lottery, keeps the hard rules as it is.
  if (standing.keepsRules(relaxed.edges)) {
    standing.draw(relaxed.edges);
    standing.isDrawn = true;
    return;
  }

  // 1. Find some allocation, by the flow engine if it can: any at once, and then a good one.
  for (const patientRounds of [0, PATIENT_ROUNDS]) standing.offer(repair(standing, patientRounds));
  fill(standing);
  clock.check();
  const steps = new Steps(standing, await loadSolver());
  if (!standing.best) await steps.findAny();
  if (!standing.best) return;

  // 2. Settle each stage, and narrow the region to its optima.
  for (const [stage, cost] of program.costs.entries()) {
    if (standing.settled === stage) await steps.leap();
    if (standing.settled === stage) await steps.settle();
    holdTo(steps.region, cost, steps.best.score[stage]);
  }

  // 3. Let the seed choose among what is left.
  await steps.draw(costOfDraw(model, draw));
}

class Steps {
  /** It holds every allocation that is optimal in the stages so far. */
  region: Region;
  readonly #standing: Standing;
  readonly #solver: Solver;

  constructor(standing: Standing, solver: Solver) {
    this.region = regionOf(standing.program.rows, standing.program.width);
    this.#standing = standing;
    this.#solver = solver;
  }

  get best(): Allocation {
    return this.#standing.best as Allocation;
  }

  async findAny(): Promise<void> {
    await this.leap();
    if (!this.#standing.best) await this.#search(this.region, NOTHING);
  }

  /**
   * Hopes that the next stage meets its bound, and that the ranks which the relaxed optimum does without are not needed
   * either. Their edges then never reach the solver. Each time that fails, it lets in more ranks.
   */
  async leap(): Promise<void> {
    const { settled: from, bound, relaxed, goals, program } = this.#standing;
    let to = from + 1;
    const isFewest = (stage: number): boolean => goals[stage]?.stage.goal === "fewest";
    const beginsAnotherPass = (stage: number): boolean =>
      isFewest(stage - 1) && goals[stage].from >= goals[stage - 1].from;
    while (isFewest(to) && !beginsAnotherPass(to) && relaxed.score[to] === 0) to++;
    const nearest = bound === 0 ? from + 1 : from + 2;
    for (let step = 1; to >= nearest && this.#standing.settled === from; to -= step, step *= 2) {
      const hoped = copyOf(this.region);
      for (let stage = from; stage < to; stage++) holdTo(hoped, program.costs[stage], stage === from ? bound : 0);
      const cost = program.costs[to] ?? NOTHING;
      const { values, isFound } = await this.#solver.relax(hoped, cost);
      if (isFound) await this.#search(around(hoped, values), cost, { nodes: NODES_AROUND });
    }
  }

  /** Goes from cheap to dear, and stops as soon as the best allocation meets a bound. */
  async settle(): Promise<void> {
    const [standing, region] = [this.#standing, this.region];
    const stage = standing.settled;
    const cost = standing.program.costs[stage];
    const isOpen = (): boolean => standing.settled === stage;
    const onBound = (bound: number): void => standing.raise(stage, bound);

    // a. The linear relaxation gives a bound, which is nearly always within a few of the optimum.
    const { values, duals } = await this.#solver.relax(region, cost);
    const prices = pricesOf(region, cost, duals);
    onBound(boundOf(prices));

    // b. Look close to its optimum, and then between that and the best allocation.
    if (isOpen()) await this.#search(around(region, values), cost, { nodes: NODES_AROUND });
    if (isOpen()) await this.#searchBetween(values, cost);

    // c. Search all that its prices leave.
    const whatIsLeft = (): Region => narrowed(region, prices, this.best.score[stage]);
    if (isOpen()) await this.#search(whatIsLeft(), cost, { start: this.best.point, onBound });
    onBound(this.best.score[stage]);
    this.region = whatIsLeft();
  }

  /** Any point of the region is an optimum, so this needs no proof, and only looks around. */
  async draw(cost: Sum): Promise<void> {
    const standing = this.#standing;
    const { values } = await this.#solver.relax(this.region, cost);
    await this.#searchBetween(values, cost, { onPoint: (point) => standing.draw(standing.program.edgesOf(point)) });
    standing.isDrawn = true;
  }

  #searchBetween(values: Float64Array, cost: Sum, quest: Partial<Quest> = {}): Promise<void> {
    const start = this.best.point;
    return this.#search(around(this.region, values, start), cost, { start, nodes: NODES_AROUND, ...quest });
  }

  #search(region: Region, cost: Sum, quest: Partial<Quest> = {}): Promise<void> {
    const onPoint = (point: Uint8Array): void => this.#standing.offer(this.#standing.program.edgesOf(point));
    return this.#solver.search(region, cost, { onPoint, ...quest });
  }
}
