import { bucketsOf, edgesByLeft, show } from "@fair-matching/graph/internal";
import { checkFigures, claimedCriteria } from "./check/claims.js";
import { checkOptimality, type NodeName } from "./check/optimality.js";
import { type Potentials, readPotentials } from "./check/potentials.js";
import { demand, Refutation, verdictOf } from "./check/refutation.js";
import type { Criteria } from "./contract/options.js";
import type { Problem } from "./contract/problem.js";
import type { Certificate, Pair, Result, Verdict } from "./contract/result.js";
import { type Model, modelOf } from "./named/model.js";
import { outcomeOf } from "./named/outcome.js";
import { type Stage, stagesOf } from "./network/objectives.js";

/** A result that has passed every check, in the numbers of its problem. */
export interface Proof {
  readonly model: Model;
  readonly criteria: Criteria;
  readonly stages: readonly Stage[];
  readonly edges: Int32Array;
  readonly potentials: Potentials;
}

/**
 * Checks, with no solver code, that the result's pairs keep every rule of the problem, that its figures are theirs,
 * and that its certificate proves them optimal for its `options`. It does not redraw the lottery: for that, solve again
 * with those options. Takes O(m) plus, for each pair, the potentials of its two ends.
 *
 * @throws InputError if the problem is not valid. A bad result is never an error.
 */
export function verify(problem: Problem, result: unknown): Verdict {
  const model = modelOf(problem);
  return verdictOf(() => proofOf(model, result as Result));
}

export function proofOf(model: Model, result: Result): Proof {
  const criteria = claimedCriteria(result);
  demand(
    result.formatVersion === 1,
    `The result has format version ${show(result.formatVersion)}, but this release reads version 1.`,
  );
  const stages = stagesOf(model, criteria);
  const edges = edgesOf(model, result.pairs);
  const renumber = nodesOf(model, result.certificate);
  const potentials = readPotentials(result.certificate, stages, renumber.length, renumber);
  const rosters = { left: model.applicants, right: model.places, group: model.groups };
  const name: NodeName = (kind, index) => `${rosters[kind].kind} ${show(rosters[kind].ids[index])}`;
  checkOptimality(model, edges, stages, potentials, name);

  demand(Array.isArray(result.unmatched), "The result has no list of the unmatched.");
  const position = (id: string): number => model.applicants.indexOf.get(id) ?? -1;
  checkFigures(
    { ...result, unmatched: result.unmatched.toSorted((a, b) => position(a) - position(b)) },
    outcomeOf(model, edges),
  );
  return { model, criteria, stages, edges, potentials };
}

/** The edges behind the pairs, which must be acceptable, distinct, and have their true ranks. */
function edgesOf({ applicants, places, graph, ranks }: Model, pairs: readonly Pair[]): Int32Array {
  demand(Array.isArray(pairs) && pairs.length <= graph.edgeCount, "The result has no list of acceptable pairs.");
  const refute = (pair: Pair, fault: string): Refutation =>
    new Refutation(`The pair of ${show(pair?.applicant)} and ${show(pair?.place)} ${fault}.`);
  const applicantOf = new Int32Array(pairs.length);
  for (let i = 0; i < pairs.length; i++) {
    applicantOf[i] = applicants.indexOf.get(pairs[i]?.applicant) ?? -1;
    if (applicantOf[i] < 0) throw refute(pairs[i], "names no applicant of this problem");
  }
  const claims = bucketsOf(applicantOf, graph.leftCount);
  const { start } = edgesByLeft(graph);
  const edges = new Int32Array(pairs.length);
  /** Place → its edge from the present applicant, if that is at least the applicant's first edge and not yet claimed. */
  const edgeTo = new Int32Array(graph.rightCount).fill(-1);
  for (let applicant = 0; applicant < graph.leftCount; applicant++) {
    for (let edge = start[applicant]; edge < start[applicant + 1]; edge++) edgeTo[graph.right[edge]] = edge;
    for (let i = claims.start[applicant]; i < claims.start[applicant + 1]; i++) {
      const pair = pairs[claims.items[i]];
      const place = places.indexOf.get(pair.place);
      if (place === undefined) throw refute(pair, "names no place of this problem");
      const edge = edgeTo[place];
      if (edge < start[applicant]) throw refute(pair, "is not acceptable, is forbidden, or stands twice");
      const hasTrueRanks =
        pair.applicantRank === (ranks[0]?.[edge] || null) && pair.placeRank === (ranks[1]?.[edge] || null);
      if (!hasTrueRanks) throw refute(pair, "has other ranks in the problem");
      edgeTo[place] = -1;
      edges[i] = edge;
    }
  }
  return edges;
}

/** The certificate's node → the model's. */
function nodesOf(model: Model, certificate: Certificate): Int32Array {
  demand(typeof certificate === "object" && certificate !== null, "The result has no certificate.");
  const { leftCount, rightCount, groupCount } = model.graph;
  const nodes = new Int32Array(leftCount + rightCount + groupCount + 2);
  let first = 0;
  for (const key of ["applicants", "places", "groups"] as const) {
    const { ids, indexOf } = model[key];
    const claimed = certificate[key];
    const mismatch = `The certificate is for other ${key} than this problem has.`;
    demand(Array.isArray(claimed) && claimed.length === ids.length, mismatch);
    for (let i = 0; i < ids.length; i++) {
      const index = claimed[i] === ids[i] ? i : indexOf.get(claimed[i]);
      demand(index !== undefined, mismatch);
      nodes[first + i] = first + index;
    }
    first += ids.length;
  }
  nodes.set([first, first + 1], first);
  return nodes;
}
