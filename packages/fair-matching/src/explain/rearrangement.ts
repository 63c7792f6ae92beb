import type { Pair } from "../contract/result.js";
import { pairOf } from "../named/model.js";
import { listed, quoted } from "../named/wording.js";
import type { CostVector } from "../network/cost-vector.js";
import type { Stage } from "../network/objectives.js";
import { profileOf, type Side } from "../network/ranked-graph.js";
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

/** Reads a cycle of the residual network, in which each applicant stands once at most. */
export function rearrangementOf({ model, stages }: Proven, cycle: readonly number[], cost: CostVector): Rearrangement {
  const moves = new Map<string, Move>();
  const added: number[] = [];
  const removed: number[] = [];
  for (const step of cycle) {
    if (step >> 1 >= model.graph.edgeCount) continue;
    const pair = pairOf(model, step >> 1);
    const move = moves.get(pair.applicant) ?? { applicant: pair.applicant, from: null, to: null };
    move[step & 1 ? "from" : "to"] = pair;
    moves.set(pair.applicant, move);
    (step & 1 ? removed : added).push(step >> 1);
  }
  const change = (sides: Side[]): number[] =>
    difference(profileOf(model, added, sides), profileOf(model, removed, sides));
  const stage = stages[cost[0]];
  // A stage that asks for more of something has a negative cost on it.
  const decisive = stage
    ? { stage, change: stage.goal === "size" || stage.goal === "most" ? -cost[1] : cost[1] }
    : null;
  const effect = {
    size: added.length - removed.length,
    profile: change([0, 1]),
    applicantProfile: change([0]),
    placeProfile: change([1]),
    decisive,
  };
  return { moves: [...moves.values()], effect };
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
  const amount = Math.abs(change);
  const more = `${amount} ${change > 0 ? "more" : "fewer"}`;
  const whose = "of" in stage && stage.of !== "both" ? `the ${stage.of}' ` : "the ";
  const headline = {
    size: `${more} ${amount === 1 ? "placement" : "placements"}`,
    sum: `${whose}sum of ranks ${change > 0 ? "up" : "down"} by ${amount}`,
    balance: `${whose}loads ${change > 0 ? "less" : "more"} even`,
    rank: "rank" in stage ? `${more} at rank ${stage.rank}${stage.of === "both" ? "" : ` among the ${stage.of}`}` : "",
  }[stage.goal === "fewest" || stage.goal === "most" ? "rank" : stage.goal];
  const counted =
    "of" in stage && stage.goal !== "balance"
      ? { both: profile, applicants: applicantProfile, places: placeProfile }[stage.of]
      : profile;
  const changes = counted.flatMap((by, index) =>
    by === 0 ? [] : [`${by > 0 ? "+" : "−"}${Math.abs(by)} at rank ${index + 1}`],
  );
  return changes.length === 0 ? headline : `${headline} (in all: ${listed(changes, 12)})`;
}
