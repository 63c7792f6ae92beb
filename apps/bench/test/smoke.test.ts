import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { checkAgreement } from "../src/measure/bench.js";
import { measure } from "../src/measure/measure.js";
import { blockOf } from "../src/report/page.js";
import { rowsOf } from "../src/report/table.js";

const SUITES = [
  "fair",
  "matcher",
  "sparse",
  "capacities",
  "dense",
  "small",
  "search",
  "scale",
  "named",
  "options",
  "rules",
  "explain",
  "csv",
];
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "bench-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

// With this PATH neither g++ nor python3 is found, on any machine.
const bench = (...args) =>
  spawnSync(process.execPath, [path("../dist/index.js"), ...args], { encoding: "utf8", env: { PATH: folder } });
const prose = (page) => page.replace(/<!-- bench:.*?<!-- \/bench:/gs, "");

test("every suite runs, and writes only its own block and the plot", { timeout: 120_000 }, () => {
  const page = join(folder, "page.md");
  const original = readFileSync(path("../../../docs/benchmarks.md"), "utf8");
  writeFileSync(page, original);
  const all = bench("--quick", "--page", page, "--family", "courses", "stairs", "tracking", "supervisors", "teams");
  expect(all.status, all.stderr).toBe(0);
  const written = readFileSync(page, "utf8");
  expect(prose(written)).toBe(prose(original));
  for (const suite of SUITES) {
    expect(rowsOf(blockOf(written, suite)).length).toBeGreaterThan(0);
    expect(all.stdout).toContain(blockOf(written, suite).trim());
  }
  for (const peer of ["LEMON", "SciPy", "igraph", "SuiteSparse"]) expect(all.stdout).toContain(`${peer} was skipped`);
  expect(all.stdout).not.toMatch(/NaN|undefined|fails/);

  expect(bench("small", "--quick", "--page", page, "--family", "products").status).toBe(0);
  expect(blockOf(readFileSync(page, "utf8"), "dense")).toBe(blockOf(written, "dense"));
  const plot = readFileSync(join(folder, "page.svg"), "utf8");
  for (const label of ["products", "tracking", "stairs", "Maximum matching"]) expect(plot).toContain(`>${label}<`);
});

test.each([
  [["fastest"], "Allowed choices"],
  [["--size", "-1"], "above 0"],
  [["small", "--quick", "--write"], "full size"],
  [["small", "--family", "houses"], "no such family"],
])("%j is refused", { timeout: 30_000 }, (args, message) => {
  const { status, stderr } = bench(...args);
  expect(status).toBe(1);
  expect(stderr).toContain(message);
});

test("a solver's fastest run counts, and one that hangs or throws is reported", { timeout: 30_000 }, async () => {
  const run = (code, limitMs) =>
    measure([process.execPath, "-e", `console.log("ready"); ${code}`], "file", { runs: 3, budgetMs: 100, limitMs });
  const threeRuns = "for (const ms of [5, 3, 4]) console.log(JSON.stringify({ ms, answer: [7] }))";
  expect(await run(threeRuns)).toEqual({ kind: "timed", ms: 3, coldMs: 5, answer: [7] });
  expect(await run("setInterval(() => {}, 1000)", 20)).toEqual({ kind: "stopped", ms: 20 });
  expect(await run("throw new RangeError('deep')")).toEqual({ kind: "failed", message: "RangeError: deep" });
});

test("answers may differ only by rounding", () => {
  expect(() => checkAgreement("peer", [0.3], [0.1 + 0.2])).not.toThrow();
  for (const theirs of [[9, 5], [9], [9, 4, 1], [9, Number.NaN]]) {
    expect(() => checkAgreement("peer", [9, 4], theirs)).toThrow("differs");
  }
});
