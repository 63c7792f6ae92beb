// The layouts whose cells name targets: a column per rank, or the whole list in one cell.
import type { Preferences } from "../formats/orders.js";
import type { PreferenceReading } from "../readings/reading.js";
import { columnsWith, withRole } from "../readings/roles.js";
import { joinedAt } from "../tables/columns.js";
import { membersIn, namesIn, splitList } from "../tables/list-cells.js";
import type { Answer } from "./answers.js";
import type { Targets } from "./targets.js";

/** Fills in the list of each answer. */
export function readNames(
  { table, uses, layout, separator }: PreferenceReading,
  answers: Answer[],
  targets: Targets,
): void {
  const declared = targets.side.targets;
  // A column with the role "place" holds more of the name in the column of preferences to its left.
  const parts = new Map(columnsWith(uses, "preference").map((column) => [column, [column]]));
  for (const { column } of withRole(uses, "place"))
    [...parts].findLast(([{ index }]) => index < column.index)?.[1].push(column);
  const isJoined = withRole(uses, "place").length > 0;

  /** Tick boxes put several names in one cell, and these are tied. */
  const tiedIn = (cell: string): string[] => {
    if (separator) return splitList(cell, separator, declared);
    const names = declared && /[;,|/\n]/.test(cell) ? membersIn(cell, declared) : [];
    return names.length > 0 && names.every((name) => declared?.has(name)) ? names : [cell];
  };
  const add = (list: Preferences, name: string, rank: number, row: number, column: number): void => {
    const id = targets.resolve(name, row, column);
    if (id !== undefined) targets.append(list, id, rank, row);
  };

  for (const answer of answers) {
    const row = answer.rows[0];
    const cells = table.sheet.rows[row];
    const list: Preferences = [];
    for (const { column, rank = 1 } of answer.uses) {
      const cell = isJoined ? joinedAt(table, row, parts.get(column) ?? []) : cells[column.index];
      if (!cell) continue;
      if (layout === "list") {
        const start = list.length;
        for (const [i, item] of targets.isBlank(cell) ? [] : splitList(cell, separator ?? ";", declared).entries())
          for (const name of namesIn(item, declared)) add(list, name, start + i + 1, row, column.index);
      } else if (declared ? declared.find(cell) >= 0 : !separator) {
        add(list, cell, rank, row, column.index);
      } else {
        for (const name of tiedIn(cell)) add(list, name, rank, row, column.index);
      }
    }
    // An array that grew by `push` keeps room for 17, which adds up over a million short lists.
    answer.list = list.slice();
  }
}
