import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import {
  FILE_LIMITS,
  type FileReading,
  type InputFile,
  type LoadedProblem,
  type ProblemFiles,
  readProblem,
} from "@fair-matching/io";
import { InputError, type Result } from "fair-matching";
import { onFile } from "./failure.js";
import { type Flags, fileFlags, readOptionsOf, valuesOf } from "./flags.js";
import { printNote, printWarnings } from "./terminal.js";

/** The path of each file of the problem, by its role. */
export function pathsOf(choices: string, flags: Flags): Record<string, string> {
  return { choices, ...valuesOf<Record<string, string>>(flags, fileFlags()) };
}

/** Reads the problem, and says on standard error how each file was understood. A `saved` result has it read as it was then. */
export async function loadFiles(choices: string, flags: Flags, saved?: Result): Promise<LoadedProblem> {
  const files = Object.entries(pathsOf(choices, flags)).map(([role, path]) => [role, readInput(path)]);
  const applicantRanksOnly = saved
    ? saved.options?.ranks === "applicants" && !saved.placeProfile?.length
    : flags.ranks === "applicants";
  const options = { ...readOptionsOf(flags), applicantRanksOnly };
  const loaded = await readProblem(Object.fromEntries(files) as ProblemFiles, options);
  if (!flags.quiet) printNote(...loaded.readings.flatMap(describe));
  printWarnings(loaded.warnings);
  return loaded;
}

function describe({ file, sheet, format, layout, summary, notes }: FileReading): string[] {
  const source = sheet === undefined ? file : `${file}, sheet "${sheet}"`;
  return [
    `Read ${source} (${format}${layout ? `, ${layout} layout` : ""}): ${summary}.`,
    ...notes.map((note) => `  ${note}`),
  ];
}

/** Reads a file, or standard input for "-". A pipe has no size, so it is read only up to the limit. */
export function readInput(path: string): InputFile {
  const name = path === "-" ? "standard input" : path;
  const checkSize = (size: number) => {
    if (size <= FILE_LIMITS.bytes) return;
    throw new InputError([
      { message: `${name} is too large: the limit is ${FILE_LIMITS.bytes / 1e6} MB.`, file: name },
    ]);
  };
  return onFile("read", name, () => {
    const descriptor = path === "-" ? 0 : openSync(path, "r");
    try {
      const chunks: Uint8Array[] = [];
      const { size } = fstatSync(descriptor);
      checkSize(size);
      for (let total = 0; ; checkSize(total)) {
        const chunk = Buffer.allocUnsafe(Math.max(size - total, 65_536));
        const length = readSync(descriptor, chunk);
        if (length === 0) return { name, bytes: chunks.length === 1 ? chunks[0] : Buffer.concat(chunks) };
        chunks.push(chunk.subarray(0, length));
        total += length;
      }
    } finally {
      if (descriptor !== 0) closeSync(descriptor);
    }
  });
}
