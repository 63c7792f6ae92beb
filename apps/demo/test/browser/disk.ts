// The built page as someone would be given it, and the browsers to open it in.
import { copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "fair matching "));
copyFileSync(new URL("../../dist/index.html", import.meta.url), join(folder, "index.html"));
afterAll(() => rmSync(folder, { recursive: true }));

/** A copy of the page with nothing beside it. */
export const address = pathToFileURL(join(folder, "index.html")).href;

/** Whether loading `url` reaches beyond the page itself. */
export const isRequest = (url) => url !== address && !/^(blob|data):/.test(url);

export function findProgram(variable, names) {
  const candidates = process.env[variable]
    ? [process.env[variable]]
    : (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = candidates.find(existsSync);
  if (found) return found;
  throw new Error(`${names[0]} was not found. Put it on PATH, or set ${variable} to the path of its program.`);
}
