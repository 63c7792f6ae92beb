// The visitor's changes are kept apart from the problem, so that each can be taken back and outlives a new export.
import type { Applicant, Group, Place, Problem } from "fair-matching";

export type PairRule = "forced" | "forbidden" | "free";
export type PairEdit = { kind: "pair"; applicant: string; place: string; rule: PairRule };
export type CapacityEdit = { kind: "place" | "group"; id: string; capacity: number | undefined };
export type Edit = PairEdit | CapacityEdit | { kind: "drop-out"; id: string } | ({ kind: "latecomer" } & Applicant);

/** The same for two edits of which the later replaces the earlier. */
export function keyOf(edit: Edit): string {
  return JSON.stringify(edit.kind === "pair" ? [edit.kind, edit.applicant, edit.place] : [edit.kind, edit.id]);
}

export function ruleOf(problem: Problem, applicant: string, place: string): PairRule {
  const isPair = (pair: [string, string]): boolean => pair[0] === applicant && pair[1] === place;
  return problem.forced?.some(isPair) ? "forced" : problem.forbidden?.some(isPair) ? "forbidden" : "free";
}

/** Makes the edits in turn. Those that name a stranger, or are already so, are left out of `made`. */
export function applyEdits(original: Problem, edits: readonly Edit[]): { problem: Problem; made: Edit[] } {
  let problem = original;
  const made: Edit[] = [];
  for (const edit of edits) {
    const next = applyEdit(problem, edit);
    if (next) made.push(edit);
    problem = next ?? problem;
  }
  return { problem, made };
}

const find = <Item extends { id: string }>(items: Item[], id: string): Item | undefined =>
  items.find((item) => item.id === id);

function applyEdit(problem: Problem, edit: Edit): Problem | undefined {
  switch (edit.kind) {
    case "pair":
      return withRule(problem, edit);
    case "drop-out":
      return find(problem.applicants, edit.id) && without(problem, edit.id);
    case "latecomer":
      return withLatecomer(problem, edit);
    default:
      return withCapacity(problem, edit);
  }
}

function withRule(problem: Problem, { applicant, place, rule }: PairEdit): Problem | undefined {
  const isKnown = find(problem.applicants, applicant) && find(problem.places, place);
  if (!isKnown || ruleOf(problem, applicant, place) === rule) return undefined;
  const pairsUnder = (list: "forced" | "forbidden"): [string, string][] => {
    const others = (problem[list] ?? []).filter((pair) => pair[0] !== applicant || pair[1] !== place);
    return list === rule ? [...others, [applicant, place]] : others;
  };
  return { ...problem, forced: pairsUnder("forced"), forbidden: pairsUnder("forbidden") };
}

function withCapacity(problem: Problem, { kind, id, capacity }: CapacityEdit): Problem | undefined {
  const items: Group[] = kind === "place" ? problem.places : groupsOf(problem);
  const item = find(items, id);
  if (!item || (item.capacity ?? (kind === "place" ? 1 : undefined)) === capacity) return undefined;
  return { ...problem, [`${kind}s`]: items.map((other) => (other === item ? { ...item, capacity } : other)) };
}

/** A problem without a list of groups has those that its places name. */
function groupsOf({ groups, places }: Problem): Group[] {
  return groups ?? [...new Set(places.flatMap(({ group }) => group ?? []))].map((id) => ({ id }));
}

/** A newer export may already have them, or lack a place that they chose. */
function withLatecomer(problem: Problem, { kind: _, ...applicant }: Edit & { kind: "latecomer" }): Problem | undefined {
  if (find(problem.applicants, applicant.id)) return undefined;
  const latecomer = withListOf(applicant, (place) => find(problem.places, place) !== undefined);
  return { ...problem, applicants: [...problem.applicants, latecomer] };
}

/** Takes an applicant out of everything that names them, except what was published. */
function without(problem: Problem, id: string): Problem {
  const isOther = (name: string): boolean => name !== id;
  const pairs = (list?: [string, string][]) => list?.filter(([applicant]) => isOther(applicant));
  const sets = (list?: string[][]) => list?.map((set) => set.filter(isOther)).filter((set) => set.length > 1);
  return {
    ...problem,
    applicants: problem.applicants.filter((applicant) => isOther(applicant.id)),
    places: problem.places.map((place) => withListOf(place, isOther)),
    forced: pairs(problem.forced),
    forbidden: pairs(problem.forbidden),
    together: sets(problem.together),
    apart: sets(problem.apart),
  };
}

function withListOf<Owner extends Applicant | Place>(owner: Owner, isKept: (id: string) => boolean): Owner {
  const ties = owner.preferences?.map((tie) => [tie].flat().filter(isKept)).filter((tie) => tie.length > 0);
  return ties ? { ...owner, preferences: ties.map((tie) => (tie.length === 1 ? tie[0] : tie)) } : owner;
}

/** A latecomer's list with one more choice. Where the others rank each slot by itself, so do they. */
export function withNextChoice({ applicants, places }: Problem, tiers: readonly string[][], place: string): string[][] {
  const slotsOf = new Map(places.map(({ id, slots = [] }) => [id, slots]));
  const clash = (a: string, b: string): boolean =>
    slotsOf.get(a)?.some((slot) => slotsOf.get(b)?.includes(slot)) ?? false;
  const spansSlots = ([first, ...others]: string[]): boolean => others.some((other) => !clash(first, other));
  const isBySlot =
    slotsOf.get(place)?.length && applicants.some(({ preferences }) => spansSlots([preferences?.[0] ?? []].flat()));
  const rank = isBySlot ? 1 + tiers.findLastIndex((tier) => tier.some((other) => clash(place, other))) : tiers.length;
  return rank < tiers.length ? tiers.with(rank, [...tiers[rank], place]) : [...tiers, [place]];
}
