// Makes bad calls out of a good one, by putting junk in the place of each argument, field and first entry.

const JUNK = {
  undefined: undefined,
  null: null,
  true: true,
  NaN: Number.NaN,
  Infinity: Number.POSITIVE_INFINITY,
  "-1": -1,
  "0": 0,
  "0.5": 0.5,
  "2^31": 2 ** 31,
  "1e300": 1e300,
  "1n": 1n,
  '""': "",
  '"1"': "1",
  '"__proto__"': "__proto__",
  "a symbol": Symbol("junk"),
  "a function": () => 1,
  "[]": [],
  "[null]": [null],
  "[[]]": [[]],
  "a hole": new Array(1),
  "{}": {},
  "a bare object": Object.create(null),
  "a false length": { length: 2 ** 40 },
  "a Map": new Map([[1, 1]]),
};

function kindOf(value) {
  if (value === null || Number.isNaN(value)) return String(value);
  return Array.isArray(value) || ArrayBuffer.isView(value) ? "array" : typeof value;
}

const withEntry = (value, key, entry) =>
  Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: entry });

/**
 * Each way to spoil `value`, as `{ what, value, isForeign }`. Foreign junk is of another type than what it replaces.
 * Typed arrays and the values in `opaque` are only replaced whole.
 */
export function* spoilt(value, path, opaque) {
  const kind = kindOf(value);
  for (const [name, junk] of Object.entries(JUNK)) {
    // Much is optional, a rank may be null, and a tie may stand for a name.
    const isAllowed = junk === undefined || junk === null || (kind === "string" && kindOf(junk) === "array");
    yield { what: `${path} = ${name}`, value: junk, isForeign: !isAllowed && kindOf(junk) !== kind };
  }
  if (opaque.includes(value) || ArrayBuffer.isView(value) || (kind !== "array" && kind !== "object")) return;
  if (kind === "object") yield { what: `${path}.unknown = 1`, value: { ...value, unknown: 1 }, isForeign: true };
  else if (value.length > 0) yield { what: `${path} with a repeat`, value: [value[0], ...value], isForeign: false };
  for (const key of kind === "array" ? Object.keys(value).slice(0, 1) : Object.keys(value))
    for (const inner of spoilt(value[key], `${path}.${key}`, opaque))
      yield { ...inner, value: withEntry(value, key, inner.value) };
}
