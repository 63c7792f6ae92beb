import { InputError } from "./errors.js";

/** A short description of any value, for a message. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return "an array";
  return Object(value) === value ? "an object" : String(value);
}

/** Throws an `InputError` that says what `name` must be, and what it is. */
export function reject(name: string, expected: string, value: unknown): never {
  throw new InputError(`${name} must be ${expected}, but is ${show(value)}.`);
}

/** Checks that `value` is an object with no keys but `known`, so that a misspelt option is never ignored. */
export function checkKeys(name: string, value: unknown, known: readonly string[]): void {
  if (typeof value !== "object" || !value || Symbol.iterator in value) reject(name, "a plain object", value);
  for (const key of Object.keys(value)) {
    if (!known.includes(key)) reject(`A key of ${name}`, `one of ${known.join(", ")}`, key);
  }
}

/** Checks that `value` is an array or a typed array, of the given length if there is one. */
export function checkArray(name: string, value: unknown, length?: number): asserts value is ArrayLike<unknown> {
  const actual = typeof value === "object" ? (value as ArrayLike<unknown> | null)?.length : undefined;
  if (actual === undefined || actual !== actual >>> 0) reject(name, "an array", value);
  if (actual !== (length ?? actual)) reject(`${name}.length`, `${length}`, actual);
}

/** Checks that `value` is a whole number from `least` to `most`. */
export function checkInteger(name: string, value: unknown, least: number, most: number): number {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return value as number;
  return reject(name, most < least ? "left out, as there is none" : `a whole number from ${least} to ${most}`, value);
}

/** A private copy of `values`, which must be `length` whole numbers from `least` to `most`. */
export function copyIntegers(name: string, values: unknown, length: number, least: number, most: number): Int32Array {
  checkArray(name, values, length);
  // Reading one kind of array in the second loop keeps it fast, whatever kinds callers have passed before.
  const isExact = values instanceof Int32Array;
  const copy = isExact ? new Int32Array(values) : new Int32Array(length);
  for (let i = 0; !isExact && i < length; i++) {
    const value = values[i];
    copy[i] = typeof value === "number" && value === (value | 0) ? value : least - 1;
  }
  for (let i = 0; i < length; i++) {
    if (copy[i] < least || copy[i] > most) checkInteger(`${name}[${i}]`, values[i], least, most);
  }
  return copy;
}
