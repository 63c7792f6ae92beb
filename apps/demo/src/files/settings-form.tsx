import type { Source } from "../state/use-source.js";
import { Button, CountField, Select, TextField } from "../ui/fields.js";
import { Badge } from "../ui/layout.js";
import { partSettings, SETTING_NAMES, SETTINGS, type SettingName } from "./read-settings.js";
import { ROLES } from "./roles.js";

const RULES = SETTING_NAMES.filter((name) => !SETTINGS[name].role);
const OVERRIDES = SETTING_NAMES.filter((name) => SETTINGS[name].role);

/** What the files do not say, and a way to overrule how they were read. */
export function SettingsForm({ source }: { source: Source }) {
  const { options, setOptions } = source;
  const overridden = Object.keys(partSettings(options)[0]);
  const reset = (): void => setOptions(Object.fromEntries(overridden.map((name) => [name, undefined])));
  const fields = (names: SettingName[]) => (
    <div class="fields">
      {names.map((name) => (
        <SettingField key={name} name={name} source={source} />
      ))}
    </div>
  );
  return (
    <>
      {fields(RULES)}
      <details>
        <summary>Read the files differently {overridden.length > 0 && <Badge>Set by you</Badge>}</summary>
        <div class="stack">
          {[...new Set(OVERRIDES.flatMap((name) => SETTINGS[name].role ?? []))].map((role) => (
            <fieldset key={role} class="overrides">
              <legend>{ROLES[role].title}</legend>
              {fields(OVERRIDES.filter((name) => SETTINGS[name].role === role))}
            </fieldset>
          ))}
          <div>
            <Button look="small" isDisabled={overridden.length === 0} onClick={reset}>
              Make all automatic
            </Button>
          </div>
        </div>
      </details>
    </>
  );
}

function SettingField({ name, source: { options, setOptions, reading } }: { name: SettingName; source: Source }) {
  const { label, hint, control } = SETTINGS[name];
  // Problem JSON may bring policies of its own.
  const { applicants = "never", places = "never" } = reading.value?.problem.unlisted ?? {};
  const value = { unlisted: applicants, placeUnlisted: places, ...options }[name];
  const field = { label, hint, onChange: (next: unknown) => setOptions({ [name]: next }) };
  if (control === "count") return <CountField {...field} placeholder="1" value={value as number | undefined} />;
  if (typeof control !== "string") return <Select<unknown> {...field} choices={control} value={value} />;
  const { write, read } = AS_TEXT[control];
  return (
    <TextField
      {...field}
      placeholder={control === "quotas" ? "None" : "Automatic"}
      value={value === undefined ? undefined : write(value as never)}
      onChange={(text) => field.onChange(text && read(text))}
    />
  );
}

const itemsOf = (text: string): string[] => text.split(",").map((item) => item.trim());

/** How each kind of option is typed. The reader says what is wrong with a value. */
const AS_TEXT = {
  text: { write: String, read: String },
  columns: { write: (columns: string[]) => columns.join(", "), read: itemsOf },
  rows: {
    write: (rows: number[]) => rows.join(", ") || "none",
    read: (text: string) => (/^none$/i.test(text) ? [] : itemsOf(text).map(Number)),
  },
  quotas: {
    write: (quotas: object) =>
      Object.entries(quotas)
        .map((quota) => quota.join("="))
        .join(", "),
    read: (text: string) => Object.fromEntries(itemsOf(text).map((item) => `${item}=`.split(/ *= */))),
  },
};
