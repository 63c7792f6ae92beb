import { type Conflict, type GraphRule, InputError } from "@fair-matching/graph";
import { edgesByLeft, show } from "@fair-matching/graph/internal";
import { IN, smallConflict } from "@fair-matching/hopcroft-karp/internal";
import { type Bottleneck, bottleneckAround } from "./bottlenecks.js";
import type { Problem } from "./contract/problem.js";
import type { Pair, Result } from "./contract/result.js";
import { CheapestPaths } from "./explain/cheapest-paths.js";
import { type Proven, prove } from "./explain/proven.js";
import {
  describeEffect,
  describeMoves,
  describePlace,
  type Rearrangement,
  rearrangementOf,
} from "./explain/rearrangement.js";
import { describeConflict, nameConflict, type Rule } from "./named/conflict.js";
import { pairOf } from "./named/model.js";
import { nearestName } from "./named/nearest-name.js";
import { listed, quoted } from "./named/wording.js";

/**
 * Why an applicant does not have a place.
 * - `"lottery"`: an equally good allocation gives it to them.
 * - `"worse"`: even the best allocation that gives it to them is worse.
 * - `"forbidden"`: the pair is forbidden.
 * - `"not-accepted"`: the place does not accept them.
 * - `"conflict"`: no allocation with this pair keeps the quotas and pins.
 */
export type Reason =
  | ({ reason: "lottery" | "worse" } & Rearrangement)
  | { reason: "forbidden" | "not-accepted" }
  | { reason: "conflict"; conflict: Conflict<Rule> };

/** A place that an applicant would rather have had. `rank` is `null` if applicants state no preferences. */
export type Alternative = { place: string; rank: number | null; message: string } & Reason;

/** Why one applicant got what they got. */
export interface Explanation {
  applicant: string;
  pairs: Pair[];
  /** What they got, as a sentence. */
  message: string;
  /** Best first: the places ranked above their worst, or all that they accept and lack if they have room for more. */
  higher: Alternative[];
  /** For someone unmatched: whom they compete with, and for how few seats. */
  bottleneck?: Bottleneck;
}

interface Wish {
  readonly place: number;
  readonly rank: number;
  /** Missing if the pair is not allowed. */
  readonly edge?: number;
}

/**
 * Explains an applicant's outcome, as data and as sentences. It reads the certificate and solves nothing: the cost is
 * that of `verify`, one shortest-path search, and O(m) for each place that the quotas rule out.
 *
 * @throws InputError if the problem is not valid, the result does not verify, or there is no such applicant.
 */
export function explain(problem: Problem, result: Result, applicant: string): Explanation {
  const proven = prove(problem, result);
  const { model } = proven;
  const index = model.applicants.indexOf.get(applicant) ?? -1;
  if (index < 0) {
    const nearest = typeof applicant === "string" ? nearestName(applicant, model.applicants.ids) : undefined;
    const mend = nearest === undefined ? "Give the id that stands in the result." : `Did you mean ${show(nearest)}?`;
    throw new InputError(`There is no applicant with the id ${show(applicant)}. ${mend}`);
  }

  const held = [...proven.edges.filter((edge) => model.graph.left[edge] === index).sort()];
  const wishes = wishesOf(proven, index, held);
  const paths = new CheapestPaths(proven);
  const nodeOf = (wish: Wish): number => model.graph.leftCount + wish.place;
  const ways = paths.search(index, IN, new Set(wishes.filter((wish) => wish.edge !== undefined).map(nodeOf)));
  const reasonFor = (wish: Wish): Reason => {
    if (wish.edge === undefined)
      return { reason: model.forbidden.get(index)?.has(wish.place) ? "forbidden" : "not-accepted" };
    const way = ways.get(nodeOf(wish));
    if (!way) return { reason: "conflict", conflict: nameConflict(model, conflictOfPin(proven, wish.edge)) };
    const cycle = [2 * wish.edge, ...way];
    const cost = paths.costs.costOfAll(cycle);
    return { reason: cost.length === 0 ? "lottery" : "worse", ...rearrangementOf(proven, cycle, cost) };
  };
  const higher = wishes.map((wish): Alternative => {
    const [place, rank, reason] = [model.places.ids[wish.place], wish.rank || null, reasonFor(wish)];
    return {
      place,
      rank,
      ...reason,
      message: `${describePlace({ place, applicantRank: rank })} ${describeReason(reason)}`,
    };
  });
  const bottleneck = held.length === 0 ? bottleneckAround(proven, index) : undefined;
  return {
    applicant,
    pairs: held.map((edge) => pairOf(model, edge)),
    message: describeHeld(proven, index, held),
    higher,
    ...(bottleneck && { bottleneck }),
  };
}

