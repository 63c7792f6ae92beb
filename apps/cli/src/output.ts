import { accessSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { InputError } from "fair-matching";
import { onFile } from "./failure.js";
import type { CommandFlags } from "./solving-flags.js";
import { linesOf, printNote, safeDocument } from "./terminal.js";

const EXTENSIONS = new Map([
  [".csv", "csv"],
  [".json", "json"],
  [".xlsx", "xlsx"],
  [".txt", "table"],
  [".html", "html"],
]);

/** The format to write, of those that the command has; the first is its default. */
export function formatOf<Format extends string>(
  { format, out }: CommandFlags,
  formats: readonly Format[],
  flag = "--out",
): Format {
  if (out === undefined) return (format ?? formats[0]) as Format;
  const named = EXTENSIONS.get(extname(out).toLowerCase());
  if (named && format && named !== format)
    throw new InputError(`--format ${format} does not go with --out ${out}. Leave --format out.`);
  const chosen = (named ?? format) as Format;
  if (formats.includes(chosen)) return chosen;
  const extensions = [...EXTENSIONS].flatMap(([extension, kind]) =>
    formats.includes(kind as Format) ? extension : [],
  );
  throw new InputError(
    `${flag} ${out} does not say which format to write. End the name with ${extensions.join(" or ")}.`,
  );
}

/** Stops before any work is done if a file cannot be written, is named twice, or is one of the inputs under any name. */
export function checkOutputs({ out, mailMerge, report }: CommandFlags, inputs: string[]): void {
  const flagOf = new Map<string, string>();
  for (const [flag, path] of Object.entries({ "--out": out, "--mail-merge": mailMerge, "--report": report })) {
    if (path === undefined) continue;
    checkWritable(flag, path, inputs);
    // Some file systems do not tell letter cases apart.
    const key = onFile("write", path, () => resolved(path)).toLowerCase();
    if (flagOf.has(key))
      throw new InputError(`${flagOf.get(key)} and ${flag} both name ${path}. Give each its own file.`);
    flagOf.set(key, flag);
  }
}

function resolved(path: string): string {
  return statSync(path, { throwIfNoEntry: false })?.isFile()
    ? realpathSync(path)
    : join(realpathSync(dirname(path)), basename(path));
}

function checkWritable(flag: string, out: string, inputs: string[]): void {
  const existing = onFile("write", out, () => statSync(out, { throwIfNoEntry: false }));
  if (existing?.isDirectory()) throw new InputError(`Cannot write ${out}: it is a folder.`);
  for (const input of existing?.isFile() ? inputs : []) {
    const [a, b] = [out, input === "-" ? "/dev/stdin" : input].map((path) =>
      onFile("read", path, () => statSync(path, { bigint: true, throwIfNoEntry: false })),
    );
    if (a?.ino === b?.ino && a?.dev === b?.dev)
      throw new InputError(`${flag} ${out} would overwrite the input ${input}. Choose another name.`);
  }
  onFile("write", out, () => accessSync(existing ? out : dirname(out), constants.W_OK));
}

/** Sends lines of text, or a document, to `--out` or else to standard output. */
export function emit(content: string[] | Uint8Array, { out, quiet }: CommandFlags): void {
  if (out === undefined) {
    // Decoding drops the byte-order mark, which Excel needs in a file but the next program in a pipe does not.
    process.stdout.write(Array.isArray(content) ? linesOf(content) : safeDocument(new TextDecoder().decode(content)));
    return;
  }
  onFile("write", out, () => replaceFile(out, Array.isArray(content) ? linesOf(content) : content));
  if (!quiet) printNote(`Wrote ${out}.`);
}

/** Writes beside the file and then renames, so that it is either as it was or complete. */
function replaceFile(path: string, content: string | Uint8Array): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) {
    writeFileSync(path, content);
    return;
  }
  const target = existing ? realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.tmp`);
  // A listener runs only once this function has returned, so a signal cannot leave the draft behind.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.once(signal, () => process.kill(process.pid, signal));
  try {
    writeFileSync(draft, content, { flag: "wx", mode: existing?.mode });
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
