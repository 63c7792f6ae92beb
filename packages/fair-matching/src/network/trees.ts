import type { Network } from "./network.js";

/** The bounds on the loads of one kind of vertex. */
export interface Bounds {
  readonly minimum: Readonly<Int32Array>;
  readonly capacity: Readonly<Int32Array>;
}

/** The nodes of a network while it is being built. */
export interface Trees extends Pick<Network, "firstPlace" | "firstGroup" | "firstBranch" | "firstHub" | "source"> {
  readonly parent: Int32Array;
  readonly owner: Int32Array;
  readonly minimum: Int32Array;
  readonly capacity: Int32Array;
}

/** Lays out the applicants, the places and the groups, with room for branches and hubs, which start under the sink. */
export function treesOf(
  [applicants, places, groups]: readonly Bounds[],
  groupOf: Readonly<Int32Array>,
  branchCount = 0,
  hubCount = 0,
): Trees {
  const firstPlace = applicants.minimum.length;
  const firstGroup = firstPlace + places.minimum.length;
  const firstBranch = firstGroup + groups.minimum.length;
  const firstHub = firstBranch + branchCount;
  const source = firstHub + hubCount;
  const [parent, owner, minimum, capacity] = Array.from({ length: 4 }, () => new Int32Array(source));
  parent.fill(source, 0, firstPlace).fill(source + 1, firstPlace);
  for (let node = 0; node < source; node++) owner[node] = node;
  for (let place = 0; place < groupOf.length; place++) {
    if (groupOf[place] >= 0) parent[firstPlace + place] = firstGroup + groupOf[place];
  }
  for (const [bounds, first] of [
    [applicants, 0],
    [places, firstPlace],
    [groups, firstGroup],
  ] as const) {
    minimum.set(bounds.minimum, first);
    capacity.set(bounds.capacity, first);
  }
  return { firstPlace, firstGroup, firstBranch, firstHub, source, parent, owner, minimum, capacity };
}
