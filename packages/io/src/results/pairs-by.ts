import type { Pair, Result } from "fair-matching";

/** The pairs of each applicant, or of each place, that has any. */
export function pairsBy({ pairs }: Result, side: "applicant" | "place"): Map<string, Pair[]> {
  const found = new Map<string, Pair[]>();
  for (const pair of pairs) if (!found.get(pair[side])?.push(pair)) found.set(pair[side], [pair]);
  return found;
}
