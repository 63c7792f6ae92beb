/** What a suite found. */
export interface Table {
  /** Heading → cell. Every row has the same headings. */
  readonly rows: readonly Record<string, string>[];
  /** Sentences to go under the table. */
  readonly notes?: readonly string[];
}

/** The heading of the speed-up over the fastest peer. The plot shows that column. */
export const SPEED_UP = "Speed-up";
/** Starts a figure that is only a lower bound, because the peer was stopped. */
export const OVER = "over ";

export function count(value: number): string {
  return value.toLocaleString("en");
}

export function duration(ms: number): string {
  if (ms < 1) return `${rounded(1000 * ms, 3)} µs`;
  return ms < 1000 ? `${rounded(ms, 3)} ms` : `${rounded(ms / 1000, 3)} s`;
}

export function megabytes(bytes: number): string {
  return `${count(Math.round(bytes / 1e6))} MB`;
}

export function multiple(ratio: number): string {
  return `${rounded(ratio, ratio < 1 ? 2 : 3)}×`;
}

function rounded(value: number, digits: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: digits });
}

/** Markdown, padded so that it also reads in a terminal. */
export function toMarkdown({ rows, notes = [] }: Table): string {
  const headings = Object.keys(rows[0]);
  const widths = headings.map((heading) => Math.max(3, heading.length, ...rows.map((row) => row[heading].length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join(" | ")} |`;
  const rule = widths.map((width, i) => (i === 0 ? "-".repeat(width) : ":".padStart(width, "-")));
  return [line(headings), line(rule), ...rows.map((row) => line(Object.values(row))), "", ...notes].join("\n");
}

/** The rows of a table that `toMarkdown` wrote. */
export function rowsOf(markdown: string): Table["rows"] {
  const lines = markdown.split("\n").filter((line) => line.startsWith("|"));
  const [headings, , ...body] = lines.map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  return body.map((cells) => Object.fromEntries(cells.map((cell, i) => [headings[i], cell])));
}
