import { refuse } from "../faults.js";
import type { InputFile } from "../types.js";
import type { Sheet } from "./sheet.js";
import { type Decoded, decodeText, startsWith } from "./text.js";

/** A file with its packaging removed: the sheets of a workbook, or text. */
export type Opened = { readonly file: string } & ({ readonly sheets: Sheet[] } | Decoded);

const isZip = ({ bytes }: InputFile): boolean => startsWith(bytes, 0x50, 0x4b, 3, 4);
const isXls = ({ bytes }: InputFile): boolean => startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0);

/** Opens text, a workbook, or a zip that holds one of them. The libraries load only for a file that needs them. */
export async function openFile(given: InputFile, encoding?: string): Promise<Opened> {
  const at = { file: given.name };
  const file = isZip(given) ? (await import("./zip.js")).unwrap(given) : given;
  if (isZip(file) || isXls(file)) {
    const { readWorkbook } = await import("./workbook/read-workbook.js");
    return { ...at, sheets: readWorkbook(file, isZip(file)) };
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
