import Papa from "papaparse";
import readXlsxFile from "read-excel-file/universal";
import { describe, expect, test } from "vitest";
import { writeMailMerge, writeReport, writeResult } from "../src/index.js";
import { carried, day, rerun, solved, textOf } from "./solved.js";

const linesOf = async (writing) =>
  textOf(await writing)
    .trim()
    .split("\r\n");
async function sheetsOf(writing) {
  const sheets = await readXlsxFile((await writing).buffer);
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, data]));
}

describe("tables", () => {
  test("with slots, the CSV is a timetable, with carried columns under headings of their own", async () => {
    expect(await linesOf(writeResult(...solved(day), "csv", { carried }))).toEqual([
      "applicant,Name,Place (input),number of places,Mon,Tue,other place 1",
      "Ann,Ann Lee,Leeds,3,Art,Chess,Library",
      "Bob,'=Bob,,1,Trip,Trip,",
      "Cy,Cy Roy,York,1,Art,,",
      "Di,Di Paz,Hull,0,,,",
    ]);
  });

  test("the workbook starts with the timetable, carries columns to each list, and names what did not run", async () => {
    const sheets = await sheetsOf(writeResult(...solved(day), "xlsx", { carried }));
    expect(Object.keys(sheets)).toEqual(["Timetable", "By applicant", "By place", "Summary"]);
    expect(sheets.Timetable[2]).toEqual(["Bob", "=Bob", null, 1, "Trip", "Trip", null]);
    expect(sheets["By applicant"][1]).toEqual(["Ann", "Ann Lee", "Leeds", "Art", 1]);
    expect(sheets["By place"][1]).toEqual(["Chess", "Tue", "yes", 2, 1, "Ann", "Ann Lee", "Leeds", 2]);
    expect(sheets["By place"].at(-1).slice(0, 5)).toEqual(["Judo", "Tue", "no", 1, 0]);
    expect(sheets.Summary).toContainEqual(["Did not run", "Judo"]);
  });

  test("the workbook of a search says what verify shows, not what the result claims", async () => {
    const [problem, result] = solved(day);
    const claimed = { ...result, pairs: result.pairs.slice(1), search: { status: "proven", closed: ["Judo"] } };
    expect((await sheetsOf(writeResult(problem, claimed, "xlsx"))).Summary[1]).toEqual(["Status", "Not valid"]);
  });

  test("the workbook of a re-run lists the changes", async () => {
    expect((await sheetsOf(writeResult(...solved(rerun), "xlsx"))).Changes).toContainEqual(["Bob", "Bees", "Moths"]);
  });

  test("carried rows that do not fit the applicants are refused", async () => {
    const short = { ...carried, rows: carried.rows.slice(1) };
    await expect(writeResult(...solved(day), "csv", { carried: short })).rejects.toThrow("for every applicant");
  });
});

describe("the mail merge", () => {
  const ids = ["Ann", "Bob", "Cyd", "Dee"];
  const crowded = (capacity) => ({
    applicants: ids.map((id) => ({ id, capacity, preferences: ["Owls", "Bees", "Moths"] })),
    places: [{ id: "Owls" }, { id: "Bees" }, { id: "Moths", capacity: capacity ** 2 }],
  });

  test.each([
    [1, ["applicant", "place", "rank", "reason"]],
    [2, ["applicant", "number of places", "place 1", "place 2", "reason"]],
  ])("with %i places each, has a row for each person that names nobody else", async (capacity, headings) => {
    const [problem, result] = solved(crowded(capacity));
    const rows = Papa.parse(textOf(await writeMailMerge(problem, result, "csv")).trim()).data;
    expect(rows.map(([first]) => first)).toEqual(["applicant", ...ids]);
    expect(rows[0]).toEqual(headings);
    for (const [applicant, ...cells] of rows.slice(1)) {
      expect(ids.filter((id) => id !== applicant && cells.join().includes(id))).toEqual([]);
      // Each has Owls, or is told why not.
      expect(cells.at(-1)).toContain("Owls");
    }
  });

  test("is refused for a result that does not verify", async () => {
    const [problem, result] = solved(crowded(1));
    const spoilt = { ...result, pairs: result.pairs.slice(1) };
    await expect(writeMailMerge(problem, spoilt, "csv")).rejects.toMatchObject({ name: "InputError" });
  });
});

describe("the report", () => {
  test("has the summary, the status, the rules, the seed, a list for each place and the timetable", () => {
    const page = textOf(writeReport(...solved(day, { seed: "May" }), { carried, title: "Activity day" }));
    const words = page.replace(/<style>.*<\/style>/s, "").replace(/(<[^>]*>|\s)+/g, " ");
    for (const part of [
      "Activity day Placed 3 of 4 applicants, in 5 pairs. Proven optimal.",
      "Rank 1 2 Rank 2 2 Rank 3 1",
      "or two that share a slot.",
      "Seed: &quot;May&quot;",
      "Art Mon · 2 of 3 seats taken class 9a: 1",
      "Trip Mon, Tue · 1 of 1 seat taken No.",
      "1 Ann Ann Lee Leeds 2 Cy Cy Roy York",
      "Judo Tue · Did not run",
      "Without a place No. Applicant Name Place 1 Di",
      "Bob =Bob Trip Trip –",
    ])
      expect(words).toContain(part);
  });

  test("is refused for a result that does not verify", () => {
    const [problem, result] = solved(day);
    expect(() => writeReport(problem, { ...result, pairs: result.pairs.slice(1) })).toThrow("not valid");
  });

  test("has no warnings, which tell what people wrote", () => {
    const [problem, result] = solved(day);
    expect(textOf(writeReport(problem, { ...result, warnings: ["Cy gave a short list."] }))).not.toContain(
      "short list",
    );
  });

  test("keeps every text of the user as text", () => {
    const name = '</title><img src="x">\u202e\x1b';
    const problem = {
      applicants: [name, `${name}2`].map((id) => ({ id, preferences: [name], attributes: { [name]: name } })),
      places: [{ id: name, group: name, slots: [name], eligible: { [name]: [name] } }],
      previous: [[name, `${name}gone`]],
    };
    const options = { title: name, carried: { headings: [name], rows: [[name], [name]] } };
    const page = textOf(writeReport(...solved(problem, { seed: name }), options));
    expect(page).toContain("&lt;/title&gt;&lt;img src=&quot;x&quot;&gt;");
    for (const unwanted of ["<img", "\u202e", "\x1b"]) expect(page).not.toContain(unwanted);
  });
});
