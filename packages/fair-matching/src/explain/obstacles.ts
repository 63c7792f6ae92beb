import { attributeOf, type Eligibility, eligibilityOf } from "../rules/attributes.js";
import type { Bundle } from "../rules/bundles.js";
import { loadOf, type Proven } from "./proven.js";
import { heldBy, sharedSlot, type Wish, wishesOf } from "./wishes.js";

/**
 * A rule that stands directly between an applicant and a place.
 * - `"slot"`: they have `place`, in the same slot.
 * - `"quota"`: the place has as many with their value as it takes.
 * - `"eligible"`: their value, or the lack of one, rules them out.
 * - `"closed"`: the place did not run. `wanted` applicants would rather have had it, `lacking` fewer than its minimum.
 * - `"together"`: they go only where these others go. `unable` cannot go there, and the place has `room` for so many.
 * - `"apart"`: they are kept apart from these others, who are there.
 */
export type Obstacle =
  | { rule: "slot"; slot: string; place: string }
  | { rule: "quota"; attribute: string; value: string; capacity: number }
  | { rule: "eligible"; attribute: string; value: string | null }
  | { rule: "closed"; minimum: number; wanted: number; lacking: number }
  | { rule: "together"; applicants: string[]; unable: string[]; room: number }
  | { rule: "apart"; applicants: string[] };

/** What is in the way of a wish. With a `verdict`, that settles it, and no rearrangement is to be looked for. */
export interface Way {
  readonly obstacles: Obstacle[];
  readonly verdict?: "forbidden" | "ineligible" | "not-accepted" | "blocked";
}

/** Finds the obstacles to wishes, in time that does not grow with the problem. */
export class Obstacles {
  readonly #proven: Proven;
  readonly #barrier: Eligibility;
  /** Edge → the hard bundles that hold it and are full. */
  readonly #fullBundles = new Map<number, Bundle[]>();
  /** Applicant → their friends. */
  readonly #friends = new Map<number, Set<number>>();
  /** Each optional place that did not run → how many would rather have had it. */
  readonly #closed = new Map<number, number>();

  constructor(proven: Proven) {
    const { model, network, residual } = proven;
    this.#proven = proven;
    this.#barrier = eligibilityOf(model.stated);
    if (!model.hard) return;
    for (const bundle of model.hard.bundles) {
      if (bundle.edges.filter((edge) => residual.network.flow[edge] > 0).length < bundle.capacity) continue;
      for (const edge of bundle.edges) this.#fullBundles.set(edge, [...(this.#fullBundles.get(edge) ?? []), bundle]);
    }
    for (const friends of model.together) {
      for (const one of friends) this.#friends.set(one, new Set([...(this.#friends.get(one) ?? []), ...friends]));
    }
    for (const { place } of model.hard.optional)
      if (loadOf(proven, network.firstPlace + place) === 0) this.#closed.set(place, 0);
    for (let applicant = 0; this.#closed.size > 0 && applicant < network.firstPlace; applicant++) {
      for (const { place, edge } of wishesOf(proven, applicant)) {
        const wanted = this.#closed.get(place);
        if (wanted !== undefined && edge !== undefined) this.#closed.set(place, wanted + 1);
      }
    }
  }

  to(wish: Wish): Way {
    const { applicant, place, edge } = wish;
    const { forbidden, stated, places } = this.#proven.model;
    if (edge === undefined) {
      if (forbidden.get(applicant)?.has(place)) return { obstacles: [], verdict: "forbidden" };
      const attribute = this.#barrier(applicant, place);
      if (attribute === undefined) return { obstacles: [], verdict: "not-accepted" };
      const value = attributeOf(stated.applicants[applicant], attribute) ?? null;
      return { obstacles: [{ rule: "eligible", attribute, value }], verdict: "ineligible" };
    }
    const wanted = this.#closed.get(place);
    if (wanted !== undefined) {
      const minimum = places.minimum[place];
      return {
        obstacles: [{ rule: "closed", minimum, wanted, lacking: Math.max(0, minimum - wanted) }],
        verdict: "blocked",
      };
    }
    const obstacles = [...this.#clashes(wish), ...this.#ofBundles(edge), ...this.#ofFriends(wish)];
    return this.#fullBundles.has(edge) || this.#friends.has(applicant)
      ? { obstacles, verdict: "blocked" }
      : { obstacles };
  }

  #clashes({ applicant, place }: Wish): Obstacle[] {
    const { applicants, places, pairs } = this.#proven.model;
    if (applicants.capacity[applicant] < 2) return [];
    return heldBy(this.#proven, applicant).flatMap((held): Obstacle[] => {
      const slot = sharedSlot(this.#proven, place, pairs.place[held]);
      return slot === undefined ? [] : [{ rule: "slot", slot, place: places.ids[pairs.place[held]] }];
    });
  }

  #ofBundles(edge: number): Obstacle[] {
    const { network, model, residual } = this.#proven;
    const { firstBranch, source, parent, capacity } = network;
    const full = [...(this.#fullBundles.get(edge) ?? [])];
    for (let node = network.head[edge]; node >= firstBranch && node < source; node = parent[node]) {
      if (loadOf(this.#proven, node) >= capacity[node]) full.push(model.branches[node - firstBranch]);
    }
    return full.flatMap((bundle): Obstacle[] => {
      if (bundle.kind === "slot") return [];
      if (bundle.kind === "quota")
        return [{ rule: "quota", attribute: bundle.attribute, value: bundle.value, capacity: bundle.capacity }];
      const there = bundle.edges.filter((other) => residual.network.flow[other] > 0);
      return [{ rule: "apart", applicants: there.map((other) => model.applicants.ids[model.pairs.applicant[other]]) }];
    });
  }

  #ofFriends({ applicant, place }: Wish): Obstacle[] {
    const others = [...(this.#friends.get(applicant) ?? [])].filter((other) => other !== applicant);
    if (others.length === 0) return [];
    const { applicants, places, pairs, network } = this.#proven.model;
    const unable = others.filter(
      (other) => !pairs.place.subarray(pairs.start[other], pairs.start[other + 1]).includes(place),
    );
    const room = places.capacity[place] - loadOf(this.#proven, network.firstPlace + place);
    const idOf = (other: number): string => applicants.ids[other];
    return [{ rule: "together", applicants: others.map(idOf), unable: unable.map(idOf), room }];
  }
}
