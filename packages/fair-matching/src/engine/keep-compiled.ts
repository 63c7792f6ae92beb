import { createGraph } from "@fair-matching/graph";
import { networkOfGraph } from "../network/of-graph.js";
import type { Engine } from "./engine.js";
import { findFirstMatching } from "./first-matching.js";

const specimens: Engine[] = [];

/**
 * V8 forgets a class's layout when it collects the last instance, and with it all the code compiled for that layout. A
 * program that solves now and then would pay for that compilation every time, which can double a solve of 100 ms. One
 * empty engine, never used and never collected, prevents it.
 */
export function keepCompiled(): void {
  if (specimens.length > 0) return;
  const empty = networkOfGraph(createGraph({ leftCount: 0, rightCount: 0, left: [], right: [] }), {});
  specimens.push(findFirstMatching(empty, [], () => {}, {}));
}
