import { positionIn, type Sheet } from "../containers/sheet.js";
import { ask } from "../faults.js";
import type { Names } from "../names.js";
import { isNumeric, isStrictRanking, share } from "../tables/cells.js";
import { type Column, findTable, labelOf, type Table, transpose } from "../tables/table.js";
import { isHeadingText, means, mentions, numberedOf } from "../tables/words.js";
import { quote, some } from "../wording.js";
import { splitsOf } from "./grid-columns.js";
import { type Side, wordFor } from "./side.js";

/** Finds the table of preferences, turned so that each row belongs to an owner. */
export function orientedTable(sheet: Sheet, side: Side): Table {
  const { owners, targets, options } = side;
  const isKnown = (name: string) => Boolean(targets?.has(name) || owners?.has(name));
  const hints = { isKnown, header: options.header, blank: options.blank };
  const isGrid = options.layout === "grid" || options.scores !== undefined;
  const tableOn = (cells: Sheet) => {
    const table = findTable(cells, hints);
    if (table.headerRow >= 0 || options.header === false) return table;
    // A grid has headings, even if they are numbers; and so has a table whose columns were named by heading.
    const namesHeading = [options.idColumn ?? "1", ...(options.columns ?? [])].some((name) => !/^#?\d+$/.test(name));
    const isNumbers =
      table.columns.length > 3 && table.columns.slice(1).every(({ sample }) => share(sample, isNumeric) > 0.5);
    return namesHeading || options.layout === "grid" || (isGrid && isNumbers && !owners)
      ? findTable(cells, { ...hints, header: true })
      : table;
  };
  if (options.transpose) return tableOn(transpose(sheet));
  const table = tableOn(sheet);
  if (options.transpose === false) return table;
  const remarks = remarksBesideOwners(table, side);
  const columns = table.columns.filter((column) => !remarks.includes(column));
  if (!liesSideways({ ...table, columns }, side)) return table;
  if (remarks.length > 0) side.faults.warn(positionIn(sheet, table.headerRow), `Ignored: ${some(remarks, labelOf)}.`);
  const turned = transpose(sheet);
  for (const { index } of remarks) turned.rows[index] = [];
  return tableOn(turned);
}

/** Where declared owners head the columns, a column of text such as "Email" would turn into one more owner. */
function remarksBesideOwners({ columns: [, ...rest] }: Table, { owners }: Side): Column[] {
  const isOwner = ({ heading }: Column) => splitsOf(heading).some(([, name]) => owners?.has(name));
  if (!owners || !rest.some((column) => isOwner(column) && share(column.sample, isNumeric) > 0.5)) return [];
  return rest.filter((column) => !isOwner(column) && !column.sample.some(isNumeric));
}

function liesSideways(table: Table, side: Side): boolean {
  const { owners, targets, options } = side;
  const [first, ...rest] = table.columns;
  if (rest.length === 0 || options.idColumn || options.layout === "pairs" || options.layout === "list") return false;
  if (share(first.sample, (cell) => isHeadingText(cell) && (numberedOf(cell)?.isRank ?? false)) >= 0.5) return true;
  const filled = rest.filter(({ sample }) => sample.length > 0);
  if (
    table.headerRow < 0 ||
    options.layout === "choices" ||
    share(filled, ({ sample }) => share(sample, isNumeric) > 0.5) < 0.7
  )
    return false;
  if (rest.some(({ heading }) => numberedOf(heading)?.isRank || means(heading, "rank", "score", "capacity")))
    return false;

  const among = (names: Names | undefined, cells: string[]) =>
    share(cells, (cell) => splitsOf(cell).some(([, name]) => names?.has(name)));
  const headings = rest.map(({ heading }) => heading);
  const straight = among(owners, first.sample) + among(targets, headings);
  const sideways = among(targets, first.sample) + among(owners, headings);
  if (Math.abs(straight - sideways) > 0.01 && (owners || !first.sample.every(isNumeric) || straight < 0.5))
    return sideways > straight && sideways >= 0.5;

  // The ids do not decide, so the corner may: "Student \ Project" puts students in the rows.
  const rowLabel = first.heading.split(/[\\/]/)[0];
  const [ownerWord, targetWord] = [wordFor(side.owner), wordFor(side.target)] as const;
  if (mentions(rowLabel, ownerWord)) return false;
  const saysTargets = means(rowLabel, targetWord);
  if (saysTargets && (straight > 0 || first.heading.includes("\\"))) return true;
  if (!saysTargets && !(owners && straight > 0) && (straight > 0 || !ranksDownwards(table))) return false;
  return ask(
    positionIn(table.sheet, table.headerRow),
    `It is not clear which way round this grid lies: ${quote(first.sample[0] ?? "")} could be an applicant or a place.`,
    [
      { label: `Each row is one ${side.owner}`, options: side.publish({ transpose: false }) },
      { label: `Each column is one ${side.owner}`, options: side.publish({ transpose: true }) },
    ],
  );
}

/** Whether the columns of a grid are rankings, and its rows are not. */
function ranksDownwards({ sheet, rows, columns: [first, ...rest] }: Table): boolean {
  return (
    share(rest.slice(0, 30), ({ sample }) => isStrictRanking(sample)) >= 0.8 &&
    share(rows.slice(0, 30), (row) => isStrictRanking(sheet.rows[row].slice(first.index + 1))) < 0.5
  );
}
