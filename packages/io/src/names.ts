import { nearestName } from "fair-matching";
import { quote, some } from "./wording.js";

const PLAIN = /^[!-~]*$/;

/** What is left of a name without its spacing, letter case and Unicode form. Leading zeros stay: 007 is not 7. */
export function nameKey(name: string): string {
  const key = PLAIN.test(name)
    ? name.toLowerCase()
    : name
        .normalize("NFKC")
        .replace(/[\u00ad\u200b-\u200f\u2060\ufeff]/g, "")
        .replace(/[‘’]/g, "'")
        .replace(/[“”]/g, '"')
        .replace(/[‐-―−]/g, "-")
        .replace(/\s+/g, " ")
        .replace(/(?<!\d) | (?!\d)/g, "")
        .toLowerCase()
        .toUpperCase()
        .toLowerCase();
  // Data tools write whole numbers as 4.0 once a column has a blank.
  return key.endsWith(".0") && /^\d+\.0$/.test(key) ? key.slice(0, -2) : key;
}

/** What may stand between a code and a title: "P1 - Robots", "P1: Robots", "P1. Robots", "Robots (P1)". */
const JOINT = /\s*(?:[-–—:.([]\s*|\s)/g;
/** A code is short, so its joint is one of the first or last few. */
const JOINTS_TRIED = 3;

const SEVERAL = -2;
/** Each suggestion compares with every name, so only the first faults get one. */
const SUGGESTION_BUDGET = 2_000_000;

/** The declared ids of one kind, found by their exact spelling or, failing that, by `nameKey`. */
export class Names {
  readonly ids: string[] = [];
  readonly #exact = new Map<string, number>();
  /** Built at the first spelling that is not exact. */
  #loose: Map<string, number> | undefined;
  #numbers: Map<string, number> | undefined;
  /** What is known to be no name. Each proposal asks about the same cells. */
  readonly #strangers = new Set<string>();
  readonly #contained = new Map<string, boolean>();
  readonly #suggestions = new Map<string, string | undefined>();

  /**
   * `source` completes the sentence "X is not …", as in "a place in places.csv". With the `rows` that declare the ids, an
   * id is also found when it is joined to another cell of its row, as a form shows a code with its title.
   */
  constructor(
    readonly source: string,
    ids: Iterable<string> = [],
    private readonly rows?: readonly (readonly string[])[],
  ) {
    for (const id of ids) this.add(id);
  }

  add(id: string): number {
    this.addSpelling(id, this.ids.length);
    return this.ids.push(id) - 1;
  }

  /** Lets `name` stand for the id at `index` too, unless it is taken. */
  addSpelling(name: string, index: number): void {
    if (this.#exact.has(name)) return;
    this.#exact.set(name, index);
    if (this.#strangers.size > 0) this.#strangers.clear();
    if (this.#loose) addKey(this.#loose, name, index);
  }

  /** A workbook may show 7 as 007 in one column and not in another. After this, either finds the other. */
  matchWithoutZeros(): void {
    const numbers = this.ids.flatMap((id, index) =>
      /^\d+$/.test(id) ? [[id.replace(/^0+(?=.)/, ""), index] as const] : [],
    );
    if (new Set(numbers.map(([digits]) => digits)).size === numbers.length) this.#numbers = new Map(numbers);
  }

  /** The index of the id that `name` stands for, or -1 if there is none, or more than one. */
  find(name: string): number {
    const exact = this.#exact.get(name);
    if (exact !== undefined || this.#strangers.has(name)) return exact ?? -1;
    const loose = this.#keys().get(nameKey(name)) ?? this.#findJoined(name);
    if (loose >= 0) this.#exact.set(name, loose);
    return Math.max(-1, loose);
  }

  has(name: string): boolean {
    if (this.#exact.has(name)) return true;
    if (this.#strangers.has(name)) return false;
    const isKnown = this.#keys().has(nameKey(name)) || this.#findJoined(name) >= 0;
    if (!isKnown && this.#strangers.size < 100_000) this.#strangers.add(name);
    return isKnown;
  }

  /** Whether any id has `text` in it. */
  contain(text: string): boolean {
    if (!this.#contained.has(text))
      this.#contained.set(
        text,
        this.ids.some((id) => id.includes(text)),
      );
    return this.#contained.get(text) as boolean;
  }

  nearest(name: string): string | undefined {
    if (!this.#suggestions.has(name) && this.#suggestions.size * this.ids.length < SUGGESTION_BUDGET) {
      this.#suggestions.set(name, nearestName(name, this.ids));
    }
    return this.#suggestions.get(name);
  }

  /** Why `find` failed, and the likely mend. */
  whyNot(name: string): string {
    if (this.has(name)) {
      const key = nameKey(name);
      const twins = this.ids.filter((id) => nameKey(id) === key);
      return `${quote(name)} could be any of ${some(twins, quote)}. Spell it exactly as one of them.`;
    }
    const nearest = this.nearest(name);
    const mend = nearest === undefined ? "Correct it here, or add it there." : `Did you mean ${quote(nearest)}?`;
    return `${quote(name)} is not ${this.source}. ${mend}`;
  }

  #findJoined(name: string): number {
    const number = this.#numbers?.get(name.replace(/^0+(?=.)/, ""));
    if (number !== undefined) return number;
    if (!this.rows || name.length > 1000) return -1;
    const joints = [...name.matchAll(JOINT)];
    const found = new Set<number>();
    for (const { 0: joint, index: at } of new Set([...joints.slice(0, JOINTS_TRIED), ...joints.slice(-JOINTS_TRIED)])) {
      const rest = name.slice(at + joint.length);
      const parts = [name.slice(0, at), /[([]/.test(joint) ? rest.replace(/[)\]]$/, "") : rest].map(nameKey);
      for (const [id, other] of [parts, parts.toReversed()]) {
        const index = this.#keys().get(id) ?? -1;
        if (other && other !== id && this.rows[index]?.some((cell) => nameKey(cell) === other)) found.add(index);
      }
    }
    return found.size === 1 ? [...found][0] : -1;
  }

  #keys(): Map<string, number> {
    if (!this.#loose) {
      this.#loose = new Map();
      for (const [name, index] of this.#exact) addKey(this.#loose, name, index);
    }
    return this.#loose;
  }
}

function addKey(keys: Map<string, number>, name: string, index: number): void {
  const key = nameKey(name);
  keys.set(key, (keys.get(key) ?? index) === index ? index : SEVERAL);
}
