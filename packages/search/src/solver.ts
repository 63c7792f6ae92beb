// All that is asked of HiGHS: a region's linear relaxation, and a search of it.

import type { CallbackData, Highs, Model, ModelData, Solution } from "highs";
import type { Clock } from "./clock.js";
import type { Sum } from "./constraints.js";
import { freePartOf } from "./free-part.js";
import { forgetHighs } from "./load-highs.js";
import { contains, type Region, totalOf } from "./region.js";

export interface Quest {
  /** A point of the region to start from. */
  readonly start?: Readonly<Uint8Array>;
  /** Gives up after this many nodes, which unlike a time is the same on every machine. */
  readonly nodes?: number;
  /** Gets each better point, which has been checked to be in the region. */
  readonly onPoint: (point: Uint8Array) => void;
  /** Gets costs that no point of the region is below. */
  readonly onBound?: (bound: number) => void;
}

/** HiGHS broke down, or gave an answer that failed its check. */
export class SolverFailure extends Error {}

interface Run {
  readonly data: ModelData;
  readonly prepare?: (model: Model) => void;
  readonly onNews?: (news: CallbackData) => void;
}

interface Answer {
  readonly status: number;
  readonly cost: number;
  readonly solution: Solution | undefined;
}

const SETTINGS = { output_flag: false, mip_rel_gap: 0 };
/** What HiGHS's own figures may be off by. */
const TOLERANCE = 0.01;

export class Solver {
  readonly #highs: Highs;
  readonly #clock: Clock;

  constructor(highs: Highs, clock: Clock) {
    this.#highs = highs;
    this.#clock = clock;
  }

  /** The optimum without whole numbers, and its duals. Nothing rests on their being right. */
  async relax(region: Region, cost: Sum): Promise<{ values: Float64Array; duals: Float64Array; isFound: boolean }> {
    const { data, rows, valuesOf } = freePartOf(region, cost);
    const { solution, status } = await this.#run({ data });
    const duals = new Float64Array(region.rows.length);
    for (const [index, row] of rows.entries()) duals[row] = solution?.rowDual[index] ?? 0;
    return {
      values: valuesOf(solution?.colValue ?? []),
      duals,
      isFound: status !== this.#highs.constants.modelStatus.infeasible,
    };
  }

  /** Without a limit on `nodes`, the last point is the cheapest, and if none comes then there is none. */
  async search(region: Region, cost: Sum, { start, nodes, onPoint, onBound }: Quest): Promise<void> {
    const { data, columns, valuesOf } = freePartOf(region, cost);
    let least = start ? totalOf(cost, start) : Infinity;
    const consider = (values: ArrayLike<number>): void => {
      const point = Uint8Array.from(valuesOf(values), Math.round);
      if (totalOf(cost, point) >= least || !contains(region, point)) return;
      least = totalOf(cost, point);
      onPoint(point);
    };
    if (columns.length === 0) return consider([]);

    const answer = await this.#run({
      data: { ...data, integrality: new Int32Array(columns.length).fill(1) },
      prepare(model) {
        if (nodes !== undefined) model.options.set("mip_max_nodes", nodes);
        if (start) model.setSolution({ colValue: columns.map((column) => start[column]) });
      },
      onNews({ mip_solution, mip_dual_bound = -Infinity }) {
        if (mip_solution) consider(mip_solution);
        else onBound?.(Math.ceil(mip_dual_bound - TOLERANCE));
      },
    });
    if (answer.solution) consider(answer.solution.colValue);
    const { optimal, infeasible } = this.#highs.constants.modelStatus;
    const claim = answer.status === optimal ? answer.cost : answer.status === infeasible ? Infinity : Number.NaN;
    if (nodes !== undefined || claim === least || Math.abs(claim - least) < TOLERANCE) return;
    throw new SolverFailure(`HiGHS gave an answer that failed its check (status ${answer.status}).`);
  }

  /**
   * HiGHS blocks the thread, and cannot be paused. So that a watched clock's timers get their turn, a run is then ended
   * after a second, and begun again with ever more time. The run that finishes is the same as if there were no others.
   */
  async #run(run: Run): Promise<Answer> {
    for (let seconds = this.#clock.isWatched ? 1 : Infinity; ; seconds *= 3) {
      await this.#clock.pause();
      try {
        const answer = this.#highs.withModel((model) => this.#attempt(model, run, seconds));
        if (answer.status !== this.#highs.constants.modelStatus.timeLimit) return answer;
      } catch (error) {
        const hasTrapped = error instanceof WebAssembly.RuntimeError;
        if (!hasTrapped && !(error instanceof this.#highs.errors.HighsError)) throw error;
        if (hasTrapped) forgetHighs();
        throw new SolverFailure(`HiGHS broke down, perhaps for lack of memory (${error.message}).`, { cause: error });
      }
    }
  }

  #attempt(model: Model, { data, prepare, onNews }: Run, seconds: number): Answer {
    const { callbackType, modelStatus } = this.#highs.constants;
    model.options.set({ ...SETTINGS, time_limit: Math.max(0, Math.min(seconds, this.#clock.secondsLeft, 1e9)) });
    model.passModel(data);
    prepare?.(model);
    // highs passes on what a callback throws, but only stops for one that may interrupt. So each later one throws too.
    let thrown: unknown[] | undefined;
    const listen = (event: { data: CallbackData }): undefined => {
      if (thrown) throw thrown[0];
      try {
        onNews?.(event.data);
        this.#clock.check();
      } catch (error) {
        thrown = [error];
        throw error;
      }
    };
    const { modelStatus: status } = model.run({
      [callbackType.simplexInterrupt]: listen,
      [callbackType.mipInterrupt]: listen,
      [callbackType.mipImprovingSolution]: listen,
    });
    const isSolved = status !== modelStatus.notSet && status !== modelStatus.empty;
    return { status, cost: model.getObjectiveValue(), solution: isSolved ? model.getSolution() : undefined };
  }
}
