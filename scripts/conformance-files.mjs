// Runs the built command line on a folder of real files with known answers.
//   node scripts/conformance-files.mjs FOLDER
// FOLDER holds expected.json (arguments of `solve`, and figures of the answer), surveys/ and mistakes/.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error("Usage: node scripts/conformance-files.mjs FOLDER");
  process.exit(2);
}
const bin = fileURLToPath(new URL("../apps/cli/bin.js", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "fair-matching-"));
const outcomes = [];

function run(exitCode, ...args) {
  const outcome = spawnSync(process.execPath, [bin, ...args], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 });
  assert.equal(outcome.status, exitCode, `${args[0]} ended with ${outcome.status}: ${outcome.stderr}`);
  return outcome;
}

function check(name, body) {
  try {
    body();
    outcomes.push(true);
  } catch (error) {
    console.error(`FAIL ${name}\n${error.message}\n`);
    outcomes.push(false);
  }
}

for (const { args, expect } of JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"))) {
  check(args.join(" "), () => {
    const saved = join(scratch, "result.json");
    run(0, "solve", ...args, "--out", saved);
    const result = JSON.parse(readFileSync(saved, "utf8"));
    for (const [figure, value] of Object.entries(expect)) assert.deepEqual(result[figure], value);
    run(0, "verify", args[0], saved, ...args.slice(1));
  });
}

const CLEAN = "surveys/clean.csv";
const PLACES = ["--places", "surveys/places.csv"];

function listsOf(...args) {
  const { applicants } = JSON.parse(run(0, "convert", ...args).stdout);
  return Object.fromEntries(applicants.map(({ id, preferences }) => [id, preferences]));
}

const clean = listsOf(CLEAN, ...PLACES);
for (const name of readdirSync(join(folder, "surveys")).filter((name) => name !== "places.csv")) {
  check(`surveys/${name} holds the same lists as ${CLEAN}`, () => {
    assert.deepEqual(listsOf(`surveys/${name}`, ...PLACES), clean);
    assert.deepEqual(listsOf(`surveys/${name}`), clean);
  });
}

// The arguments of each mistake, and what its message must say.
const MISTAKES = [
  [["mistakes/misspelt-choice.csv", ...PLACES], /misspelt-choice\.csv, row 4, column 2.*"Compliers".*"Compilers"/],
  [
    [CLEAN, "--places", "mistakes/capacity-in-words.csv"],
    /in-words\.csv, row 3, column 2.*"two or three".*whole number/,
  ],
  [
    [CLEAN, ...PLACES, "--forbidden", "mistakes/forbidden-unknown.csv"],
    /unknown\.csv, row 2, column 1.*"s10@.*Did you mean/,
  ],
  [["mistakes/ranks-or-scores.csv"], /ranks or scores.*--scores.*--no-scores/s],
  [[CLEAN, "--places", "helsinki/places.csv"], /"Paikkamäärä".*--place-columns/s],
];
for (const [args, message] of MISTAKES)
  check(args.join(" "), () => assert.match(run(2, "solve", ...args).stderr, message));

check("the names in mistakes/formula-names.csv stay text", () => {
  const rows = run(0, "solve", "mistakes/formula-names.csv", ...PLACES, "--format", "csv")
    .stdout.trim()
    .split("\n");
  assert.deepEqual(
    rows.map((row) => row.split(",")[0]),
    ["applicant", "'=1+1", "<b>s2</b>", "__proto__"],
  );
});

rmSync(scratch, { recursive: true });
const passed = outcomes.filter(Boolean).length;
console.log(`Files: ${passed} of ${outcomes.length} checks hold.`);
process.exitCode = passed === outcomes.length ? 0 : 1;
