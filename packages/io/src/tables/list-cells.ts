import { type Names, nameKey } from "../names.js";
import { isNoAnswer, share } from "./cells.js";

/** In order of preference: an earlier one is less likely to be part of a name. */
const SEPARATORS = [";", "\n", "|", ">", ",", "/", " "];
/** The most separators that one declared name is taken to contain. */
const MOST_PIECES = 8;

/** The items of a list in one cell. A declared name stays whole, even with the separator in it. An empty item keeps its place. */
export function splitList(cell: string, separator: string, declared?: Names): string[] {
  if (declared?.has(cell)) return [cell];
  // A list as programs print it: ['A', 'B'].
  const isPrinted = cell.startsWith("[") && cell.endsWith("]");
  const text = isPrinted ? cell.slice(1, -1) : cell;
  const pieces = separator === " " ? text.split(/\s+/) : text.split(separator);
  const mayJoin = declared?.contain(separator);
  const items: string[] = [];
  for (let start = 0, end = 0; start < pieces.length; start = end) {
    end = mayJoin ? Math.min(pieces.length, start + MOST_PIECES) : start + 1;
    const item = () => {
      const joined = pieces.slice(start, end).join(separator).trim();
      return isPrinted ? joined.replace(/^(['"])(.*)\1$/, "$2") : joined;
    };
    while (end > start + 1 && !declared?.has(item())) end--;
    items.push(item());
  }
  while (items.at(-1) === "") items.pop();
  // A list that its author numbered: "1. A", "2. B".
  const isNumbered = items.every(
    (item, i) => item.startsWith(`${i + 1}`) && /^\d+[.)]\s/.test(item) && !declared?.has(item),
  );
  return isNumbered ? items.map((item) => item.replace(/^\d+[.)]\s+/, "")) : items;
}

/** The separator that splits the cells into declared names, if they are not such names as they stand. */
function declaredSeparator(cells: string[], declared: Names): string | undefined {
  let best: string | undefined;
  let bestShare = Math.max(
    0.49,
    share(cells, (cell) => declared.has(cell)),
  );
  for (const separator of SEPARATORS) {
    if (!cells.some((cell) => cell.includes(separator))) continue;
    const known = (cell: string) =>
      share(splitList(cell, separator, declared).filter(Boolean), (item) =>
        namesIn(item, declared).every((name) => declared.has(name)),
      );
    const average = cells.reduce((sum, cell) => sum + known(cell), 0) / cells.length;
    if (average > bestShare) [best, bestShare] = [separator, average];
  }
  return best;
}

/** The names in one item of a list, where `A = B` is a tie. */
export function namesIn(item: string, declared?: Names): string[] {
  if (!item.includes("=") || declared?.has(item) || (!declared && !/\S ?= ?\S/.test(item))) return [item];
  return item.split("=").map((name) => name.trim());
}

/** The separator of a column that holds lists, or `undefined` if it does not. */
export function listSeparator(sample: string[], declared?: Names): string | undefined {
  if (declared) return declaredSeparator(sample, declared);
  return SEPARATORS.find((separator) => {
    if (share(sample, (cell) => cell.includes(separator)) < 0.3) return false;
    // In lists the same item turns up at different positions. The parts of "Lee, Ann" or "Graph theory" do not.
    const positions = new Map<string, Set<number>>();
    const items = sample.flatMap((cell) =>
      splitList(cell, separator).map((item, position) => ({ key: nameKey(item), position })),
    );
    for (const { key, position } of items) positions.set(key, (positions.get(key) ?? new Set()).add(position));
    const moving = share(items, ({ key }) => (positions.get(key)?.size ?? 0) > 1);
    return (
      moving > (separator === " " ? 0.7 : 0.4) || (separator === ";" && sample.every((cell) => cell.endsWith(";")))
    );
  });
}

/** The separator of cells that are known to hold lists. */
export function anySeparator(cells: string[], declared?: Names): string {
  const isUsed = (mark: string): boolean => !"/ ".includes(mark) && cells.some((cell) => cell.includes(mark));
  return listSeparator(cells, declared) ?? SEPARATORS.find(isUsed) ?? ";";
}

/** The names in a cell that lists some in no order, such as a group's places or a person's friends. */
export function membersIn(cell: string, declared: Names): string[] {
  if (!cell || (isNoAnswer(cell) && !declared.has(cell))) return [];
  return splitList(cell, anySeparator([cell], declared), declared).filter(Boolean);
}
