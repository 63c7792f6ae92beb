import type { Bundle } from "./bundles.js";

/** The bundles that have become nodes of the network, and those that could not. */
export interface Branches {
  /** By owner, and for each owner in the order in which they were given. */
  readonly bundles: Bundle[];
  /** Branch → the branch that holds it, or -1 if it hangs from its owner. */
  readonly parent: number[];
  /** Bundles that overlap a branch and neither hold it nor lie within it. No flow can keep these. */
  readonly crossing: Bundle[];
}

/**
 * Adds one side's bundles, owner by owner, to `branches`. The larger go first, so each must lie within one branch so far,
 * or outside them all. Returns edge → the innermost branch that holds it, or -1; or nothing if there are no bundles.
 */
export function growBranches(
  branches: Branches,
  byOwner: Iterable<Bundle[]>,
  edgeCount: number,
): Int32Array | undefined {
  let leafOf: Int32Array | undefined;
  for (const bundles of byOwner) {
    leafOf ??= new Int32Array(edgeCount).fill(-1);
    nest(branches, bundles, leafOf);
  }
  return leafOf;
}

function nest(branches: Branches, bundles: readonly Bundle[], leafOf: Int32Array): void {
  // Until it is known which become branches, `leafOf` and `parents` hold positions in `bundles`.
  const parents = new Array<number | undefined>(bundles.length);
  for (const index of [...bundles.keys()].sort((a, b) => bundles[b].edges.length - bundles[a].edges.length)) {
    const { kind, edges } = bundles[index];
    const parent = edges.length > 0 ? leafOf[edges[0]] : -1;
    if (edges.some((edge) => leafOf[edge] !== parent)) branches.crossing.push(bundles[index]);
    // A slot within another adds nothing, as both allow one place.
    else if (kind !== "slot" || parent < 0) {
      parents[index] = parent;
      for (const edge of edges) leafOf[edge] = index;
    }
  }
  const branchOf = bundles.map((bundle, index) =>
    parents[index] === undefined ? -1 : branches.bundles.push(bundle) - 1,
  );
  for (const [index, parent] of parents.entries()) {
    if (parent === undefined) continue;
    branches.parent.push(parent < 0 ? -1 : branchOf[parent]);
    if (parent < 0) for (const edge of bundles[index].edges) leafOf[edge] = branchOf[leafOf[edge]];
  }
}
