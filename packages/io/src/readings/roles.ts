import { InputError, nearestName } from "fair-matching";
import { columnsMatching, idColumnsNamed } from "../tables/columns.js";
import type { Column, Table } from "../tables/table.js";
import type { ColumnRoles } from "../types.js";
import { quote } from "../wording.js";

/** Each role's label and, if it takes one, what its detail says. */
const ROLES = {
  choices: {
    id: ["Who it is"],
    preference: ["Preference", "the slot that it is for"],
    place: ["The place of the row, or more of its name"],
    time: ["Time of the answer"],
    status: ["Whether the answer is finished"],
    ignore: ["Ignored"],
    capacity: ["Most places"],
    minimum: ["Fewest places"],
    forced: ["Fixed place"],
    forbidden: ["Places ruled out"],
    attribute: ["Attribute, such as class or year", "its name"],
    priority: ["Priority: 1 comes first", '"highest", or words in order'],
    together: ["Friends to be with", '"label", for a team name'],
    apart: ["People to keep apart from", '"label", for a shared name'],
    slot: ["The slot of the row"],
  },
  places: {
    id: ["Name"],
    capacity: ["Seats", "the slot that they are for"],
    minimum: ["Minimum"],
    group: ["Group"],
    "group-capacity": ["Seats of the whole group"],
    ignore: ["Ignored"],
    slot: ["Slot or period"],
    offered: ["Whether it is offered in a slot", "the slot"],
    day: ["Day"],
    time: ["Time: from, to or both"],
    once: ["Taken only once"],
    repeatable: ["May be taken again in another slot"],
    eligible: ["Open to", "the attribute"],
    "eligible-from": ["Open to this and above", "the attribute"],
    "eligible-to": ["Open to this and below", "the attribute"],
    quota: ["Most with one value", "the attribute, or attribute:value"],
    "minimum-quota": ["Fewest with one value", "the attribute, or attribute:value"],
    optional: ["May stay empty"],
  },
} as const;

type Kind = keyof typeof ROLES;
export type Role = { [Of in Kind]: keyof (typeof ROLES)[Of] }[Kind];

/** A role that a column can be given, as `name` or, where it has a `detail`, as `name:detail`. */
export interface RoleInfo {
  readonly name: string;
  readonly label: string;
  /** What may follow the colon, in words. */
  readonly detail?: string;
}

function infoOf(roles: Record<string, readonly string[]>): RoleInfo[] {
  return Object.entries(roles).map(([name, [label, detail]]) => ({ name, label, ...(detail && { detail }) }));
}

/** The roles for `roles` and for `placeRoles`. */
export const COLUMN_ROLES: Readonly<Record<"choices" | "places", readonly RoleInfo[]>> = {
  choices: infoOf(ROLES.choices),
  places: infoOf(ROLES.places),
};

/** One role of one column. */
export interface Use {
  readonly column: Column;
  readonly role: Role;
  readonly detail?: string;
  /** The rank of a column of choices. */
  readonly rank?: number;
  /** The target of a column of a grid. */
  readonly name?: string;
}

export function usesOf(role: Role, columns: readonly (Column | undefined)[]): Use[] {
  return columns.flatMap((column) => (column ? { column, role } : []));
}

export function withRole(uses: readonly Use[], ...roles: Role[]): Use[] {
  return uses.filter(({ role }) => roles.includes(role));
}

export function columnsWith(uses: readonly Use[], ...roles: Role[]): Column[] {
  return withRole(uses, ...roles).map(({ column }) => column);
}

/** A role as an option states it. */
export function textOf({ role, detail }: Use): string {
  return detail ? `${role}:${detail}` : role;
}

/** Roles in either form, as pairs. A heading may hold "=" too, so the role starts at the last one before a plain word. */
export function entriesOf(roles: ColumnRoles = []): [column: string, role: string][] {
  if (!Array.isArray(roles))
    return Object.entries(roles).flatMap(([column, all]) =>
      [all].flat().map((role): [string, string] => [column, role]),
    );
  return roles.map((text) => {
    const [, column, role] = /^(.+?)= ?([a-z-]+(?::.*)?)$/is.exec(text.trim()) ?? [];
    if (!role)
      throw new InputError(`${quote(text)} gives no role. Write the column and its role, as in "Class=attribute".`);
    return [column, role];
  });
}

/** Pairs of column and role, as the options hold them. */
export function rolesFrom(entries: [column: string, role: string][]): Record<string, string | string[]> {
  const roles = new Map<string, string[]>();
  for (const [column, role] of entries) roles.set(column, [...new Set([...(roles.get(column) ?? []), role])]);
  return Object.fromEntries([...roles].map(([column, all]) => [column, all.length > 1 ? all : all[0]]));
}

/** Roles that a column cannot have two of. */
const EXCLUSIVE: Role[] = ["id", "preference", "place", "capacity", "minimum", "ignore"];

/** The uses that the user stated, from left to right, and then those of `shorthands` that they do not overrule. */
export function statedUses(table: Table, roles: ColumnRoles | undefined, kind: Kind, shorthands: Use[]): Use[] {
  const uses = new Map<string, Use>();
  const taken = new Map<Column, string>();
  for (const [name, text] of entriesOf(roles)) {
    const { role, detail } = parseRole(text, kind);
    for (const column of role === "id" ? idColumnsNamed(table, name) : columnsMatching(table, name)) {
      const use = { column, role, detail };
      const earlier = EXCLUSIVE.includes(role) ? taken.get(column) : undefined;
      if (earlier && earlier !== textOf(use))
        throw new InputError(
          `The column ${quote(name)} cannot be both ${quote(earlier)} and ${quote(text)}. Give it one of them.`,
        );
      if (EXCLUSIVE.includes(role)) taken.set(column, textOf(use));
      uses.set(`${column.index} ${textOf(use)}`, use);
    }
  }
  const stated = [...uses.values()].sort((a, b) => a.column.index - b.column.index);
  return [...shorthands.filter(({ column }) => !taken.has(column)), ...stated];
}

function parseRole(text: string, kind: Kind): { role: Role; detail?: string } {
  const [word, ...rest] = text.split(":");
  const [name, detail] = [word.trim().toLowerCase(), rest.join(":").trim()];
  const names = COLUMN_ROLES[kind].map((info) => info.name);
  const info = COLUMN_ROLES[kind][names.indexOf(name)];
  if (!info) {
    const nearest = nearestName(name, names);
    const mend = nearest ? `Did you mean "${nearest}"?` : `The roles are ${names.join(", ")}.`;
    throw new InputError(`${quote(word)} is not a role for a column of the ${kind}. ${mend}`);
  }
  if (detail && !info.detail)
    throw new InputError(`The role "${name}" takes nothing after it. Remove ${quote(`:${detail}`)}.`);
  return { role: name as Role, ...(detail && { detail }) };
}
