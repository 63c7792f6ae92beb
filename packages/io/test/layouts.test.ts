import { describe, expect, test } from "vitest";
import { faultOf, listsOf, read } from "./helpers.js";

const PLACES = "Topic,Seats\nOwls,1\nBees,2\nMoths,1\nNewts,1";
const LISTS = { ann: ["Owls", "Bees", "Moths"], bob: ["Bees", "Owls"], cy: ["Moths", "Newts", "Owls"] };

// Each of these holds LISTS, and must be read so with and without the file of places.
const SAME = {
  choices: "Student,First choice,Second choice,Third choice\nann,Owls,Bees,Moths\nbob,Bees,Owls,\ncy,Moths,Newts,Owls",
  "choices out of order": "3rd,Name,1st,2nd\nMoths,ann,Owls,Bees\n,bob,Bees,Owls\nOwls,cy,Moths,Newts",
  "choices from zero, beside a class rank":
    "name,rank,0,1,2\nann,3,Owls,Bees,Moths\nbob,1,Bees,Owls,\ncy,2,Moths,Newts,Owls",
  "choices as questions": `Your name,What is your first choice?,Why is it your first choice?,And your 2nd choice?,Choice 3 (optional)
ann,Owls,I like them,Bees,Moths\nbob,Bees,,Owls,n/a\ncy,Moths,Night work,Newts,Owls`,
  "choices of a year": `Name,Top 3 topics 2026 [1st choice],Top 3 topics 2026 [2nd choice],Top 3 topics 2026 [3rd choice]
ann,Owls,Bees,Moths\nbob,Bees,Owls,-\ncy,Moths,Newts,Owls`,
  "choices with supervisors between": `Name,Choice 1,Choice 1 supervisor,Choice 2,Choice 2 supervisor,Choice 3
ann,Owls,Dr X,Bees,Dr X,Moths\nbob,Bees,Dr X,Owls,Dr X,\ncy,Moths,Dr Y,Newts,Dr Y,Owls`,
  "numbered projects": "Student,Project 1,Project 2,Project 3\nann,Owls,Bees,Moths\nbob,Bees,Owls\ncy,Moths,Newts,Owls",
  "German choices": "Name;Erstwunsch;Zweitwunsch;Drittwunsch\nann;Owls;Bees;Moths\nbob;Bees;Owls;\ncy;Moths;Newts;Owls",
  "one heading over all choices": "Student,Choices\nann,Owls,Bees,Moths\nbob,Bees,Owls\ncy,Moths,Newts,Owls",
  "choices with instructions":
    "Name,Choice 1 (pick one),Choice 2 (pick one),Choice 3 (pick one)\nann,Owls,Bees,Moths\nbob,Bees,Owls,\ncy,Moths,Newts,Owls",
  "choices in an unknown language":
    "Nimi,Toive 1,Toive 2,Toive 3\nann,Owls,Bees,Moths\nbob,Bees,Owls,\ncy,Moths,Newts,Owls",
  "grid with instructions":
    "Name,Rank 1 to 3 - Owls,Rank 1 to 3 - Bees,Rank 1 to 3 - Moths,Rank 1 to 3 - Newts\nann,1,2,3,\nbob,2,1,,\ncy,3,,1,2",
  "grid with labelled ends":
    "Name,Owls,Bees,Moths,Newts\nann,1 (best),2,3 (worst),\nbob,2,1 (best),,\ncy,3 (worst),,1 (best),2",
  "grid with marked headings": "# name,rank_Owls,rank_Bees,rank_Moths,rank_Newts\nann,1,2,3,\nbob,2,1,,\ncy,3,,1,2",
  "numbered list":
    'Name,Choices\nann,"1. Owls\n2. Bees\n3. Moths"\nbob,"1. Bees\n2. Owls"\ncy,"1) Moths\n2) Newts\n3) Owls"',
  "no header": "ann,Owls,Bees,Moths\nbob,Bees,Owls\ncy,Moths,Newts,Owls",
  "spaces between cells": "# choices of 2026\nann  Owls Bees Moths\nbob  Bees Owls\ncy   Moths Newts Owls\n",
  "a colon after the id": "ann: Owls, Bees, Moths\nbob: Bees, Owls\ncy: Moths, Newts, Owls",
  "spaces after commas":
    'Student, Choice 1, Choice 2, Choice 3\nann, "Owls", Bees, Moths\nbob, Bees, Owls\ncy, Moths, Newts, Owls',
  "a stated separator": "sep=|\nStudent|1st|2nd|3rd\nann|Owls|Bees|Moths\nbob|Bees|Owls\ncy|Moths|Newts|Owls",
  "titles all round": `Field projects, spring\nCourse:,Biology 2\nExported,2026-01-05\n\n,Student,Choice 1,Choice 2,Choice 3
,Morning students\n,ann,Owls,Bees,Moths\n\n,bob,Bees,Owls\n,Student,Choice 1,Choice 2,Choice 3\n,cy,Moths,Newts,Owls\n\n,Total,3,3,2\nPlease send corrections to the office by Friday.`,
  grid: "Student,Owls,Bees,Moths,Newts\nann,1,2,3,\nbob,2,1,,\ncy,3,,1,2",
  "grid with an empty corner": ",Owls,Bees,Moths,Newts\nann,1,2,3,\nbob,2,1,-,-\ncy,3.0,,1.0,2.0",
  "grid among details":
    "Name,Age,Year,Owls,Bees,Moths,Newts,Comments\nann,19,1,1,2,3,,\nbob,20,2,2,1,,,none\ncy,19,1,3,,1,2,",
  "grid in words": `Name,Rank [Owls],Rank [Bees],Rank [Moths],Rank [Newts],How sure are you (1-5)
ann,First choice,2nd choice,Choice 3,,4\nbob,2nd choice,First choice,,,5\ncy,Choice 3,,First choice,2nd choice,1`,
  "grid under a code row": `ResponseId,Name,Q1_4,Q1_2,Q1_9,Q1_1
Response ID,Name,Rank them - best first - Owls,Rank them - best first - Bees,Rank them - best first - Moths,Rank them - best first - Newts
R_1,ann,1,2,3,-99\nR_2,bob,2,1,-99,-99\nR_3,cy,3,-99,1,2`,
  "grid under its question": "Name,Rank the topics,,,\n,Owls,Bees,Moths,Newts\nann,1,2,3,\nbob,2,1,,\ncy,3,,1,2",
  "ratings with companions": `ID,Username,Owls,Owls - Text,Bees,Bees - Text,Moths,Moths - Text,Newts,Newts - Text
1,ann,3,1. Choice,2,2. Choice,1,3. Choice,0,Unrated\n2,bob,2,2. Choice,3,1. Choice,0,Unrated,0,Unrated\n3,cy,1,3. Choice,0,Unrated,3,1. Choice,2,2. Choice`,
  list: "Id,Name,Order the topics\n1,ann,Owls;Bees;Moths;\n2,bob,Bees;Owls;\n3,cy,Moths;Newts;Owls;",
  "list without a header": "ann,Owls;Bees;Moths\nbob,Bees;Owls\ncy,Moths;Newts;Owls",
  "list with commas": "Name;Topics\nann;Owls, Bees, Moths\nbob;Bees, Owls\ncy;Moths, Newts, Owls",
  "list with arrows": "Name,Ranking\nann,Owls > Bees > Moths\nbob,Bees > Owls\ncy,Moths > Newts > Owls",
  "list as printed by a program": `name,preferences\nann,"['Owls', 'Bees', 'Moths']"\nbob,"['Bees', 'Owls']"\ncy,"['Moths', 'Newts', 'Owls']"`,
  pairs:
    "student,topic,rank\nann,Bees,2\nbob,Bees,1\nann,Owls,1\nann,Moths,3\nbob,Owls,2\ncy,Moths,1\ncy,Newts,2\ncy,Owls,3",
  "pairs, place first":
    "Paper,Score,Reviewer\nOwls,9,ann\nBees,5,ann\nMoths,1,ann\nNewts,0,ann\nBees,2,bob\nOwls,1,bob\nMoths,70,cy\nNewts,20,cy\nOwls,10,cy",
  "pairs with a row number":
    "id,student_id,choice,priority\n1,ann,Owls,1\n2,ann,Bees,2\n3,ann,Moths,3\n4,bob,Bees,1\n5,bob,Owls,2\n6,cy,Moths,1\n7,cy,Newts,2\n8,cy,Owls,3",
  "pairs without a header":
    "ann Owls 1\nann Bees 2\nann Moths 3\nbob Bees 1\nbob Owls 2\ncy Moths 1\ncy Newts 2\ncy Owls 3",
  "a column per person":
    "Student,ann,bob,cy\nFirst choice,Owls,Bees,Moths\nSecond choice,Bees,Owls,Newts\nThird choice,Moths,,Owls",
};

