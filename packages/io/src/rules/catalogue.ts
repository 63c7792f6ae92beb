import type { Place } from "fair-matching";
import { Names } from "../names.js";
import { groupBy } from "../tables/cells.js";
import type { Listing } from "./listings.js";
import { slotKey, type Timing } from "./slots.js";

/** The places by name. A name that is offered at several times stands for all of those places. */
export class Catalogue {
  readonly names: Names;
  /** The places of each of `names.ids`. */
  readonly #holders: Place[][];
  readonly #timings = new Map<Place, Timing>();
  #places: Place[];

  /** `listings`, if there are any, are those of `places`, in the same order. */
  constructor(source: string, places: Place[], listings: Listing[] = []) {
    const texts = listings.map((listing) => listing.texts);
    const hasTimes = listings.some(({ timing }) => timing);
    this.#places = places;
    this.#holders = places.map((place) => [place]);
    this.names = new Names(
      source,
      places.map(({ id }) => id),
      listings.length > 0 ? texts : undefined,
    );
    for (const same of groupBy(
      [...listings.keys()].filter((index) => hasTimes || listings[index].parts.length > 0),
      (index) => listings[index].name,
    )) {
      const [{ name, id, parts }, ...others] = same.map((index) => listings[index]);
      const whole = id === name ? same[0] : this.names.add(name);
      this.#holders[whole] = same.map((index) => places[index]);
      texts[whole] = texts[same[0]].filter((text) => others.every((other) => other.texts.includes(text)));
      if (parts.length === 2) this.#addJoined(parts[0], parts[1], whole);
      for (const index of same) {
        const { timing } = listings[index];
        if (timing) this.time(places[index], timing);
        if (timing) this.#addJoined(name, timing.label, index);
      }
    }
  }

  /** In the order of the files. */
  get places(): Place[] {
    return this.#places;
  }

  /** The places that a name stands for; none if it is unknown. */
  named(name: string): Place[] {
    return this.#holders[this.names.find(name)] ?? [];
  }

  /** Those of them that are offered in `slot`, if that is not empty. */
  offered(name: string, slot: string): Place[] {
    const key = slot && slotKey(slot);
    return this.named(name).filter(
      (place) => !key || (this.#timings.get(place)?.keys.has(key) ?? place.slots?.some((own) => slotKey(own) === key)),
    );
  }

  time(place: Place, timing: Timing): void {
    place.slots = [...timing.slots];
    this.#timings.set(place, timing);
  }

  /** Offers each place in the slots that `wanted` gives it, as a place of its own for each if any has several. */
  offerIn(wanted: Map<Place, string[]>): void {
    const areCopied = [...wanted.values()].some((slots) => slots.length > 1);
    const copies = new Map<Place, Place[]>();
    for (const [place, slots] of wanted) {
      const offerings = slots.map((slot) => {
        const copy = areCopied ? { ...structuredClone(place), id: `${place.id} (${slot})` } : place;
        this.time(copy, { label: slot, slots: [slot], keys: new Set([slot, slot.replace(/^Slot /, "")].map(slotKey)) });
        if (areCopied) this.#holders[this.names.add(copy.id)] = [copy];
        return copy;
      });
      copies.set(place, offerings);
    }
    const replaced = (places: Place[]): Place[] => places.flatMap((place) => copies.get(place) ?? place);
    this.#places = replaced(this.#places);
    for (const [index, holders] of this.#holders.entries()) this.#holders[index] = replaced(holders);
  }

  /** A form may write the two parts of a name in any of these ways. */
  #addJoined(first: string, second: string, index: number): void {
    for (const [a, b] of [
      [first, second],
      [second, first],
    ])
      for (const joint of [" ", " - ", ": ", ", ", "/", "_", " ("])
        this.names.addSpelling(`${a}${joint}${b}${joint === " (" ? ")" : ""}`, index);
  }
}
