import type { ReadOptions, RoleInfo, TablePreview } from "@fair-matching/io";
import { useState } from "preact/hooks";
import type { Source } from "../state/use-source.js";
import { Checkbox, type Choices, Select, TextField } from "../ui/fields.js";
import { Scroller } from "../ui/layout.js";
import { Paged } from "../ui/paged.js";
import { Ranking } from "../ui/ranking.js";

type Column = TablePreview["columns"][number];

const SHOWN_ROWS = 5;

/** The top of a table as it is read, with the controls that say what each column is for. */
export function Preview({ table, known, source }: { table: TablePreview; known: readonly RoleInfo[]; source: Source }) {
  const { role, columns, rows, words } = table;
  const [hasMore, setMore] = useState(false);
  const setRoles = (column: Column, roles: string[]): void =>
    source.setOptions(withRoles(source.options, table, column, roles));
  return (
    <>
      <Paged items={columns} size={16} noun={`columns of the ${role}`}>
        {(shown) => (
          <Scroller label={`The top of the ${role}`}>
            <table class="preview" aria-label={`First rows of the ${role}`}>
              <thead>
                <tr>
                  {shown.map((column) => (
                    <td key={column.column} class={toneOf(column)}>
                      <Roles
                        column={column}
                        known={known}
                        hasMore={hasMore}
                        onChange={(roles) => setRoles(column, roles)}
                      />
                    </td>
                  ))}
                </tr>
                <tr>
                  {shown.map((column) => (
                    <th key={column.column} scope="col" class={toneOf(column)} title={column.heading}>
                      <span>{nameOf(column)}</span>
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.slice(0, SHOWN_ROWS).map((row, index) => (
                  <tr key={index}>
                    {shown.map((column) => (
                      <td key={column.column} class={toneOf(column)}>
                        {row[columns.indexOf(column)]}
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </Scroller>
        )}
      </Paged>
      <Checkbox label={`Show details and second roles for the ${role}`} value={hasMore} onChange={setMore} />
      {words && (
        <Ranking
          label="The answers, best first"
          names={words}
          tiers={[...(table.tiers ?? [])]}
          onChange={(tiers) =>
            source.setOptions({
              scores: undefined,
              scale: tiers.map((tier) => tier.join(" = ")).join(" > ") || undefined,
            })
          }
        />
      )}
    </>
  );
}

/**
 * The options that give one column new roles. They state no more than they must, so no open question is answered unseen.
 * But the reader stops looking for preferences once one is stated, so a change to those holds the others as shown.
 */
function withRoles(before: ReadOptions, { role, options }: TablePreview, column: Column, roles: string[]): ReadOptions {
  const key = role === "places" ? "placeRoles" : "roles";
  const stated = { ...before[key] } as Record<string, string | string[]>;
  const changed = { [column.reference]: roles.length > 0 ? roles : "ignore" };
  if (![...column.roles, ...roles].some((one) => one.startsWith("preference")))
    return { [key]: { ...stated, ...changed } };
  // The table may not have caught up with what was last stated.
  const held = Object.entries(options.roles ?? {}).flatMap(([name, shown]) =>
    Object.hasOwn(stated, name) ? [[name, stated[name]]] : shown === "ignore" ? [] : [[name, shown]],
  );
  const { headerRows, transpose } = options;
  return { headerRows, transpose, roles: { ...Object.fromEntries(held), ...changed } };
}

const nameOf = ({ heading, column }: Column): string => heading || `Column ${column}`;
const toneOf = ({ roles }: Column): string => (roles.length === 0 ? "ignored" : "");

interface RolesProps {
  column: Column;
  known: readonly RoleInfo[];
  /** Whether to offer a detail and a further role where the column has none. */
  hasMore: boolean;
  onChange(roles: string[]): void;
}

function Roles({ column, known, hasMore, onChange }: RolesProps) {
  const { roles } = column;
  const shown = roles.length === 0 || hasMore ? [...roles, "ignore"] : roles;
  const set = (index: number, role: string): void =>
    onChange(shown.map((other, at) => (at === index ? role : other)).filter((other) => other !== "ignore"));
  return (
    <div class="stack">
      {shown.map((role, index) => {
        const [name, detail] = role.split(/:(.*)/s);
        const subject = `${index === 0 ? "Role" : `Role ${index + 1}`} of ${nameOf(column)}`;
        const meaning = known.find((info) => info.name === name)?.detail;
        const choices: Choices<string> = known.map((info) => [
          info.name,
          info.name === "ignore" && index > 0 ? "No other role" : info.label,
        ]);
        return (
          <div key={index} class="stack">
            <Select isBare label={subject} choices={choices} value={name} onChange={(next) => set(index, next)} />
            {meaning && (hasMore || detail) && (
              <TextField
                isBare
                label={`${subject}: ${meaning}`}
                hint={hasMore ? meaning : undefined}
                value={detail}
                onChange={(next) => set(index, next ? `${name}:${next}` : name)}
              />
            )}
          </div>
        );
      })}
    </div>
  );
}