describe.each(Object.entries(SAME))("%s", (_, choices) => {
  test("alone", async () => expect(await listsOf(choices)).toEqual(LISTS));
  test("with places", async () => expect(await listsOf({ choices, places: PLACES })).toEqual(LISTS));
});

describe("ranks", () => {
  test("a blank choice keeps its position", async () => {
    expect(await listsOf("Name,1st,2nd,3rd\nann,A,,C\nbob,,B,")).toEqual({ ann: ["A", [], "C"], bob: [[], "B"] });
    expect(await listsOf("Name,Choice 1,Choice 3\nann,A,C")).toEqual({ ann: ["A", [], "C"] });
  });

  test("ties are read in each of the usual styles", async () => {
    const grid = "Name;A;B;C;D\nann;1;2,5;2,5;4\nbob;1;2;2;4\ncy;1;2;2;3\ndi;2;2;2;4";
    expect(await listsOf(grid)).toEqual({
      ann: ["A", ["B", "C"], [], "D"],
      bob: ["A", ["B", "C"], [], "D"],
      cy: ["A", ["B", "C"], "D"],
      di: [["A", "B", "C"], [], [], "D"],
    });
    expect(await listsOf("Name,Ranking\nann,A > B = C > D")).toEqual({ ann: ["A", ["B", "C"], "D"] });
    expect(await listsOf({ choices: 'Name,1st,2nd\nann,"Owls, Bees",Moths', places: PLACES })).toEqual({
      ann: [["Owls", "Bees"], "Moths"],
    });
  });

  test("scores rank by distinct value, and 0 is unacceptable", async () => {
    expect(await listsOf("Name,A,B,C,D\nann,5,0,5,0.5\nbob,,10,2,", { scores: true })).toEqual({
      ann: [["A", "C"], "D"],
      bob: ["B", "C"],
    });
  });

  test("a cell that is no number is a fault, not a blank", async () => {
    const { issues } = await faultOf("Name,A,B,C\nann,1,2,3\nbob,2,l,3\ncy,3,1,2");
    expect(issues).toMatchObject([{ row: 3, column: 3 }]);
  });

  test("numbered places are choices under rank headings, and a grid under their own", async () => {
    expect(await listsOf("id,choice1,choice2\n1,2,1\n2,1,2")).toEqual({ 1: ["2", "1"], 2: ["1", "2"] });
    expect(await listsOf("1 3 2\n2 1 3\n3 2 1")).toEqual({ 1: ["3", "2"], 2: ["1", "3"], 3: ["2", "1"] });
    expect(await listsOf("Student,101,205\nann,2,1\nbob,1,2")).toEqual({ ann: ["205", "101"], bob: ["101", "205"] });
    const places = "id,capacity\n1,1\n2,1\n3,1\n4,1";
    expect(await listsOf({ choices: "Student,1,2\nann,4,1\nbob,2,3", places })).toEqual({
      ann: ["4", "1"],
      bob: ["2", "3"],
    });
    expect(await listsOf("student,project,rank\n1,2,1\n1,1,2\n2,1,1")).toEqual({ 1: ["2", "1"], 2: ["1"] });
  });

  test("places may be named like choices, days or other headings", async () => {
    expect(await listsOf("Name,Project 1,Project 2,Project 3\nann,,1,2\nbob,2,,1")).toEqual({
      ann: ["Project 2", "Project 3"],
      bob: ["Project 3", "Project 1"],
    });
    expect(await listsOf("Name,First Aid,Year Book,Chess\nann,3,1,2\nbob,1,2,")).toEqual({
      ann: ["Year Book", "Chess", "First Aid"],
      bob: ["First Aid", "Year Book"],
    });
    const slots = "Name,1st,2nd\nann,2026-03-01 09:00,2026-03-02 09:00\nbob,2026-03-02 09:00,2026-03-01 09:00";
    expect((await listsOf(slots)).ann).toEqual(["2026-03-01 09:00", "2026-03-02 09:00"]);
    expect(await listsOf("Name,1st,2nd\nann,Arts > Music,Sport\nbob,Sport,Arts > Music")).toEqual({
      ann: ["Arts > Music", "Sport"],
      bob: ["Sport", "Arts > Music"],
    });
  });

  test.each([
    ["1,3,1,2\n2,1,3,2\n3,2,1,3", {}, ["3", "1", "2"]],
    ["1,2,1\n1,1,2\n2,1,1\n2,2,2", {}, ["2", "1"]],
    ["id,Topics\n1,3;1;2\n2,2;1;3", { columns: ["#2"] }, ["3", "1", "2"]],
    ["id,Q1\n1,3\n2,2", { columns: ["Q1"] }, ["3"]],
  ])("%j needs no question, though people and places have the same numbers", async (choices, options, list) => {
    expect((await listsOf({ choices, places: "1,1\n2,1\n3,1" }, options))[1]).toEqual(list);
  });

  test("a grid may lie sideways", async () => {
    const choices = "Topic,ann,bob,cy\nOwls,1,2,3\nBees,2,1,\nMoths,3,,1\nNewts,,,2";
    expect(await listsOf({ choices, places: PLACES })).toEqual(LISTS);
    expect(await listsOf(choices, { transpose: true })).toEqual(LISTS);
    expect((await faultOf(choices.replace("Bees,2", "Bees,x"), { transpose: true })).issues).toMatchObject([
      { row: 3, column: 2 },
    ]);
  });

  test("a declared name stays whole in a list, separator and all", async () => {
    const places = 'Topic,Seats\n"Frogs, toads",1\nOwls,1';
    expect(await listsOf({ choices: 'Name,Topics\nann,"Owls, Frogs, toads"\nbob,"Frogs, toads"', places })).toEqual({
      ann: ["Owls", "Frogs, toads"],
      bob: ["Frogs, toads"],
    });
  });
});

