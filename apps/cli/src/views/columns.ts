import { safe } from "../terminal.js";

/** A longer cell pushes the rest of its own row along, and leaves the other rows narrow. */
const WIDEST = 50;

/** The columns that a text takes on a terminal: none for an accent, two for a Chinese character or an emoji. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const visible = [...text.replace(/[\p{M}\p{Cf}]/gu, "")];
  const isWide = (character: string) =>
    /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}！-～]/u.test(character);
  return visible.length + visible.filter(isWide).length;
}

/** Rows as lines with their columns aligned. `alignments` has an `l` or an `r` for each column. */
export function alignColumns(rows: (string | number)[][], alignments: string): string[] {
  const cells = rows.map((row) => row.map((cell) => safe(String(cell))));
  const widths = [...alignments].map((_, column) =>
    cells.reduce((most, row) => Math.max(most, Math.min(WIDEST, widthOf(row[column] ?? ""))), 0),
  );
  const pad = (cell: string, column: number) => {
    const space = " ".repeat(Math.max(0, widths[column] - widthOf(cell)));
    return alignments[column] === "r" ? space + cell : cell + space;
  };
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}

/** Such as "1 place" or "3 places". */
export function counted(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
