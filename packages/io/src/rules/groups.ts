import type { Group, Place, Problem } from "fair-matching";
import type { Draft } from "../draft.js";
import { type Faults, refuse } from "../faults.js";
import { Names } from "../names.js";
import { isNoAnswer } from "../tables/cells.js";
import { membersIn } from "../tables/list-cells.js";
import { quote, some } from "../wording.js";
import type { Listing, Listings } from "./listings.js";

/** Copies the bounds that a row gives. */
export function applyBounds<Entry extends Place | Group>(entry: Entry, { capacity, minimum }: Listing): Entry {
  if (capacity !== undefined) entry.capacity = capacity;
  if (minimum !== undefined) entry.minimum = minimum;
  return entry;
}

/**
 * Puts the places into groups. A place may name its group, and a group may list its places; without a file of groups,
 * the groups are those that the places name.
 */
export function applyGroups({ problem, catalogue, places, faults }: Draft, groups: Listings | undefined): void {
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
  const join = (place: Place, group: Group, { linkAt }: Listing) => {
    if (place.group !== undefined && place.group !== group.id) {
      faults.add(
        linkAt,
        `${quote(place.id)} is in both ${quote(place.group)} and ${quote(group.id)}. A place can be in one group only.`,
      );
    }
    place.group = group.id;
  };

  for (const listing of groups?.listings ?? []) {
    const group = all[stated.find(listing.id)] ?? declared.get(listing.id) ?? declare(listing.id);
    declared.set(listing.id, group);
    applyBounds(group, listing);
    for (const name of membersIn(listing.link, catalogue.names)) {
      for (const place of catalogue.named(name)) join(place, group, listing);
      if (catalogue.named(name).length === 0) faults.add(listing.linkAt, () => catalogue.names.whyNot(name));
    }
  }
  for (const listing of places?.listings ?? []) {
    const { link, linkAt, groupCapacity } = listing;
    if (!link || (isNoAnswer(link) && !groupNames.has(link))) continue;
    const group = all[groupNames.find(link)] ?? (groups ? undefined : declare(link));
    if (!group) {
      faults.add(linkAt, () => groupNames.whyNot(link));
      continue;
    }
    for (const place of catalogue.named(listing.id)) join(place, group, listing);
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
function checkMembership(problem: Problem, groups: Listings, places: Listings | undefined, faults: Faults): void {
  const { file, sheet } = groups.account;
  const outside = problem.places.filter(({ group }) => group === undefined);
  const hasLinks = [...groups.listings, ...(places?.listings ?? [])].some(({ link }) => link);
  if (outside.length === problem.places.length && !hasLinks) {
    refuse(
      { file, sheet },
      'Nothing says which places are in these groups. Add a column "Group" to the places, or a column "Places" here.',
    );
  }
  const unlimited = new Set(problem.groups?.filter(({ capacity }) => capacity === undefined).map(({ id }) => id));
  const blank = groups.listings.filter(({ id }) => unlimited.delete(id));
  if (blank.length > 0)
    faults.warn(
      { file, sheet },
      `No capacity is given for ${some(blank, ({ id }) => quote(id))}, which means no limit.`,
    );
  if (outside.length > 0)
    faults.warn({ file, sheet }, `No group's limit applies to ${some(outside, ({ id }) => quote(id))}.`);
}
