import type { Conflict } from "@fair-matching/graph";
import { IN } from "@fair-matching/hopcroft-karp/internal";
import { smallConflict } from "../engine/conflict.js";
import { describeConflict, nameConflict, type Rule } from "../named/conflict.js";
import { count, listed, listedIds, quoted } from "../named/wording.js";
import { compareCosts, FREE } from "../network/cost-vector.js";
import type { ArcBound } from "../network/network.js";
import { byKey } from "../rules/bundles.js";
import { MoveCosts } from "./move-costs.js";
import { type Obstacle, Obstacles } from "./obstacles.js";
import { PathSearch } from "./path-search.js";
import type { Proven } from "./proven.js";
import { describeEffect, describeMoves, describePlace, type Rearrangement, Rearranger } from "./rearrangement.js";
import { type Wish, wishesOf } from "./wishes.js";

/**
 * Why an applicant does not have a place.
 * - `"lottery"`: an equally good allocation gives it to them.
 * - `"worse"`: even the best allocation that gives it to them is worse.
 * - `"forbidden"`: the pair is forbidden.
 * - `"not-accepted"`: the place does not accept them.
 * - `"ineligible"`: their attributes rule it out.
 * - `"conflict"`: no allocation with this pair keeps the quotas and pins.
 * - `"blocked"`: a choice that the search made is in the way. The obstacles say which.
 * - `"unsettled"`: the search did not get as far as this.
 */
export type Reason =
  | ({ reason: "lottery" | "worse" } & Rearrangement)
  | { reason: "forbidden" | "not-accepted" | "ineligible" | "blocked" | "unsettled" }
  | { reason: "conflict"; conflict: Conflict<Rule> };

/** A place that an applicant would rather have had. `rank` is `null` if applicants state no preferences. */
export type Alternative = {
  place: string;
  rank: number | null;
  message: string;
  /** The rules that stand directly in the way, if there are any, each with a clause such as "clashes with …". */
  obstacles?: (Obstacle & { message: string })[];
  /** Set where the reason holds only with the search's choices as they are, such as which places run. */
  isConditional?: true;
} & Reason;

export const CONDITION = "That is with the open places, and the other choices of the search, as they are.";

/** Takes one shortest-path search for each of the applicant's slots, and O(m) for each place that the quotas rule out. */
export function alternativesOf(proven: Proven, applicant: number): Alternative[] {
  const { model } = proven;
  const finder = new Obstacles(proven);
  const wishes = wishesOf(proven, applicant).map((wish) => ({ ...wish, ...finder.to(wish) }));
  const toSearch = wishes.filter(({ verdict }) => !verdict);
  // Setting up a search prices every move, which someone with their first choice does not need.
  const reasonOf = toSearch.length > 0 ? reasonsOf(proven, toSearch) : undefined;
  return wishes.map(({ verdict, ...wish }): Alternative => {
    const [place, rank] = [model.places.ids[wish.place], wish.rank || null];
    const reason = verdict ? { reason: verdict } : (reasonOf?.(wish.edge as number) as Reason);
    const isConditional = model.hard && restsOnHardChoices(reason.reason, wish.obstacles);
    const obstacles = wish.obstacles.map((obstacle) => ({ ...obstacle, message: describeObstacle(obstacle) }));
    const inTheWay = listed(obstacles.map(({ message }) => message));
    const why = describeReason(reason);
    const sentences = [
      inTheWay && why ? `${inTheWay}, and ${why}` : why || `${inTheWay}.`,
      ...(isConditional ? [CONDITION] : []),
    ];
    return {
      place,
      rank,
      ...reason,
      ...(obstacles.length > 0 && { obstacles }),
      ...(isConditional && { isConditional }),
      message: `${describePlace({ place, applicantRank: rank })} ${sentences.join(" ")}`,
    };
  });
}

/** That a place did not run is itself one of the choices, and needs no such caveat. */
export function restsOnHardChoices(reason: Reason["reason"], obstacles: readonly Obstacle[]): boolean {
  if (reason !== "blocked") return reason === "worse" || reason === "conflict";
  return !obstacles.some((one) => one.rule === "closed" || (one.rule === "together" && one.unable.length > 0));
}

