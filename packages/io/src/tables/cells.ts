import { ordinalOf } from "./words.js";

/** The value of a cell such as `3`, `2.5`, `2,5`, `1.` or `80%`, or `undefined`. */
export function numberOf(cell: string): number | undefined {
  const match = /^'?([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?) ?%?$/i.exec(
    cell.length > 40 ? "" : cell.normalize("NFKC").replace("−", "-"),
  );
  const value = match ? Number(match[1].replace(",", ".")) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Whether a cell holds a number, or a rank in words such as `1st` or `Second choice`. */
export function isNumeric(cell: string): boolean {
  return (numberOf(cell) ?? ordinalOf(cell)) !== undefined;
}

export function isEmail(cell: string): boolean {
  return /^[^\s@]+@[^\s@]+$/.test(cell);
}

/** Whether a cell starts with a date in numbers, or with a month's name. */
export function isDate(cell: string): boolean {
  return /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{2,4}\b|(\p{L}+,? )?(\d\d?[ -]\p{L}{3,}\.?|\p{L}{3,}\.? \d\d?),?[ -]\d{4})/u.test(
    cell,
  );
}

/** What people and survey tools write for "no answer". */
export function isNoAnswer(cell: string): boolean {
  return /^([-–—?./]{1,3}|-99(\.0)?|\(?(n\/?a|n\.a\.|nan|nil|null|none|blank|empty|no (answer|choice|preference|response)|not (ranked|answered|applicable)|unranked|unrated|keine?|k\. ?a\.|aucune?|ningun[oa]|geen)\)?)$/i.test(
    cell,
  );
}

/** Whether a cell holds what a spreadsheet shows for a formula that failed. */
export function isFormulaError(cell: string): boolean {
  return /^#(N\/A|NAME\?|[A-Z/0]+!)$/.test(cell);
}

/** Whether the numbers among `cells` are 1, 2, 3 and so on, in any order, and at least two. */
export function isStrictRanking(cells: readonly string[]): boolean {
  const values = cells.flatMap((cell) => (cell ? (numberOf(cell) ?? ordinalOf(cell) ?? []) : []));
  return values.length > 1 && values.sort((a, b) => a - b).every((value, i) => value === i + 1);
}

/** The part of `items` that pass `test`, from 0 to 1; 0 if there are none. */
export function share<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let passed = 0;
  for (const item of items) if (test(item)) passed++;
  return passed / (items.length || 1);
}

/** The part of `cells` that is not a repeat, from 0 to 1. */
export function distinctShare(cells: readonly string[]): number {
  return new Set(cells).size / (cells.length || 1);
}

/** `items` by key, in the order of first appearance. */
export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The first of `items` with the highest score, if that is above 0. */
export function bestOf<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let bestScore = 0;
  for (const item of items) {
    const score = scoreOf(item);
    if (score > bestScore) [best, bestScore] = [item, score];
  }
  return best;
}
