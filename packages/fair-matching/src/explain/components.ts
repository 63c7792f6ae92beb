import { OUT, type Residual } from "@fair-matching/hopcroft-karp/internal";

/**
 * Node → the root of its component. Two nodes share one exactly when each can reach the other by moves that
 * `isAllowed`. Tarjan's algorithm, in linear time.
 */
export function strongComponents(residual: Residual, isAllowed: (move: number) => boolean): Int32Array {
  const { neighbour, network } = residual;
  const byNode = (): Int32Array => new Int32Array(network.nodeCount);
  /** Node → when it was reached, from 1; the earliest unfinished node that it is known to reach; its next port. */
  const [reachedAt, earliest, untried] = [byNode(), byNode(), byNode()];
  /** The path of the search, and the nodes that are reached but in no component yet. */
  const [path, pending] = [byNode(), byNode()];
  const component = byNode().fill(-1);
  let [time, depth, pendingCount] = [0, 0, 0];
  const enter = (node: number): void => {
    reachedAt[node] = earliest[node] = ++time;
    untried[node] = residual.first(node, OUT);
    path[depth++] = pending[pendingCount++] = node;
  };
  for (let root = 0; root < network.nodeCount; root++) {
    if (reachedAt[root] === 0) enter(root);
    while (depth > 0) {
      const node = path[depth - 1];
      const port = untried[node];
      if (port >= 0) {
        untried[node] = residual.next(node, OUT, port);
        const next = neighbour[port];
        if (component[next] >= 0 || !isAllowed(residual.moveAt(port, OUT))) continue;
        if (reachedAt[next] === 0) enter(next);
        else earliest[node] = Math.min(earliest[node], reachedAt[next]);
      } else {
        while (earliest[node] === reachedAt[node] && component[node] < 0) component[pending[--pendingCount]] = node;
        if (--depth > 0) earliest[path[depth - 1]] = Math.min(earliest[path[depth - 1]], earliest[node]);
      }
    }
  }
  return component;
}