describe("a file with two readings is never guessed at", () => {
  // Each case: the files, then what the first applicant's list is under each alternative in turn.
  const CASES = {
    "ranks or scores": ["Name,A,B\nann,5,1\nbob,4,2", ["A", "B"], ["B", [], [], [], "A"]],
    "a short rating scale": [
      "Name,A,B,C,D,E\nann,1,1,2,2,2\nbob,2,1,1,1,2",
      [
        ["C", "D", "E"],
        ["A", "B"],
      ],
      [
        ["A", "B"],
        ["C", "D", "E"],
      ],
      ["ann", "bob"],
    ],
    "zeros among ranks": ["Name,A,B,C\nann,1,2,0\nbob,0,1,2", ["B", "A"], ["A", "B"], ["C", "A", "B"]],
    "ratings that look like ranks": ["Name,Rate [A],Rate [B]\nann,1,2\nbob,2,1", ["B", "A"], ["A", "B"]],
    "a ranking with the best last": [
      "Name,Rank (2 = best) [A],Rank (2 = best) [B]\nann,1,2\nbob,2,1",
      ["B", "A"],
      ["A", "B"],
    ],
    "a last choice or a veto": ["Name,1st,2nd,Least preferred\nann,A,B,C\nbob,C,A,B", ["A", "B", "C"], ["A", "B"]],
    "ranks or numbered places": ["Name,1,2,3\nann,2,3,1\nbob,1,2,3", ["3", "1", "2"], ["2", "3", "1"]],
    "two questions": [
      "Name,Morning [1st],Morning [2nd],Evening [1st],Evening [2nd]\nann,A,B,C,D",
      ["A", "B"],
      ["C", "D"],
      [
        ["A", "C"],
        ["B", "D"],
      ],
    ],
    "two grids": [
      "Name,Rank am [A],Rank am [B],Rank pm [A],Rank pm [B]\nann,1,2,2,1",
      ["A", "B"],
      ["B", "A"],
      [
        ["A (Am)", "B (Pm)"],
        ["B (Am)", "A (Pm)"],
      ],
    ],
    "two lists": [
      "Name,Rank sports,Rank arts\nann,A;B;,C;D;",
      ["A", "B"],
      ["C", "D"],
      [
        ["A", "C"],
        ["B", "D"],
      ],
    ],
    "a reserve": ["Name,1st,2nd,Reserve\nann,A,B,C\nbob,C,A,B", ["A", "B", "C"], ["A", "B"]],
    "day or month first": [
      "Timestamp,Name,1st,2nd\n1/2/2026 9:00,ann,A,B\n2/1/2026 9:00,ann,B,A",
      ["A", "B"],
      ["B", "A"],
    ],
    "two children at one address": [
      "Timestamp,Email,Name,1st,2nd\n2026-01-01 9:00,a@x.org,Al,A,B\n2026-01-01 9:05,a@x.org,Bea,B,A\n2026-01-01 9:09,c@x.org,Cy,B,A",
      ["A", "B"],
      ["B", "A"],
    ],
  };

  test.each(Object.entries(CASES))("%s", async (_, [choices, ...expected]) => {
    const { alternatives } = await faultOf(choices);
    const outcomes = await Promise.all(alternatives.map(({ options }) => read(choices, options)));
    expect(outcomes.map(({ problem }) => problem.applicants[0].preferences)).toEqual(expected);
  });

  test.each([
    ["ticks", "Name,Owls,Bees,Moths\nann,x,,x\nbob,,x,x\ncy,x,x,"],
    ["a header sorted in", "ann,Owls,Bees\nbob,Bees,Owls\nStudent,Choice 1,Choice 2\nzoe,Owls,Bees"],
    ["a register", "Name,Email,Age\nann,a@x.org,19\nbob,b@x.org,20"],
    ["a list of places", PLACES],
    ["a name with a bare comma", "Name,1st,2nd\nann,Frogs, toads,Owls\nbob,Owls,Bees"],
    ["a second table", "Name,1st,2nd\nann,Owls,Bees\nbob,Bees,Owls\n\nTopic,Seats\nOwls,1\nBees,1"],
    ["an open quotation", 'Name,1st,2nd\nann,"Owls,Bees\nbob,Bees,Owls'],
    ["a failed formula", "Name,1st,2nd\nann,#N/A,Bees\nbob,Bees,Owls"],
    ["only a header", "Name,1st,2nd\n"],
    ["nothing", "\n \n"],
  ])("%s is not read as choices", async (_, choices) => {
    expect((await faultOf(choices)).issues[0].file).toBe("choices.csv");
  });
});

