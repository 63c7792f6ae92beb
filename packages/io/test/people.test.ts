import { describe, expect, test } from "vitest";
import { faultOf, listsOf, read } from "./helpers.js";

const idsOf = async (choices, options = {}) => (await read(choices, options)).problem.applicants.map(({ id }) => id);

describe("ids", () => {
  test("are text", async () => {
    expect(await idsOf("Id,1st,2nd\n007,A,B\n7,B,A\n__proto__,A,B\nNA,A,B")).toEqual(["007", "7", "__proto__", "NA"]);
    expect((await faultOf({ choices: "Id,1st,2nd\nann,7,8", places: "id,cap\n007,1\n8,1" })).message).toContain(
      '"7" is not a place',
    );
  });

  test.each([
    ["an address before a counter", "ID,Name,Email,1st\n1,Al,a@x.org,A\n2,Bo,b@x.org,A", ["a@x.org", "b@x.org"]],
    ["a name where addresses are hidden", "ID,Email,Name,1st\n1,anonymous,Al,A\n2,anonymous,Bo,A", ["Al", "Bo"]],
    ["both names together", "First name,Last name,1st\nAl,Lee,A\nAl,Wu,A", ["Al Lee", "Al Wu"]],
    ["a number for namesakes", "ID,Name,1st\n17,Al Lee,A\n18,Al Lee,B", ["17", "18"]],
    ["not the supervisor's address", "Student,Supervisor email,1st\nAl,s@x.org,A\nBo,t@x.org,A", ["Al", "Bo"]],
    ["the row in an anonymous form", "Timestamp,1st,2nd\n2026-01-01 9:00,A,B\n2026-01-01 9:01,B,A", ["Row 2", "Row 3"]],
    ["a name with a comma", "Lee, Al;A;B\nWu, Bo;B;A", ["Lee, Al", "Wu, Bo"]],
  ])("come from %s", async (_, choices, ids) => expect(await idsOf(choices)).toEqual(ids));

  test("come from the column that is asked for, by heading or number", async () => {
    const choices = "Name,Email,1st\nAl,a@x.org,A\nBo,b@x.org,A";
    expect(await idsOf(choices, { idColumn: "name" })).toEqual(["Al", "Bo"]);
    expect(await idsOf(choices, { idColumn: "1" })).toEqual(["Al", "Bo"]);
    expect((await faultOf(choices, { idColumn: "Emial" })).message).toContain('Did you mean "Email"?');
  });

  test("someone who gave no answer is kept, with a warning", async () => {
    const { problem, warnings } = await read("Name,1st,2nd\nAnn Lee,A,B\nBo Wu\nCy de la Cruz,,\nDi Fox,B,A");
    expect(problem.applicants.map(({ preferences }) => preferences.length)).toEqual([2, 0, 0, 2]);
    expect(warnings.join()).toContain('2 applicants ranked no place: "Bo Wu", "Cy de la Cruz"');
    expect(await idsOf("s1\ns2,A,B\ns3,B,A")).toEqual(["s1", "s2", "s3"]);
  });

  test("may be words that also label a total or a column", async () => {
    expect(await idsOf("Max,A\nMark,A\nMin,B")).toEqual(["Max", "Mark", "Min"]);
    expect(await idsOf("Name,A,B\nMax,1,2\nSum,2,1\nPage\nTotal,3,3")).toEqual(["Max", "Sum", "Page"]);
    expect(await idsOf("Team,1st,2nd\nTotal Recall,A,B\nCount,B,A")).toEqual(["Total Recall", "Count"]);
    expect(await idsOf("Opiskelija,A,B\n1001,1,2\n1002,2,1")).toEqual(["1001", "1002"]);
  });

  test("choices without an id are a fault", async () => {
    expect((await faultOf("Name,1st,2nd\nann,A,B\n,B,A\ncy,A,B")).issues).toMatchObject([{ row: 3, column: 1 }]);
  });
});

