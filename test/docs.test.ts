import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { blocksOf, isExample, pageFolder, runExample } from "./examples.js";
import { root } from "./helpers.js";

const inside = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
const readmes = [".", "examples", ...inside("packages"), ...inside("apps")].map((folder) => `${folder}/README.md`);
const pages = [...readmes, ...inside("docs")].filter((page) => page.endsWith(".md") && existsSync(join(root, page)));

for (const page of pages) {
  const examples = blocksOf(readFileSync(join(root, page), "utf8").replaceAll("\r\n", "\n")).filter(isExample);
  if (examples.length === 0) continue;
  describe(page, () => {
    const folder = pageFolder();
    for (const block of examples) test(`line ${block.line}`, () => runExample(folder, block));
  });
}

describe("the runner of examples", () => {
  const runPage = (...blocks) => {
    const markdown = blocks.map((block) => `\`\`\`${block}\n\`\`\`\n`).join("\n");
    const folder = pageFolder();
    for (const block of blocksOf(markdown).filter(isExample)) runExample(folder, block);
  };

  test.each([
    ["a module that throws", ["js\nthrow new Error('broken');"], /broken/],
    ["a wrong output", ["js\nconsole.log(1);", "text\n2"], /'1' to be '2'/],
    ["a command that fails", ["sh\nfair-matching solve missing.csv"], /missing\.csv/],
    ["a command that is not run", ["sh\nnpm test && node other.js"], /neither run/],
    ["a script that does not exist", ["sh\nnpm run missing"], /neither run/],
    ["a language that is not run", ["bash\nfair-matching --help"], /languages/],
  ])("refuses %s", (_, blocks, message) => {
    expect(() => runPage(...blocks)).toThrow(message);
  });

  test("accepts set-up, subpaths, types and a stated exit code", () => {
    const module =
      'ts\nimport { maximumMatching } from "fair-matching/hopcroft-karp";\nconsole.log(maximumMatching.name as string);';
    const shell =
      "sh\nnpm install ./tarballs/*.tgz\nnpm run demo # a page; local\nnpm start -- solve \\\n  missing.csv # exit 2";
    expect(() => runPage(shell, module, "text\nmaximumMatching")).not.toThrow();
  });
});
