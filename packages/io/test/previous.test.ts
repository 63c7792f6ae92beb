import { read, write } from "@e965/xlsx";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readPrevious, writeMailMerge, writeProblem, writeResult } from "../src/index.js";
import { bytesOf } from "./helpers.js";
import { day, namesOf, solved } from "./solved.js";

const previousOf = async (content, problem = day) =>
  (
    await readPrevious({ name: "old", bytes: typeof content === "string" ? bytesOf(content) : content }, problem)
  ).sort();

test("every table that is written gives its pairs again, whatever the names", async () => {
  const pieces = [
    "=",
    "'",
    "-",
    "; ",
    ",",
    '"',
    " ",
    "\n",
    "\t",
    "é",
    "🦉",
    "0",
    "|",
    ": ",
    "#",
    "place",
    "reason",
    "applicant",
  ];
  const word = fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((parts) => parts.join(""));
  const names = (letter, maxLength) =>
    fc
      .array(fc.tuple(word, word), { minLength: 1, maxLength })
      .map((all) => all.map(([a, b], i) => a + letter + i + b));
  const shapes = fc.record({
    people: names("a", 4),
    places: names("p", 4),
    slots: fc.uniqueArray(
      word.filter((slot) => slot.trim()),
      { maxLength: 3 },
    ),
    headings: fc.array(word, { maxLength: 2 }),
    capacity: fc.integer({ min: 1, max: 3 }),
  });
  const property = fc.asyncProperty(shapes, async ({ people, places, slots, headings, capacity }) => {
    const [problem, result] = solved({
      applicants: people.map((id, i) => ({ id, capacity, preferences: places.slice(i % 2) })),
      places: places.map((id, i) => ({ id, capacity: 2, slots: slots.slice(i, i + 1) })),
    });
    const options = { carried: { headings, rows: people.map(() => headings.map(() => places[0])) } };
    const files = [
      ...["csv", "json", "xlsx"].map((format) => writeResult(problem, result, format, options)),
      ...["csv", "xlsx"].map((format) => writeMailMerge(problem, result, format, options)),
    ];
    for (const file of files) expect(await previousOf(await file, problem)).toEqual(namesOf(result).sort());
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

describe("a table that went through a spreadsheet", () => {
  test("may have another separator, and ids without their zeros", async () => {
    const problem = { applicants: ["007", "8", "08"].map((id) => ({ id, preferences: ["A"] })), places: [{ id: "A" }] };
    expect(await previousOf("applicant;place;rank\n7;A;1\n8;A;1\n9;Gone;1", problem)).toEqual([
      ["007", "A"],
      ["8", "A"],
      ["9", "Gone"],
    ]);
  });

  test("is refused if only one of its sheets was changed, until the others are gone", async () => {
    const book = read(await writeResult(...solved(day), "xlsx"));
    book.Sheets.Timetable.D4 = { t: "s", v: "Judo" };
    const saved = (SheetNames) => new Uint8Array(write({ Sheets: book.Sheets, SheetNames }, { type: "array" }));
    await expect(previousOf(saved(book.SheetNames))).rejects.toThrow(
      '"Timetable" has "Cy" in "Judo", but "By applicant" does not',
    );
    expect(await previousOf(saved(["Timetable", "Summary"]))).toContainEqual(["Cy", "Judo"]);
  });
});

test.each([
  ["the choices", "Name,1st\nAnn,Art", "not a result"],
  ["an empty file", "", "not a result"],
  ["a problem", writeProblem(day), "not a saved result"],
  ["JSON with other pairs", '{"pairs": [["Ann", "Art"]]}', "pairs[0]"],
  ["another problem's result", "applicant,place\nZed,Art", 'such as "Zed" in "Art"'],
  ["a printed name with two spaces", "Applicant  Place  Rank\nAnn  Lee  Art  1", "row 2: It is not clear"],
])("%s is refused", async (_, content, words) => {
  await expect(previousOf(content)).rejects.toThrow(words);
});

test("two ids that a table writes alike are refused", async () => {
  const problem = { applicants: ["=a", "'=a"].map((id) => ({ id, preferences: ["A"] })), places: [{ id: "A" }] };
  await expect(previousOf(await writeResult(...solved(problem), "csv"), problem)).rejects.toThrow("as JSON");
});
