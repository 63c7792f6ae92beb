import { distinctShare, isNumeric, share } from "../tables/cells.js";
import type { Column, Table } from "../tables/table.js";
import { means, mentions, numberedOf } from "../tables/words.js";
import { knownShare } from "./choice-columns.js";
import { type Plan, type Side, wordFor } from "./side.js";

const holdsNumbers = ({ sample }: Column) => share(sample, isNumeric) >= 0.5;

/** A column of owners, one of targets and one of numbers, if the table has just that shape. */
export function pairColumns(table: Table, candidates: Column[], id: Column | undefined, side: Side): Plan | undefined {
  const isStated = side.options.layout === "pairs";
  const [ownerWord, targetWord] = [wordFor(side.owner), wordFor(side.target)] as const;
  const filled = candidates.filter(({ sample }) => sample.length > 0);
  if (!isStated && filled.filter(({ heading }) => numberedOf(heading)).length > 1) return undefined;

  const isValue = ({ heading }: Column) => mentions(heading, "rank", "score") || /^(position|value)$/i.test(heading);
  const values = filled.filter(
    (column) => isValue(column) && (holdsNumbers(column) || (means(column.heading, "score") && filled.length === 3)),
  );
  // Of "choice" and "rank", both in numbers, the first names the target.
  const wanted = values.filter(({ heading }) => mentions(heading, side.options.scores ? "score" : "rank"));
  const unnamed = filled.length + (id ? 1 : 0) === 3 || isStated ? filled.slice(1).findLast(holdsNumbers) : undefined;
  const value = wanted.at(-1) ?? values.at(-1) ?? (filled.length + (id ? 1 : 0) > 2 ? unnamed : undefined);
  if (!value && !isStated) return undefined;

  const rest = filled.filter((column) => column !== value);
  const narrow = (columns: Column[], ...tests: ((column: Column) => boolean)[]) =>
    tests.reduce((kept, test) => (kept.some(test) ? kept.filter(test) : kept), columns);
  const targets = narrow(
    rest,
    (column) => knownShare(column, side) >= 0.5,
    ({ heading }) => mentions(heading, targetWord, "rank") && !mentions(heading, ownerWord),
    ({ heading }) => !means(heading, ownerWord, "email", "comment", "detail") || mentions(heading, targetWord),
  );
  const isOneKind = targets.every(({ heading }) => mentions(heading, targetWord) && mentions(heading, "id", "name"));
  const isBare = rest.length + (id ? 1 : 0) === 2;
  if (targets.length > 1 && !isOneKind && !isBare && !isStated) return undefined;
  const target = targets.at(-1);
  const owners = narrow(
    rest.filter((column) => column !== target),
    ({ sample }) => share(sample, (cell) => side.owners?.has(cell) ?? false) >= 0.5,
    ({ heading }) => !mentions(heading, targetWord),
    ({ sample }) => distinctShare(sample) < 1,
    ({ heading }) => mentions(heading, "email"),
    ({ heading }) => mentions(heading, ownerWord),
    ({ heading }) => mentions(heading, "id"),
  );
  const owner = id ?? owners[0];
  if (!owner || !target) return undefined;

  // Without headings to say so, only owners who take several rows show that these are pairs.
  const isNamed =
    value !== undefined && isValue(value) && (knownShare(target, side) >= 0.5 || mentions(target.heading, targetWord));
  if (!isStated && !isNamed && distinctShare(owner.sample) > 0.75) return undefined;
  // Two columns of numbers under names are a small grid, in which someone answered twice.
  const isGrid =
    table.headerRow >= 0 &&
    value !== undefined &&
    !isValue(value) &&
    holdsNumbers(target) &&
    !mentions(target.heading, targetWord);
  if (!isStated && (isGrid || side.targets?.has(value?.heading ?? ""))) return undefined;
  return { layout: "pairs", owner, columns: value ? [target, value] : [target] };
}
