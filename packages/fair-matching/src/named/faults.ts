import { InputError, type InputIssue } from "@fair-matching/graph";
import { show } from "@fair-matching/graph/internal";
import { nearestName } from "./nearest-name.js";

const MOST_FAULTS = 50;
/** Each suggestion reads all the candidates, so a huge problem gets fewer. */
const SUGGESTION_BUDGET = 1_000_000;

/** Collects what is wrong with a problem, so that its author sees it all at once. */
export class Faults {
  readonly #issues: InputIssue[] = [];
  #compared = 0;

  add(message: string): void {
    this.#issues.push({ message });
    if (this.#issues.length < MOST_FAULTS) return;
    this.#issues.push({ message: "There may be more faults. Mend these and try again." });
    this.throwIfAny();
  }

  expected(where: string, what: string, value: unknown): void {
    this.add(`${where} must be ${what}, but is ${show(value)}.`);
  }

  unknown(where: string, kind: string, name: unknown, known: readonly string[]): void {
    if (typeof name !== "string") {
      this.expected(where, "an id, which is a string", name);
      return;
    }
    const nearest = this.#compared < SUGGESTION_BUDGET ? nearestName(name, known) : undefined;
    this.#compared += known.length;
    const mend = nearest === undefined ? `Remove it, or add it to the ${kind}s.` : `Did you mean ${show(nearest)}?`;
    this.add(`${where} names ${show(name)}, but there is no such ${kind}. ${mend}`);
  }

  /** Whether `value` is an object. A key that is not `known` is a fault, because ignoring it could drop a rule. */
  isRecord(where: () => string, value: unknown, known?: readonly string[]): value is Record<string, unknown> {
    if (typeof value !== "object" || value === null || Symbol.iterator in value) {
      this.expected(where(), "an object", value);
      return false;
    }
    for (const key in value) {
      if (!known || known.includes(key)) continue;
      const nearest = nearestName(key, known);
      const mend = nearest ? `Did you mean "${nearest}"?` : `The keys are ${known.join(", ")}.`;
      this.add(`${where()} has the unknown key ${show(key)}. ${mend}`);
    }
    return true;
  }

  throwIfAny(): void {
    if (this.#issues.length > 0) throw new InputError(this.#issues);
  }
}
