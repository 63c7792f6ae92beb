import { bucketsOf } from "@fair-matching/graph/internal";
import type { BySide, Grades } from "./network.js";

/** Numbers the grades. A side whose ranks are all 0 has none. `levelOfEdge` is given where there are `levelCount` levels. */
export function gradesOf(
  given: BySide,
  levelOfEdge?: Readonly<Int32Array>,
  levelCount = 1,
): { ranks: BySide; grades: Grades } {
  const worst = given.map(largest);
  const ranks: BySide = [worst[0] ? given[0] : undefined, worst[1] ? given[1] : undefined];
  const rankCount = Math.max(...worst) + 1;
  if (levelOfEdge) return { ranks, grades: gradesByLevel(ranks, rankCount, levelOfEdge, levelCount) };
  const rankOf = new Int32Array(rankCount).map((_, rank) => rank);
  return { ranks, grades: { ofEdge: ranks, rankOf, start: Int32Array.of(1, rankCount) } };
}

/** Only the ranks that a level uses get a grade, so there are no more grades than ends of edges. */
function gradesByLevel(
  ranks: BySide,
  rankCount: number,
  levelOfEdge: Readonly<Int32Array>,
  levelCount: number,
): Grades {
  const byLevel = bucketsOf(levelOfEdge, levelCount);
  const ofEdge = [ranks[0]?.slice(), ranks[1]?.slice()] as const;
  const sides = ofEdge.filter((side) => side !== undefined);
  const start = new Int32Array(levelCount + 1).fill(1);
  const rankOf = [0];
  const gradeOfRank = new Int32Array(rankCount);
  for (let level = 0; level < levelCount; level++) {
    const edges = byLevel.items.subarray(byLevel.start[level], byLevel.start[level + 1]);
    const used = new Set<number>();
    for (const side of sides) for (const edge of edges) if (side[edge] > 0) used.add(side[edge]);
    for (const rank of Int32Array.from(used).sort()) gradeOfRank[rank] = rankOf.push(rank) - 1;
    for (const side of sides) for (const edge of edges) side[edge] = gradeOfRank[side[edge]];
    start[level + 1] = rankOf.length;
  }
  return { ofEdge, rankOf: Int32Array.from(rankOf), start };
}

/** A negative number counts as huge, so one pass also shows whether ranks are within their limits. */
export function largest(values: Readonly<Int32Array> | undefined): number {
  let most = 0;
  for (let i = 0; values && i < values.length; i++) if (values[i] >>> 0 > most) most = values[i] >>> 0;
  return most;
}
