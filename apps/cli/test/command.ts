// Runs the built command in a folder of its own, which starts as a copy of the examples.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const bin = fileURLToPath(new URL("../bin.js", import.meta.url));
export const cwd = mkdtempSync(join(tmpdir(), "fair-matching-"));
cpSync(fileURLToPath(new URL("../../../examples", import.meta.url)), cwd, { recursive: true });
afterAll(() => rmSync(cwd, { recursive: true }));

export const EXAMPLE = ["choices.csv", "--places", "places.csv", "--groups", "supervisors.csv"];
export const run = (...args) => spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8" });
export const jsonOf = (...args) => JSON.parse(run(...args, "--format", "json").stdout);
export const read = (name) => readFileSync(join(cwd, name), "utf8");
export function write(name, text) {
  writeFileSync(join(cwd, name), text);
  return name;
}
