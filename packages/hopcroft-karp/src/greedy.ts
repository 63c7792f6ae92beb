import type { Graph } from "@fair-matching/graph";
import { edgesByLeft } from "@fair-matching/graph/internal";
import { total } from "./options.js";

/**
 * A large matching within the vertices' capacities. Each left vertex in turn takes the neighbour that needs it
 * most: the one with the most spare capacity for each edge that is still to come. With room for k, it takes the best
 * of each k-th of its list. Where places have many seats, that often leaves nothing to augment.
 */
export function greedyMatching(graph: Graph): Int32Array {
  const { leftCount, rightCount, edgeCount, leftCapacity, rightCapacity, right } = graph;
  const { start, items, ends } = edgesByLeft(graph);
  const spare = rightCapacity.slice();
  const toCome = new Int32Array(rightCount);
  for (let edge = 0; edge < edgeCount; edge++) toCome[right[edge]]++;
  const edges = new Int32Array(Math.min(edgeCount, total(leftCapacity)));
  let size = 0;
  for (let a = 0; a < leftCount; a++) {
    for (let room = leftCapacity[a], i = start[a]; room > 0 && i < start[a + 1]; ) {
      let best = -1;
      let greatestNeed = 0;
      for (const stop = i + Math.ceil((start[a + 1] - i) / room); i < stop; i++) {
        const need = spare[ends[i]] / toCome[ends[i]]--;
        if (need <= greatestNeed) continue;
        greatestNeed = need;
        best = i;
      }
      if (best < 0) continue;
      edges[size++] = items ? items[best] : best;
      spare[ends[best]]--;
      room--;
    }
  }
  return edges.slice(0, size).sort();
}

/** The side whose capacity a matching of `size` edges uses up, if any. No matching is then larger. */
export function fullSide({ leftCapacity, rightCapacity }: Graph, size: number): "left" | "right" | undefined {
  return size === total(leftCapacity) ? "left" : size === total(rightCapacity) ? "right" : undefined;
}
