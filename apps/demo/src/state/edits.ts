// The visitor's changes are kept apart from the problem, so that each can be taken back and outlives a new export.
import type { Group, Problem } from "fair-matching";

export type PairRule = "forced" | "forbidden" | "free";
export type PairEdit = { kind: "pair"; applicant: string; place: string; rule: PairRule };
export type CapacityEdit = { kind: "place" | "group"; id: string; capacity: number | undefined };
export type Edit = PairEdit | CapacityEdit;

/** The same for two edits of which the later replaces the earlier. */
export function keyOf(edit: Edit): string {
  return JSON.stringify(edit.kind === "pair" ? [edit.kind, edit.applicant, edit.place] : [edit.kind, edit.id]);
}

export function ruleOf(problem: Problem, applicant: string, place: string): PairRule {
  const isPair = (pair: [string, string]): boolean => pair[0] === applicant && pair[1] === place;
  return problem.forced?.some(isPair) ? "forced" : problem.forbidden?.some(isPair) ? "forbidden" : "free";
}

/** The edits that make a difference to `problem`: those about someone in it, and not already so. */
export function editsFor(problem: Problem, edits: readonly Edit[]): Edit[] {
  const find = <Item extends { id: string }>(items: Item[], id: string) => items.find((item) => item.id === id);
  return edits.filter((edit) => {
    if (edit.kind === "pair") {
      const isKnown = find(problem.applicants, edit.applicant) && find(problem.places, edit.place);
      return isKnown && ruleOf(problem, edit.applicant, edit.place) !== edit.rule;
    }
    const item = find(edit.kind === "place" ? problem.places : groupsOf(problem), edit.id);
    return item && (item.capacity ?? (edit.kind === "place" ? 1 : undefined)) !== edit.capacity;
  });
}

export function applyEdits(problem: Problem, edits: readonly Edit[]): Problem {
  return edits.reduce(applyEdit, problem);
}

function applyEdit(problem: Problem, edit: Edit): Problem {
  if (edit.kind === "pair") {
    const pairsUnder = (rule: "forced" | "forbidden"): [string, string][] => {
      const others = (problem[rule] ?? []).filter((pair) => pair[0] !== edit.applicant || pair[1] !== edit.place);
      return rule === edit.rule ? [...others, [edit.applicant, edit.place]] : others;
    };
    return { ...problem, forced: pairsUnder("forced"), forbidden: pairsUnder("forbidden") };
  }
  const resize = <Item extends Group>(item: Item): Item =>
    item.id === edit.id ? { ...item, capacity: edit.capacity } : item;
  return edit.kind === "place"
    ? { ...problem, places: problem.places.map(resize) }
    : { ...problem, groups: groupsOf(problem).map(resize) };
}

/** A problem without a list of groups has those that its places name. */
function groupsOf({ groups, places }: Problem): Group[] {
  return groups ?? [...new Set(places.flatMap(({ group }) => group ?? []))].map((id) => ({ id }));
}
