import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "./helpers.js";

// A Markdown formatter can turn the front matter into a heading, and nothing else would notice before a release.
test("every changeset starts with the packages that it bumps", () => {
  const folder = join(root, ".changeset");
  const isSound = (name) =>
    /^---\s+("[^"]+": (patch|minor|major)\s+)+---\s+\S/.test(readFileSync(join(folder, name), "utf8"));
  expect(readdirSync(folder).filter((name) => name.endsWith(".md") && !isSound(name))).toEqual([]);
});
