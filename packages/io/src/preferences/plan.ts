import { positionIn } from "../containers/sheet.js";
import { ask, refuse } from "../faults.js";
import { nameKey } from "../names.js";
import { distinctShare, isNumeric, numberOf, share } from "../tables/cells.js";
import { type Column, columnsNamed, labelOf, listColumns, referenceTo, type Table } from "../tables/table.js";
import { means, mentions, numberedOf } from "../tables/words.js";
import { quote, some } from "../wording.js";
import {
  askWhichColumns,
  checkOtherColumns,
  inOrder,
  knownShare,
  numberedChoices,
  unnumberedChoices,
} from "./choice-columns.js";
import { gridColumns, gridOf } from "./grid-columns.js";
import { leadsWithId } from "./id-columns.js";
import { anySeparator, listSeparator } from "./list-cells.js";
import { pairColumns } from "./pair-columns.js";
import type { Plan, Side } from "./side.js";

/**
 * Decides which columns hold the preferences and in which layout, from the strongest sign to the weakest.
 * `columns` are all but the timestamp and `id`, the id column that the user named.
 */
export function planTable(table: Table, columns: Column[], id: Column | undefined, side: Side): Plan {
  if (side.options.columns) return planStated(table, columnsNamed(table, side.options.columns), columns, id, side);
  const hasLead = !id && leadsWithId(table, side);
  const candidates = columns.filter((column) => !(hasLead && column === table.columns[0]));
  const allows = (layout: Plan["layout"]) => (side.options.layout ?? layout) === layout;
  const checked = (plan: Plan | undefined) => {
    if (plan) checkOtherColumns(table, candidates, plan.columns, side);
    return plan;
  };

  const ranked = allows("choices") ? numberedChoices(table, candidates, side, true) : undefined;
  const isGridHeading = ({ heading }: Column) => side.targets?.has(heading);
  if (ranked && ranked.columns.length > 1 && !ranked.columns.every(isGridHeading)) return checked(ranked) as Plan;
  const pairs = allows("pairs") ? pairColumns(table, columns, id, side) : undefined;
  if (pairs) return pairs;
  const grid = allows("grid") ? gridColumns(table, candidates, side) : undefined;
  if (grid && (!allows("choices") || isGridNotChoices(table, grid, side))) return grid;
  const list = allows("list") ? listColumn(table, candidates, side) : undefined;
  if (list && (side.targets || mentions(list.columns[0].heading, "rank"))) return list;
  if (!allows("choices")) return list ?? giveUp(table, candidates, side);
  const plan =
    checked(ranked ?? numberedChoices(table, candidates, side, false)) ??
    list ??
    checked(unnumberedChoices(table, candidates, side));
  return plan ?? giveUp(table, candidates, side);
}

/** Under headings such as "1, 2, 3" or "Project 1", a number may be a rank, or may name a numbered target. */
function isGridNotChoices(table: Table, grid: Plan, side: Side): boolean {
  const { targets, options } = side;
  const cells = grid.columns.flatMap(({ sample }) => sample);
  const numbers = grid.columns.map(({ heading }) => numberedOf(heading));
  const counts = numbers.every(
    (numbered, i) => numbered && numbered.stem === numbers[0]?.stem && numbered.number === numbers[0].number + i,
  );
  if (!counts || (numbers[0]?.number ?? 0) > 1 || options.scores !== undefined || grid.columns.length < 2) return true;
  if (cells.some((cell) => !Number.isInteger(numberOf(cell)))) return true;
  if (targets) {
    if (share(cells, (cell) => targets.has(cell)) < 0.8) return true;
    const headed = new Set(grid.columns.map(({ heading }) => nameKey(heading)));
    if (cells.some((cell) => targets.has(cell) && !headed.has(nameKey(cell)))) return false;
  }
  // Choices are filled in from the left, and not repeated.
  const rows = table.rows
    .slice(0, 200)
    .map((row) => grid.columns.map(({ index }) => table.sheet.rows[row][index] ?? ""));
  const isLikeChoices = (row: string[]) => {
    const filled = row.filter(Boolean);
    return row.slice(0, filled.length).every(Boolean) && new Set(filled).size === filled.length;
  };
  if (share(rows, isLikeChoices) < 0.6) return true;
  return ask(
    positionIn(table.sheet, table.headerRow),
    `The numbers under ${some(grid.columns, labelOf, 3)} can be read in two ways. Say which is right.`,
    [
      {
        label: `Each column is a rank, and its numbers name ${side.target}s`,
        options: side.publish({ layout: "choices" }),
      },
      {
        label: `Each column is one ${side.target}, and its numbers are ranks: 1 is best`,
        options: side.publish({ layout: "grid", scores: false }),
      },
      {
        label: `Each column is one ${side.target}, and its numbers are scores: higher is better`,
        options: side.publish({ layout: "grid", scores: true }),
      },
    ],
  );
}

