import { allocateFresh, type Circulation } from "@fair-matching/graph/internal";
import { type Network, ownHead, ownTail } from "./network.js";

/** The network's arcs, each at its lower bound: `edges` in that order, or else all of them, and then the nodes' own. */
export function circulationOf(network: Network, edges?: Readonly<Int32Array>, allocate = allocateFresh): Circulation {
  const { source, minimum, capacity } = network;
  const edgeCount = (edges ?? network.tail).length;
  const [tail, head, lower, upper, flow] = Array.from({ length: 5 }, () => allocate(edgeCount + source + 1));
  upper.fill(1);
  gather(tail, network.tail, edges);
  gather(head, network.head, edges);
  gather(lower, network.edgeMinimum, edges);
  gather(upper, network.edgeCapacity, edges);
  lower.set(minimum, edgeCount);
  flow.set(lower);
  // More than any allocation or any set of minimums can use, so that this bound never binds.
  let plenty = edgeCount + 1;
  for (let node = 0; node < source; node++) plenty += minimum[node];
  for (let node = 0, arc = edgeCount; node <= source; node++, arc++) {
    tail[arc] = ownTail(network, node);
    head[arc] = ownHead(network, node);
    upper[arc] = node < source ? Math.min(capacity[node], plenty) : plenty;
  }
  return { nodeCount: source + 2, tail, head, lower, upper, flow };
}

function gather(target: Int32Array, values?: Readonly<Int32Array>, positions?: Readonly<Int32Array>): void {
  if (!values) return;
  if (!positions) target.set(values);
  else for (let i = 0; i < positions.length; i++) target[i] = values[positions[i]];
}
