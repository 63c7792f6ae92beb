import type { Applicant, Place, Problem } from "../contract/problem.js";

/** Never a value that every object inherits, such as `constructor`. */
export function attributeOf({ attributes }: Applicant, name: string): string | undefined {
  return attributes && Object.hasOwn(attributes, name) ? attributes[name] : undefined;
}

/** Attribute → the values that applicants have. */
export function valuesInUse({ applicants }: Problem): Map<string, Set<string>> {
  const values = new Map<string, Set<string>>();
  for (const { attributes } of applicants) {
    if (!attributes) continue;
    for (const [name, value] of Object.entries(attributes))
      values.set(name, (values.get(name) ?? new Set()).add(value));
  }
  return values;
}

/** The attributes that a place's eligibility and quotas go by. */
export function attributesNamedBy({ eligible = {}, quotas = [] }: Place): string[] {
  return [...Object.keys(eligible), ...quotas.map(({ attribute }) => attribute)];
}

/** Gives the first attribute by which a place rules an applicant out, if any. */
export type Eligibility = (applicant: number, place: number) => string | undefined;

export function eligibilityOf({ applicants, places }: Problem): Eligibility {
  const conditions = places.map(({ eligible }) =>
    eligible
      ? Object.entries(eligible).map(([name, values]) => ({ name, values: new Set<unknown>(values) }))
      : undefined,
  );
  return (applicant, place) =>
    conditions[place]?.find(({ name, values }) => !values.has(attributeOf(applicants[applicant], name)))?.name;
}
