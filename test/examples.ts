// Finds and runs the examples of a Markdown page. They share a scratch folder that holds a copy of examples/.
// - A `js` or `ts` block is run as a module, and may import the packages by name, or as subpaths of `fair-matching`.
// - In an `sh` block, lines that call the command line are run. One that must fail ends in `# exit 1` or `# exit 2`.
//   Any other line must be a command that installs the project, or a script of the workspace.
// - If the next block is `text`, it must equal the standard output (of a failing command, with its standard error).
// - A block with `title="FILE"` is first written to that file.
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect } from "vitest";
import { LIBRARIES, packageName } from "../scripts/layers.mjs";
import { readJson, root, run, scratchFolder, writeFiles } from "./helpers.js";

const DATA_LANGUAGES = ["text", "csv", "tsv", "json", "mermaid", "math"];
const COMMAND_LINE = /^(npx fair-matching|fair-matching|npm start (?:--|"--"))(?= )/;
const INSTALL = /^(git clone |cd |npm install\b|bash \.ci\/run\b)/;
const { scripts } = readJson(root, "package.json");

/** The fenced blocks of a page, each with the `output` that the page promises for it. */
export function blocksOf(markdown) {
  const fences = markdown.matchAll(/^( *)(`{3,}|~{3,})(\w*)(.*)\n([\s\S]*?)^ *\2 *$/gm);
  const blocks = [...fences].map(({ 1: indent, 3: language, 4: info, 5: body, index }) => ({
    language,
    title: /title="([^"]+)"/.exec(info)?.[1],
    body: body.replace(new RegExp(`^${indent}`, "gm"), ""),
    line: markdown.slice(0, index).split("\n").length,
  }));
  return blocks.map((block, index) => {
    const next = blocks[index + 1];
    return { ...block, output: next?.language === "text" && !next.title ? next.body : undefined };
  });
}

export const isExample = ({ language, title }) => Boolean(title) || !DATA_LANGUAGES.includes(language);

/** A folder in which the built packages answer to the names of both kinds of install. */
export function pageFolder() {
  const folder = scratchFolder();
  cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
  mkdirSync(join(folder, "node_modules/@fair-matching"), { recursive: true });
  const exports = {};
  for (const library of LIBRARIES) {
    const link = join(folder, "node_modules/@fair-matching", library);
    symlinkSync(join(root, "packages", library), link, "junction");
    exports[packageName(library) === library ? "." : `./${library}`] = `./${library}.js`;
    writeFiles(folder, { [`node_modules/fair-matching/${library}.js`]: `export * from "@fair-matching/${library}";` });
  }
  writeFiles(folder, { "node_modules/fair-matching/package.json": JSON.stringify({ type: "module", exports }) });
  return folder;
}

function runModule(folder, { body, language, line }) {
  const file = `example-${line}.mjs`;
  writeFiles(folder, { [file]: language === "ts" ? transformSync(body, { loader: "ts" }).code : body });
  return run(folder, ["node", file]).stdout;
}

function runCommand(folder, command) {
  const exitCode = Number(/# exit (\d)$/.exec(command)?.[1] ?? 0);
  const script = `set -o pipefail; ${command.replace(COMMAND_LINE, 'node "$0"')}`;
  const { stdout, stderr } = run(folder, ["bash", "-c", script, join(root, "apps/cli/bin.js")], exitCode);
  return exitCode === 0 ? stdout : stdout + stderr;
}

function isSetUp(command) {
  const script = /^p?npm (?:run )?([\w:-]+)/.exec(command)?.[1];
  return INSTALL.test(command) || Object.hasOwn(scripts, script);
}

function runShell(folder, { body }) {
  const lines = body.replaceAll("\\\n", "").split("\n");
  const commands = lines.map((line) => line.trim()).filter((line) => line && !line.startsWith("#"));
  const [examples, others] = [true, false].map((is) => commands.filter((line) => COMMAND_LINE.test(line) === is));
  const unknown = others
    .flatMap((line) => line.replace(/ +#.*/, "").split(/ *(?:&&|;) */))
    .filter((command) => !isSetUp(command));
  expect(unknown, "commands that are neither run nor known as set-up").toEqual([]);
  return examples.length > 0 ? examples.map((command) => runCommand(folder, command)).join("") : undefined;
}

const RUNNERS = { js: runModule, ts: runModule, sh: runShell };

/** The text as an editor would keep it: without a byte-order mark, carriage returns, or blanks at the ends of lines. */
const asTyped = (text) => text.replace(/\ufeff|[ \r]+$/gm, "").trimEnd();

export function runExample(folder, block) {
  if (block.title) writeFiles(folder, { [block.title]: block.body });
  else expect(Object.keys(RUNNERS), "the languages that are run").toContain(block.language);
  const output = RUNNERS[block.language]?.(folder, block);
  if (output !== undefined && block.output !== undefined) expect(asTyped(output)).toBe(asTyped(block.output));
}
