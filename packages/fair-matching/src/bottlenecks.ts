import { edgesByLeft } from "@fair-matching/graph/internal";
import { type Direction, IN, neighbours, OUT } from "@fair-matching/hopcroft-karp/internal";
import type { Problem } from "./contract/problem.js";
import type { Result } from "./contract/result.js";
import { type Proven, prove } from "./explain/proven.js";
import { count, listedIds } from "./named/wording.js";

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

/**
 * Why the unmatched are unmatched: disjoint sets of applicants who compete for too few seats, the most crowded first.
 * Under `"rank-maximal"`, someone who is left out although there is room is in none of them. Linear time.
 *
 * @throws InputError if the problem is not valid, or the result does not verify.
 */
export function bottlenecks(problem: Problem, result: Result): Bottleneck[] {
  const proven = prove(problem, result);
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
  for (const other of blocked) {
    const places = isInside[other] ? [] : neighbours(proven.residual, other, OUT);
    if (places.length > 0 && places.every((place) => isInside[place])) nodes.push(other);
  }
  return bottleneckOf(proven, nodes);
}

/** The unmatched from whom no chain of moves leads to a free seat. */
function blockedApplicants(proven: Proven): number[] {
  const { leftCapacity, edgeCount } = proven.model.graph;
  const { flow, nodeCount } = proven.residual.network;
  const hasWayToRoom = new Uint8Array(nodeCount);
  if (proven.stages[0]?.goal !== "size") spread(proven, [nodeCount - 1], [IN], hasWayToRoom);
  const blocked: number[] = [];
  for (let a = 0; a < leftCapacity.length; a++) {
    if (leftCapacity[a] > 0 && flow[edgeCount + a] === 0 && !hasWayToRoom[a]) blocked.push(a);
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
      for (let list = 2 * node + direction, index = 0; index < residual.size[list]; index++) {
        const other = residual.entries[residual.at(list, index)];
        if (other >= source || isMarked[other]) continue;
        isMarked[other] = 1;
        nodes.push(other);
      }
    }
  }
  return nodes;
}

function bottleneckOf({ model, residual }: Proven, nodes: readonly number[]): Bottleneck {
  const { graph } = model;
  const firstGroup = graph.leftCount + graph.rightCount;
  const sorted = [...new Int32Array(nodes).sort()];
  const applicants = sorted.filter((node) => node < graph.leftCount);
  const { start, ends } = edgesByLeft(graph);
  const sought = new Set<number>();
  for (const applicant of applicants) for (let i = start[applicant]; i < start[applicant + 1]; i++) sought.add(ends[i]);
  const places = [...new Int32Array([...sought]).sort()];
  const total = (items: number[], amount: (item: number) => number): number =>
    items.reduce((sum, item) => sum + amount(item), 0);
  const figures = {
    applicants: applicants.map((applicant) => model.applicants.ids[applicant]),
    places: places.map((place) => model.places.ids[place]),
    groups: sorted.filter((node) => node >= firstGroup).map((node) => model.groups.ids[node - firstGroup]),
    wanted: total(applicants, (applicant) => graph.leftCapacity[applicant]),
    seats: total(applicants, (applicant) => residual.network.flow[graph.edgeCount + applicant]),
  };
  const isListsAlone = !model.placeLists.isStated && model.forbidden.size === 0 && model.forced.size === 0;
  return {
    ...figures,
    message: describe(
      figures,
      total(places, (place) => graph.rightCapacity[place]),
      isListsAlone,
    ),
  };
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
