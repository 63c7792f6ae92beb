// Installs the project as a user would, each way in an empty folder outside the checkout. Needs the npm registry.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { LIBRARIES, packageName } from "../../scripts/layers.mjs";
import { readJson, root, run, scratchFolder, writeFiles } from "../helpers.js";

vi.setConfig({ testTimeout: 900_000, hookTimeout: 900_000 });

const MATCHER_BYTES = 8000;
const PUBLISHED = [...LIBRARIES, "cli"];
const manifest = readJson(root, "package.json");
const tarballs = scratchFolder();
const tool = (name) => join(root, "node_modules/.bin", name);
const tarball = (name) =>
  join(tarballs, `${packageName(name).replace("@", "").replace("/", "-")}-${manifest.version}.tgz`);

/** Before the tests of a group, installs `specifiers` in a new project. Returns its folder. */
function projectWith(specifiers) {
  const folder = scratchFolder();
  beforeAll(() => {
    writeFiles(folder, { "package.json": '{ "private": true }' });
    run(folder, ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...specifiers]);
  });
  return folder;
}

function outputOf(folder, file, code) {
  writeFiles(folder, { [file]: code });
  return run(folder, ["node", file]).stdout.trim();
}

const GRAPH = "createGraph({ leftCount: 2, rightCount: 2, left: [0, 0, 1], right: [0, 1, 0] })";
const PROBLEM = `{
  applicants: [{ id: "Ada", preferences: ["x", "y"] }, { id: "Ben", preferences: ["x"] }],
  places: [{ id: "x" }, { id: "y" }],
}`;

function testLibrary(folder) {
  test.each([
    ["import", "use.mjs", 'import { fairMatching, verify } from "fair-matching";'],
    ["require", "use.cjs", 'const { fairMatching, verify } = require("fair-matching");'],
  ])("solves from %s", (_, file, header) => {
    const code = `${header}
      const problem = ${PROBLEM};
      const result = fairMatching(problem);
      console.log(result.pairs.map((pair) => pair.applicant + pair.place).join(), verify(problem, result).valid);`;
    expect(outputOf(folder, file, code)).toBe("Aday,Benx true");
  });
}

function testSearch(folder, name) {
  test.each([
    ["import", "search.mjs", `import { allocate } from "${name}";`],
    ["require", "search.cjs", `const { allocate } = require("${name}");`],
  ])("searches from %s, and prints nothing of its own", (_, file, header) => {
    const code = `${header}
      const places = [{ id: "x" }, { id: "y", capacity: 2, minimum: 2, optional: true }];
      allocate({ ...${PROBLEM}, places }).then(({ search }) => console.log(search.status, search.closed.join()));`;
    expect(outputOf(folder, file, code)).toBe("optimal y");
  });
}

/** Compiles a strict project that uses every library, which `nameOf` names. Its declarations are checked too. */
function testTypes(folder, nameOf, libraries) {
  const code = `${libraries.map((library, index) => `export * as library${index} from "${nameOf(library)}";`).join("\n")}
    import { createGraph, fairMatching, InputError, type Problem, type Result } from "fair-matching";
    import { maximumMatching } from "${nameOf("hopcroft-karp")}";
    const problem: Problem = ${PROBLEM};
    export const result: Result = fairMatching(problem, { objective: "greedy", signal: new AbortController().signal });
    export const size: number = maximumMatching(${GRAPH}).size;
    export const issuesOf = (error: unknown) => (error instanceof InputError ? error.issues : []);
    // @ts-expect-error: the types are not "any"
    fairMatching(problem, { objective: "nicest" });`;
  const node = { lib: ["ES2022"], types: ["node"], typeRoots: [join(root, "node_modules/@types")] };
  const browser = { lib: ["ES2022", "DOM"], types: [] };
  test.each([
    ["NodeNext", "Node", "NodeNext", node],
    ["NodeNext", "DOM", "NodeNext", browser],
    ["Bundler", "Node", "ESNext", node],
    ["Bundler", "DOM", "ESNext", browser],
  ])("type-checks with %s resolution and %s types", (moduleResolution, _, module, platform) => {
    const strictness = { strict: true, exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true };
    const compilerOptions = { ...strictness, ...platform, module, moduleResolution, target: "ES2022", noEmit: true };
    const files = moduleResolution === "NodeNext" ? ["use.mts", "use.cts"] : ["use.mts"];
    const tsconfig = JSON.stringify({ compilerOptions, files });
    writeFiles(folder, { "use.mts": code, "use.cts": code, "tsconfig.json": tsconfig });
    expect(run(folder, [tool("tsc")]).stdout).toBe("");
  });
}

function testCommand(folder) {
  const command = (...args) => run(folder, [join(folder, "node_modules/.bin/fair-matching"), ...args]).stdout;

  test("solves a CSV, and writes and reads a workbook", () => {
    writeFiles(folder, { "choices.csv": "Name,First choice,Second choice\nAda,Art,Music\nBen,Art,\n" });
    const { pairs } = JSON.parse(command("solve", "choices.csv", "--format", "json"));
    expect(pairs.map((pair) => `${pair.applicant}: ${pair.place}`)).toEqual(["Ada: Music", "Ben: Art"]);
    command("solve", "choices.csv", "--out", "allocation.xlsx");
    const reading = ["--sheet", "By applicant", "--layout", "choices", "--columns", "place"];
    const { applicants } = JSON.parse(command("convert", "allocation.xlsx", ...reading));
    expect(applicants[0]).toMatchObject({ id: "Ada", preferences: ["Music"] });
  });

  test("tells its version", () => {
    expect(command("--version").trim()).toBe(manifest.version);
  });
}

