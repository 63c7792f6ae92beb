import { ordinalOf } from "./words.js";

/** The value of a cell such as `3`, `2.5`, `2,5`, `1.` or `80%`, or `undefined`. */
export function numberOf(cell: string): number | undefined {
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  const match = /^'?([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?) ?%?$/i.exec(
    cell.length > 40 ? "" : cell.normalize("NFKC").replace("−", "-"),
  );
  const value = match ? Number(match[1].replace(",", ".")) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** The number in a cell, or a rank in words such as `1st` or `Second choice`. */
export function markOf(cell: string): number | undefined {
  return numberOf(cell) ?? ordinalOf(cell);
}

export function isNumeric(cell: string): boolean {
  return markOf(cell) !== undefined;
}

/** A cell as it is compared with a keyword: in lower case and plain letters, without a full stop. */
export function keywordOf(cell: string): string {
  return cell
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/(?<=\p{L})[.!]$/u, "");
}

export function isEmail(cell: string): boolean {
  return /^[^\s@]+@[^\s@]+$/.test(cell);
}

/** What people and survey tools write for "no answer". */
export function isNoAnswer(cell: string): boolean {
  return /^([-–—?./]{1,3}|-99(\.0)?|\(?(n\/?a|n\.a\.|nan|nil|null|none|blank|empty|no ?(answer|(\w+ )?choice|pref(erence)?s?|response)|not (ranked|answered|applicable)|unranked|unrated|keine?|k\. ?a\.|aucune?|ningun[oa]|geen)\)?)$/i.test(
    cell,
  );
}

/** Whether a cell holds what a spreadsheet shows, in any language, for a formula that failed. */
export function isFormulaError(cell: string): boolean {
  if (!"#EF".includes(cell[0])) return false;
  return /^(#[¡¿]?\p{Lu}[\p{Lu}0/_. ]*[!?]|#\p{Lu}\/\p{Lu}|#(NV|YOK|HIÁNYZIK|NENÍ_K_DISPOZICI)|#{4,}|(Err|Fehler) ?:\d{3})$/u.test(
    cell,
  );
}

/** A whole number of seats or places, or `undefined`. */
export function countOf(cell: string): number | undefined {
  // 1,000 is a thousand in one country, and one in another.
  if (/^[1-9]\d{0,2}[.,]\d{3}$|%/.test(cell)) return undefined;
  const value = numberOf(cell.replace(/^(\d+) (seats?|places?|students?|people)$/i, "$1"));
  return value !== undefined && Number.isInteger(value) && value >= 0 && value < 2 ** 31 ? Math.abs(value) : undefined;
}

/** Whether the numbers among `cells` are 1, 2, 3 and so on, in any order, and at least two. */
export function isStrictRanking(cells: readonly string[]): boolean {
  const values = cells.flatMap((cell) => (cell ? (markOf(cell) ?? []) : []));
  return values.length > 1 && values.sort((a, b) => a - b).every((value, i) => value === i + 1);
}

/** Whether sorted numbers count from 1, with ties as in 1 2 2 3, 1 2 2 4 or 1 2.5 2.5 4. */
function isRanking(sorted: number[]): boolean {
  const ties = groupBy(sorted, (value) => value);
  return ties.every(([value], i) => value === i + 1) || countsPositions(ties, false) || countsPositions(ties, true);
}

/** Whether each tie has the first of the positions that it covers, or their average. */
export function countsPositions(ties: number[][], areAverages: boolean): boolean {
  let position = 1;
  return ties.every((tie) => {
    const holds = tie[0] === position + (areAverages ? (tie.length - 1) / 2 : 0);
    position += tie.length;
    return holds;
  });
}

/** Whether most rows of sorted numbers are rankings. A short rating scale gives such rows too, but with far more ties. */
export function areRankings(rows: number[][]): boolean {
  const distinct = sum(rows, (row) => new Set(row).size);
  return share(rows, isRanking) >= 0.75 && distinct > sum(rows, (row) => row.length) / 2;
}

/** Whether cells are long, and each one different. */
export function areSentences(cells: readonly string[]): boolean {
  return (
    cells.length > 3 && distinctShare(cells) > 0.9 && sum(cells, (cell) => cell.split(" ").length) > 5 * cells.length
  );
}

/** The form of a text without its content: "Room 12" and "Hall 3" have the same. */
export function shapeOf(text: string): string {
  return text.replace(/\d+/g, "9").replace(/\p{L}+/gu, "a");
}

export function sum<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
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

/** Narrows `items` by each test in turn, passing over a test that none of them meets. */
export function narrow<Item>(items: Item[], ...tests: ((item: Item) => boolean)[]): Item[] {
  return tests.reduce((kept, test) => (kept.some(test) ? kept.filter(test) : kept), items);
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
