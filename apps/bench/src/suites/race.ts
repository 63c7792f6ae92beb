import type { Families } from "../instances/families.js";
import { type Bench, checkAgreement } from "../measure/bench.js";
import type { Outcome, Timing } from "../measure/measure.js";
import type { Peer } from "../measure/peers.js";
import { duration, multiple, OVER, SPEED_UP, type Table } from "../report/table.js";
import type { SolverName } from "../solvers/solvers.js";

type Cells = Record<string, string>;

export interface Race<Instance> {
  readonly families: Families<Instance>;
  /** Writes an instance to the bench's file, and returns the cells that give its size. */
  readonly write: (instance: Instance) => Cells;
  readonly solver: SolverName;
  readonly peers: readonly Peer[];
  /** When a peer's run is stopped. */
  readonly limitSeconds: number;
  /** How many problems one run solves. Times are shown per problem. Default 1. */
  readonly batch?: number;
  /** Further cells for the end of a row. */
  readonly more?: (ours: Timing) => Promise<Cells>;
}

/** Times one of our solvers and its installed peers on each family, and checks that the answers agree. */
export async function race<Instance>(bench: Bench, plan: Race<Instance>): Promise<Table> {
  const { families, write, solver, peers, limitSeconds, batch = 1, more } = plan;
  const installed = peers.filter(({ version }) => version !== undefined);
  const againstEach = peers.map((): SpeedUp[] => []);
  const againstFastest: SpeedUp[] = [];
  const rows: Cells[] = [];
  const failures: string[] = [];
  for (const { name, size, make } of bench.each(families)) {
    const row: Cells = { Family: name, ...write(make(size, bench.random())) };
    const ours = await bench.time(solver);
    row.Ours = duration(ours.ms / batch);
    let fastest: SpeedUp | undefined;
    for (const peer of installed) {
      const theirs = await bench.timePeer(peer, limitSeconds);
      if (theirs.kind === "failed") {
        failures.push(`${peer.name} fails on ${name}: \`${theirs.message}\`.`);
        row[peer.name] = "fails";
        continue;
      }
      if (theirs.kind === "timed") checkAgreement(`${peer.name} on ${name}`, ours.answer, theirs.answer);
      const speedUp = { ratio: theirs.ms / ours.ms, isLowerBound: theirs.kind === "stopped" };
      againstEach[peers.indexOf(peer)].push(speedUp);
      if (!fastest || speedUp.ratio < fastest.ratio) fastest = speedUp;
      row[peer.name] = peerTime(theirs, batch);
    }
    if (fastest) againstFastest.push(fastest);
    rows.push({ ...row, [SPEED_UP]: fastest ? shown(fastest) : "", ...(await more?.(ours)) });
  }
  const overall =
    installed.length > 1 ? [`Geometric mean against the fastest peer of each family: ${mean(againstFastest)}.`] : [];
  return { rows, notes: [...overall, ...peers.map((peer, i) => summary(peer, againstEach[i])), ...failures] };
}

interface SpeedUp {
  readonly ratio: number;
  readonly isLowerBound: boolean;
}

function shown({ ratio, isLowerBound }: SpeedUp): string {
  return (isLowerBound ? OVER : "") + multiple(ratio);
}

function peerTime({ kind, ms }: Exclude<Outcome, { kind: "failed" }>, batch: number): string {
  return (kind === "stopped" ? OVER : "") + duration(ms / batch);
}

function summary({ name, version, needs }: Peer, speedUps: readonly SpeedUp[]): string {
  if (version === undefined) return `${name} was skipped: it needs ${needs}.`;
  if (speedUps.length === 0) return `${name} ${version} gave no answer.`;
  return `Geometric mean against ${name} ${version}: ${mean(speedUps)}.`;
}

function mean(speedUps: readonly SpeedUp[]): string {
  const ratio = Math.exp(speedUps.reduce((sum, speedUp) => sum + Math.log(speedUp.ratio), 0) / speedUps.length);
  return shown({ ratio, isLowerBound: speedUps.some(({ isLowerBound }) => isLowerBound) });
}
