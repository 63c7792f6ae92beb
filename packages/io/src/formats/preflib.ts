import { LIMITS, type Problem } from "fair-matching";
import { checkLimit, type Faults, refuse } from "../faults.js";
import { count } from "../wording.js";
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
  readonly conflicts: string[];
}

/** Reads PrefLib's ordinal and categorical formats. Voters become "Voter 1", "Voter 2", … in the order of the file. */
export function readPrefLib(file: string, lines: string[], faults: Faults): Problem {
  const metadata = new Map<string, string>();
  for (const line of lines) {
    const colon = line.startsWith("#") ? line.indexOf(":") : -1;
    if (colon > 0)
      metadata.set(line.slice(1, colon).trim().replace(/\s+/g, " ").toUpperCase(), line.slice(colon + 1).trim());
  }
  const ids = alternativesOf(file, metadata);
  const ballots = readBallots(file, lines, ids, metadata, faults);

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
  return problem;
}

function alternativesOf(file: string, metadata: Map<string, string>): string[] {
  const named = [...metadata.keys()].filter((key) => key.startsWith("ALTERNATIVE NAME ")).length;
  const total = Number(metadata.get("NUMBER ALTERNATIVES") ?? named);
  if (!Number.isInteger(total) || total < 1) {
    refuse({ file }, 'A PrefLib file needs a line such as "# NUMBER ALTERNATIVES: 9" before its orders.');
  }
  checkLimit({ file }, total, LIMITS.participants, "alternative");
  const ids = new Set<string>();
  for (let number = 1; number <= total; number++) {
    let id = metadata.get(`ALTERNATIVE NAME ${number}`) || String(number);
    while (ids.has(id)) id += ` (${number})`;
    ids.add(id);
  }
  return [...ids];
}

function readBallots(file: string, lines: string[], ids: string[], metadata: Map<string, string>, faults: Faults) {
  const conflictRanks = [...metadata].flatMap(([key, name]) =>
    /^CATEGORY NAME \d+$/.test(key) && /^conflicts?( of interest)?$/i.test(name) ? Number(key.slice(14)) - 1 : [],
  );
  const ballots: Ballot[] = [];
  let voterTotal = 0;
  let pairTotal = 0;
  for (const [index, line] of lines.entries()) {
    if (!line || line.startsWith("#")) continue;
    const at = { file, row: index + 1 };
    const start = /^(\d+)\s*:/.exec(line);
    const order = start
      ? parseOrder(line.slice(start[0].length), ids)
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
    const conflicts = conflictRanks.flatMap((rank) => (order[rank] ? order.splice(rank, 1, [])[0] : []));
    while (order.at(-1)?.length === 0) order.pop();
    ballots.push({ voters, order, conflicts });
  }
  return ballots;
}