function listColumn(table: Table, candidates: Column[], side: Side): Plan | undefined {
  const { targets, options } = side;
  const possible = candidates.filter(
    ({ heading, sample }) =>
      sample.length > 0 && !mentions(heading, "unwanted", "comment") && !(means(heading, "name") && !targets),
  );
  let lists = possible.filter((column) => listSeparator(column, targets));
  if (options.layout !== "list" && possible.filter((column) => knownShare(column, side) >= 0.5).length > 1)
    return undefined;
  if (lists.length === 0) {
    // A few rows are too few to show items moving about, but the heading may say what the column is.
    const saysSo = ({ heading, sample }: Column) =>
      options.layout === "list" ||
      (!numberedOf(heading)?.isRank &&
        !targets &&
        sample.some((cell) => (/s$|rank|order/i.test(heading) ? /[;|>,]/ : /[;|>]/).test(cell)));
    const named = possible.filter(({ heading }) => mentions(heading, "rank"));
    lists = (named.length > 0 ? named : possible.length === 1 ? possible : []).filter(saysSo);
  }
  // Without declared names, any question with tick boxes looks like a list.
  const ranking = lists.filter(({ heading }) => mentions(heading, "rank"));
  if (!targets && ranking.length > 0) lists = ranking;
  if (lists.length > 1) {
    askWhichColumns(
      table,
      side,
      "More than one column holds lists. Say which one is the ranking.",
      lists.map((column) => [column]),
      "list",
    );
  }
  return lists[0] && { layout: "list", columns: lists, separator: anySeparator(lists[0], targets) };
}

/** The user named the columns; the layout is the stated one, or else the one that their content has. */
function planStated(table: Table, stated: Column[], all: Column[], id: Column | undefined, side: Side): Plan {
  const { targets, options } = side;
  const at = positionIn(table.sheet, table.headerRow);
  const others = all.filter((column) => !stated.includes(column));
  const isPairs =
    stated.length === 2 && means(stated[1].heading, "rank", "score") && share(stated[1].sample, isNumeric) > 0.5;
  if (options.layout === "pairs" || (!options.layout && isPairs && !means(stated[0].heading, "rank"))) {
    const owner =
      id ?? (stated.length === 3 ? stated[0] : (others.find(({ sample }) => distinctShare(sample) < 1) ?? others[0]));
    if (!owner || stated.length > 3)
      refuse(at, `Pairs take three columns: the ${side.owner}, the ${side.target} and the rank or score.`);
    return { layout: "pairs", owner, columns: stated.slice(-2) };
  }
  if (options.layout === "list" || (!options.layout && stated.length === 1 && listSeparator(stated[0], targets))) {
    if (stated.length > 1) refuse(at, `A list takes one column, but ${stated.length} were given.`);
    return { layout: "list", columns: stated, separator: anySeparator(stated[0], targets) };
  }
  if (options.layout === "choices") return inOrder(stated);
  const grid = gridOf(table, stated, side);
  if (options.layout === "grid") return grid;

  const cells = stated.flatMap(({ sample }) => sample);
  if (grid.layout !== "grid" || share(cells, isNumeric) < 0.5 || stated.some(({ heading }) => !heading))
    return inOrder(stated);
  if (targets)
    return grid.names.some((name) => targets.has(name)) && isGridNotChoices(table, grid, side) ? grid : inOrder(stated);
  // Ranks would not run far past the number of columns.
  const isPastRanks = share(cells, (cell) => (numberOf(cell) ?? 0) > stated.length) > 0.3;
  const areNumbered = stated.every(({ heading }) => numberedOf(heading));
  if (options.scores === undefined && areNumbered && (isPastRanks || numberedOf(stated[0].heading)?.isRank))
    return inOrder(stated);
  return isGridNotChoices(table, grid, side) ? grid : inOrder(stated);
}

function giveUp(table: Table, candidates: Column[], side: Side): never {
  const { layout } = side.options;
  const rest = candidates.filter((column) => column !== table.columns[0] && column.sample.length > 0);
  const isNumbers = table.headerRow >= 0 && rest.every(({ sample }) => share(sample, isNumeric) >= 0.5);
  const columns = rest.map((column) => referenceTo(table, column));
  const guess = {
    label: `The preferences are in ${some(rest, labelOf)}`,
    options: side.publish({ layout: isNumbers ? "grid" : "choices", columns }),
  };
  const mismatch = side.targets?.ids.length
    ? `: no column or heading names ${side.target}s such as ${quote(side.targets.ids[0])}`
    : "";
  return ask(
    positionIn(table.sheet, table.headerRow),
    `No preferences${layout ? ` in the ${layout} layout` : ""} were found${mismatch}. ${listColumns(table)} Say which of them hold the preferences, or head them "Choice 1", "Choice 2" and so on.`,
    rest.length > 0 && rest.length <= 100 ? [guess] : [],
  );
}
