/** A user's text in quotation marks, on one line and cut to a length that suits a message. */
export function quote(text: string): string {
  const short = text.length > 80 ? `${text.slice(0, 38)}…${text.slice(-38)}` : text;
  return `"${short.replace(/\s+/g, " ")}"`;
}

/** Such as "1 place" or "1,200 places". */
export function count(amount: number, noun: string): string {
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${amount === 1 ? "" : "s"}`;
}

/** The first few of `items`, and how many more there are. */
export function some<Item>(items: readonly Item[], show: (item: Item) => string, most = 5): string {
  if (items.length <= most + 1) return items.map((item) => show(item)).join(", ");
  return `${some(items.slice(0, most), show, most)} and ${items.length - most} more`;
}

/** The spreadsheet name of a column, counted from 0: A, B, …, Z, AA. */
export function columnLetters(column: number): string {
  let letters = "";
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return letters;
}
