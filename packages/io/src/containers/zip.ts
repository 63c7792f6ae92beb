// Loaded on demand, with its library.
import { InputError } from "fair-matching";
import { Unzip, type UnzipFileInfo, UnzipInflate, unzipSync } from "fflate";
import { checkLimit, refuse } from "../faults.js";
import { FILE_LIMITS } from "../limits.js";
import type { InputFile } from "../types.js";
import { quote, some } from "../wording.js";

/** The part by which each kind of zipped workbook is known. */
export const MAIN_PARTS = { xlsx: "xl/workbook.xml", ods: "content.xml" } as const;

/** Folders, and what macOS and Windows put in a zip unasked. */
const CLUTTER = /\/$|(^|\/)(\.|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/;
const TABLE = /\.(csv|tsv|xlsx|xlsm|xls|ods)$/i;
/** Bytes to unpack at a time. Each can grow a thousandfold before its size is checked. */
const STEP = 16_384;

/** The one table in a zip, under the zip's name. A workbook, which is a zip itself, comes back as it is. */
export function unwrap(file: InputFile): InputFile {
  const at = { file: file.name };
  const paths = entriesOf(file)
    .map(pathOf)
    .filter((path) => !CLUTTER.test(path));
  if (Object.values(MAIN_PARTS).some((path) => paths.includes(path))) return file;
  const tables = paths.length === 1 ? paths : paths.filter((path) => TABLE.test(path));
  if (tables.length === 0)
    refuse(at, "This is not an Excel workbook, nor a zip with a table in it. Save the table as .xlsx or CSV.");
  if (tables.length > 1)
    refuse(at, `This zip holds several tables: ${some(tables, quote)}. Unpack it, and give each file by itself.`);
  const [bytes = new Uint8Array()] = unzip(file, (path) => path === tables[0]).values();
  return { name: file.name, bytes };
}

/** The wanted parts by path. Their size is checked as declared, and again as they unpack, in case that was untrue. */
export function unzip(file: InputFile, isWanted: (path: string) => boolean): Map<string, Uint8Array> {
  const wanted = entriesOf(file).filter((entry) => isWanted(pathOf(entry)));
  const declared = wanted.reduce((sum, { originalSize }) => sum + originalSize, 0);
  checkLimit({ file: file.name }, declared, FILE_LIMITS.unpackedBytes, "unpacked byte");

  const parts = new Map<string, Uint8Array>();
  const unpacked = new Uint8Array(declared);
  let end = 0;
  const archive = new Unzip((entry) => {
    if (!isWanted(pathOf(entry))) return;
    const start = end;
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      // Past the declared size, this throws.
      unpacked.set(chunk, end);
      end += chunk.length;
      if (isLast) parts.set(pathOf(entry), unpacked.subarray(start, end));
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  const { bytes } = file;
  unlessDamaged(file, () => {
    for (let at = 0; at < bytes.length; at += STEP)
      archive.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  });
  return parts;
}

/** Runs a library on a file, and turns whatever it throws into an `InputError`. */
export function unlessDamaged<Value>({ name }: InputFile, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(
      { file: name },
      "This file is damaged, has a password, or is no workbook. Open it, and save it again as .xlsx or CSV, without a password.",
    );
  }
}

function entriesOf(file: InputFile): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  const filter = (entry: UnzipFileInfo): boolean => {
    entries.push(entry);
    return false;
  };
  unlessDamaged(file, () => unzipSync(file.bytes, { filter }));
  return entries;
}

/** Some Windows programs write their own separator. */
const pathOf = ({ name }: { name: string }): string => name.replaceAll("\\", "/");
