import { type CellObject, SSF, utils } from "@e965/xlsx";
import type { ParsedBook } from "./sheetjs.js";

const DAY_SECONDS = 86_400;
/** The number of 1 January 1970, in each system of dates. */
const EPOCH = { from1900: 25_569, from1904: 24_107 };
/** A display that makes a number a code: 000007, S0042 or 123-456. */
const CODE = /^(?:\p{L}|0\d|\d+-\d)(?!.*\d[.,]\d)/u;

/**
 * A cell as it is displayed, unless the display hides something. Scores of 1.4 and 1.2 may both show as 1, and two
 * moments as one day, so a number keeps its value, and a date becomes `2026-09-01 14:30:00` whatever its format.
 */
export function cellText(cell: CellObject | undefined, book: ParsedBook): string {
  if (cell?.t === "e") return utils.format_cell(cell) || "#VALUE!";
  if (typeof cell?.v !== "number") return String(cell?.v ?? "").trim();
  const { v: value, z: format = book.missingFormat } = cell;
  if (format !== "General" && SSF.is_date(format)) return dateText(value, book.is1904);
  // 0.3, and not 0.30000000000000004.
  if (!Number.isSafeInteger(value)) return String(Number(value.toPrecision(15)));
  const shown = (cell.w ?? displayOf(value, format)).trim();
  return CODE.test(shown) && shown.replace(/\D/g, "").endsWith(String(value)) ? shown : String(value);
}

function displayOf(value: number, format: string | number): string {
  try {
    return format === "General" ? "" : SSF.format(format, value);
  } catch {
    // The library does not know every format, and the value is right without one.
    return "";
  }
}

function dateText(days: number, is1904: boolean): string {
  const date = new Date(1000 * Math.round((days - (is1904 ? EPOCH.from1904 : EPOCH.from1900)) * DAY_SECONDS));
  if (Number.isNaN(date.getTime())) return "#VALUE!";
  const text = date.toISOString();
  const [day, time] = [text.slice(0, 10), text.slice(11, 19)];
  // A time of day is stored as a time on day zero, and 24:00 as the start of the next.
  if (days >= 0 && days < 2) return time.replace(/:00$/, "");
  return time === "00:00:00" ? day : `${day} ${time}`;
}
