// Judges the id by the rows that it takes for one person's.
import { positionIn } from "../containers/sheet.js";
import { ask } from "../faults.js";
import { nameKey } from "../names.js";
import type { Repeat } from "../preferences/answers.js";
import type { Outcome } from "../preferences/apply.js";
import type { PreferenceReading, Side, TableOptions } from "../readings/reading.js";
import { columnsWith, entriesOf, rolesFrom } from "../readings/roles.js";
import { distinctShare, share, sum } from "../tables/cells.js";
import { joinedAt, labelOf, ROW, referenceTo } from "../tables/columns.js";
import type { Column } from "../tables/table.js";
import { isDate } from "../tables/times.js";
import { mentions } from "../tables/words.js";
import type { PossibleReading } from "../types.js";
import { count, quote, some } from "../wording.js";
import { COUNTER, type Identity, NAME, personalIdentities, proposeIdentities, strengthOf } from "./people.js";

const rowList = (rows: number[]): string => some(rows, (row) => `row ${row + 1}`);

/** Accepts the rows that replaced others with a warning, or asks if they may be other people's, or of unclear order. */
export function judgeRepeats(reading: PreferenceReading, { repeats, answers, skipped }: Outcome, side: Side): void {
  const { table, uses, layout } = reading;
  const { faults, options } = side;
  const [identity, [time]] = [columnsWith(uses, "id"), columnsWith(uses, "time")];
  const rest = table.columns.filter((column) => !uses.some((use) => use.column === column && use.role !== "attribute"));
  const isGuessed =
    !options.idColumn &&
    !side.owners &&
    !entriesOf(options.roles).some(([, role]) => role === "id") &&
    layout !== "pairs";
  const offer = (label: string, stated: TableOptions): PossibleReading => ({ label, options: side.publish(stated) });
  const idOption = (id: Identity): TableOptions => ({
    idColumn: id.map((column) => referenceTo(table, column)).join("+"),
  });
  const known = (id: Identity): PossibleReading =>
    offer(
      id[0] === ROW ? "Each row is another person" : `People are told apart by ${id.map(labelOf).join(" and ")}`,
      idOption(id),
    );
  const others = isGuessed ? proposeIdentities(table, rest, Boolean(time), side).slice(-4) : [];
  if (faults.count > 0 && skipped.length > 0)
    faults.offer(
      ...others.map(known),
      ...(skipped.length < 4 && !table.sheet.transposed
        ? [
            offer(`Leave out ${rowList(skipped)}`, {
              skipRows: [...(options.skipRows ?? []), ...skipped.map((row) => row + 1)],
            }),
          ]
        : []),
    );
  if (repeats.length === 0) return;

  const valuesOf = (rows: number[], columns: Column[]): string[] =>
    rows.map((row) => joinedAt(table, row, columns)).filter(Boolean);
  const differs =
    (columns: Column[]) =>
    ({ rows }: Repeat): boolean =>
      new Set(valuesOf(rows, columns).map(nameKey)).size > 1;
  // A parent uses one address for two children, and namesakes are in two classes. A comment may change, though.
  // A name is weak evidence, unless a second column that tells people apart agrees with it.
  const identifies = (column: Column): boolean =>
    strengthOf(column) > 0 ||
    (strengthOf(identity[0]) === COUNTER && !column.isNumeric && distinctShare(column.sample) > 0.5);
  const isWeak =
    strengthOf(identity[0]) <= NAME && !rest.some((column) => identifies(column) && !repeats.some(differs([column])));
  const isTrait = ({ heading, sample }: Column): boolean =>
    distinctShare(sample) < 1 &&
    share(sample, (cell) => isDate(cell) || cell.length > 25) < 0.2 &&
    !mentions(heading, "comment", "time", "rank") &&
    !/\?|^ip|duration|progress|latitude|longitude/i.test(heading);
  const traits = rest.filter((column) => isWeak && (isTrait(column) || /class|klas|birth|dob/i.test(column.heading)));
  const telling = [...personalIdentities(rest), ...traits.map((column) => [column])].filter((columns) =>
    repeats.some(differs(columns)),
  );
  const apart = isGuessed
    ? telling.slice(0, 3).map((columns) => known(strengthOf(columns[0]) >= NAME ? columns : [...identity, ...columns]))
    : [];
  // A row for each person and day.
  const days = rest.filter(
    (column) =>
      !side.owners &&
      distinctShare(column.sample) < 0.6 &&
      share(
        repeats,
        ({ rows }) => distinctShare(valuesOf(rows, [column])) === 1 && valuesOf(rows, [column]).length > 1,
      ) > 0.9,
  );
  const bySlot = days.slice(0, 2).map((column) =>
    offer(`Each row is for the slot in ${labelOf(column)}`, {
      roles: rolesFrom([[referenceTo(table, column), "slot"]]),
    }),
  );
  const byPosition = (["last", "first"] as const).map((which) =>
    offer(`Of the rows that repeat, the ${which} counts`, { repeats: which }),
  );

  const untimed = repeats.filter(({ doubt }) => doubt === "no time");
  for (const { who, rows } of untimed) {
    const text = `${who} is also in row ${rows[0] + 1}, and there is no timestamp to say which counts. Delete one row, or give them different ids.`;
    for (const row of rows.slice(1)) faults.add(positionIn(table.sheet, row, identity[0].index), text);
  }
  const dropped = sum(repeats, ({ rows }) => rows.length - 1);
  const areMany = dropped > 4 && dropped > answers.length / 2;
  if (untimed.length > 0) {
    if (layout === "pairs")
      faults.offer(offer("Where someone names a place twice, the better mark counts", { repeats: "best" }));
    if (layout === "choices" && columnsWith(uses, "preference").length === 1 && !options.columns)
      faults.offer(offer("Each row is one acceptable pair, and all rank equal", { layout: "pairs" }));
    faults.offer(...(areMany ? bySlot : []), ...apart, ...byPosition, ...others.map(known));
    return;
  }

  if (isGuessed && !options.repeats && (telling.length > 0 || areMany)) {
    const { who, rows } = repeats.find(differs(telling[0] ?? [])) ?? repeats[0];
    const same = offer(
      `Rows with the same ${identity.map(labelOf).join(" and ")} are one person's, and the latest counts`,
      idOption(identity),
    );
    const sign = telling[0]
      ? `, as ${some(valuesOf(rows, telling[0]), quote)}`
      : `, and ${count(dropped, "row")} in all would be replaced`;
    const offers = [...(areMany ? bySlot : []), ...apart, same, ...(areMany ? others.map(known) : [])];
    ask(
      positionIn(table.sheet, rows[1], telling[0]?.[0].index),
      `${who} answered more than once${sign}. Say what identifies a person.`,
      offers,
    );
  }
  const unclear = repeats.find(({ doubt }) => doubt);
  if (unclear) {
    const lead = `${unclear.who} answered more than once (${some(unclear.rows, (row) => quote(joinedAt(table, row, [time])))})`;
    const at = positionIn(table.sheet, unclear.rows[1], time.index);
    if (unclear.doubt === "unclear time")
      ask(at, `${lead}, and these times do not say which is the latest.`, byPosition);
    ask(at, `${lead}, and which is the latest depends on how the dates are written.`, [
      offer("The day comes before the month", { dateOrder: "dmy" }),
      offer("The month comes before the day", { dateOrder: "mdy" }),
    ]);
  }
  for (const { who, rows, kept } of repeats) {
    const text = `${who} answered more than once. This is the answer that counts, and not ${rowList(rows.filter((row) => row !== kept))}.`;
    faults.warn(positionIn(table.sheet, kept), text);
  }
}
