import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";
import { Icon, type IconName } from "./icon.js";

export type Choices<Value> = readonly (readonly [value: Value, label: string])[];

interface Labels {
  label: string;
  hint?: string;
  /** Whether the label is for screen readers only. */
  isBare?: boolean;
}

interface FieldProps<Value> extends Labels {
  value: Value;
  onChange(value: Value): void;
}

interface ButtonProps {
  icon?: IconName;
  look?: "primary" | "small" | "link";
  /** For screen readers, where the text alone does not say what the button acts on. */
  label?: string;
  isExpanded?: boolean;
  isDisabled?: boolean;
  onClick(): void;
  children?: ComponentChildren;
}

/** A disabled button stays focusable, so that the keyboard does not lose its place on reaching a last page. */
export function Button({ icon, look, label, isExpanded, isDisabled, onClick, children }: ButtonProps) {
  return (
    <button
      type="button"
      class={look === "link" ? look : `button ${look ?? ""}`}
      aria-label={label}
      aria-expanded={isExpanded}
      aria-disabled={isDisabled}
      onClick={isDisabled ? undefined : onClick}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

interface Labelled {
  id: string;
  "aria-describedby": string | undefined;
}

export function Field(props: Labels & { children(control: Labelled): ComponentChildren }) {
  const id = useId();
  const hintId = props.hint && `${id}-hint`;
  return (
    <div class="field">
      <label for={id} class={props.isBare ? "unseen" : undefined}>
        {props.label}
      </label>
      {props.children({ id, "aria-describedby": hintId })}
      {props.hint && <small id={hintId}>{props.hint}</small>}
    </div>
  );
}

export function Select<Value>({ choices, value, onChange, ...field }: FieldProps<Value> & { choices: Choices<Value> }) {
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...control}
          value={choices.findIndex(([other]) => other === value)}
          onChange={(event) => onChange(choices[event.currentTarget.selectedIndex][0])}
        >
          {choices.map(([, label], index) => (
            <option key={label} value={index}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Reports on Enter or on leaving the field, since each change starts a solve. Empty is `undefined`. */
export function TextField(props: FieldProps<string | undefined> & { placeholder?: string }) {
  const { value = "", onChange, placeholder, ...field } = props;
  const [draft, setDraft] = useDraft(value);
  return (
    <Field {...field}>
      {(control) => (
        <input
          {...control}
          type="text"
          autocomplete="off"
          spellcheck={false}
          placeholder={placeholder}
          value={draft}
          onInput={(event) => setDraft(event.currentTarget.value)}
          onChange={(event) => onChange(event.currentTarget.value.trim() || undefined)}
        />
      )}
    </Field>
  );
}

/** As `TextField`, for a whole number. The browser says what is wrong with anything else. */
export function CountField(props: FieldProps<number | undefined> & { placeholder?: string; isRequired?: boolean }) {
  const { value, onChange, placeholder, isRequired, ...field } = props;
  const [draft, setDraft] = useDraft(String(value ?? ""));
  return (
    <Field {...field}>
      {(control) => (
        <input
          {...control}
          type="number"
          min={0}
          max={1e9}
          required={isRequired}
          placeholder={placeholder}
          value={draft}
          onInput={(event) => setDraft(event.currentTarget.value)}
          onChange={({ currentTarget: input }) => {
            if (input.reportValidity()) onChange(input.value ? input.valueAsNumber : undefined);
          }}
        />
      )}
    </Field>
  );
}

export function Checkbox({ label, value, onChange }: FieldProps<boolean>) {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

/** What is being typed, which outlasts a redraw but not a new `value`. */
function useDraft(value: string): [string, (draft: string) => void] {
  const [draft, setDraft] = useState(value);
  useLayoutEffect(() => setDraft(value), [value]);
  return [draft, setDraft];
}

/** Radio buttons that look like tabs. */
export function Segments<Value>({ label, choices, value, onChange }: FieldProps<Value> & { choices: Choices<Value> }) {
  const name = useId();
  return (
    <fieldset class="segments">
      <legend class="unseen">{label}</legend>
      {choices.map(([other, text]) => (
        <label key={text}>
          <input type="radio" name={name} checked={other === value} onChange={() => onChange(other)} />
          {text}
        </label>
      ))}
    </fieldset>
  );
}
