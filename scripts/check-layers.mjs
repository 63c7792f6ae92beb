// Checks the imports of every source file against the layers, that none run in a circle, and that the checker shares no
// code with the solvers.
//   node scripts/check-layers.mjs [ROOT]
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { LIBRARIES, packageName } from "./layers.mjs";

const root = process.argv[2] ?? fileURLToPath(new URL("..", import.meta.url));
const CHECKER = "packages/fair-matching/src/verify";
const SOLVERS = ["packages/fair-matching/src/engine/", "packages/hopcroft-karp/", "packages/assignment/"];
/** These stand side by side on the others, and may have third-party dependencies. */
const TOP_LIBRARIES = ["search", "io"];

const sources = ["packages", "apps"]
  .flatMap((top) => readdirSync(join(root, top)).map((name) => `${top}/${name}/src`))
  .filter((folder) => ts.sys.directoryExists(join(root, folder)))
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => `${folder}/${file}`))
  .filter((file) => /\.[cm]?[jt]sx?$/.test(file))
  .map((file) => file.replaceAll("\\", "/"));

/** What a file imports or re-exports, types and dynamic imports included. */
function specifiersOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(root, file), "utf8"), true, true);
  return importedFiles.map(({ fileName }) => fileName);
}

const relativeTarget = (file, specifier) => posix.join(posix.dirname(file), specifier);
const libraryOf = (specifier) => LIBRARIES.find((library) => `${specifier}/`.startsWith(`${packageName(library)}/`));

/** Why `file` may not import `specifier`, or nothing. */
function objection(file, specifier) {
  const [top, name] = file.split("/");
  const isApp = top === "apps";
  const isSelfContained = !isApp && !TOP_LIBRARIES.includes(name);
  if (!isApp && !LIBRARIES.includes(name)) return "its package is missing from scripts/layers.mjs";
  if (specifier.startsWith(".")) {
    const target = relativeTarget(file, specifier);
    const staysHome = target.startsWith(`${top}/${name}/`) && !target.includes("/node_modules/");
    return staysHome || !/^(packages|apps|node_modules)\//.test(target) ? undefined : "it bypasses a package's entry";
  }
  const library = libraryOf(specifier);
  if (!library) {
    if (specifier.startsWith("@fair-matching/")) return "nothing stands above an app";
    if (!isApp && specifier.startsWith("node:")) return "libraries also run in browsers";
    return isSelfContained ? "this package has no third-party dependency" : undefined;
  }
  const isBelow = !TOP_LIBRARIES.includes(library) && LIBRARIES.indexOf(library) < LIBRARIES.indexOf(name);
  if (!isApp && !isBelow) return "it does not go down the layers";
  const subpath = specifier.slice(packageName(library).length);
  if (subpath === "/internal") return isApp || name === "io" ? "apps and io use public entries only" : undefined;
  return subpath === "" ? undefined : "it bypasses a package's entry";
}

/** The source file behind an import, unless it is a third party's. */
function sourceOf(file, specifier) {
  const library = libraryOf(specifier);
  if (library) return `packages/${library}/src/${specifier.endsWith("/internal") ? "internal" : "index"}.ts`;
  if (!specifier.startsWith(".")) return undefined;
  const stem = relativeTarget(file, specifier).replace(/\.[jt]s$/, "");
  return [`${stem}.ts`, `${stem}.tsx`, `${stem}/index.ts`].find((candidate) => sources.includes(candidate));
}

const importsOf = new Map(
  sources.map((file) => [file, specifiersOf(file).flatMap((specifier) => sourceOf(file, specifier) ?? [])]),
);

/** Each file that `starts` reach, with the shortest chain of imports to it. No chain goes on from a file that `isEnd`. */
function chainsFrom(starts, isEnd = () => false) {
  const chains = new Map(starts.map((file) => [file, [file]]));
  // A map's iteration also visits what is added on the way, which makes this a breadth-first search.
  for (const [file, chain] of chains) {
    if (isEnd(file)) continue;
    for (const next of importsOf.get(file) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return chains;
}

function chainsToSolvers() {
  const checkers = sources.filter((file) => file.startsWith(CHECKER));
  if (checkers.length === 0) return [`There is no checker at ${CHECKER}.ts.`];
  const isSolver = (file) => SOLVERS.some((folder) => file.startsWith(folder));
  return [...chainsFrom(checkers, isSolver)]
    .filter(([file]) => isSolver(file))
    .map(([, chain]) => `The checker must not reach solver code: ${chain.join(" -> ")}`);
}

/** Each circle is named once, from its first file in alphabetical order. */
function circles() {
  return sources.flatMap((file) => {
    const chains = [...chainsFrom([file], (other) => other < file)];
    const [, chain] = chains.find(([other]) => other >= file && importsOf.get(other)?.includes(file)) ?? [];
    return chain ? [`Imports run in a circle: ${[...chain, file].join(" -> ")}`] : [];
  });
}

const faults = sources.flatMap((file) =>
  specifiersOf(file).flatMap((specifier) => {
    const reason = objection(file, specifier);
    return reason ? [`${file} must not import ${specifier}: ${reason}.`] : [];
  }),
);
faults.push(...chainsToSolvers(), ...circles());
console.log(faults.join("\n") || `The imports of ${sources.length} files keep to the layers.`);
process.exitCode = faults.length > 0 ? 1 : 0;
