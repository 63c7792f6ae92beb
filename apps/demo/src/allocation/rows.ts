import type { Timetable } from "@fair-matching/io";
import type { Applicant, Explanation, Pair, Problem } from "fair-matching";
import { bandsUpTo } from "../compare/profiles.js";
import type { Allocation } from "../state/use-session.js";
import { choice, folded, number } from "../wording.js";

export interface ApplicantRow extends Applicant {
  pairs: Pair[];
  /** Their line of the timetable, if places have slots. */
  line?: Timetable["byApplicant"][number];
  isPinned: boolean;
  /** Since the published allocation or, without one, since the last change. */
  hasMoved: boolean;
  /** Their name and their places, folded. */
  searchText: string;
}

export function applicantRows({ problem, result, summary, timetable, moves = [] }: Allocation): ApplicantRow[] {
  const pinned = new Set(problem.forced?.map(([applicant]) => applicant));
  const moved = new Set((summary.moved ? summary.moves : moves).map(({ applicant }) => applicant));
  const pairsOf = new Map<string, Pair[]>();
  for (const pair of result.pairs) if (!pairsOf.get(pair.applicant)?.push(pair)) pairsOf.set(pair.applicant, [pair]);
  return problem.applicants.map((applicant, index) => {
    const { id } = applicant;
    const pairs = pairsOf.get(id) ?? [];
    const searchText = folded([id, ...pairs.map(({ place }) => place)].join("\n"));
    return {
      ...applicant,
      pairs,
      line: timetable?.byApplicant[index],
      isPinned: pinned.has(id),
      hasMoved: moved.has(id),
      searchText,
    };
  });
}

/** The ways to narrow the table that leave someone in it, after "Everyone". */
export function filtersOf(rows: ApplicantRow[]): { name: string; label: string; rows: ApplicantRow[] }[] {
  const worst = rows.reduce(
    (most, { pairs }) => pairs.reduce((m, pair) => Math.max(m, pair.applicantRank ?? 0), most),
    0,
  );
  const filter = (name: string, test: (row: ApplicantRow) => boolean) => {
    const kept = rows.filter(test);
    return { name, label: `${name} (${number(kept.length)})`, rows: kept };
  };
  const narrower = [
    filter("Without a place", ({ pairs }) => pairs.length === 0),
    filter("Moved", ({ hasMoved }) => hasMoved),
    filter("Pinned", ({ isPinned }) => isPinned),
    ...bandsUpTo(worst).map(({ from, to, label }) =>
      filter(from === to ? choice(from) : `Choices ${label}`, ({ pairs }) =>
        pairs.some(({ applicantRank: rank }) => rank !== null && from <= rank && rank <= to),
      ),
    ),
  ];
  return [filter("Everyone", () => true), ...narrower.filter((one) => one.rows.length > 0)];
}

/** A place in the panel about one applicant. */
export interface Wish {
  place: string;
  rank: number | null;
}

/** Best first: the places that they list, hold, would rather have, or have a rule about. */
export function wishesOf(problem: Problem, { id, preferences = [], pairs }: ApplicantRow, why?: Explanation): Wish[] {
  const ruled = [...(problem.forced ?? []), ...(problem.forbidden ?? [])].filter(([applicant]) => applicant === id);
  const wishes = new Map<string, Wish>();
  for (const { place, rank } of [
    ...preferences.flatMap((tie, index) => [tie].flat().map((place) => ({ place, rank: index + 1 }))),
    ...pairs.map(({ place, applicantRank }) => ({ place, rank: applicantRank })),
    ...(why?.higher ?? []),
    ...ruled.map(([, place]) => ({ place, rank: null })),
  ]) {
    if (!wishes.has(place)) wishes.set(place, { place, rank });
  }
  return [...wishes.values()].sort((a, b) => (a.rank ?? Number.MAX_VALUE) - (b.rank ?? Number.MAX_VALUE));
}
