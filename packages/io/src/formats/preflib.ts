import { LIMITS, type Problem } from "fair-matching";
import { checkLimit, type Faults, refuse } from "../faults.js";
import { nameKey } from "../names.js";
import { levelOf, REFUSAL } from "../proposals/scale-words.js";
import { parseScale } from "../proposals/scales.js";
import type { PossibleReading, ReadOptions } from "../types.js";
import { count, quote, some } from "../wording.js";
import { copyOrder, lengthOf, type Preferences, parseOrder } from "./orders.js";

export function isPrefLib(file: string, text: string): boolean {
  return (
    /\.(so[ci]|to[ci]|cat)$/i.test(file) ||
    /^#\s?(NUMBER\sALTERNATIVES|ALTERNATIVE\sNAME\s\d+)\s?:/im.test(text.slice(0, 100_000))
  );
}

interface Ballot {
  readonly voters: number;
  readonly order: Preferences;
}

/** Reads PrefLib's ordinal and categorical formats. Voters become "Voter 1", "Voter 2", … in the order of the file. */
export function readPrefLib(
  file: string,
  lines: string[],
  { scale }: ReadOptions,
  faults: Faults,
): { problem: Problem; suggestions: PossibleReading[] } {
  const metadata = new Map<string, string>();
  for (const line of lines) {
    const colon = line.startsWith("#") ? line.indexOf(":") : -1;
    if (colon > 0)
      metadata.set(line.slice(1, colon).trim().replace(/\s+/g, " ").toUpperCase(), line.slice(colon + 1).trim());
  }
  // Some sets number their alternatives from 0.
  const first = metadata.has("ALTERNATIVE NAME 0") ? 0 : 1;
  const ids = alternativesOf(file, metadata, first);
  const last = [...metadata.keys()].reduce(
    (most, key) => Math.max(most, Number(/^CATEGORY NAME (\d{1,3})$/.exec(key)?.[1] ?? 0)),
    0,
  );
  const categories = Array.from({ length: last }, (_, i) => metadata.get(`CATEGORY NAME ${i + 1}`) ?? `${i + 1}`);
  const tiers = scale === undefined ? undefined : parseScale(scale, categories, (text) => refuse({ file }, text));
  const ballots = readBallots(file, lines, ids, first, faults).map(({ voters, order }) => ({
    voters,
    ...regrouped(order, categories, tiers),
  }));

  const problem: Problem = { applicants: [], places: ids.map((id) => ({ id })) };
  for (const { voters, order, conflicts } of ballots) {
    for (let i = 0; i < voters; i++) {
      const id = `Voter ${problem.applicants.length + 1}`;
      problem.applicants.push({ id, preferences: copyOrder(order) });
      // Forbidden, not only left out, so that no `unlisted` policy brings a conflict back.
      if (conflicts.length > 0) problem.forbidden ??= [];
      for (const place of conflicts) problem.forbidden?.push([id, place]);
    }
  }
  const stated = metadata.get("NUMBER VOTERS");
  if (stated && Number(stated) !== problem.applicants.length) {
    const found = count(problem.applicants.length, "voter");
    faults.warn({ file }, `NUMBER VOTERS is ${stated}, but the file holds ${found}. Check that it is complete.`);
  }
  const refusals = categories.filter((name) => levelOf(name) === REFUSAL && !isConflict(name));
  const accepted = categories.filter((name) => levelOf(name) !== REFUSAL).join(" > ");
  const label = `The category ${some(refusals, quote)} was read as a rank, and may mean unacceptable`;
  return {
    problem,
    suggestions: refusals.length > 0 && accepted && !tiers ? [{ label, options: { scale: accepted } }] : [],
  };
}

const isConflict = (category: string): boolean => /^conflicts?( of interest)?$/i.test(category);

/** An order by the tiers of a scale, if there is one, and what it rules out: conflicts, or what is not on the scale. */
function regrouped(
  given: Preferences,
  categories: string[],
  tiers?: string[][],
): { order: Preferences; conflicts: string[] } {
  const tierOf = (rank: number): number =>
    tiers
      ? tiers.findIndex((tier) => tier.some((word) => nameKey(word) === nameKey(categories[rank] ?? "")))
      : isConflict(categories[rank] ?? "")
        ? -1
        : rank;
  const groups = Array.from({ length: tiers?.length ?? given.length }, (): string[] => []);
  const conflicts: string[] = [];
  for (const [rank, entry] of given.entries())
    for (const id of [entry].flat()) (groups[tierOf(rank)] ?? conflicts).push(id);
  while (groups.at(-1)?.length === 0) groups.pop();
  return { order: groups.map((group) => (group.length === 1 ? group[0] : group)), conflicts };
}

function alternativesOf(file: string, metadata: Map<string, string>, first: number): string[] {
  const named = [...metadata.keys()].filter((key) => key.startsWith("ALTERNATIVE NAME ")).length;
  const total = Number(metadata.get("NUMBER ALTERNATIVES") ?? named);
  if (!Number.isInteger(total) || total < 1) {
    refuse({ file }, 'A PrefLib file needs a line such as "# NUMBER ALTERNATIVES: 9" before its orders.');
  }
  checkLimit({ file }, total, LIMITS.participants, "alternative");
  const ids = new Set<string>();
  for (let number = first; number < total + first; number++) {
    let id = metadata.get(`ALTERNATIVE NAME ${number}`) || String(number);
    while (ids.has(id)) id += ` (${number})`;
    ids.add(id);
  }
  return [...ids];
}

function readBallots(file: string, lines: string[], ids: string[], first: number, faults: Faults): Ballot[] {
  const ballots: Ballot[] = [];
  let voterTotal = 0;
  let pairTotal = 0;
  for (const [index, line] of lines.entries()) {
    if (!line || line.startsWith("#")) continue;
    const at = { file, row: index + 1 };
    const start = /^(\d+)\s*:/.exec(line);
    const order = start
      ? parseOrder(line.slice(start[0].length), ids, first)
      : 'Expected a count and an order, as in "13: 1, {4, 3}, 2".';
    if (typeof order === "string") {
      faults.add(at, order);
      continue;
    }
    const voters = Number(start?.[1]);
    voterTotal += voters;
    pairTotal += voters * Math.max(lengthOf(order), order.length);
    checkLimit(at, voterTotal, LIMITS.participants, "voter");
    checkLimit(at, pairTotal, LIMITS.pairs, "pair");
    ballots.push({ voters, order });
  }
  return ballots;
}
