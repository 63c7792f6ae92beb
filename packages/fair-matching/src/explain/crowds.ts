import { type Direction, IN, OUT } from "@fair-matching/hopcroft-karp/internal";
import { neighbours } from "../engine/conflict.js";
import { describeRule, ruleOfBundle } from "../named/conflict.js";
import type { Pairs } from "../named/pairs.js";
import { count, listed, listedIds } from "../named/wording.js";
import { isHub } from "../network/network.js";
import { edgesOf } from "../rules/bundles.js";
import { CONDITION } from "./alternatives.js";
import { loadOf, type Proven } from "./proven.js";

/** Applicants who between them want more seats than any allocation can give them. */
export interface Bottleneck {
  applicants: string[];
  /** Every place that one of them could go to. */
  places: string[];
  /** The full groups that keep them from a free seat in one of those places. */
  groups: string[];
  /** The sum of their capacities. */
  wanted: number;
  /** The most that they can have together, which is what they have. */
  seats: number;
  message: string;
}

export function bottlenecksOf(proven: Proven): Bottleneck[] {
  const blocked = blockedApplicants(proven);
  const isContested = new Uint8Array(proven.residual.network.nodeCount);
  spread(proven, blocked, [OUT], isContested);
  // Each part is marked as it is found, and what is not contested from the start.
  const isDone = isContested.map((mark) => 1 - mark);
  const found: Bottleneck[] = [];
  for (const applicant of blocked) {
    if (!isDone[applicant]) found.push(bottleneckOf(proven, spread(proven, [applicant], [OUT, IN], isDone)));
  }
  return found.sort((a, b) => b.wanted - b.seats - (a.wanted - a.seats));
}

/** The smallest bottleneck around one applicant, with the other unmatched who can go nowhere else. */
export function bottleneckAround(proven: Proven, applicant: number): Bottleneck | undefined {
  const blocked = blockedApplicants(proven);
  if (!blocked.includes(applicant)) return undefined;
  const isInside = new Uint8Array(proven.residual.network.nodeCount);
  const nodes = spread(proven, [applicant], [OUT], isInside);
  const { head } = proven.network;
  // A hub that leads only to places inside is as good as inside.
  for (let hub = proven.network.firstHub; isHub(proven.network, hub); hub++) {
    isInside[hub] = +neighbours(proven.residual, hub, OUT).every((node) => isInside[node]);
  }
  for (const other of blocked) {
    const edges = isInside[other] ? [] : [...edgesOf(proven.model.pairs, other)];
    if (edges.length > 0 && edges.every((edge) => isInside[head[edge]])) nodes.push(other);
  }
  return bottleneckOf(proven, nodes);
}

/** The unmatched from whom no chain of moves leads to a free seat. */
function blockedApplicants(proven: Proven): number[] {
  const { capacity, edgeCapacity, head, owner, firstPlace, source } = proven.network;
  const hasWayToRoom = new Uint8Array(source + 2);
  if (proven.goals[0]?.stage.goal !== "size") spread(proven, [source + 1], [IN], hasWayToRoom);
  // Whom a search's choices bar from all that they want is in no crowd.
  const isBarred = (edge: number): boolean =>
    edgeCapacity?.[edge] === 0 || capacity[owner[head[edge]]] < proven.model.network.capacity[owner[head[edge]]];
  const blocked: number[] = [];
  for (let a = 0; a < firstPlace; a++) {
    if (capacity[a] === 0 || loadOf(proven, a) > 0 || hasWayToRoom[a]) continue;
    const edges = [...edgesOf(proven.model.pairs, a)];
    if (edges.length === 0 || !edges.every(isBarred)) blocked.push(a);
  }
  return blocked;
}

