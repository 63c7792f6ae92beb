// Points out ignored columns that look like a rule. None is used unless the user says so.
import type { Names } from "../names.js";
import type { Reading } from "../readings/reading.js";
import { entriesOf, rolesFrom } from "../readings/roles.js";
import { countOf, distinctShare, share } from "../tables/cells.js";
import { labelOf, referenceTo } from "../tables/columns.js";
import { membersIn } from "../tables/list-cells.js";
import type { Column } from "../tables/table.js";
import { weekdayOf } from "../tables/times.js";
import type { PossibleReading, ReadOptions } from "../types.js";
import { isYes } from "./scale-words.js";

type Cells = "people" | "places" | "counts" | "few" | "times" | "days" | "flags" | "levels";
/** The heading and the cells that suggest a role, and what the column would then be. The first that fits counts. */
type Sign = readonly [role: string, heading: RegExp, cells: Cells, meaning: string];

const SIGNS: Record<"roles" | "placeRoles", Sign[]> = {
  roles: [
    ["apart", /apart|separat|avoid|\bnot\b|n['’]t|conflict|nicht/i, "people", "people to keep apart"],
    ["together", /friend|partner|together|budd|\bwith\b|mate|freund|zusammen/i, "people", "friends to place together"],
    [
      "forbidden",
      /avoid|\bnot\b|n['’]t|exclu|forbid|veto|conflict|already|previous/i,
      "places",
      "places that are ruled out",
    ],
    ["forced", /fixed|forced|pinned|pre-?(assigned|allocated)|must|guaranteed/i, "places", "fixed places"],
    ["priority", /priorit|seniority/i, "counts", "priorities, with 1 first"],
    ["priority:high > medium > low", /priorit/i, "levels", "priorities"],
    ["minimum", /\bmin(imum)?\b|at least/i, "counts", "the fewest places for each person"],
    [
      "capacity",
      /how many|number of|\bmax|capacity|load|shifts|courses|sessions/i,
      "counts",
      "the most places for each person",
    ],
    ["slot", /^(day|slot|period|session|block|round)$/i, "few", "the slot of each row"],
    [
      "attribute",
      /\b(class|year|grade|gender|sex|form|house|programme|major|klasse|jahrgang)\b/i,
      "few",
      "an attribute, for eligibility and quotas",
    ],
  ],
  placeRoles: [
    ["quota", /\b(per|from|each) (one |a )?(class|year|form|house|gender|school)|quota/i, "counts", "a quota"],
    [
      "eligible-from",
      /\b(min(imum)?|from|lowest)\b.*\b(year|grade|age)|\b(year|grade|age)\b.*\b(min|from)/i,
      "counts",
      "the lowest that a place is open to",
    ],
    [
      "eligible-to",
      /\b(max(imum)?|to|highest)\b.*\b(year|grade|age)|\b(year|grade|age)\b.*\b(max|to)\b/i,
      "counts",
      "the highest that a place is open to",
    ],
    [
      "eligible",
      /eligib|open to|restrict|\b(years?|grades?|ages?|classes|jahrg\p{L}+|klassen)\b/iu,
      "few",
      "who a place is open to",
    ],
    ["optional", /optional|cancel|may close/i, "flags", "whether a place may stay empty"],
    ["time", /time|start|\bend|from|until|when|zeit/i, "times", "times, which may overlap"],
    [
      "offered",
      /^(?!.*(full|all|whole).day).*(period|slot|session|block|day|morning|afternoon)/i,
      "flags",
      "whether a place is offered in that slot",
    ],
    ["day", /(?:)/, "days", "days"],
    [
      "slot",
      /\b(slot|period|session|block|round|term|semester|day|time|when)s?\b/i,
      "few",
      "slots, with one place in each",
    ],
  ],
};

type RoleOption = keyof typeof SIGNS;
type Declared = Record<"people" | "places", () => Names>;

/** The role that a column's heading and cells suggest. Without `names`, no column is taken to name people or places. */
export function likelyRole(
  { heading, sample }: Column,
  option: RoleOption,
  names?: Declared,
): { role: string; meaning: string } | undefined {
  const mostly = (test: (cell: string) => boolean): boolean => share(sample.slice(0, 30), test) > 0.6;
  const naming = (declared?: Names): boolean =>
    declared !== undefined && mostly((cell) => membersIn(cell, declared).some((name) => declared.has(name)));
  const holds: Record<Cells, () => boolean> = {
    people: () => naming(names?.people()),
    places: () => naming(names?.places()),
    counts: () => mostly((cell) => (countOf(cell) ?? 100) < 100),
    few: () =>
      new Set(sample).size > 1 &&
      (option === "placeRoles" || distinctShare(sample) < 0.8) &&
      mostly((cell) => cell.length < 30),
    times: () => mostly((cell) => /\d[:.h]\d\d|\d ?[ap]m/i.test(cell)),
    days: () => mostly((cell) => weekdayOf(cell.split(/\P{L}/u)[0]) >= 0 && !/\d:\d\d/.test(cell)),
    flags: () => mostly((cell) => isYes(cell) !== undefined) && !sample.some((cell) => Number(cell) > 1),
    levels: () => mostly((cell) => /^(high|medium|low)$/i.test(cell)),
  };
  const sign = SIGNS[option].find(([, words, cells]) => words.test(heading.slice(0, 300)) && holds[cells]());
  return sign && { role: sign[0], meaning: sign[3] };
}

/** Each suggestion's `options` hold the roles that were stated, and the one that is `added`. */
export function suggestRoles(
  { table, uses }: Reading,
  option: RoleOption,
  options: ReadOptions,
  names: Declared,
): (PossibleReading & { added: ReadOptions })[] {
  const used = new Set(uses.map(({ column }) => column));
  return table.columns
    .filter((column) => !used.has(column))
    .slice(0, 100)
    .flatMap((column) => {
      const likely = likelyRole(column, option, names);
      if (!likely) return [];
      const entry: [string, string] = [referenceTo(table, column), likely.role];
      return {
        label: `${labelOf(column)} may hold ${likely.meaning}`,
        options: { [option]: rolesFrom([...entriesOf(options[option]), entry]) },
        added: { [option]: rolesFrom([entry]) },
      };
    });
}
