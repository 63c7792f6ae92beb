import { checkOptions } from "./options.js";
import { entriesOf } from "./readings/roles.js";
import type { ColumnRoles, ReadOptions } from "./types.js";

/**
 * Reading options as the command line takes them. They can be pasted into sh, PowerShell and cmd alike: a character that
 * any of them would act on is written as `\u0024`, which the command line reads back.
 */
export function toFlags(options: ReadOptions): string {
  checkOptions(options);
  const flags = Object.entries(options).flatMap(([name, value]): string[] => {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (value === undefined) return [];
    if (name === "applicantRanksOnly") return value ? ["--ranks applicants"] : [];
    if (typeof value === "boolean") return [`--${value ? "" : "no-"}${flag}`];
    if (name === "roles" || name === "placeRoles" || name === "quotas") {
      const entries = name === "quotas" ? Object.entries(value) : entriesOf(value as ColumnRoles);
      return entries.map((entry) => `--${flag.slice(0, -1)} ${shellWord([entry.join("=")], false)}`);
    }
    if (!Array.isArray(value)) return [`--${flag} ${shellWord([String(value)], false)}`];
    if (value.length === 0) return name === "carry" ? [] : [`--${flag} none`];
    return [`--${flag} ${shellWord(value.map(String), true)}`];
  });
  return flags.join(" ");
}

/** Headings come from files, so a suggestion that is pasted into a shell must not run any part of them. */
function shellWord(items: string[], isList: boolean): string {
  const plain = items.join(",");
  if (/^[\p{L}\p{N}_][\p{L}\p{N}_.+=-]*$/u.test(plain)) return plain;
  // PowerShell hands a word without spaces to a .cmd launcher unquoted, so cmd's own signs are unsafe in one.
  const isUnsafe = (sign: string): boolean =>
    /["$`\\!%“”„\p{Cc}\p{Cf}]/u.test(sign) ||
    (isList && sign === ",") ||
    (!plain.includes(" ") && /[&|<>^()]/.test(sign));
  const escaped = (sign: string): string =>
    isUnsafe(sign) ? `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}` : sign;
  return `"${items.map((item) => item.split("").map(escaped).join("")).join(",")}"`;
}
