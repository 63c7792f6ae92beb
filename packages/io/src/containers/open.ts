import { refuse } from "../faults.js";
import type { InputFile } from "../types.js";
import type { Sheet } from "./sheet.js";
import { type Decoded, decodeText, startsWith } from "./text.js";

/** A file with its packaging removed: the sheets of a workbook, or text. */
export type Opened = { readonly file: string } & ({ readonly sheets: Sheet[] } | Decoded);

export async function openFile(file: InputFile, encoding?: string): Promise<Opened> {
  const at = { file: file.name };
  if (startsWith(file.bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    refuse(at, "This is an old Excel file (.xls), or has a password. Save it as .xlsx without one, or as CSV.");
  }
  if (startsWith(file.bytes, 0x50, 0x4b, 3, 4)) {
    const { readWorkbook } = await import("./workbook.js");
    return { ...at, sheets: await readWorkbook(file) };
  }
  const decoded = decodeText(file, encoding);
  if (/^\s*<(!doctype|html|\?xml|table)/i.test(decoded.text)) {
    refuse(
      at,
      "This is a web page or XML, not a table. Open it in a spreadsheet program, and save it as .xlsx or CSV.",
    );
  }
  return { ...at, ...decoded };
}
