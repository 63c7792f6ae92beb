import type { Group, Place, Problem } from "fair-matching";
import { type Faults, refuse } from "../faults.js";
import { Names } from "../names.js";
import { declaredSeparator, splitList } from "../preferences/list-cells.js";
import { isNoAnswer } from "../tables/cells.js";
import { quote, some } from "../wording.js";
import type { Quota, Quotas } from "./quotas.js";

/** Copies the bounds that a row gives. */
export function applyQuota(entry: Place | Group, { capacity, minimum }: Quota): void {
  if (capacity !== undefined) entry.capacity = capacity;
  if (minimum !== undefined) entry.minimum = minimum;
}

/** The places of a group, from the cell that lists them. */
export function membersIn(cell: string, places: Names): string[] {
  if (!cell || isNoAnswer(cell)) return [];
  const separator = declaredSeparator([cell], places) ?? [";", "\n", ","].find((mark) => cell.includes(mark)) ?? ";";
  return splitList(cell, separator, places).filter(Boolean);
}

/**
 * Puts the places into groups. A place may name its group, and a group may list its places; without a file of groups,
 * the groups are those that the places name.
 */
export function applyGroups(
  problem: Problem,
  names: Names,
  places: Quotas | undefined,
  groups: Quotas | undefined,
  faults: Faults,
): void {
  if (!places && !groups) return;
  const all: Group[] =
    problem.groups ?? [...new Set(problem.places.flatMap(({ group }) => group ?? []))].map((id) => ({ id }));
  const groupNames = new Names(
    `a group in ${groups?.account.file}`,
    all.map(({ id }) => id),
  );
  const stated = new Names("", groupNames.ids);
  const declared = new Map<string, Group>();
  const declare = (id: string) => {
    all.push({ id });
    return all[groupNames.add(id)];
  };
  const join = (place: Place, group: Group, { linkAt }: Quota) => {
    if (place.group !== undefined && place.group !== group.id) {
      faults.add(
        linkAt,
        `${quote(place.id)} is in both ${quote(place.group)} and ${quote(group.id)}. A place can be in one group only.`,
      );
    }
    place.group = group.id;
  };

  for (const quota of groups?.quotas ?? []) {
    const group = all[stated.find(quota.id)] ?? declared.get(quota.id) ?? declare(quota.id);
    declared.set(quota.id, group);
    applyQuota(group, quota);
    for (const name of membersIn(quota.link, names)) {
      const place = problem.places[names.find(name)];
      if (place) join(place, group, quota);
      else faults.add(quota.linkAt, () => names.whyNot(name));
    }
  }
  for (const quota of places?.quotas ?? []) {
    const { link, linkAt, groupCapacity } = quota;
    const place = problem.places[names.find(quota.id)];
    if (!place || !link || (isNoAnswer(link) && !groupNames.has(link))) continue;
    const group = all[groupNames.find(link)] ?? (groups ? undefined : declare(link));
    if (!group) {
      faults.add(linkAt, () => groupNames.whyNot(link));
      continue;
    }
    join(place, group, quota);
    if (groupCapacity === undefined) continue;
    if ((group.capacity ?? groupCapacity) !== groupCapacity) {
      faults.add(
        linkAt,
        `The capacity of ${quote(group.id)} is ${groupCapacity} here, but ${group.capacity} elsewhere. Make them agree.`,
      );
    }
    group.capacity = groupCapacity;
  }
  if (all.length > 0) problem.groups = all;
  if (groups) checkMembership(problem, groups, places, faults);
}

/** Limits that bind no place would be lost without a word. */
function checkMembership(problem: Problem, groups: Quotas, places: Quotas | undefined, faults: Faults): void {
  const { file, sheet } = groups.account;
  const outside = problem.places.filter(({ group }) => group === undefined);
  const hasLinks = [...groups.quotas, ...(places?.quotas ?? [])].some(({ link }) => link);
  if (outside.length === problem.places.length && !hasLinks) {
    refuse(
      { file, sheet },
      'Nothing says which places are in these groups. Add a column "Group" to the places, or a column "Places" here.',
    );
  }
  const unlimited = new Set(problem.groups?.filter(({ capacity }) => capacity === undefined).map(({ id }) => id));
  const blank = groups.quotas.filter(({ id }) => unlimited.delete(id));
  if (blank.length > 0)
    faults.warn(
      { file, sheet },
      `No capacity is given for ${some(blank, ({ id }) => quote(id))}, which means no limit.`,
    );
  if (outside.length > 0)
    faults.warn({ file, sheet }, `No group's limit applies to ${some(outside, ({ id }) => quote(id))}.`);
}
