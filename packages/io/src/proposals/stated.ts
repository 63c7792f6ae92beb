// Proposes the layout of columns that the user named.

import type { Proposal, Side } from "../readings/reading.js";
import { columnsWith, type Use } from "../readings/roles.js";
import { groupBy, share } from "../tables/cells.js";
import { anySeparator, listSeparator } from "../tables/list-cells.js";
import type { Column } from "../tables/table.js";
import { means } from "../tables/words.js";
import { countedIn, inOrder, supportOf } from "./choices.js";
import { gridUses } from "./grids.js";
import { pairUses } from "./pairs.js";

/** The layouts that the columns which the user named could have. Each slot's columns count their own ranks. */
export function proposeStated(stated: Use[], side: Side): Proposal[] {
  const { layout, columns: isListed, scale } = side.options;
  const sets = groupBy(stated, ({ detail }) => detail);
  const each = (read: (columns: Column[]) => Use[]): Use[] =>
    sets.flatMap((set) => read(set.map(({ column }) => column)).map((use) => ({ ...use, detail: set[0].detail })));

  const byRank = (columns: Column[]): Use[] => {
    const counted = countedIn(columns)
      .filter(({ isRank, stem }, _, [first]) => isRank || stem === first.stem)
      .sort((a, b) => a.number - b.number);
    const isRanked = !isListed && new Set(counted.map(({ number }) => number)).size === columns.length;
    return inOrder(isRanked ? counted.map(({ column }) => column) : columns);
  };
  const columns = stated.map(({ column }) => column);
  const cells = columns.flatMap(({ sample }) => sample.slice(0, 50));
  const counted = countedIn(sets[0].map(({ column }) => column));
  const isNumeric =
    share(
      columns.filter(({ sample }) => sample.length > 0),
      ({ isNumeric }) => isNumeric,
    ) >= 0.5;
  const isHeaded = columns.every(({ heading }) => heading);
  const plain = isNumeric && isHeaded && columns.length > 1 ? 1 : 2.5;
  const support = counted.length === sets[0].length && counted.length > 1 ? supportOf(counted, side) : plain;
  const proposals: Proposal[] = [
    { layout: "choices", uses: each(byRank), support },
    {
      layout: "grid",
      uses: each((set) => gridUses(set, side, true)),
      support: scale ? 9 : !isHeaded || columns.length === 1 ? 0.9 : isNumeric ? 2 : 1.5,
    },
  ];
  if (
    layout === "list" ||
    side.options.listSeparator ||
    (sets.every((set) => set.length === 1) && listSeparator(cells, side.targets))
  )
    proposals.push({
      layout: "list",
      uses: each(inOrder),
      separator: anySeparator(cells, side.targets),
      support: sets[0].length > 1 ? 0 : 4,
    });
  return proposals;
}

/** For pairs, `columns` are the target and the mark, perhaps after the owner. */
export function proposeStatedPairs(stated: Use[], free: Column[], { options }: Side): Proposal[] {
  const columns = columnsWith(stated, "preference");
  const [target, value] = columns.slice(-2);
  const saysSo =
    columns.length === 2 && means(value.heading, "rank", "score") && value.isNumeric && !means(target.heading, "rank");
  const repeating = free.find(({ sample }) => new Set(sample).size < sample.length) ?? free[0];
  const owner = [columnsWith(stated, "id"), columns.slice(0, -2), [repeating]].find(([column]) => column);
  return owner && columns.length < 4 && (saysSo || options.layout === "pairs")
    ? [{ layout: "pairs", uses: pairUses(owner, [target], value), support: 9 }]
    : [];
}
