import { CFB, type ParsingOptions, parse_zip, read, type WorkBook, type WorkSheet } from "@e965/xlsx";

declare module "@e965/xlsx" {
  /** Exported by the library, but missing from its types: reads a workbook from its unpacked parts. */
  export function parse_zip(container: unknown, options: ParsingOptions): WorkBook;
}

/** What SheetJS made of a workbook, in one shape for all its formats. */
export interface ParsedBook {
  readonly format: string;
  /** Whether day 0 is in 1904, as in workbooks from older Macs. */
  readonly is1904: boolean;
  /** The number format of a cell that has none from the library. */
  readonly missingFormat: string;
  readonly sheets: {
    readonly name: string;
    readonly isHidden: boolean;
    /** From 0, each range without its end. */
    readonly hiddenRows: readonly (readonly [first: number, end: number])[];
    readonly content: WorkSheet;
  }[];
}

/** Dates stay numbers with a format, so that the machine's time zone plays no part. */
const OPTIONS: ParsingOptions = { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false };

export function parseFile(bytes: Uint8Array, options: ParsingOptions): WorkBook {
  return whole(read(bytes, { ...OPTIONS, ...options }));
}

/** The library would unpack a zip without a limit, so it gets just the parts that were checked. */
export function parseParts(parts: [path: string, xml: string][], options: ParsingOptions): WorkBook {
  const container = CFB.utils.cfb_new();
  for (const [path, xml] of parts) {
    // The library turns bytes into a string with a character for each, or takes that as `data`. ASCII is one already.
    const bytes = /[\x80-\uffff]/.test(xml) ? new TextEncoder().encode(xml) : undefined;
    CFB.utils.cfb_add(container, path, bytes, { unsafe: true }).data = xml;
  }
  return whole(parse_zip(container, { ...OPTIONS, ...options }));
}

/** The library leaves out a sheet that it fails on. */
function whole(book: WorkBook): WorkBook {
  if (book.SheetNames.some((name) => !book.Sheets[name])) throw new SyntaxError("a sheet cannot be parsed");
  return book;
}

/** The text of a part. The library cuts a reference such as `&#134071;` to 16 bits, so it gets the character itself. */
export function xmlOf(part: Uint8Array | undefined): string {
  return new TextDecoder().decode(part).replace(/&#(x[\da-f]+|\d+);/gi, (reference, digits: string) => {
    const code = Number(`0${digits}`);
    return code < 0x80 ? reference : String.fromCodePoint(code);
  });
}
