import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { read, utils } from "@e965/xlsx";
import { buildSync } from "esbuild";
import { fairMatching, verify } from "fair-matching";
import { strFromU8, unzipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { expect, test } from "vitest";
import { readProblem, readResult, writeProblem, writeResult } from "../src/index.js";
import { bytesOf } from "./helpers.js";

const problem = {
  applicants: [
    { id: "=1+1", preferences: ['Café "Zoë", upstairs'] },
    { id: "007", preferences: ["@home"] },
    { id: "-x\x07<b>&", preferences: [] },
  ],
  places: [{ id: 'Café "Zoë", upstairs', group: "+G" }, { id: "@home", capacity: 2 }, { id: "empty" }],
};
const result = fairMatching(problem);

test("CSV opens in Excel with accents, lists the unmatched, and starts no formula", async () => {
  expect(Buffer.from(await writeResult(problem, result, "csv")).toString()).toBe(
    `\ufeffapplicant,place,rank,group\r\n'=1+1,"Café ""Zoë"", upstairs",1,'+G\r\n007,'@home,1,\r\n'-x\x07<b>&,,,\r\n`,
  );
});

test("the workbook has a sheet by applicant, one by place and a summary, with names as text", async () => {
  const bytes = await writeResult(problem, result, "xlsx");
  const [byApplicant, byPlace, summary] = await readXlsxFile(bytes.buffer);
  expect(byApplicant.data.slice(1, 3)).toEqual([
    ["=1+1", 'Café "Zoë", upstairs', 1, "+G"],
    ["007", "@home", 1, null],
  ]);
  expect(byApplicant.data[3][1]).toBeNull();
  expect(byPlace.data.slice(2)).toEqual([
    ["@home", null, 2, 1, "007", 1],
    ["empty", null, 1, 0, null, null],
  ]);
  expect(summary.data).toEqual(
    expect.arrayContaining([
      ["Unmatched applicants", 1],
      ["Applicants at rank 1", 2],
      ["Seed", "fair-matching"],
    ]),
  );
  const xml = Object.values(unzipSync(bytes))
    .map((part) => strFromU8(part))
    .join("");
  expect(xml).not.toContain("<f>");
  expect(xml).not.toContain("\x07");
});

test("any name comes back from the workbook as it went in", async () => {
  const names = [
    "constructor",
    "__proto__",
    "toString",
    "_x0041_",
    " padded ",
    "a\r\nb\x07",
    "𠮷🦉",
    "\ud800",
    "&amp;<c>",
  ];
  const odd = { applicants: names.map((id) => ({ id, preferences: [id] })), places: names.map((id) => ({ id })) };
  const { Sheets } = read(await writeResult(odd, fairMatching(odd), "xlsx"));
  const rows = utils.sheet_to_json(Sheets["By applicant"], { header: 1 }).slice(1);
  expect(rows).toEqual(names.map((name) => name.replace("\r", "")).map((name) => [name, name, 1]));
});

test("a large workbook is written from a bundle that keeps names, given as a module on the command line", () => {
  const contents = `import { fairMatching } from "fair-matching";
    import { writeResult } from "./src/index.ts";
    const ids = Array.from({ length: 5000 }, (_, i) => "n" + i);
    const problem = { applicants: ids.map((id) => ({ id, preferences: [id] })), places: ids.map((id) => ({ id })) };
    process.stdout.write(await writeResult(problem, fairMatching(problem), "xlsx"));`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL("..", import.meta.url)) };
  const [{ text }] = buildSync({ stdin, bundle: true, keepNames: true, format: "esm", write: false }).outputFiles;
  const { Sheets } = read(execFileSync(process.execPath, ["--input-type=module"], { input: text }));
  expect(Sheets["By place"].D5001.v).toBe("n4999");
});

test("a name that is too long for a cell is refused, not cut", async () => {
  const long = { applicants: [{ id: "a".repeat(40_000), preferences: [] }], places: [] };
  await expect(writeResult(long, fairMatching(long), "xlsx")).rejects.toThrow("Write it as CSV");
});

test("JSON is read back as the same result, which verifies", async () => {
  const saved = readResult({ name: "result.json", bytes: await writeResult(problem, result, "json") });
  expect(saved).toEqual(result);
  expect(verify(problem, saved).valid).toBe(true);
});

const choices = { name: "choices.csv", bytes: bytesOf("Name,1st\nann,A") };

test.each([
  ["no files", () => readProblem()],
  ["no choices", () => readProblem({})],
  ["text for bytes", () => readProblem({ choices: { name: "a", bytes: "a,b" } })],
  ["an unknown role", () => readProblem({ choices, plaecs: choices })],
  ["an unknown option", () => readProblem({ choices }, { capcity: 2 })],
  ["null options", () => readProblem({ choices }, null)],
  ["a fractional capacity", () => readProblem({ choices }, { capacity: 1.5 })],
  ["text for columns", () => readProblem({ choices }, { columns: "a,b" })],
  ["a sheet of a CSV", () => readProblem({ choices }, { sheet: "One" })],
  ["an unknown format", () => writeResult(problem, result, "pdf")],
  ["no result", () => writeResult(problem, undefined, "csv")],
  ["no problem", () => writeResult(null, result, "csv")],
  ["another problem's result", () => writeResult({ applicants: [], places: [] }, result, "csv")],
  ["an invalid problem", async () => writeProblem({ applicants: 1 })],
  ["a table for a result", async () => readResult(choices)],
  ["a problem for a result", async () => readResult({ name: "a.json", bytes: writeProblem(problem) })],
  ["no file for a result", async () => readResult()],
])("%s is an InputError", (_, call) => expect(call()).rejects.toMatchObject({ name: "InputError" }));
