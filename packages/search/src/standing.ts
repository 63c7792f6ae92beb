import { findOptimum, type Goal, type Network, withHardChoices } from "fair-matching/internal";
import type { Clock } from "./clock.js";
import type { HardModel } from "./constraints.js";
import { type Program, programOf } from "./program.js";
import { contains, type Region, regionOf, totalOf } from "./region.js";

export interface Allocation {
  readonly edges: Int32Array;
  readonly point: Uint8Array;
  /** Its cost in each stage. */
  readonly score: readonly number[];
}

/** How a search stands: the best allocation so far, and what is known about it. */
export class Standing {
  readonly program: Program;
  /** The optimum without the hard rules. */
  readonly relaxed: Allocation;
  /** It keeps every rule. */
  best: Allocation | undefined;
  /** In how many of the first stages no allocation does better. */
  settled = 0;
  /** No allocation that is as good in those costs less than this in the next. */
  bound: number;
  /** Whether the seed has had its say among the optima. */
  isDrawn = false;
  /** Why the search ended before its time, if it did. */
  failure: string | undefined;
  /** Called when `best` or `settled` has changed. */
  onChange = (): void => {};
  readonly #everything: Region;

  constructor(
    readonly model: HardModel,
    readonly goals: readonly Goal[],
    readonly clock: Clock,
    relaxed: Int32Array,
  ) {
    this.program = programOf(model, goals);
    this.#everything = regionOf(this.program.rows, this.program.width);
    this.relaxed = this.#scored(relaxed);
    this.bound = this.relaxed.score[0];
  }

  /** In how many of the first stages the best allocation is as good as the relaxed one. */
  get provenCount(): number {
    const first = this.relaxed.score.findIndex((cost, stage) => cost !== this.best?.score[stage]);
    return first < 0 ? this.goals.length : first;
  }

  /** The flow engine's optimum. */
  solve(network: Network): Int32Array {
    return findOptimum(network, this.goals, () => this.clock.pulse()).edges;
  }

  keepsRules(edges: Int32Array): boolean {
    return contains(this.#everything, this.program.pointOf(edges));
  }

  /** If `edges` keep every rule, finds the best allocation with the same hard choices, and keeps it if it is the best yet. */
  offer(edges: Int32Array): void {
    if (!this.keepsRules(edges)) return;
    const { best, model } = this;
    const found = this.#scored(this.solve(withHardChoices(model.network, model.hard, edges)));
    const stage = found.score.findIndex((cost, index) => cost !== best?.score[index]);
    if (best && (stage < 0 || found.score[stage] > best.score[stage])) return;
    this.best = found;
    this.#settle();
    this.onChange();
  }

  /** Takes an optimum that the seed prefers. */
  draw(edges: Int32Array): void {
    this.best = this.#scored(edges);
    this.#settle();
  }

  /** Takes note of a bound for a stage, which holds with the earlier stages at their best. */
  raise(stage: number, bound: number): void {
    if (stage !== this.settled || !(bound > this.bound)) return;
    this.bound = bound;
    this.#settle();
    if (this.settled > stage) this.onChange();
  }

  /** The relaxed optimum bounds a stage for as long as the best allocation has kept up with it. */
  #settle(): void {
    const { best, relaxed, goals, program, provenCount } = this;
    while (best && best.score[this.settled] <= this.bound && ++this.settled < goals.length) {
      const gains = program.costs[this.settled].factors.reduce((sum, factor) => sum + Math.min(factor, 0), 0);
      this.bound = this.settled <= provenCount ? relaxed.score[this.settled] : gains;
    }
  }

  #scored(edges: Int32Array): Allocation {
    const point = this.program.pointOf(edges);
    return { edges, point, score: this.program.costs.map((cost) => totalOf(cost, point)) };
  }
}
