import type { NumberedProblem } from "../named/numbered-problem.js";
import type { Pairs } from "../named/pairs.js";
import { KEPT, NO_WORSE } from "../network/network.js";

/** Edge → what it is to the previous allocation; `undefined` if no pair of that is still acceptable. */
export function markPrevious({ previous, applicants }: NumberedProblem, pairs: Pairs): Uint8Array | undefined {
  const { start, place, ranks } = pairs;
  let marks: Uint8Array | undefined;
  for (const [applicant, places] of previous) {
    let worst = -1;
    for (let edge = start[applicant]; edge < start[applicant + 1]; edge++) {
      if (!places.has(place[edge])) continue;
      marks ??= new Uint8Array(place.length);
      marks[edge] = KEPT;
      worst = Math.max(worst, ranks[0][edge]);
    }
    // With several places, "no worse off" has no plain meaning, so only the pairs that are kept count.
    if (!marks || applicants.capacity[applicant] !== 1) continue;
    for (let edge = start[applicant]; edge < start[applicant + 1]; edge++) {
      if (ranks[0][edge] <= worst) marks[edge] ||= NO_WORSE;
    }
  }
  return marks;
}