beforeAll(() => {
  run(root, ["npm", "run", "pack", "--", tarballs]);
});

describe("the packed matcher", () => {
  const folder = projectWith(["graph", "hopcroft-karp"].map(tarball));

  test("brings only the graph package", () => {
    const { packages } = readJson(folder, "node_modules/.package-lock.json");
    expect(Object.keys(packages)).toEqual(
      ["graph", "hopcroft-karp"].map((name) => `node_modules/${packageName(name)}`),
    );
  });

  test("runs", () => {
    const code = `import { createGraph, maximumMatching } from "@fair-matching/hopcroft-karp";
      console.log(maximumMatching(${GRAPH}).edges.join());`;
    expect(outputOf(folder, "use.mjs", code)).toBe("1,2");
  });

  test(`bundles to under ${MATCHER_BYTES} bytes, minified and gzipped`, () => {
    const stdin = {
      contents:
        'export { createGraph, maximumMatching, InfeasibleError, InputError } from "@fair-matching/hopcroft-karp";',
      resolveDir: folder,
    };
    const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false });
    expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(MATCHER_BYTES);
  });
});

describe("the packed fair-matching", () => {
  const libraries = LIBRARIES.filter((library) => library !== "io" && library !== "search");
  const folder = projectWith(libraries.map(tarball));
  testLibrary(folder);
  testTypes(folder, packageName, libraries);

  test("brings no package but ours", () => {
    const { packages } = readJson(folder, "node_modules/.package-lock.json");
    expect(Object.keys(packages).sort()).toEqual(libraries.map((name) => `node_modules/${packageName(name)}`).sort());
  });
});

describe("the packed search", () => {
  const libraries = LIBRARIES.filter((library) => library !== "io");
  const folder = projectWith(libraries.map(tarball));
  testSearch(folder, packageName("search"));
  testTypes(folder, packageName, libraries);
});

describe("the packed command line", () => {
  const folder = projectWith(PUBLISHED.map(tarball));
  testCommand(folder);

  describe.each(PUBLISHED)("the tarball of %s", (name) => {
    const installed = join(folder, "node_modules", packageName(name));

    test("has its README and the licence, and depends on exact versions", () => {
      expect(readdirSync(installed)).toContain("README.md");
      expect(readFileSync(join(installed, "LICENSE"), "utf8")).toBe(readFileSync(join(root, "LICENSE"), "utf8"));
      for (const version of Object.values(readJson(installed, "package.json").dependencies ?? {}))
        expect(version).toMatch(/^\d+\.\d+\.\d+/);
    });

    test("passes publint and attw", () => {
      run(root, [tool("publint"), tarball(name), "--strict"]);
      if (name !== "cli") run(root, [tool("attw"), tarball(name), "--profile", "esm-only", "--no-definitely-typed"]);
    });
  });
});

describe("the install from git, of the last commit", () => {
  const folder = projectWith([`fair-matching@git+${pathToFileURL(root)}`]);
  const installed = join(folder, "node_modules/fair-matching");
  const subpathOf = (library) => (library === "fair-matching" ? library : `fair-matching/${library}`);
  testCommand(folder);
  testLibrary(folder);
  testSearch(folder, subpathOf("search"));
  testTypes(folder, subpathOf, LIBRARIES);

  test.each(LIBRARIES)("exports the names of %s", async (library) => {
    const names = Object.keys(await import(join(root, "packages", library, "dist/index.js"))).sort();
    const code = `console.log(Object.keys(await import("${subpathOf(library)}")).join());`;
    expect(outputOf(folder, "names.mjs", code)).toBe(names.join());
  });

  test("shares graphs and errors between its subpaths", () => {
    const code = `import { createGraph, InputError } from "fair-matching/graph";
      import { maximumMatching } from "fair-matching/hopcroft-karp";
      import { maxWeightMatching } from "fair-matching/assignment";
      import { fairMatchingOfGraph } from "fair-matching";
      import { readProblem } from "fair-matching/io";
      const graph = ${GRAPH};
      const fair = fairMatchingOfGraph(graph, { leftRank: [1, 2, 1] });
      const error = await readProblem({}).catch((error) => error);
      console.log(maximumMatching(graph).size, maxWeightMatching(graph, [5, 1, 1]).weight, fair.size, error instanceof InputError);`;
    expect(outputOf(folder, "share.mjs", code)).toBe("2 5 2 true");
  });

  test("depends on the versions that the packages are tested with", () => {
    const wanted = ["packages/search", "packages/io", "apps/cli"]
      .flatMap((path) => Object.entries(readJson(root, path, "package.json").dependencies))
      .filter(([, version]) => !version.startsWith("workspace:"));
    expect(readJson(installed, "package.json").dependencies).toEqual(Object.fromEntries(wanted));
  });

  test("passes publint", () => {
    run(root, [tool("publint"), installed, "--strict", "--pack", "false"]);
  });
});
