import { InputError } from "@fair-matching/graph";
import type { Verdict } from "../contract/result.js";

/** Why a result does not verify. `edge` is the one at which its certificate fails, if that is why. */
export class Refutation extends Error {
  constructor(
    reason: string,
    readonly edge?: number,
  ) {
    super(reason);
  }
}

export function demand(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new Refutation(reason);
}

/** Runs checks on a result, which say whether it is proven. A part of it that is malformed makes it not valid. */
export function verdictOf(check: () => boolean): Verdict {
  try {
    return check() ? { valid: true } : { valid: true, isProven: false };
  } catch (error) {
    if (error instanceof Refutation || error instanceof InputError) return { valid: false, reason: error.message };
    throw error;
  }
}
