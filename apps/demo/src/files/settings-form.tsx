import type { Source } from "../state/use-source.js";
import { Button, CountField, Select, TextField } from "../ui/fields.js";
import { Badge } from "../ui/layout.js";
import { SETTING_NAMES, SETTINGS, type SettingName } from "./read-settings.js";
import { ROLES } from "./roles.js";

const RULES = SETTING_NAMES.filter((name) => !SETTINGS[name].role);
const OVERRIDES = SETTING_NAMES.filter((name) => SETTINGS[name].role);

/** What the files do not say, and a way to overrule how they were read. */
export function SettingsForm({ source }: { source: Source }) {
  const { options, setOptions } = source;
  const overridden = OVERRIDES.filter((name) => options[name] !== undefined);
  const reset = () =>
    setOptions(Object.fromEntries(RULES.filter((name) => name in options).map((name) => [name, options[name]])));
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
        <summary>
          Read the files differently {overridden.length > 0 && <Badge>{overridden.length} set by you</Badge>}
        </summary>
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
  const field = { label, hint, onChange: (next: unknown) => setOptions({ ...options, [name]: next }) };
  switch (control) {
    case "count":
      return <CountField {...field} placeholder="1" value={value as number | undefined} />;
    case "text":
      return <TextField {...field} placeholder="Automatic" value={value as string | undefined} />;
    case "columns":
      return (
        <TextField
          {...field}
          placeholder="Automatic"
          value={(value as string[] | undefined)?.join(", ")}
          onChange={(text) => field.onChange(text?.split(",").map((column) => column.trim()))}
        />
      );
    default:
      return <Select<unknown> {...field} choices={control} value={value} />;
  }
}
