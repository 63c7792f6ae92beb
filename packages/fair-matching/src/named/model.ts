import { InputError } from "@fair-matching/graph";
import { MAX_MINIMUMS } from "@fair-matching/graph/internal";
import type { Criteria } from "../contract/options.js";
import type { Pair } from "../contract/result.js";
import { gradesOf } from "../network/grades.js";
import { loadsOf, type Network } from "../network/network.js";
import { type Trees, treesOf } from "../network/trees.js";
import { type Branches, growBranches } from "../rules/branches.js";
import { type Bundle, quotaBundles, slotBundles } from "../rules/bundles.js";
import { type HardRules, hardRulesOf } from "../rules/hard-rules.js";
import { markPrevious } from "../rules/previous.js";
import { levelsOf } from "../rules/priorities.js";
import { infeasibility, type Names } from "./conflict.js";
import type { NumberedProblem } from "./numbered-problem.js";
import { acceptablePairs, type Pairs, type SpeltOut } from "./pairs.js";

/** A problem with its network, in which each rule is a bound on an arc or a cost in a stage. */
export interface Model extends Names {
  readonly network: Network;
  /** The rules that are not a flow, and that the network therefore lacks. */
  readonly hard: HardRules | undefined;
}

export function modelOf(problem: NumberedProblem, speltOut: SpeltOut = () => []): Model {
  const pairs = acceptablePairs(problem, speltOut);
  const edgeCount = pairs.place.length;
  const branches: Branches = { bundles: [], parent: [], crossing: [] };
  const slotOf = growBranches(branches, slotBundles(problem, pairs), edgeCount);
  const quotaOf = growBranches(branches, quotaBundles(problem, pairs), edgeCount);
  const hard = hardRulesOf(problem, pairs, branches);
  // A hard rule is about particular pairs, so each needs its edge.
  if (hard && pairs.hubs.length > 0) return modelOf(problem, "all");

  const names: Names = { pairs, branches: branches.bundles, ...problem };
  const trees = treesWithBranches(problem, branches, pairs.hubs.length);
  const levels = levelsOf(problem.stated);
  const levelOfEdge = levels && pairs.applicant.map((applicant) => levels.levelOf[applicant]);
  // An object that begins with a spread gets a new layout in V8 each time, and so undoes the compiled code that reads it.
  const network: Network = {
    levels,
    ...trees,
    ...endsOf(trees, pairs, slotOf, quotaOf),
    ...boundsOfEdges(problem, pairs),
    ...gradesOf(pairs.ranks, levelOfEdge, levels?.priorities.length),
    previous: markPrevious(problem, pairs),
    refuse: (conflict) => infeasibility(names, conflict),
  };
  return { network, hard, ...names };
}

/** An optional place may stay empty, so the network has none of its minimums. */
function treesWithBranches(problem: NumberedProblem, { bundles, parent }: Branches, hubCount: number): Trees {
  const { applicants, places, groups, groupOf, stated } = problem;
  const trees = treesOf([applicants, places, groups], groupOf, bundles.length, hubCount);
  const { firstPlace, firstBranch } = trees;
  for (const [place, { optional }] of stated.places.entries()) if (optional) trees.minimum[firstPlace + place] = 0;
  let minimums = 0;
  bundles.forEach(({ kind, owner, minimum, capacity }: Bundle, branch) => {
    const node = firstBranch + branch;
    trees.owner[node] = kind === "slot" ? owner : firstPlace + owner;
    trees.parent[node] = parent[branch] < 0 ? trees.owner[node] : firstBranch + parent[branch];
    trees.minimum[node] = kind === "quota" && stated.places[owner].optional ? 0 : minimum;
    trees.capacity[node] = capacity;
    minimums += minimum;
  });
  if (minimums <= MAX_MINIMUMS) return trees;
  throw new InputError(
    `The minimums of the quotas add up to ${minimums}, above the limit of ${MAX_MINIMUMS}. Lower them.`,
  );
}

function endsOf(
  { firstPlace, firstBranch, firstHub }: Trees,
  { start, applicant, place, hubOf }: Pairs,
  slotOf?: Int32Array,
  quotaOf?: Int32Array,
): Pick<Network, "tail" | "head"> {
  const firstSpoke = start[firstPlace];
  const tail = slotOf || firstSpoke < place.length ? applicant.slice() : applicant;
  const head = new Int32Array(place.length);
  for (let edge = 0; edge < head.length; edge++) {
    head[edge] = place[edge] < 0 ? firstHub + hubOf[applicant[edge]] : firstPlace + place[edge];
    if (edge >= firstSpoke) tail[edge] = firstHub + hubOf[applicant[edge]];
    if (slotOf && slotOf[edge] >= 0) tail[edge] = firstBranch + slotOf[edge];
    if (quotaOf && quotaOf[edge] >= 0) head[edge] = firstBranch + quotaOf[edge];
  }
  return { tail, head };
}

/** A hub's edges never reach their capacity. So their duals are 0, and a certificate also holds with each pair spelt out. */
function boundsOfEdges({ places }: NumberedProblem, pairs: Pairs): Pick<Network, "edgeMinimum" | "edgeCapacity"> {
  const { start, applicant, place, forced, hubs, hubOf } = pairs;
  const edgeMinimum = forced.length > 0 ? new Int32Array(place.length) : undefined;
  if (edgeMinimum) for (const edge of forced) edgeMinimum[edge] = 1;
  const mostOn = (edge: number): number => {
    if (edge < start[hubOf.length]) return place[edge] < 0 ? 2 : 1;
    return 1 + Math.min(places.capacity[place[edge]], hubs[hubOf[applicant[edge]]].members.length);
  };
  return { edgeMinimum, edgeCapacity: hubs.length > 0 ? place.map((_, edge) => mostOn(edge)) : undefined };
}

/** The criteria with the defaults that depend on the problem, where those take effect. */
export function criteriaFor({ stated }: NumberedProblem, criteria: Criteria): Criteria {
  const share = criteria.share ?? (stated.places.some(({ slots }) => slots?.length) ? "even" : undefined);
  const keep = criteria.keep ?? (stated.previous?.length ? "pairs" : undefined);
  return { ...criteria, ...(share && { share }), ...(keep && { keep }) };
}

/** The pair behind an edge, or behind an edge to a hub and the `spoke` by which it goes on. */
export function pairOf({ applicants, places, pairs }: Names, edge: number, spoke = edge): Pair {
  return {
    applicant: applicants.ids[pairs.applicant[edge]],
    place: places.ids[pairs.place[spoke]],
    applicantRank: pairs.ranks[0][edge] || null,
    placeRank: pairs.ranks[1]?.[spoke] || null,
  };
}

/** The ids of the optional places that `edges` leave empty. */
export function closedPlaces({ network, stated }: Model, edges: Readonly<Int32Array>): string[] {
  const load = loadsOf(network, edges);
  return stated.places
    .filter(({ optional }, place) => optional && !load[network.firstPlace + place])
    .map(({ id }) => id);
}
