import type { Engine } from "./engine.js";

/**
 * Matches each of the closed edges from `first` up to `end` that has room at both ends, all the way up their trees. Those
 * are the shortest augmenting paths, and most of all the paths, and this finds them without a search.
 */
export function matchGreedily(engine: Engine, first: number, end: number): void {
  const { tail, head, upper, flow } = engine.residual.network;
  let matched = 0;
  for (let arc = first; arc < end; arc++) {
    if (!hasRoom(engine, tail[arc]) || !hasRoom(engine, head[arc]) || flow[arc] === upper[arc]) continue;
    flow[arc]++;
    addLoad(engine, tail[arc]);
    addLoad(engine, head[arc]);
    matched++;
  }
  if (matched > 0) raise(engine, engine.returnArc, matched);
}

function hasRoom({ residual, network: { parent, source }, firstNodeArc }: Engine, leaf: number): boolean {
  for (let node = leaf; node < source; node = parent[node]) {
    if (residual.spare(2 * (firstNodeArc + node)) === 0) return false;
  }
  return true;
}

function addLoad(engine: Engine, leaf: number): void {
  const { parent, source } = engine.network;
  for (let node = leaf; node < source; node = parent[node]) raise(engine, engine.firstNodeArc + node, 1);
}

function raise({ residual }: Engine, arc: number, amount: number): void {
  residual.push(2 * arc, residual.network.tail[arc], residual.network.head[arc], amount);
}
