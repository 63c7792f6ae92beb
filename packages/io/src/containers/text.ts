import { ask, refuse } from "../faults.js";
import type { InputFile } from "../types.js";
import { quote } from "../wording.js";

export interface Decoded {
  /** With `\n` for every line end, and no byte-order mark. */
  readonly text: string;
  readonly encoding: string;
}

export const startsWith = (bytes: Uint8Array, ...start: number[]) => start.every((byte, i) => bytes[i] === byte);

/** Decodes a file as the Unicode encoding that it shows itself to be in, or else as `legacy`. */
export function decodeText(file: InputFile, legacy?: string): Decoded {
  const { text, encoding } = decodeUnicode(file) ?? decodeLegacy(file, legacy);
  // Joining two exports leaves a byte-order mark in the middle.
  const unmarked = text.includes("\ufeff") ? text.replaceAll("\ufeff", "") : text;
  return { text: unmarked.includes("\r") ? unmarked.replace(/\r\r\n|\r\n?/g, "\n") : unmarked, encoding };
}

function decodeUnicode({ name, bytes }: InputFile): Decoded | undefined {
  const wide = wideEncoding(bytes);
  const text = decodeStrictly(bytes, wide ?? "utf-8");
  if (wide && text === undefined) refuse({ file: name }, "This UTF-16 text is damaged. Save it again.");
  const hasZero = wide ? text?.includes("\0") : bytes.includes(0);
  if (hasZero || startsWith(bytes, 0x25, 0x50, 0x44, 0x46, 0x2d)) {
    const row = text && occurrences(text.slice(0, text.indexOf("\0")), "\n") + 1;
    refuse(
      { file: name, row: row || undefined },
      "This is binary data, such as a zero byte, not text. Save the table as CSV (UTF-8) or .xlsx.",
    );
  }
  return text === undefined ? undefined : { text, encoding: wide ? "UTF-16" : "UTF-8" };
}

const WESTERN = "Windows-1252";
/** What text in another code page turns into: unused codes, symbols inside words, or runs of accented letters. */
const GARBLED = /[\x80-\x9f]|\p{L}[¹³±¶¼½¾ƒ‡ˆ‰¨¦]\p{L}|[a-z][ŽŠŸ]|[¨¦¤¬¯¸][\xa1-\xff]|[\xa1-\xff]{5}/u;
const CODE_PAGES = ["windows-1252", "windows-1250", "windows-1251", "macintosh", "gbk", "shift_jis", "euc-kr"];

function decodeLegacy({ name, bytes }: InputFile, stated: string | undefined): Decoded {
  const whole = decodeAs(bytes, stated ?? WESTERN);
  if (stated) return { text: whole, encoding: stated };
  // Rows pasted together from two exports are partly UTF-8. Windows-1252 has a character per byte, so positions agree.
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  let [sure, valid, invalid] = [0, 0, 0];
  const mixed = whole.replace(/[Â-ß][^\t-~]|[à-ï][^\t-~]{2}|[ð-ô][^\t-~]{3}|[^\t-~]/g, (western, at) => {
    const character = western.length > 1 ? utf8.decode(bytes.subarray(at, at + western.length)) : "\ufffd";
    if (character.includes("\ufffd")) {
      invalid++;
      return western;
    }
    valid++;
    if ("Ãâ".includes(western[0])) sure++;
    return character;
  });
  if (valid > invalid || sure > valid / 2) return { text: mixed, encoding: `UTF-8 mixed with ${WESTERN}` };
  const garbled = whole.search(GARBLED);
  if (garbled >= 0)
    askEncoding(
      name,
      bytes.subarray(whole.lastIndexOf("\n", garbled) + 1, whole.indexOf("\n", garbled) + 1 || bytes.length),
    );
  return { text: whole, encoding: WESTERN };
}

function askEncoding(file: string, line: Uint8Array): never {
  const cell = /[^\t;,"\n\r]*[^\t-~][^\t;,"\n\r]*/;
  const alternatives = CODE_PAGES.flatMap((encoding) => {
    const text = decodeAs(line.subarray(0, 2000), encoding);
    return text.includes("\ufffd")
      ? []
      : { label: `It reads ${quote(cell.exec(text)?.[0] ?? text)}`, options: { encoding } };
  });
  return ask(
    { file },
    "This text is not Unicode, and its encoding is not clear. Say which it is, or save it as CSV (UTF-8).",
    alternatives,
  );
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  // Without `stream`, Node 20 takes Windows-1252 for Latin-1, which garbles € and ’.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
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
