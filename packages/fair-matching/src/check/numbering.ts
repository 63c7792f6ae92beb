// From the names in a result to the numbers of a model, whose rows may be in another order.

import { bucketsOf, show } from "@fair-matching/graph/internal";
import type { Certificate, Pair } from "../contract/result.js";
import type { Model } from "../named/model.js";
import { namesOf } from "../rules/bundles.js";
import { demand, Refutation } from "./refutation.js";

/** The edges behind the pairs, which must be acceptable and distinct. */
export function edgesBehind(
  { applicants, places, pairs: acceptable }: Model,
  pairs: readonly Pick<Pair, "applicant" | "place">[],
): Int32Array {
  const { start, place: placeOf } = acceptable;
  demand(pairs.length <= placeOf.length, "The result has no list of acceptable pairs.");
  const applicantOf = new Int32Array(pairs.length);
  for (let i = 0; i < pairs.length; i++) {
    applicantOf[i] = applicants.indexOf.get(pairs[i]?.applicant) ?? -1;
    if (applicantOf[i] < 0) throw refute(pairs[i], "names no applicant of this problem");
  }
  const claims = bucketsOf(applicantOf, applicants.ids.length);
  const edges = new Int32Array(pairs.length);
  /** Place → its edge from the present applicant, if that is at least the applicant's first edge and not yet claimed. */
  const edgeTo = new Int32Array(places.ids.length).fill(-1);
  for (let applicant = 0; applicant < applicants.ids.length; applicant++) {
    for (let edge = start[applicant]; edge < start[applicant + 1]; edge++)
      if (placeOf[edge] >= 0) edgeTo[placeOf[edge]] = edge;
    for (let i = claims.start[applicant]; i < claims.start[applicant + 1]; i++) {
      const pair = pairs[claims.items[i]];
      const place = places.indexOf.get(pair.place);
      if (place === undefined) throw refute(pair, "names no place of this problem");
      const edge = edgeTo[place];
      if (edge < start[applicant]) throw refute(pair, "is not acceptable, is forbidden or ineligible, or stands twice");
      edgeTo[place] = -1;
      edges[claims.items[i]] = edge;
    }
  }
  return edges;
}

export function checkRanks({ pairs: { ranks } }: Model, pairs: readonly Pair[], edges: Int32Array): void {
  const wrong = pairs.find(
    ({ applicantRank, placeRank }, i) =>
      applicantRank !== (ranks[0][edges[i]] || null) || placeRank !== (ranks[1]?.[edges[i]] || null),
  );
  if (wrong) throw refute(wrong, "has other ranks in the problem");
}

function refute(pair: Pick<Pair, "applicant" | "place">, fault: string): Refutation {
  return new Refutation(`The pair of ${show(pair?.applicant)} and ${show(pair?.place)} ${fault}.`);
}

/** The certificate's node → the model's. */
export function nodesOf(model: Model, certificate: Certificate): Int32Array {
  demand(typeof certificate === "object" && certificate !== null, "The result has no certificate.");
  const { firstHub, source } = model.network;
  const nodes = new Int32Array(firstHub + 2);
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
  numberBranches(model, certificate, nodes);
  nodes.set([source, source + 1], firstHub);
  return nodes;
}

/** Each owner's branches stand together, in an order that goes by their names alone. */
function numberBranches(
  { network, branches }: Model,
  { slots = [], quotas = [] }: Certificate,
  nodes: Int32Array,
): void {
  const { firstPlace, firstGroup, firstBranch, firstHub, owner } = network;
  const mismatch = "The certificate is for other slots or quotas than this problem has.";
  demand(Array.isArray(slots) && Array.isArray(quotas) && slots.length + quotas.length === branches.length, mismatch);
  const next = new Int32Array(firstBranch);
  for (let node = firstHub - 1; node >= firstBranch; node--) next[owner[node]] = node;
  for (const [i, entry] of [...slots, ...quotas].entries()) {
    const [from, to] = i < slots.length ? [0, firstPlace] : [firstPlace, firstGroup];
    demand(Array.isArray(entry) && Number.isInteger(entry[0]) && entry[0] >= 0 && entry[0] < to - from, mismatch);
    const vertex = nodes[from + entry[0]];
    const node = next[vertex]++;
    const isOwn = node >= firstBranch && node < firstHub && owner[node] === vertex;
    demand(isOwn && namesOf(branches[node - firstBranch]).every((name, k) => name === entry[k + 1]), mismatch);
    nodes[firstBranch + i] = node;
  }
}
