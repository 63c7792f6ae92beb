import type { Pair } from "../contract/result.js";
import type { Stage } from "../contract/stage.js";
import { pairOf } from "../named/model.js";
import { listed, quoted } from "../named/wording.js";
import type { CostVector } from "../network/cost-vector.js";
import { isHub, profileOf, type Side } from "../network/network.js";
import { figureOf } from "../network/objectives.js";
import type { Proven } from "./proven.js";

/** An applicant who gives up one pair, takes up another, or both. */
export interface Move {
  applicant: string;
  from: Pair | null;
  to: Pair | null;
}

/** What would be added to the result's figures. The profiles have no trailing zeros. */
export interface Effect {
  size: number;
  profile: number[];
  applicantProfile: number[];
  placeProfile: number[];
  /** The first stage whose figure changes, and by how much; `null` if the new allocation is equally good. */
  decisive: { stage: Stage; change: number } | null;
}

/** Another allocation, as its difference from the result. */
export interface Rearrangement {
  moves: Move[];
  effect: Effect;
}

/** Reads a cycle of the residual network, which passes through each node once at most. */
export function rearrangementOf(proven: Proven, cycle: readonly number[], cost: CostVector): Rearrangement {
  const { network, goals } = proven;
  const onEdges = cycle.filter((move) => move >> 1 < network.tail.length);
  const [added, removed] = [0, 1].map((way) => onEdges.filter((move) => (move & 1) === way).map((move) => move >> 1));
  const change = (sides: Side[]): number[] =>
    difference(profileOf(network, added, sides), profileOf(network, removed, sides));
  const stage = goals[cost[0]]?.stage;
  const moves = movesOf(proven, onEdges);
  const effect = {
    size: moves.filter(({ to }) => to).length - removed.length,
    profile: change([0, 1]),
    applicantProfile: change([0]),
    placeProfile: change([1]),
    decisive: stage ? { stage, change: figureOf(stage, cost[1]) } : null,
  };
  return { moves, effect };
}

/** A change within one slot is one move. Beyond those, an applicant gains one place at most, and loses one at most. */
function movesOf({ model, network }: Proven, onEdges: readonly number[]): Move[] {
  const { tail, head, owner } = network;
  const edgeFrom = (node: number, but = -1): number | undefined =>
    onEdges.map((move) => move >> 1).find((edge) => tail[edge] === node && edge !== but);
  const moves = new Map<number, Move>();
  for (const step of onEdges) {
    const edge = step >> 1;
    if (isHub(network, tail[edge])) continue;
    const pair = pairOf(model, edge, isHub(network, head[edge]) ? edgeFrom(head[edge]) : edge);
    const key =
      tail[edge] === owner[tail[edge]] || edgeFrom(tail[edge], edge) !== undefined ? tail[edge] : owner[tail[edge]];
    const move = moves.get(key) ?? { applicant: pair.applicant, from: null, to: null };
    move[step & 1 ? "from" : "to"] = pair;
    moves.set(key, move);
  }
  return [...moves.values()];
}

function difference(a: number[], b: number[]): number[] {
  const change = Array.from({ length: Math.max(a.length, b.length) }, (_, i) => (a[i] ?? 0) - (b[i] ?? 0));
  while (change.at(-1) === 0) change.pop();
  return change;
}

export function describePlace({ place, applicantRank }: Pick<Pair, "place" | "applicantRank">): string {
  return applicantRank === null ? quoted(place) : `${quoted(place)} (rank ${applicantRank})`;
}

export function describeMoves(moves: readonly Move[]): string {
  const describe = ({ applicant, from, to }: Move): string => {
    if (from && to) return `${quoted(applicant)} would move from ${describePlace(from)} to ${describePlace(to)}`;
    return `${quoted(applicant)} would ${to ? "get" : "lose"} ${describePlace((to ?? from) as Pair)}`;
  };
  return listed(moves.map(describe), 12);
}

/** Such as "1 more at rank 3", for the figure that settles the comparison, and then the whole change in the profile. */
export function describeEffect({ decisive, profile, applicantProfile, placeProfile }: Effect): string {
  if (!decisive) return "no change that the objective counts";
  const { stage, change } = decisive;
  const headline = describeChange(stage, change);
  const of = "of" in stage && stage.goal !== "balance" ? stage.of : "both";
  const counted = { both: profile, applicants: applicantProfile, places: placeProfile }[of];
  const changes = counted.flatMap((by, index) =>
    by === 0 ? [] : [`${by > 0 ? "+" : "−"}${Math.abs(by)} at rank ${index + 1}`],
  );
  return changes.length === 0 ? headline : `${headline} (in all: ${listed(changes, 12)})`;
}

function describeChange(stage: Stage, change: number): string {
  const amount = Math.abs(change);
  const more = (noun: string, isMore = change > 0): string =>
    `${amount} ${isMore ? "more" : "fewer"} ${noun}${amount === 1 ? "" : "s"}`;
  const whose = "of" in stage && stage.of !== "both" ? `the ${stage.of}' ` : "the ";
  const level =
    "priority" in stage
      ? ` for ${stage.priority === null ? "those with no priority" : `priority ${stage.priority}`}`
      : "";
  switch (stage.goal) {
    case "size":
    case "priority":
      return `${more("placement")}${level}`;
    case "kept":
      return `${more("pair")} kept from the published allocation`;
    case "no-worse":
      return `${more("applicant", change < 0)} worse off than in the published allocation`;
    case "even":
      return `places shared ${change > 0 ? "less" : "more"} evenly`;
    case "balance":
      return `${whose}loads ${change > 0 ? "less" : "more"} even`;
    case "sum":
      return `${whose}sum of ranks ${change > 0 ? "up" : "down"} by ${amount}${level}`;
    default:
      return `${amount} ${change > 0 ? "more" : "fewer"} at rank ${stage.rank}${stage.of === "both" ? "" : ` among the ${stage.of}`}${level}`;
  }
}
