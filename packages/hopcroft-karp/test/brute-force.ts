import fc from "fast-check";

/** Small graphs: "unit" has no bounds but 1, "plain" adds capacities, "bounded" adds minimums, groups and pins. */
export function graphs(kind) {
  return fc.noBias(fc.gen()).map((draw) => {
    const below = (limit) => draw(fc.nat, limit - 1);
    const list = (length, make) => Array.from({ length }, (_, i) => make(i));
    const [leftCount, rightCount] = [1 + below(5), 1 + below(4)];
    const cells = [...new Set(list(below(12), () => below(leftCount * rightCount)))];
    const input = {
      leftCount,
      rightCount,
      left: cells.map((c) => c % leftCount),
      right: cells.map((c) => Math.floor(c / leftCount)),
    };
    if (kind === "unit") return input;
    Object.assign(input, {
      leftCapacity: list(leftCount, () => below(4)),
      rightCapacity: list(rightCount, () => below(4)),
    });
    if (kind === "plain") return input;
    const groupCapacity = list(2, () => below(5));
    const minimums = (capacities) => capacities.map((capacity) => (below(5) === 4 ? below(capacity + 1) : 0));
    return {
      ...input,
      groupCapacity,
      rightGroup: list(rightCount, () => below(3) - 1),
      leftMinimum: minimums(input.leftCapacity),
      rightMinimum: minimums(input.rightCapacity),
      groupMinimum: minimums(groupCapacity),
      forced: [...cells.keys()].filter(() => below(12) === 11),
    };
  });
}

export function loadsOf(graph, edges) {
  const loads = Object.fromEntries(
    ["left", "right", "group"].map((kind) => [kind, Array(graph[`${kind}Count`]).fill(0)]),
  );
  for (const edge of edges) {
    const group = graph.rightGroup[graph.right[edge]];
    loads.left[graph.left[edge]]++;
    loads.right[graph.right[edge]]++;
    if (group >= 0) loads.group[group]++;
  }
  return loads;
}

export function fits(graph, edges) {
  return Object.entries(loadsOf(graph, edges)).every(([kind, loads]) =>
    loads.every((load, i) => load <= graph[`${kind}Capacity`][i]),
  );
}

export function isMatching(graph, edges) {
  return (
    new Set(edges).size === edges.length &&
    fits(graph, edges) &&
    graph.forced.every((edge) => edges.includes(edge)) &&
    Object.entries(loadsOf(graph, edges)).every(([kind, loads]) =>
      loads.every((load, i) => load >= graph[`${kind}Minimum`][i]),
    )
  );
}

export function subsets(graph) {
  const all = [[]];
  for (let edge = 0; edge < graph.edgeCount; edge++) all.push(...all.map((edges) => [...edges, edge]));
  return all;
}

export function maximumMatchings(graph) {
  const matchings = subsets(graph).filter((edges) => isMatching(graph, edges));
  const size = Math.max(...matchings.map((edges) => edges.length));
  return matchings.filter((edges) => edges.length === size);
}
