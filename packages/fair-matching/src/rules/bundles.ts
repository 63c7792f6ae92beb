// Slots, quotas and keeping people apart are all one kind of rule: bounds on how many of some edges are used.

import { bucketsOf } from "@fair-matching/graph/internal";
import { byText } from "../contract/text-order.js";
import type { NumberedProblem } from "../named/numbered-problem.js";
import type { Pairs } from "../named/pairs.js";
import { UNLIMITED } from "../named/roster.js";
import { attributeOf, valuesInUse } from "./attributes.js";

/** Bounds on some of the edges of one applicant or one place, whose number is `owner`. */
export type Bundle = {
  readonly owner: number;
  readonly edges: readonly number[];
  readonly minimum: number;
  readonly capacity: number;
} & (
  | { readonly kind: "slot"; readonly slot: string }
  | { readonly kind: "quota"; readonly attribute: string; readonly value: string }
  | { readonly kind: "apart"; readonly applicants: readonly number[] }
);

/** Key → those of `edges` that have it. */
export function byKey<Key>(edges: Iterable<number>, keysOf: (edge: number) => Iterable<Key>): Map<Key, number[]> {
  const lists = new Map<Key, number[]>();
  for (const edge of edges) for (const key of keysOf(edge)) lists.get(key)?.push(edge) ?? lists.set(key, [edge]);
  return lists;
}

export function* edgesOf({ start }: Pick<Pairs, "start">, applicant: number): Generator<number, void, void> {
  for (let edge = start[applicant]; edge < start[applicant + 1]; edge++) yield edge;
}

/** Place → the edges to it of any of `applicants`. */
export function edgesByPlace(pairs: Pairs, applicants: readonly number[]): Map<number, number[]> {
  const edges = applicants.flatMap((applicant) => [...edgesOf(pairs, applicant)]);
  return byKey(edges, (edge) => [pairs.place[edge]]);
}

/** For each applicant, the slots in which they could have two places, by name. */
export function* slotBundles({ stated, applicants }: NumberedProblem, pairs: Pairs): Generator<Bundle[], void, void> {
  if (!stated.places.some(({ slots }) => slots?.length)) return;
  const slotsOf = stated.places.map(({ slots }) => [...new Set(slots)]);
  for (let owner = 0; owner < applicants.ids.length; owner++) {
    if (applicants.capacity[owner] < 2) continue;
    const bundles: Bundle[] = [];
    for (const [slot, edges] of byKey(edgesOf(pairs, owner), (edge) => slotsOf[pairs.place[edge]])) {
      if (edges.length > 1) bundles.push({ kind: "slot", slot, owner, edges, minimum: 0, capacity: 1 });
    }
    yield bundles.sort((a, b) => byText(namesOf(a)[0], namesOf(b)[0]));
  }
}

/** For each place, its quotas that could be broken, by attribute and value. */
export function* quotaBundles({ stated }: NumberedProblem, pairs: Pairs): Generator<Bundle[], void, void> {
  if (!stated.places.some(({ quotas }) => quotas?.length)) return;
  const inUse = new Map([...valuesInUse(stated)].map(([name, values]) => [name, [...values].sort()]));
  // An edge to a hub has place -1.
  const { start, items } = bucketsOf(
    pairs.place.map((place) => place + 1),
    stated.places.length + 1,
  );
  const firstSpoke = pairs.start[stated.applicants.length];
  for (const [owner, { quotas = [] }] of stated.places.entries()) {
    const bundles: Bundle[] = [];
    for (const { attribute, value: only, minimum = 0, capacity = UNLIMITED } of quotas) {
      const byValue = byKey(items.subarray(start[owner + 1], start[owner + 2]), (edge) => {
        const value = attributeOf(stated.applicants[pairs.applicant[edge]], attribute);
        return value === undefined ? [] : [value];
      });
      // Of the values that nobody here has, one is enough to show that a minimum cannot be met.
      const absent = minimum > 0 ? inUse.get(attribute)?.find((value) => !byValue.has(value)) : undefined;
      for (const value of only === undefined
        ? [...byValue.keys(), ...(absent === undefined ? [] : [absent])]
        : [only]) {
        const edges = byValue.get(value) ?? [];
        const canBind = minimum > 0 || edges.length > capacity || edges[edges.length - 1] >= firstSpoke;
        if (canBind)
          bundles.push({
            kind: "quota",
            attribute,
            value,
            owner,
            edges,
            minimum,
            capacity: Math.min(capacity, UNLIMITED),
          });
      }
    }
    yield bundles.sort(byNamesAndBounds);
  }
}

/** For each set of people to keep apart, the places that two of them could share. */
export function apartBundles({ apart }: NumberedProblem, pairs: Pairs): Bundle[] {
  return apart.flatMap((applicants) =>
    [...edgesByPlace(pairs, applicants)]
      .filter(([owner, edges]) => owner >= 0 && edges.length > 1)
      .map(([owner, edges]): Bundle => ({ kind: "apart", applicants, owner, edges, minimum: 0, capacity: 1 })),
  );
}

/** What tells a bundle from its owner's others: the slot, or the attribute and the value. */
export function namesOf(bundle: Bundle): string[] {
  return bundle.kind === "slot" ? [bundle.slot] : bundle.kind === "quota" ? [bundle.attribute, bundle.value] : [];
}

function byNamesAndBounds(a: Bundle, b: Bundle): number {
  const [mine, theirs] = [namesOf(a), namesOf(b)];
  return byText(mine[0], theirs[0]) || byText(mine[1], theirs[1]) || a.minimum - b.minimum || a.capacity - b.capacity;
}
