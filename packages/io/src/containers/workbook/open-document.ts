import { checkLimit } from "../../faults.js";
import { FILE_LIMITS } from "../../limits.js";
import { type ParsedBook, parseParts, xmlOf } from "./sheetjs.js";

/** What SheetJS does not report of a sheet. */
interface Outline {
  readonly isHidden: boolean;
  readonly hiddenRows: [first: number, end: number][];
}

const MANIFEST = '<manifest:manifest xmlns:manifest="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0"/>';

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
/** The library leaves a sheet's name as the XML spells it. */
const unescaped = (name: string): string => name.replace(/&(amp|lt|gt|quot|apos);/g, (_, entity) => ENTITIES[entity]);

/** Reads the unpacked parts of an .ods file. */
export function parseOds(file: string, parts: Map<string, Uint8Array>): ParsedBook {
  // The library logs the conditional formats that it does not know, and would build a run of spaces of any length.
  const [content, styles] = ["content.xml", "styles.xml"].map((path) =>
    xmlOf(parts.get(path)).replace(/<style:map\s[^<>]*>| text:c="\d{3,}"/g, ""),
  );
  const outlines = outlinesOf(file, content);
  const xmls = { "META-INF/manifest.xml": MANIFEST, "content.xml": content, "styles.xml": styles };
  const { SheetNames, Sheets, Workbook } = parseParts(Object.entries(xmls), { cellText: true });
  return {
    format: "OpenDocument workbook",
    is1904: Boolean(Workbook?.WBProps?.date1904),
    missingFormat: "General",
    sheets: SheetNames.map((name, i) => ({ name: unescaped(name), ...outlines[i], content: Sheets[name] })),
  };
}

/** One cell of the file may stand for millions, so they are counted before the library makes them. */
function outlinesOf(file: string, xml: string): Outline[] {
  const hiddenStyles = new Set<string | undefined>();
  const outlines: Outline[] = [];
  let style: string | undefined;
  let [row, rowEnd, column, cells] = [0, 0, 0, 0];
  for (const [tag, kind] of xml.matchAll(
    /<(?:\w+:)?(style|table|table-properties|table-row|(?:covered-)?table-cell)(?=[\s/>])[^<>]*>/g,
  )) {
    const isEmpty = tag.endsWith("/>");
    const repeats = Number(/-repeated=["'](\d+)/.exec(tag)?.[1] ?? 1);
    if (kind === "style") {
      style = /:name="([^"]*)"/.exec(tag)?.[1];
    } else if (kind === "table-properties") {
      if (tag.includes(':display="false"')) hiddenStyles.add(style);
    } else if (kind === "table") {
      rowEnd = 0;
      if (!isEmpty)
        outlines.push({ isHidden: hiddenStyles.has(/:style-name="([^"]*)"/.exec(tag)?.[1]), hiddenRows: [] });
    } else if (kind === "table-row") {
      [row, rowEnd, column] = [rowEnd, rowEnd + repeats, 0];
      if (/:visibility="(collapse|filter)"/.test(tag)) outlines.at(-1)?.hiddenRows.push([row, rowEnd]);
    } else {
      column += repeats;
      if (isEmpty) continue;
      cells += (rowEnd - row) * repeats;
      checkLimit({ file }, Math.max(cells, rowEnd * column), FILE_LIMITS.cells, "cell");
      checkLimit({ file }, rowEnd, FILE_LIMITS.rows, "row");
    }
  }
  return outlines;
}
