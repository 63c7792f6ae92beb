import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

export const root = fileURLToPath(new URL("..", import.meta.url));

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

const scratch = mkdtempSync(join(tmpdir(), "fair-matching-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A new folder outside the checkout, which lasts until the test file ends. */
export const scratchFolder = () => mkdtempSync(join(scratch, "test-"));

/** Writes `{ path: text }` below `folder`. */
export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

// A user's environment: without what npm and pnpm add for a script, through which the checkout's packages are found.
const isOurs = (name) =>
  /^(npm_(package|lifecycle)_|npm_config_local_prefix$|NODE_PATH$|INIT_CWD$|FORCE_COLOR$)/.test(name);
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
env.PATH = env.PATH.split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);

/** Runs a command in `cwd`, checks its exit code, and returns its `stdout` and `stderr`. */
export function run(cwd, [command, ...args], exitCode = 0) {
  const outcome = spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 900_000, maxBuffer: 2 ** 26 });
  const { status, error, stdout, stderr } = outcome;
  expect(status, [[command, ...args].join(" "), error?.message, stdout, stderr].join("\n")).toBe(exitCode);
  return outcome;
}