/** Marks and lists `starts`, and the unmarked nodes that chains of moves lead to, never through the source or the sink. */
function spread(
  { residual }: Proven,
  starts: readonly number[],
  directions: readonly Direction[],
  isMarked: Uint8Array,
): number[] {
  const source = residual.network.nodeCount - 2;
  const nodes = [...starts];
  for (const node of nodes) isMarked[node] = 1;
  for (const node of nodes) {
    for (const direction of directions) {
      for (let port = residual.first(node, direction); port >= 0; port = residual.next(node, direction, port)) {
        const other = residual.neighbour[port];
        if (other >= source || isMarked[other]) continue;
        isMarked[other] = 1;
        nodes.push(other);
      }
    }
  }
  return nodes;
}

function bottleneckOf(proven: Proven, nodes: readonly number[]): Bottleneck {
  const { model, network } = proven;
  const { firstPlace, firstGroup, firstBranch, firstHub, capacity } = network;
  const sorted = [...new Int32Array(nodes).sort()];
  const between = (from: number, to: number): number[] => sorted.filter((node) => node >= from && node < to);
  const applicants = between(0, firstPlace);
  const places = placesSought(model.pairs, applicants);
  const total = (items: number[], amount: (item: number) => number): number =>
    items.reduce((sum, item) => sum + amount(item), 0);
  const figures = {
    applicants: applicants.map((applicant) => model.applicants.ids[applicant]),
    places: places.map((place) => model.places.ids[place]),
    groups: between(firstGroup, firstBranch).map((node) => model.groups.ids[node - firstGroup]),
    wanted: total(applicants, (applicant) => capacity[applicant]),
    seats: total(applicants, (applicant) => loadOf(proven, applicant)),
  };
  const isInside = new Set(nodes);
  const fullQuotas = between(firstBranch, firstHub)
    .filter((node) => network.owner[node] >= firstPlace && !isInside.has(network.parent[node]))
    .map((node) => describeRule(ruleOfBundle(model, model.branches[node - firstBranch], capacity[node]), false));
  const isListsAlone =
    !model.placeLists.isStated && model.forbidden.size + model.forced.size === 0 && !model.pairs.isAnyIneligible;
  const sentences = [
    describe(
      figures,
      total(places, (place) => model.places.capacity[place]),
      isListsAlone,
    ),
    ...(fullQuotas.length > 0 ? [`By the quotas, ${listed(fullQuotas)}.`] : []),
    ...(model.hard && places.length > 0 ? [CONDITION] : []),
  ];
  return { ...figures, message: sentences.join(" ") };
}

/** Every place that one of `applicants` could go to, in order. */
function placesSought(pairs: Pairs, applicants: readonly number[]): number[] {
  const sought = new Set<number>();
  for (const applicant of applicants) for (const edge of edgesOf(pairs, applicant)) sought.add(pairs.place[edge]);
  for (const hub of new Set(applicants.map((applicant) => pairs.hubOf[applicant]))) {
    for (const place of pairs.hubs[hub]?.places ?? []) sought.add(place);
  }
  return [...Int32Array.from(sought).sort()].filter((place) => place >= 0);
}

function describe(
  { applicants, places, groups, wanted, seats }: Omit<Bottleneck, "message">,
  capacity: number,
  isListsAlone: boolean,
): string {
  const isOne = applicants.length === 1;
  const names = listedIds(applicants);
  if (places.length === 0)
    return isListsAlone ? `${names} lists no place.` : `No place is acceptable to both sides and allowed for ${names}.`;
  const wanting = wanted > applicants.length ? `, who ${isOne ? "wants" : "want"} ${wanted} places,` : "";
  const who = `${isOne ? names : `These ${applicants.length} applicants (${names})`}${wanting}`;
  const verb = isListsAlone ? `${isOne ? "lists" : "list"} only` : "can go only to";
  const where = listedIds(places);
  if (capacity === seats) return `${who} ${verb} places with ${count(seats, "seat")} in all: ${where}.`;
  const rules = groups.length > 0 ? `the quota of ${listedIds(groups)} and the other rules leave` : "the rules leave";
  return `${who} ${verb} ${where}, where ${rules} them ${count(seats, "seat")} in all.`;
}