describe("the account of a file", () => {
  test("gives the layout, the use of each column, and what was skipped", async () => {
    const { readings } = await read("Spring term\nTimestamp,Email,1st,2nd,Notes\n2026-01-01 9:00,a@x.org,A,B,hello");
    expect(readings).toMatchObject([
      {
        role: "choices",
        format: "comma-separated UTF-8",
        layout: "choices",
        summary: "1 applicant with 2 choices among 2 places",
      },
    ]);
    expect(readings[0].columns.map(({ use }) => use)).toEqual([
      "timestamp",
      "id",
      "preferences",
      "preferences",
      "ignored",
    ]);
    expect(readings[0].notes).toEqual(expect.arrayContaining(['Ignored: "Notes".', 'Skipped: row 1 ("Spring term").']));
  });

  test("warns of a column of places that are not wishes", async () => {
    const { problem, warnings } = await read("Name,1st,2nd,Topic to avoid\nann,A,B,C\nbob,C,A,B");
    expect(problem.applicants[0].preferences).toEqual(["A", "B"]);
    expect(warnings.join()).toContain('"Topic to avoid" names places');
  });
});

test("numbers that cannot be ranks are not said to be either", async () => {
  const { message, alternatives } = await faultOf("Name,A,B\nann,1,0.5\nbob,0,1");
  expect(message).toContain("0.5 (row 2) cannot be ranks");
  expect(alternatives.map(({ options }) => options)).toEqual([{ scores: true }]);
});