describe("a repeated person", () => {
  test("is a fault without a timestamp", async () => {
    expect((await faultOf("Name,1st,2nd\nann,A,B\nbob,A,B\nann,B,A")).issues).toMatchObject([{ row: 4, column: 1 }]);
    expect((await faultOf("Email,1st\na@x.org,A\nb@x.org,A\nc@x.org,A\nA@X.org,B")).issues).toMatchObject([{ row: 5 }]);
    expect((await faultOf("student,topic,rank\nann,A,1\nann,B,2\nann,A,3")).issues).toMatchObject([{ row: 4 }]);
  });

  test.each([
    ["2026-09-10 08:00:00", "2026-09-09 23:00:00"],
    ["10/1/2026 9:00:00", "9/30/2026 10:00:00"],
    ["01/10/2026 09:00", "30/09/2026 10:00"],
    ["01.10.2026 09:00", "02.09.2026 10:00"],
    ["9/9/2026 10:00:00", "9/9/2026 9:00:00"],
    ["2026/09/01 1:00:00 PM GMT+1", "2026/09/01 11:00:00 AM GMT+1"],
    ["2026/09/01 1:00:00 AM", "2026/09/01 12:30:00 AM"],
    ["2026-10-25T02:10:00+01:00", "2026-10-25T02:50:00+02:00"],
    ["Monday 1 February 2027 9:00", "Friday 18 December 2026 9:00"],
    ["46266.5", "46266.25"],
  ])("counts as of %s, not %s, in whichever row", async (later, earlier) => {
    const rows = [`${later},ann,A,B`, `${earlier},Ann,Typo,A`];
    for (const order of [rows, rows.toReversed()]) {
      const { problem, warnings } = await read({
        choices: `Timestamp,Name,1st,2nd\n${order.join("\n")}`,
        places: "A\nB",
      });
      expect(problem.applicants).toEqual([{ id: "ann", preferences: ["A", "B"] }]);
      expect(warnings.join()).toContain("answered more than once");
    }
  });

  test("is not told from a date of birth", async () => {
    expect((await faultOf("Name,Date of birth,1st,2nd\nann,2001-01-01,A,B\nann,2002-02-02,B,A")).message).toContain(
      "no timestamp",
    );
  });
});

describe("names", () => {
  test("match across spacing, letter case and Unicode form", async () => {
    const places = "Topic,Seats\nCafé society,1\nKing’s Road,1";
    const choices = "Name,1st,2nd\nann, CAFE\u0301\u00a0 society ,king's road";
    expect(await listsOf({ choices, places })).toEqual({ ann: ["Café society", "King’s Road"] });
  });

  test("stay apart where that would merge two declared ones", async () => {
    const places = "Topic,Seats\nIT,1\nit,1";
    expect(await listsOf({ choices: "Name,1st,2nd\nann,it,IT", places })).toEqual({ ann: ["it", "IT"] });
    expect((await faultOf({ choices: "Name,1st,2nd\nann,It,IT", places })).message).toContain(
      'could be any of "IT", "it"',
    );
  });

  test("that are unknown are all reported, across files, with the nearest", async () => {
    const { issues } = await faultOf({
      choices: "Name,1st,2nd\nann,Herons,Beetels\nbob,Hernos,Beetles",
      places: "Topic,Seats\nHerons,some\nBeetles,1",
      forced: "Student,Topic\nzed,Herons",
    });
    expect(issues.map(({ file, row, column }) => [file, row, column])).toEqual([
      ["places.csv", 2, 2],
      ["choices.csv", 2, 3],
      ["choices.csv", 3, 2],
      ["forced.csv", 2, 1],
    ]);
    expect(issues[1].message).toContain('Did you mean "Beetles"?');
  });

  test("that are unknown raise no question about the ranks that remain", async () => {
    const fault = await faultOf({
      choices: "student,topic,rank\nann,Hernos,1\nann,Newts,2",
      places: "Herons,1\nNewts,1",
    });
    expect(fault.issues).toMatchObject([{ row: 2, column: 2 }]);
  });

  test("in a grid's headings are checked too", async () => {
    const places = "Topic,Seats\nHerons,1\nBeetles,1\nNewts,1";
    expect((await faultOf({ choices: "Name,Herons,Newts,Beetels\nann,1,2,3", places })).issues).toMatchObject([
      { row: 1, column: 4 },
    ]);
    expect((await faultOf({ choices: "Name,Herons,Newts,Voles\nann,1,3,2\nbob,2,3,1", places })).issues).toMatchObject([
      { row: 1, column: 4 },
    ]);
  });

  test("that look misspelt get a warning where no places are declared", async () => {
    const { warnings } = await read("Name,1st,2nd\nann,Herons,Room 12\nbob,Herons,Room 13\ncy,Hernos,Room 13");
    expect(warnings).toEqual([
      'choices.csv: "Hernos" was read as a place of its own. If it means "Herons", correct it.',
    ]);
  });
});
