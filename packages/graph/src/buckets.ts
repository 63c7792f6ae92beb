import { allocateFresh } from "./scratch.js";

/** Items sorted by key: those with key k are `items[start[k]]` up to, but not including, `items[start[k + 1]]`. */
export interface Buckets {
  readonly start: Readonly<Int32Array>;
  readonly items: Readonly<Int32Array>;
}

/** Sorts `values`, or else the positions, by `keys`, each from 0 to `keyCount - 1`. Stable, in linear time. */
export function bucketsOf(
  keys: Readonly<Int32Array>,
  keyCount: number,
  values?: Readonly<Int32Array>,
  allocate = allocateFresh,
): Buckets {
  const start = new Int32Array(keyCount + 1);
  const items = allocate(keys.length);
  for (let i = 0; i < keys.length; i++) start[keys[i]]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  for (let i = keys.length - 1; i >= 0; i--) items[--start[keys[i]]] = values ? values[i] : i;
  return { start, items };
}
