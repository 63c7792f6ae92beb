// Small pieces of English, shared by the warnings, errors and explanations.

const MOST_NAMED = 6;

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** "a", "a and b", "a, b and c", or the first few "and 7 more". */
export function listed(items: readonly string[], most = MOST_NAMED): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** An id in quotes, since it may hold commas or be a number. */
export function quoted(id: string): string {
  return JSON.stringify(id);
}

/** As `listed`, for ids, of which there may be thousands. */
export function listedIds(ids: readonly string[]): string {
  return listed(ids.map((id, index) => (index <= MOST_NAMED ? quoted(id) : id)));
}
