import { LIMITS, nearestName } from "fair-matching";
import { positionIn } from "../containers/sheet.js";
import { checkLimit } from "../faults.js";
import type { Preferences } from "../formats/orders.js";
import { Names, nameKey } from "../names.js";
import type { Side } from "../readings/reading.js";
import { isFormulaError, isNoAnswer } from "../tables/cells.js";
import type { Table } from "../tables/table.js";
import { quote, some } from "../wording.js";

/** Turns the names in a table into the ids of targets, and builds lists of them within the limits. */
export class Targets {
  /** The declared targets or, where none are, those named so far. */
  readonly names: Names;
  /** How many names the lists hold. */
  listed = 0;
  /** The words that were read as "no answer". */
  readonly blanks = new Set<string>();
  /** The cells that could not be read. */
  readonly unknown = new Set<string>();
  /** How often each undeclared target is named, by its index. */
  readonly uses: number[] = [];
  readonly #spellings = new Map<string, string>();
  readonly #blank: string | undefined;
  #length = 0;

  constructor(
    readonly table: Table,
    readonly side: Side,
  ) {
    this.names = side.targets ?? new Names("");
    this.#blank = side.options.blank?.trim();
  }

  isBlank(cell: string): boolean {
    if (!cell) return true;
    const isStated = this.#blank !== undefined && nameKey(cell) === nameKey(this.#blank);
    if (!isStated && (!isNoAnswer(cell) || this.side.targets?.has(cell))) return false;
    this.blanks.add(cell);
    return true;
  }

  /** The id that a cell names. `undefined` if it is blank, or names nothing, which is reported. */
  resolve(cell: string, row: number, column: number): string | undefined {
    if (!cell || (this.#blank !== undefined && this.isBlank(cell))) return undefined;
    let index = this.names.find(cell);
    if (index < 0) {
      if (this.isBlank(cell)) return undefined;
      const at = positionIn(this.table.sheet, row, column);
      if (isFormulaError(cell))
        this.side.faults.add(at, `${cell} is a formula that gave no value. Type the name itself.`);
      else if (this.side.targets) this.side.faults.add(at, () => this.names.whyNot(cell));
      else index = this.names.add(cell);
      if (index < 0) {
        this.unknown.add(cell);
        return undefined;
      }
    }
    const id = this.names.ids[index];
    if (!this.side.targets) {
      this.uses[index] = (this.uses[index] ?? 0) + 1;
      if (id !== cell) this.#spellings.set(cell, id);
    }
    return id;
  }

  /** Adds `id` to a list at `rank`, which is no better than the list's worst so far. */
  append(list: Preferences, id: string, rank: number, row: number): void {
    this.#length += Math.max(1, rank - list.length);
    if (rank > LIMITS.rank || this.#length > LIMITS.pairs) {
      checkLimit(positionIn(this.table.sheet, row), rank, LIMITS.rank, "rank");
      checkLimit(positionIn(this.table.sheet, row), this.#length, LIMITS.pairs, "pair");
    }
    this.listed++;
    while (list.length < rank - 1) list.push([]);
    const tied = list[rank - 1];
    if (tied === undefined) list.push(id);
    else if (typeof tied === "string") list[rank - 1] = [tied, id];
    else tied.push(id);
  }

  /** With no list to check against, a misspelling becomes a target of its own. Warns of those that look like one. */
  warnOfSpellings(): void {
    const at = positionIn(this.table.sheet);
    if (this.#spellings.size > 0) {
      const pairs = some([...this.#spellings], ([cell, id]) => `${quote(cell)} as ${quote(id)}`);
      this.side.faults.warn(at, `Names that differ only in spacing or letter case were read as one: ${pairs}.`);
    }
    const { ids } = this.names;
    if (this.side.targets || ids.length > 2000) return;
    const hasNumbers = ids.some((id) => /^[1-9]\d*$/.test(id));
    for (const id of ids.filter(
      (id) => (id === "0" && !hasNumbers) || /^(any(thing)?|no|.*\b(n['’]t|not|don['’]t) (mind|care))$/i.test(id),
    ))
      this.side.faults.warn(
        at,
        `${quote(id)} was read as a ${this.side.target}. If it means no answer, leave those cells empty.`,
      );
    const digitsOf = (name: string) => name.replace(/\D/g, "");
    // "Room 12" is no misspelling of "Room 13", nor "Group B" of "Group A".
    const stemOf = (name: string) => name.replace(/\s\S{1,3}$/, "");
    const rare = ids.filter((id, index) => this.uses[index] <= 2 && id.length > 4).slice(0, 100);
    for (const id of rare) {
      const uses = this.uses[this.names.find(id)];
      const common = ids.filter(
        (other, index) => this.uses[index] > uses && digitsOf(other) === digitsOf(id) && stemOf(other) !== stemOf(id),
      );
      const nearest = nearestName(id, common);
      if (nearest === undefined || Math.abs(nearest.length - id.length) > 2) continue;
      this.side.faults.warn(
        at,
        `${quote(id)} was read as a ${this.side.target} of its own. If it means ${quote(nearest)}, correct it.`,
      );
    }
  }
}
