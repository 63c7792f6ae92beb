import { refuse } from "../faults.js";
import type { InputFile } from "../types.js";

export interface Decoded {
  /** With `\n` for every line end, and no byte-order mark. */
  readonly text: string;
  readonly encoding: string;
}

export const startsWith = (bytes: Uint8Array, ...start: number[]) => start.every((byte, i) => bytes[i] === byte);

/** Decodes a file as the Unicode encoding that it shows itself to be in, or else as `legacy`. */
export function decodeText(file: InputFile, legacy = "Windows-1252"): Decoded {
  const { text, encoding } = decode(file, legacy);
  if (text.includes("\0") || text.startsWith("%PDF-")) {
    refuse({ file: file.name }, "This is not a text file or a workbook. Save it as CSV (UTF-8) or .xlsx.");
  }
  // Joining two exports leaves a byte-order mark in the middle.
  const unmarked = text.includes("\ufeff") ? text.replaceAll("\ufeff", "") : text;
  return { text: unmarked.includes("\r") ? unmarked.replace(/\r\r\n|\r\n?/g, "\n") : unmarked, encoding };
}

function decode({ name, bytes }: InputFile, legacy: string): Decoded {
  const wide = wideEncoding(bytes);
  if (wide) {
    const text = decodeStrictly(bytes, wide) ?? refuse({ file: name }, "This UTF-16 text is damaged. Save it again.");
    return { text, encoding: "UTF-16" };
  }
  const text = decodeStrictly(bytes, "utf-8");
  if (text !== undefined) return { text, encoding: "UTF-8" };
  // Without `stream`, Node 20 takes Windows-1252 for Latin-1, which garbles € and ’.
  const decoder = new TextDecoder(legacy);
  const decodeLegacy = (part: Uint8Array) => decoder.decode(part, { stream: true });
  const whole = decodeLegacy(bytes) + decoder.decode();
  if (decoder.encoding !== "windows-1252" || !/[ÂÃÄÅâï][^\0-\x7f]/.test(whole))
    return { text: whole, encoding: legacy };
  // Rows pasted together from two exports: each line is in one encoding or the other.
  const lenient = new TextDecoder();
  const lines: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = bytes.indexOf(10, start) + 1 || bytes.length;
    const line = lenient.decode(bytes.subarray(start, end));
    lines.push(line.includes("\ufffd") ? decodeLegacy(bytes.subarray(start, end)) : line);
  }
  return { text: lines.join(""), encoding: `UTF-8 mixed with ${legacy}` };
}

/** UTF-16 shows itself by its mark or, without one, by a zero in every other byte. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 1000);
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (zeros[1] > length / 8 && zeros[1] > 4 * zeros[0]) return "utf-16le";
  return zeros[0] > length / 8 && zeros[0] > 4 * zeros[1] ? "utf-16be" : undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** How often `character` occurs in `text`, counting no further than just past `most`. */
export function occurrences(text: string, character: string, most = text.length): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0 && found <= most; at = text.indexOf(character, at + 1)) found++;
  return found;
}
