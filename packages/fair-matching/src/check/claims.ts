import { type Criteria, type Options, readOptions } from "../contract/options.js";
import { demand } from "./refutation.js";

/** The criteria that a result claims to be optimal for. */
export function claimedCriteria(result: { options: Options }): Criteria {
  demand(typeof result === "object" && result !== null, "The result is not an object.");
  const { objective, ranks, balance, share, keep, seed } = result.options ?? {};
  demand(objective !== undefined && ranks !== undefined, "The result does not say which options it was solved with.");
  return readOptions({ objective, ranks, balance, share, keep, seed }).criteria;
}

/** Checks that each figure of `actual`, a number or a list, stands in `result` as well. */
export function checkFigures<Figures extends object>(result: NoInfer<Figures>, actual: Figures): void {
  for (const key of Object.keys(actual) as (keyof Figures & string)[]) {
    const [claimed, truth] = [result[key], actual[key]];
    const isSame = Array.isArray(truth)
      ? Array.isArray(claimed) && claimed.length === truth.length && truth.every((item, i) => item === claimed[i])
      : claimed === truth;
    demand(isSame, `The result's ${key} does not agree with its pairs.`);
  }
}

/** A result's list of ids in the problem's order, which may not be the order that it was solved in. */
export function inOrder(name: string, ids: unknown, indexOf: ReadonlyMap<string, number>): string[] {
  demand(Array.isArray(ids), `The result has no list of the ${name}.`);
  return ids.toSorted((a, b) => (indexOf.get(a) ?? -1) - (indexOf.get(b) ?? -1));
}
