import type { Problem, Result } from "fair-matching";

/** A heading row and rows of data. `null` is an empty cell. */
export type Rows = (string | number | null)[][];

/** A row per pair, and one without a place per unmatched applicant, in the order of the problem's applicants. */
export function applicantRows(problem: Problem, result: Result): Rows {
  const hasPlaceRanks = problem.places.some(({ preferences }) => preferences);
  const groupOf = new Map(
    problem.places.flatMap(({ id, group }) => (group === undefined ? [] : [[id, group] as const])),
  );
  const rows: Rows = [["applicant", "place", "rank"]];
  if (hasPlaceRanks) rows[0].push("place rank");
  if (groupOf.size > 0) rows[0].push("group");
  const pairsOf = pairsBy(result, "applicant");
  for (const { id } of problem.applicants) {
    for (const pair of pairsOf.get(id) ?? [undefined]) {
      const row = [id, pair?.place ?? null, pair?.applicantRank ?? null];
      if (hasPlaceRanks) row.push(pair?.placeRank ?? null);
      if (groupOf.size > 0) row.push((pair && groupOf.get(pair.place)) ?? null);
      rows.push(row);
    }
  }
  return rows;
}

/** A row per pair, and one without an applicant per empty place, in the order of the problem's places. */
export function placeRows(problem: Problem, result: Result): Rows {
  const hasGroups = problem.places.some(({ group }) => group !== undefined);
  const rows: Rows = [["place", ...(hasGroups ? ["group"] : []), "capacity", "filled", "applicant", "rank"]];
  const pairsOf = pairsBy(result, "place");
  for (const { id, group = null, capacity = 1 } of problem.places) {
    const pairs = pairsOf.get(id);
    for (const pair of pairs ?? [undefined]) {
      rows.push([
        id,
        ...(hasGroups ? [group] : []),
        capacity,
        pairs?.length ?? 0,
        pair?.applicant ?? null,
        pair?.applicantRank ?? null,
      ]);
    }
  }
  return rows;
}

/** The figures of a result, and the options that would give it again. */
export function summaryRows(problem: Problem, result: Result): Rows {
  const profile = (label: string, counts: readonly number[]) =>
    counts.flatMap((amount, i) => (amount > 0 ? [[`${label} at rank ${i + 1}`, amount]] : []));
  return [
    ["summary", "value"],
    ["Applicants", problem.applicants.length],
    ["Places", problem.places.length],
    ["Pairs", result.size],
    ["Unmatched applicants", result.unmatched.length],
    ...profile("Applicants", result.applicantProfile),
    ...profile("Places", result.placeProfile),
    ...Object.entries(result.options).flatMap(([name, value]) =>
      typeof value === "string" ? [[name[0].toUpperCase() + name.slice(1), value]] : [],
    ),
    ...result.warnings.map((warning) => ["Warning", warning]),
  ];
}

function pairsBy({ pairs }: Result, side: "applicant" | "place"): Map<string, Result["pairs"][number][]> {
  const found = new Map<string, Result["pairs"][number][]>();
  for (const pair of pairs) if (!found.get(pair[side])?.push(pair)) found.set(pair[side], [pair]);
  return found;
}
