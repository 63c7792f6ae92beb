// Each rule of a problem as linear rows. Column e is 1 if edge e is used, and the columns after the edges are 1 if an
// optional place runs.

import type { Rule } from "fair-matching";
import { type HardRules, type Model, type Network, ruleOfArc, ruleOfBundle } from "fair-matching/internal";

/** A sum of columns, each times a whole number. */
export interface Sum {
  readonly columns: readonly number[];
  readonly factors: readonly number[];
}

export const NOTHING: Sum = { columns: [], factors: [] };

export interface Row extends Sum {
  readonly lower: number;
  readonly upper: number;
}

export interface Constraint {
  readonly rule: Rule;
  /** A `"need"` calls for pairs, and without any the empty allocation would do. `"if it runs"` is an optional place's. */
  readonly kind: "need" | "limit" | "if it runs";
  readonly rows: readonly Row[];
}

/** A problem that takes a search. */
export interface HardModel extends Model {
  readonly hard: HardRules;
}

export const isHard = (model: Model): model is HardModel => model.hard !== undefined;

/** A bound on the number of some edges. An optional place's holds only if it runs. */
interface Count {
  readonly edges: readonly number[];
  readonly minimum: number;
  readonly capacity: number;
  /** The column of its optional place. */
  readonly runs: number | undefined;
  readonly ruleOf: (amount: number) => Rule;
}

/** The hard rules come first. */
export function constraintsOf(model: HardModel): Constraint[] {
  const through = edgesThrough(model.network);
  return [
    ...optionalPlaces(model, through),
    ...friends(model),
    ...peopleApart(model),
    ...forcedPairs(model),
    ...countsOf(model, through).flatMap(boundsOn),
  ];
}

/** Node → the edges that pass through it. */
export function edgesThrough({ tail, head, parent, source }: Network): number[][] {
  const through = Array.from({ length: source + 1 }, (): number[] => []);
  for (let edge = 0; edge < tail.length; edge++) {
    for (const end of [tail, head])
      for (let node = end[edge]; node < source; node = parent[node]) through[node].push(edge);
    through[source].push(edge);
  }
  return through;
}

/** The number of `edges` that are used, less `amount` times each of `others`. */
export function countOf(edges: readonly number[], others: readonly number[] = [], amount = 1): Sum {
  const columns = edges.concat(others);
  return { columns, factors: columns.map((_, i) => (i < edges.length ? 1 : -amount)) };
}

const between = ({ columns, factors }: Sum, lower: number, upper: number): Row => ({ columns, factors, lower, upper });
const atLeast = (sum: Sum, lower: number): Row => between(sum, lower, Infinity);
export const atMost = (sum: Sum, upper: number): Row => between(sum, -Infinity, upper);
export const exactly = (sum: Sum, value: number): Row => between(sum, value, value);

function forcedPairs(model: Model): Constraint[] {
  return model.pairs.forced.map((arc) => ({
    rule: ruleOfArc(model, { arc, amount: 1 }),
    kind: "need",
    rows: [atLeast(countOf([arc]), 1)],
  }));
}

/** The bounds of the slots and quotas that cross, and of the network's nodes. */
function countsOf(model: HardModel, through: readonly number[][]): Count[] {
  const { network, hard } = model;
  const edgeCount = network.tail.length;
  const runs = new Map(hard.optional.map(({ place }, index) => [network.firstPlace + place, edgeCount + index]));
  const ofBundles = hard.bundles
    .filter(({ kind }) => kind !== "apart")
    .map(
      (bundle): Count => ({
        ...bundle,
        runs: bundle.kind === "quota" ? runs.get(network.firstPlace + bundle.owner) : undefined,
        ruleOf: (amount) => ruleOfBundle(model, bundle, amount),
      }),
    );
  const ofNodes = Array.from(
    network.capacity,
    (capacity, node): Count => ({
      edges: through[node],
      // The network lacks the minimums of an optional place's quotas.
      minimum: model.branches[node - network.firstBranch]?.minimum ?? network.minimum[node],
      capacity,
      runs: runs.get(network.owner[node]),
      ruleOf: (amount) => ruleOfArc(model, { arc: edgeCount + node, amount }),
    }),
  );
  return [...ofBundles, ...ofNodes];
}

function boundsOn({ edges, minimum, capacity, runs, ruleOf }: Count): Constraint[] {
  const bound = (row: (sum: Sum, bound: number) => Row, amount: number): Constraint => ({
    rule: ruleOf(amount),
    kind: row === atMost ? "limit" : runs === undefined ? "need" : "if it runs",
    rows: [runs === undefined ? row(countOf(edges), amount) : row(countOf(edges, [runs], amount), 0)],
  });
  return [
    ...(minimum > 0 ? [bound(atLeast, minimum)] : []),
    ...(capacity < edges.length ? [bound(atMost, capacity)] : []),
  ];
}

/** A row for each edge makes the linear relaxation much tighter than one for the whole place would. */
function optionalPlaces({ network, hard, places }: HardModel, through: readonly number[][]): Constraint[] {
  return hard.optional.map(({ place }, index) => {
    const [edges, runs] = [through[network.firstPlace + place], [network.tail.length + index]];
    const amount = Math.max(1, places.minimum[place]);
    return {
      rule: { kind: "optional", id: places.ids[place], amount },
      kind: "limit",
      rows: [atLeast(countOf(edges, runs, amount), 0), ...edges.map((edge) => atMost(countOf([edge], runs), 0))],
    };
  });
}

function peopleApart(model: HardModel): Constraint[] {
  const bySet = new Map<unknown, Constraint & { rows: Row[] }>();
  for (const bundle of model.hard.bundles) {
    if (bundle.kind !== "apart") continue;
    const constraint = bySet.get(bundle.applicants) ?? {
      rule: ruleOfBundle(model, bundle, 1),
      kind: "limit",
      rows: [],
    };
    constraint.rows.push(atMost(countOf(bundle.edges), 1));
    bySet.set(bundle.applicants, constraint);
  }
  return [...bySet.values()];
}

function friends({ hard, applicants: { ids } }: HardModel): Constraint[] {
  return hard.together.map(({ applicants, edgesByPlace }) => ({
    rule: {
      kind: "together",
      id: ids[applicants[0]],
      applicants: applicants.map((one) => ids[one]),
      amount: applicants.length,
    },
    kind: "limit",
    rows: edgesByPlace.flatMap((edges) =>
      edges.length < applicants.length
        ? [atMost(countOf(edges), 0)]
        : edges.slice(1).map((edge) => exactly(countOf([edge], [edges[0]]), 0)),
    ),
  }));
}
