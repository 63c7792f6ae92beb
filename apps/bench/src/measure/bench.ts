import { join } from "node:path";
import type { Families } from "../instances/families.js";
import { type Random, random } from "../instances/random.js";
import type { SolverName } from "../solvers/solvers.js";
import { type Effort, measure, type Outcome, type Timing } from "./measure.js";
import { javaScript, type Peer } from "./peers.js";

export interface Settings {
  /** Multiplies the size of every instance. */
  readonly size: number;
  readonly seed: number;
  /** Overrides each suite's number of runs. */
  readonly runs?: number;
  /** Overrides each suite's limit on a peer's run, in seconds. */
  readonly limit?: number;
  /** The families to run. Default: all. */
  readonly family?: readonly string[];
  /** A folder with real problems for the search. */
  readonly cases?: string;
}

const USUAL_EFFORT: Effort = { runs: 7, budgetMs: 2000 };
/** A slow peer gains little from further runs. */
const PEER_BUDGET_MS = 1000;
const SMALLEST_SIZE = 20;

/** What a suite works with: its instances, one file to hold the current one, and the clock. */
export class Bench {
  readonly file: string;

  constructor(
    readonly settings: Settings,
    readonly folder: string,
  ) {
    this.file = join(folder, "instance");
  }

  sized(fullSize: number): number {
    return Math.max(SMALLEST_SIZE, Math.round(fullSize * this.settings.size));
  }

  random(): Random {
    return random(this.settings.seed);
  }

  /** The chosen families, at the chosen size. Each is announced on standard error. */
  *each<Instance>(families: Families<Instance>) {
    for (const [name, [fullSize, make]] of Object.entries(families)) {
      if (this.settings.family?.includes(name) === false) continue;
      console.error(`  ${name}`);
      yield { name, size: this.sized(fullSize), make };
    }
  }

  /** Times a solver that must finish. */
  async time(solver: SolverName, effort?: Partial<Effort>): Promise<Timing> {
    const outcome = await measure(javaScript(solver), this.file, this.effort(effort));
    if (outcome.kind === "timed") return outcome;
    throw new Error(`${solver} did not finish. ${outcome.kind === "failed" ? outcome.message : ""}`);
  }

  /** Times a peer's fastest method. A later method is stopped once it has clearly lost to an earlier one. */
  async timePeer(peer: Peer, limitSeconds: number): Promise<Outcome> {
    const limitMs = 1000 * (this.settings.limit ?? limitSeconds);
    const effort = this.effort({ limitMs, budgetMs: PEER_BUDGET_MS });
    let best = await measure(peer.methods[0], this.file, effort);
    for (const method of peer.methods.slice(1)) {
      const toBeat = best.kind === "timed" ? best.ms : Infinity;
      const outcome = await measure(method, this.file, { ...effort, limitMs: Math.min(limitMs, 1.5 * toBeat + 100) });
      if (best.kind === "failed" || (outcome.kind === "timed" && outcome.ms < toBeat)) best = outcome;
    }
    return best;
  }

  private effort(changes?: Partial<Effort>): Effort {
    const effort = { ...USUAL_EFFORT, ...changes };
    return { ...effort, runs: this.settings.runs ?? effort.runs };
  }
}

/** Throws unless two answers are the same, but for rounding in sums of floats. */
export function checkAgreement(who: string, ours: readonly number[], theirs: readonly number[]): void {
  for (let i = 0; i < Math.max(ours.length, theirs.length); i++) {
    if (Math.abs(ours[i] - theirs[i]) <= 1e-11 * Math.max(1, Math.abs(ours[i]))) continue;
    throw new Error(`The answer of ${who} differs: its figure ${i + 1} is ${theirs[i]}, not ${ours[i]}.`);
  }
}
