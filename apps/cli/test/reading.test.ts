import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";

const bin = fileURLToPath(new URL("../bin.js", import.meta.url));
const examples = fileURLToPath(new URL("../../../examples/", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "fair-matching-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Through the system's shell, as a user would paste the flags. */
const convert = (flags, cwd = folder) =>
  spawnSync(`"${process.execPath}" "${bin}" convert ${flags}`, { cwd, shell: true, encoding: "utf8" });

test("an offer can be pasted, whatever the file's words hold", { timeout: 30_000 }, () => {
  const [good, bad] = ["$HOME `x` 100%!", "it's <bad> & \\"];
  writeFileSync(join(folder, "words.csv"), `Name,A,B,C\nann,${good},${bad},${good}\nbob,${bad},${bad},${good}`);
  const { status, stderr } = convert("words.csv");
  expect(status).toBe(2);
  expect(stderr).toContain("It gives 2 applicants, 3 places; ann: A = C");
  const [flags] = stderr.match(/--scale .*/);
  expect(JSON.parse(convert(`words.csv ${flags}`).stdout).applicants[0].preferences).toEqual([["A", "C"]]);
});

test("roles and quotas may be repeated", { timeout: 30_000 }, () => {
  const roles = '--role "Morning*=preference:Morning" --role "Afternoon*=preference:Afternoon"';
  const rules = "--place-role Period=slot --place-role Years=eligible --quota Class=3 --header-rows 1";
  const { applicants, places } = JSON.parse(
    convert(`choices.csv --places activities.csv ${roles} ${rules}`, join(examples, "activity-day")).stdout,
  );
  expect(applicants[0]).toMatchObject({ capacity: 2, attributes: { Year: "7", Class: "7a" } });
  expect(places[0]).toEqual({
    id: "Climbing",
    capacity: 6,
    slots: ["Morning"],
    eligible: { Year: ["8", "9"] },
    quotas: [{ attribute: "Class", capacity: 3 }],
  });
});

test.each(["--header-rows 4-2", "--skip-rows 1-99999999999", "--quota Class"])(
  "%s is refused",
  { timeout: 30_000 },
  (flags) => {
    expect(convert(`any.csv ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringContaining("It must be") });
  },
);
