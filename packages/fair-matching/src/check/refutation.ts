import { InputError } from "@fair-matching/graph";
import type { Verdict } from "../contract/result.js";

/** Why a result does not verify. */
export class Refutation extends Error {}

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Refutation(reason);
}

/** Runs checks on a result. A part of it that is malformed is one more way of not being valid. */
export function verdictOf(check: () => void): Verdict {
  try {
    check();
    return { valid: true };
  } catch (error) {
    if (error instanceof Refutation || error instanceof InputError) return { valid: false, reason: error.message };
    throw error;
  }
}
