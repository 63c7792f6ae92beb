/** Characters that a terminal would act on, or that reorder the text around them. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** One line of text with its control characters spelt out, as JSON spells them. */
export function safe(text: string): string {
  return text.replace(UNSAFE, escaped);
}

/** As `safe`, for a CSV or JSON document, which keeps its line ends and tabs. */
export function safeDocument(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(/[^\P{Cc}\n\t]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, escaped);
}

export function linesOf(lines: readonly string[]): string {
  return lines.map((line) => `${safe(line)}\n`).join("");
}

/** Prints to standard error, which takes all that is not the result. */
export function printNote(...lines: string[]): void {
  process.stderr.write(linesOf(lines));
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) printNote(`Warning: ${warning}`);
}