function wishesOf({ model, residual }: Proven, applicant: number, held: readonly number[]): Wish[] {
  const { graph, ranks, applicantLists: lists } = model;
  const { start } = edgesByLeft(graph);
  const wishes = new Map<number, Wish>();
  for (let i = lists.start[applicant]; i < lists.start[applicant + 1]; i++)
    wishes.set(lists.other[i], { place: lists.other[i], rank: lists.rank[i] });
  for (let edge = start[applicant]; edge < start[applicant + 1]; edge++) {
    if (residual.network.flow[edge]) wishes.delete(graph.right[edge]);
    else wishes.set(graph.right[edge], { place: graph.right[edge], rank: ranks[0]?.[edge] ?? 0, edge });
  }
  // A pin to a place that they did not list is worse than any that they did.
  const rankHeld = (edge: number): number => ranks[0]?.[edge] || (lists.isStated ? Infinity : 0);
  const hasRoom = held.length === 0 || held.length < graph.leftCapacity[applicant];
  const worst = hasRoom ? Infinity : held.reduce((most, edge) => Math.max(most, rankHeld(edge)), 0);
  return [...wishes.values()].filter((wish) => wish.rank < worst).sort((a, b) => a.rank - b.rank);
}

/** The rules that would clash if `edge` were forced too. */
function conflictOfPin({ model, residual }: Proven, edge: number): Conflict {
  const { graph } = model;
  const pin = (index: number): GraphRule => ({ kind: "edge", index, amount: 1 });
  for (const kind of ["left", "right"] as const) {
    const index = graph[kind][edge];
    const pins = [...graph.forced.filter((other) => graph[kind][other] === index), edge];
    const amount = graph[`${kind}Capacity`][index];
    if (pins.length > amount) return { needs: pins.map(pin), limits: [{ kind, index, amount }], shortfall: 1 };
  }
  // No path leads back, so the pin's unit of excess is stuck where it lands.
  residual.fix(edge, 1);
  residual.network.lower[edge] = 1;
  const conflict = smallConflict(graph, residual);
  residual.network.lower[edge] = 0;
  residual.fix(edge, 0);
  residual.open(edge);
  return conflict;
}

function describeHeld({ model }: Proven, applicant: number, held: readonly number[]): string {
  const name = quoted(model.applicants.ids[applicant]);
  const pinned = model.forced.get(applicant);
  const describe = (edge: number): string =>
    `${describePlace(pairOf(model, edge))}${pinned?.has(model.graph.right[edge]) ? " as a forced pair" : ""}`;
  return held.length === 0 ? `${name} has no place.` : `${name} has ${listed(held.map(describe), 12)}.`;
}

function describeReason(reason: Reason): string {
  switch (reason.reason) {
    case "forbidden":
      return "is ruled out: the pair is forbidden.";
    case "not-accepted":
      return "is ruled out: that place does not list them.";
    case "conflict":
      return `is ruled out by the quotas and pins. Suppose that this pair were forced. ${describeConflict(reason.conflict)}`;
    case "lottery":
      return `was lost in the lottery. In an equally good allocation, ${describeMoves(reason.moves)}.`;
    case "worse":
      return `would make the allocation worse. At best, ${describeMoves(reason.moves)}. That gives ${describeEffect(reason.effect)}.`;
  }
}
