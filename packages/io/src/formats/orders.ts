import type { Participant } from "fair-matching";

export type Preferences = NonNullable<Participant["preferences"]>;

/**
 * Reads an order of numbers from `first`, such as `1, {4, 3}, 2` or `1 (4 3) 2`, as the `ids` that they stand for.
 * Gives the fault as a sentence if it is malformed.
 */
export function parseOrder(text: string, ids: readonly string[], first = 1): Preferences | string {
  const order: Preferences = [];
  let tie: string[] | undefined;
  for (const [token] of text.matchAll(/[{}()]|[^\s,{}()]+/g)) {
    if (token === "{" || token === "(") {
      if (tie) return "A tie opens inside another tie. Close the first one.";
      tie = [];
    } else if (token === "}" || token === ")") {
      if (!tie) return "A tie is closed that was never opened. Check the brackets.";
      order.push(tie.length === 1 ? tie[0] : tie);
      tie = undefined;
    } else {
      const id = /^\d+$/.test(token) ? ids[Number(token) - first] : undefined;
      if (id === undefined)
        return `"${token.slice(0, 40)}" is not a number from ${first} to ${ids.length + first - 1}.`;
      (tie ?? order).push(id);
    }
  }
  return tie ? "A tie is never closed. Check the brackets." : order;
}

/** How many ids an order holds. */
export function lengthOf(order: Preferences): number {
  let length = 0;
  for (const entry of order) length += typeof entry === "string" ? 1 : entry.length;
  return length;
}

/** A copy that shares no array with `order`, so that editing one participant's list leaves the others alone. */
export function copyOrder(order: Preferences): Preferences {
  return order.map((entry) => (typeof entry === "string" ? entry : [...entry]));
}