/** The best allocation with one more pin is the pin's edge and a cheapest path from its head back to its tail. */
function reasonsOf(proven: Proven, wishes: readonly Wish[]): (edge: number) => Reason {
  const { tail, head } = proven.network;
  const costs = new MoveCosts(proven);
  const search = new PathSearch(costs, IN);
  const rearranger = new Rearranger(proven);
  const byTail = byKey(
    wishes.map(({ edge }) => edge as number),
    (edge) => [tail[edge]],
  );
  const ways = new Map(
    [...byTail].map(([node, edges]) => [node, new Map(search.pathsTo(node, new Set(edges.map((edge) => head[edge]))))]),
  );
  return (edge) => {
    const way = ways.get(tail[edge])?.get(head[edge]);
    if (!way) return { reason: "conflict", conflict: nameConflict(proven.model, conflictOfPin(proven, edge)) };
    const cycle = [2 * edge, ...way.moves];
    const cost = costs.extend(way.cost, 2 * edge);
    if (compareCosts(cost, FREE) < 0) return { reason: "unsettled" };
    return { reason: cost.length === 0 ? "lottery" : "worse", ...rearranger.read(cycle, cost) };
  };
}

/** The rules that would clash if `edge` were forced too. */
function conflictOfPin({ network, residual }: Proven, edge: number): Conflict<ArcBound> {
  const { owner, capacity, edgeMinimum } = network;
  const { lower, upper } = residual.network;
  for (const ends of [network.tail, network.head]) {
    const vertex = owner[ends[edge]];
    const pins = [...(edgeMinimum?.keys() ?? [])].filter((other) => lower[other] > 0 && owner[ends[other]] === vertex);
    if (pins.length < capacity[vertex]) continue;
    const needs = [...pins, edge].map((arc) => ({ arc, amount: 1 }));
    return { needs, limits: [{ arc: residual.firstNodeArc + vertex, amount: capacity[vertex] }], shortfall: 1 };
  }
  // No path leads back, so the pin's unit of excess is stuck where it lands.
  const most = upper[edge];
  residual.fix(edge, 1);
  lower[edge] = upper[edge] = 1;
  const conflict = smallConflict(network, residual);
  [lower[edge], upper[edge]] = [0, most];
  residual.fix(edge, 0);
  residual.open(edge);
  return conflict;
}

function describeObstacle(obstacle: Obstacle): string {
  switch (obstacle.rule) {
    case "slot":
      return `clashes with ${quoted(obstacle.place)} on ${quoted(obstacle.slot)}`;
    case "quota":
      return `${obstacle.capacity ? `has its ${obstacle.capacity}` : "takes nobody"} from ${obstacle.attribute} ${quoted(obstacle.value)}`;
    case "eligible":
      return `is not open to ${obstacle.value === null ? `someone with no ${obstacle.attribute}` : `${obstacle.attribute} ${quoted(obstacle.value)}`}`;
    case "closed":
      return describeClosed(obstacle);
    case "together":
      return `would also have to go to ${listedIds(obstacle.applicants)}, to whom they are bound${describeRoom(obstacle)}`;
    case "apart":
      return `has ${listedIds(obstacle.applicants)}, from whom they are kept apart`;
  }
}

function describeRoom({ applicants, unable, room }: Obstacle & { rule: "together" }): string {
  if (unable.length > 0) return `, but ${listedIds(unable)} cannot go there`;
  return room > applicants.length
    ? ""
    : `, and has ${count(room, "free seat")} for the ${applicants.length + 1} of them`;
}

export function describeClosed({ minimum, wanted, lacking }: Obstacle & { rule: "closed" }): string {
  const willing = `${count(wanted, "applicant")} would rather have had it`;
  if (lacking > 0) return `did not run: it needs ${minimum}, and only ${willing}, so it lacked ${lacking}`;
  return `did not run: ${willing}, but the search found nothing better in which it runs`;
}

/** Empty where the obstacles say it all. */
function describeReason(reason: Reason): string {
  switch (reason.reason) {
    case "ineligible":
    case "blocked":
      return "";
    case "forbidden":
      return "is ruled out: the pair is forbidden.";
    case "not-accepted":
      return "is ruled out: that place does not list them.";
    case "unsettled":
      return "would make the allocation better, but the search stopped before it found that. Give it more time.";
    case "conflict":
      return `is ruled out by the quotas and pins. Suppose that this pair were forced. ${describeConflict(reason.conflict)}`;
    case "lottery":
      return `was lost in the lottery. In an equally good allocation, ${describeMoves(reason.moves)}.`;
    case "worse":
      return `would make the allocation worse. At best, ${describeMoves(reason.moves)}. That gives ${describeEffect(reason.effect)}.`;
  }
}
