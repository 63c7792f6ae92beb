// Puts readings into words, and into the options that state them.

import type { PreferenceReading, Side, TableOptions } from "../readings/reading.js";
import { columnsWith, rolesFrom, textOf, type Use } from "../readings/roles.js";
import { labelOf, referencesTo, referenceTo } from "../tables/columns.js";
import type { Column } from "../tables/table.js";
import { mentions, wordsOf } from "../tables/words.js";
import type { PossibleReading } from "../types.js";
import { quote, some } from "../wording.js";
import { proposeScale } from "./scales.js";
import type { Trial } from "./trial.js";

/** The options that state each reading, with one for each scale where its numbers are unclear too. */
export function offersOf(candidates: Trial[], side: Side): PossibleReading[] {
  const tables = candidates.map(({ reading }) => reading.table);
  return candidates.flatMap((candidate) => {
    const { reading, columns } = candidate;
    const { table, uses, layout, separator } = reading;
    const [ids, places] = [columnsWith(uses, "id"), columnsWith(uses, "place")];
    const options: TableOptions = { layout };
    const parts = [table.sheet.transposed ? `Each column is one ${side.owner}` : ""];
    if (tables.some(({ sheet }) => sheet.transposed)) options.transpose = Boolean(table.sheet.transposed);
    if (
      tables.some(({ headerRow }) => headerRow < 0) &&
      (table.isHeaderUnclear || layout === "grid" || tables.some(({ headerRow }) => headerRow >= 0))
    ) {
      options.headerRows = table.headerRows.map((row) => row + 1);
      parts.push(table.headerRow < 0 ? "There is no header" : `Row ${table.headerRow + 1} holds headings`);
    }
    if (layout === "choices" && separator) options.listSeparator = separator;
    if (layout === "pairs" ? ids.length + places.length + columns.length !== 3 || !columns[0] : places.length > 0)
      options.roles = rolesOf(
        reading.uses.filter(({ role }) => ["id", "place", "preference"].includes(role)),
        reading,
      );
    else options.columns = referencesTo(table, layout === "pairs" ? [...ids, ...places, ...columns] : columns);
    const labels = (of: Column[]): string => some(of, labelOf, 4);
    parts.push(
      {
        choices: `The choices are in ${labels(columns)}${separator ? ", and names in one cell are tied" : ""}${places[0] ? `, each with the column after it` : ""}`,
        list: `The whole ranking is in ${labels(columns)}`,
        grid: `Each of ${labels(columns)} is one ${side.target}`,
        pairs: `Each row pairs ${labels(ids)} with ${labels(places)}, ${columns[0] ? `as ${labels(columns)} marks it` : "and all rank equal"}`,
      }[layout],
    );
    const guess =
      columns[0]?.isNumeric && (layout === "grid" || layout === "pairs") ? proposeScale(candidate, side) : undefined;
    return ((!guess?.words && guess?.question?.offers) || [{ label: "", options: {} }]).map((scale) => ({
      label: [...parts, scale.label].filter(Boolean).join(". "),
      options: side.publish({ ...options, ...scale.options }),
    }));
  });
}

function rolesOf(uses: Use[], { table }: PreferenceReading): TableOptions["roles"] {
  return rolesFrom(uses.map((use) => [referenceTo(table, use.column), textOf(use)]));
}

/** Two questions that are as good as one another may both count, each for its own slot. */
export function bySlot([best, ...others]: Trial[], side: Side): PossibleReading[] {
  const sets = best ? [best] : [];
  for (const other of others) {
    const isApart = sets.every(({ columns }) => !columns.some((column) => other.columns.includes(column)));
    if (isApart && other.reading.layout === best.reading.layout && other.reading.table === best.reading.table)
      sets.push(other);
  }
  const isAlike = sets.every(
    ({ columns }) =>
      columns.length > 0 &&
      columns[0].isNumeric === best.columns[0].isNumeric &&
      (columns.length > 1 || mentions(columns[0].heading, "rank")),
  );
  if (sets.length < 2 || !isAlike || side.owners || best.reading.layout === "pairs" || !best.columns[0]) return [];
  sets.sort((a, b) => a.columns[0].index - b.columns[0].index);
  // A slot is named by the words that only its headings have.
  const words = sets.map(({ columns }) =>
    wordsOf(`${columns[0].above} ${columns[0].heading}`).filter((word) =>
      columns.every(({ above, heading }) => wordsOf(`${above} ${heading}`).includes(word)),
    ),
  );
  const uses = sets.flatMap(({ columns }, i) => {
    const own = [...new Set(words[i])]
      .filter((word) => !mentions(word, "rank") && words.some((all) => !all.includes(word)))
      .slice(0, 3)
      .join(" ");
    const detail = own ? own[0].toUpperCase() + own.slice(1) : `${i + 1}`;
    return columns.map((column): Use => ({ column, role: "preference", detail }));
  });
  const slots = [...new Set(uses.map(({ detail = "" }) => detail))];
  const label = `Each set of columns is for its own slot: ${some(slots, quote)}`;
  return slots.length < sets.length
    ? []
    : [{ label, options: { layout: best.reading.layout, roles: rolesOf(uses, best.reading) } }];
}
