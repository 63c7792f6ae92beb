import { InputError } from "@fair-matching/graph";
import { MAX_MINIMUMS, show } from "@fair-matching/graph/internal";
import { LIMITS } from "../contract/limits.js";
import type { Faults } from "./faults.js";

export type Kind = "applicant" | "place" | "group";

/** The applicants, the places or the groups of a problem, numbered in their order there. */
export interface Roster {
  readonly kind: Kind;
  readonly ids: string[];
  readonly indexOf: Map<string, number>;
  readonly capacity: Int32Array;
  readonly minimum: Int32Array;
}

export const UNLIMITED = 2 ** 31 - 1;

const KEYS: Record<Kind, readonly string[]> = {
  applicant: ["id", "preferences", "capacity", "minimum", "attributes", "priority"],
  place: ["id", "preferences", "capacity", "minimum", "group", "slots", "eligible", "quotas", "optional"],
  group: ["id", "capacity", "minimum"],
};

/** Reads the ids and quotas of one of a problem's lists. */
export function readRoster(kind: Kind, entries: unknown, faults: Faults): Roster {
  if (!Array.isArray(entries)) throw new InputError(`${kind}s must be an array, but is ${show(entries)}.`);
  if (entries.length > LIMITS.participants) {
    throw new InputError(
      `There are ${entries.length} ${kind}s, above the limit of ${LIMITS.participants}. Split the problem.`,
    );
  }
  const roster: Roster = {
    kind,
    ids: [],
    indexOf: new Map(),
    capacity: new Int32Array(entries.length),
    minimum: new Int32Array(entries.length),
  };
  let index = 0;
  let minimums = 0;
  const where = (): string => `${kind}s[${index}]`;
  for (; index < entries.length; index++) {
    const entry: unknown = entries[index];
    if (!faults.isRecord(where, entry, KEYS[kind])) continue;
    const { id, capacity = kind === "group" ? UNLIMITED : 1, minimum = 0 } = entry;
    if (typeof id !== "string") {
      faults.expected(`${where()}.id`, "a string", id);
      continue;
    }
    roster.ids.push(id);
    if (roster.indexOf.size === roster.indexOf.set(id, index).size) {
      faults.add(`${where()} repeats the id ${show(id)}. Give each ${kind} an id of its own.`);
    }
    if (!areBounds(minimum, capacity, () => `${kind} ${show(id)}`, faults)) continue;
    roster.capacity[index] = Math.min(capacity as number, UNLIMITED);
    roster.minimum[index] = minimum as number;
    minimums += minimum as number;
  }
  if (minimums > MAX_MINIMUMS)
    faults.add(`The minimums of the ${kind}s add up to ${minimums}, above the limit of ${MAX_MINIMUMS}. Lower them.`);
  return roster;
}

/** Checks the minimum and the capacity of `owner`. */
export function areBounds(minimum: unknown, capacity: unknown, owner: () => string, faults: Faults): boolean {
  if (!isCount(capacity) && capacity !== Infinity) {
    faults.expected(`The capacity of ${owner()}`, "a whole number from 0 up", capacity);
  } else if (!isCount(minimum)) {
    faults.expected(`The minimum of ${owner()}`, "a whole number from 0 up", minimum);
  } else if (minimum > capacity) {
    faults.add(
      `The minimum of ${owner()}, ${minimum}, is above its capacity, ${capacity}. Raise the capacity or lower the minimum.`,
    );
  } else return true;
  return false;
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}
