import type { Pair } from "../contract/result.js";
import type { Stage } from "../contract/stage.js";
import { pairOf } from "../named/model.js";
import { countPair, emptyProfiles, type Profiles } from "../named/outcome.js";
import { listed, quoted } from "../named/wording.js";
import type { CostVector } from "../network/cost-vector.js";
import { isHub } from "../network/network.js";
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

/** Reads cycles of the residual network. Thousands of them may have the same pair or move, so they share one object. */
export class Rearranger {
  /** Edge → its pair, and the last move that gave up another pair for it. */
  readonly #pairs: (Pair | undefined)[];
  readonly #swaps: (Move | undefined)[];

  constructor(readonly proven: Proven) {
    this.#pairs = new Array(proven.network.tail.length);
    this.#swaps = new Array(proven.network.tail.length);
  }

  /** `cycle` is in order, and passes through each node once at most. */
  read(cycle: readonly number[], cost: CostVector): Rearrangement {
    const moves = this.#movesOf(cycle);
    const stage = this.proven.goals[cost[0]]?.stage;
    const effect = {
      size: moves.reduce((sum, { from, to }) => sum + (to ? 1 : 0) - (from ? 1 : 0), 0),
      ...changeInProfiles(moves),
      decisive: stage ? { stage, change: figureOf(stage, cost[1]) } : null,
    };
    return { moves, effect };
  }

  #movesOf(cycle: readonly number[]): Move[] {
    const { model, network } = this.proven;
    const { tail, head } = network;
    const hasHubs = model.pairs.hubs.length > 0;
    const moves: Move[] = [];
    for (let i = 0; i < cycle.length; i++) {
      const edge = cycle[i] >> 1;
      if (edge >= tail.length || (hasHubs && isHub(network, tail[edge]))) continue;
      const pair = hasHubs && isHub(network, head[edge]) ? pairOf(model, edge, cycle[i + 1] >> 1) : this.#pairAt(edge);
      const last = moves.length > 0 ? moves[moves.length - 1] : undefined;
      // The cycle comes to an applicant by the pair that they give up, and goes on by the one that they take.
      if (cycle[i] & 1) moves.push({ applicant: pair.applicant, from: pair, to: null });
      else if (last?.applicant === pair.applicant && !last.to)
        moves[moves.length - 1] = this.#swap(edge, last.from, pair);
      else moves.push({ applicant: pair.applicant, from: null, to: pair });
    }
    const [first, last] = [moves[0], moves[moves.length - 1]];
    if (first?.applicant === last?.applicant && first?.from === null && !last.to)
      first.from = moves.pop()?.from ?? null;
    return moves;
  }

  #pairAt(edge: number): Pair {
    this.#pairs[edge] ??= pairOf(this.proven.model, edge);
    return this.#pairs[edge];
  }

  #swap(edge: number, from: Pair | null, to: Pair): Move {
    const known = this.#swaps[edge];
    const move = known?.from === from && known.to === to ? known : { applicant: to.applicant, from, to };
    this.#swaps[edge] = move;
    return move;
  }
}

function changeInProfiles(moves: readonly Move[]): Profiles {
  const profiles = emptyProfiles();
  for (const { from, to } of moves) {
    if (from) countPair(profiles, from, -1);
    if (to) countPair(profiles, to, 1);
  }
  for (const profile of Object.values(profiles)) while (profile.at(-1) === 0) profile.pop();
  return profiles;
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
      return `${more("pair")} kept from the published allocation, or for someone with one seat no worse`;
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
