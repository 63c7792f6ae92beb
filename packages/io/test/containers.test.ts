import { readFileSync } from "node:fs";
import { fairMatching } from "fair-matching";
import { strToU8, zipSync } from "fflate";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { bytesOf, faultOf, listsOf, read, workbookOf } from "./helpers.js";

const example = (name) =>
  Papa.parse(readFileSync(new URL(`../../../examples/${name}.csv`, import.meta.url), "utf8").trim()).data;
const TABLES = {
  choices: example("choices"),
  places: example("places"),
  groups: example("supervisors"),
  forced: example("forced"),
  forbidden: example("forbidden"),
};
const each = (change) => Object.fromEntries(Object.entries(TABLES).map(([role, rows]) => [role, change(rows, role)]));
const allocationOf = async (files) => fairMatching((await read(files)).problem).pairs;

describe("the examples give the same allocation", async () => {
  const expected = await allocationOf(each((rows) => Papa.unparse(rows)));
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const ENCODINGS = {
    "UTF-8 with a mark": (text) => bytesOf(`\ufeff${text}`),
    "UTF-16": (text) => utf16(`\ufeff${text}`),
    "UTF-16 without a mark": utf16,
    "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
    "Windows-1252": (text) => Buffer.from(text, "latin1"),
  };
  const withBody = (change) => (rows) => [rows[0], ...change(rows.slice(1))];
  const SHAPES = {
    plain: (rows) => rows,
    "with titles and empty rows": (rows) => [
      ["Field projects, 2026"],
      [],
      ...rows.flatMap((row) => [row, row.map(() => "")]),
      ["Printed for the board of studies"],
    ],
    "with headings in capitals": ([head, ...body]) => [head.map((cell) => cell.toUpperCase()), ...body],
    "without headings": (rows) => rows.slice(1),
    "with choices in lower case": (rows, role) =>
      rows.map((row) => row.map((cell, i) => (role === "choices" && i > 0 ? cell.toLowerCase() : cell))),
    "with padding and an empty first column": (rows) => rows.map((row) => ["", ...row.map((cell) => ` ${cell} `), ""]),
    "in reverse order": withBody((body) => body.toReversed()),
  };
  const byApplicant = (pairs) => pairs.toSorted((a, b) => a.applicant.localeCompare(b.applicant));

  test.each(Object.entries(SHAPES))("%s, in every encoding, separator and line end", async (_, shape) => {
    for (const encode of Object.values(ENCODINGS)) {
      for (const delimiter of [",", ";", "\t"]) {
        for (const newline of ["\n", "\r\n", "\r"]) {
          const files = each((rows, role) =>
            encode(Papa.unparse(shape(rows, role), { delimiter, newline, quotes: newline === "\r" })),
          );
          expect(byApplicant(await allocationOf(files))).toEqual(byApplicant(expected));
        }
      }
    }
  });

  test("as the sheets of one workbook", async () => {
    const { choices, places, groups, forced, forbidden } = TABLES;
    const named = await workbookOf({
      "Read me": "Fill in the other sheets.",
      Supervisors: groups,
      Projects: places,
      Responses: choices,
      Pinned: forced,
      Conflicts: forbidden,
    });
    expect(await allocationOf(named)).toEqual(expected);
    const bare = await workbookOf({ Sheet1: places, Sheet2: choices, Sheet3: groups });
    const pins = { forced: Papa.unparse(forced), forbidden: Papa.unparse(forbidden) };
    expect(await allocationOf({ choices: bare, ...pins })).toEqual(expected);
    expect(await allocationOf({ choices: bare, places: bare, groups: bare, ...pins })).toEqual(expected);
  });
});

describe("encodings", () => {
  const idsOf = async (bytes, options = {}) => Object.keys(await listsOf(bytes, options));
  const table = (...names) =>
    Buffer.concat([bytesOf("Name,1st\n"), ...names.flatMap((name) => [Buffer.from(name), bytesOf(",A\n")])]);

  test("Windows-1252 keeps € and ’, also beside rows in UTF-8", async () => {
    expect(await idsOf(table([0x4f, 0x92, 0x4e, 0x80]))).toEqual(["O’N€"]);
    expect(await idsOf(table([0x5a, 0x6f, 0xeb], "Chloé"))).toEqual(["Zoë", "Chloé"]);
  });

  test("another code page is asked about, with a name in each", async () => {
    const polish = table([0x4d, 0x61, 0xb3, 0x67, 0x6f]);
    expect((await faultOf(polish)).alternatives).toContainEqual({
      label: 'It reads "Małgo"',
      options: { encoding: "windows-1250" },
      outcome: "1 applicant, 1 place; Małgo: A",
    });
    expect(await idsOf(polish, { encoding: "windows-1250" })).toEqual(["Małgo"]);
  });

  test.each([
    ["is no workbook", [0xd0, 0xcf, 0x11, 0xe0, 1]],
    ["binary", [0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 0xff]],
    ["web page", bytesOf("<html><table>")],
    ["damaged", [0x50, 0x4b, 3, 4, 1, 2, 3]],
    ["not an Excel workbook", zipSync({ "a.xml": strToU8("<a/>"), "b.xml": strToU8("<b/>") })],
  ])("a file that is no table says so: %s", async (words, bytes) => {
    expect((await faultOf(Uint8Array.from(bytes))).message).toContain(words);
  });
});
