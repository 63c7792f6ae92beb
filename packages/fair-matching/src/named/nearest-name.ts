import { reject } from "@fair-matching/graph/internal";

/** Longer names are compared by this many characters, which keeps a comparison quick. */
const LONGEST = 200;

/**
 * The candidate that `name` most likely misspells, or `undefined` if none is close. Letter case does not count. Takes
 * O(candidates × length²).
 *
 * @throws InputError if the name or a candidate is not a string.
 */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (typeof name !== "string") reject("name", "a string", name);
  if (typeof candidates !== "object" || !candidates?.[Symbol.iterator])
    reject("candidates", "a list of strings", candidates);
  const fold = (text: string): string => text.slice(0, LONGEST).trim().toLowerCase();
  const wanted = fold(name);
  let nearest: string | undefined;
  let limit = Math.max(1, Math.floor(wanted.length / 3));
  for (const candidate of candidates) {
    if (typeof candidate !== "string") reject("Each candidate", "a string", candidate);
    const distance = editDistance(wanted, fold(candidate), limit);
    if (distance > limit) continue;
    nearest = candidate;
    limit = distance - 1;
    if (limit < 0) break;
  }
  return nearest;
}

/** Insertions, deletions, substitutions and swaps of neighbours; or any number above `limit`. */
function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return Infinity;
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? twoBack[j - 2] + 1 : Infinity;
      row.push(Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1), swap));
    }
    if (Math.min(...row) > limit) return Infinity;
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length];
}
