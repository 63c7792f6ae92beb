import type { Problem } from "../contract/problem.js";
import type { Levels } from "../network/network.js";

/** Numbers the applicants' priorities, unless they are all the same. */
export function levelsOf({ applicants }: Problem): Levels | undefined {
  if (applicants.every(({ priority }) => priority === applicants[0].priority)) return undefined;
  const given = Float64Array.from(applicants, ({ priority = Infinity }) => priority);
  const distinct = [...new Set(given.toSorted())];
  const levels = new Map(distinct.map((priority, level) => [priority, level]));
  return {
    priorities: distinct.map((priority) => (priority === Infinity ? null : priority)),
    levelOf: Int32Array.from(given, (priority) => levels.get(priority) as number),
  };
}
