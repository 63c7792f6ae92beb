import { join } from "node:path";
import { expect, test } from "vitest";
import { root, run, scratchFolder, writeFiles } from "./helpers.js";

const SOUND = {
  "packages/graph/src/internal.ts": "export {};",
  "packages/assignment/src/index.ts": 'export * from "@fair-matching/graph/internal";',
  "packages/fair-matching/src/engine/solve.ts": 'import "@fair-matching/assignment";',
  "packages/fair-matching/src/model.ts": 'import "@fair-matching/graph/internal";',
  "packages/fair-matching/src/verify.ts": 'import "./model.js";',
  "packages/io/src/index.ts": 'import "fair-matching"; import "papaparse";',
  "packages/search/src/index.ts": 'import "fair-matching/internal"; await import("highs");',
  "apps/cli/src/index.ts": 'import "@fair-matching/io"; import "node:fs"; import "../package.json";',
};

function check(files, exitCode) {
  const folder = scratchFolder();
  writeFiles(folder, { ...SOUND, ...files });
  return run(root, ["node", join("scripts", "check-layers.mjs"), folder], exitCode).stdout;
}

test("imports that go down through entries pass", () => {
  expect(check({}, 0)).toContain("8 files keep to the layers");
});

test("each import that breaks a rule is named", () => {
  const cases = [
    ["packages/graph/src/up.ts", 'import type { A } from "fair-matching";', "does not go down"],
    ["packages/graph/src/third.ts", 'import "papaparse";', "no third-party"],
    ["packages/io/src/app.ts", 'await import("@fair-matching/cli");', "above an app"],
    ["packages/io/src/beside.ts", 'import "@fair-matching/search";', "does not go down"],
    ["packages/search/src/beside.ts", 'import "@fair-matching/io";', "does not go down"],
    ["packages/io/src/node.ts", 'import "node:fs";', "browsers"],
    ["packages/io/src/relative.ts", 'export * from "../../graph/src/internal.js";', "bypasses"],
    ["packages/io/src/internal.ts", 'import "@fair-matching/graph/internal";', "public entries only"],
    ["apps/cli/src/internal.tsx", 'import "@fair-matching/graph/internal";', "public entries only"],
    ["apps/cli/src/deep.ts", 'import "fair-matching/dist/index.js";', "bypasses"],
  ];
  const lines = check(Object.fromEntries(cases), 1).trim().split("\n");
  expect(lines).toHaveLength(cases.length);
  for (const [file, , reason] of cases) expect(lines.find((line) => line.startsWith(file))).toContain(reason);
});

test.each(["./engine/solve.js", "@fair-matching/assignment"])("the checker may not reach %s by a detour", (solver) => {
  const output = check({ "packages/fair-matching/src/model.ts": `import "${solver}";` }, 1);
  expect(output).toContain("src/verify.ts -> packages/fair-matching/src/model.ts -> packages/");
});

test("imports that run in a circle are named, even of types alone", () => {
  const circle = {
    "packages/io/src/a.ts": 'import "./b.js";',
    "packages/io/src/b.ts": 'import type { A } from "./a.js";',
    "packages/io/src/bystander.ts": 'import "./a.js";',
  };
  expect(check(circle, 1).trim()).toBe(
    "Imports run in a circle: packages/io/src/a.ts -> packages/io/src/b.ts -> packages/io/src/a.ts",
  );
});
