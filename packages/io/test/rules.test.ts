import { describe, expect, test } from "vitest";
import { faultOf, listsOf, read } from "./helpers.js";

const choices = "Name,1st,2nd\nann,Owls,Bees\nbob,Bees,Owls\ncy,Owls,";
const places = "Topic,Seats\nOwls,2\nBees,3";
const problemOf = async (files, options = {}) => (await read({ choices, ...files }, options)).problem;
const TWO = [
  { id: "Owls", capacity: 2 },
  { id: "Bees", capacity: 3 },
];

describe("places", () => {
  test.each([
    places,
    "Owls,2\nBees,3",
    "Owls 2\nBees 3",
    "Cap;Name\n2;Owls\n3,0;Bees",
    "Code,Title,Max. students,Room\nP1,Owls,2,101\nP2,Bees,3,102",
    "No.,Project,Number of students,Description\n1,Owls,2,At night\n2,Bees,3,By day",
    "Workshop,Max group size\nOwls,2\nBees,3",
    "Topic,Places,Year\nOwls,2,1\nBees,3,1",
    "Owls: 2\nBees: 3",
    "1,Owls,2\n2,Bees,3",
    "Topic,Number\nOwls,2\nBees,3",
    "Topic,Max age,Seats taken,Seats\nOwls,12,1,2\nBees,14,0,3",
    "Aihe,Paikkoja\nOwls,2\nBees,3",
    "Topics on offer\n\nTopic,Seats\nBirds\nOwls,2\n\nInsects\nBees,3\nTotal,5",
  ])("are read from %j", async (places) => expect((await problemOf({ places })).places).toEqual(TWO));

  test("have minimums and groups", async () => {
    const problem = await problemOf({
      places: "Project,Min students,Max students,Supervisor,Supervisor capacity\nOwls,1,2,Dr X,4\nBees,,3,dr x,4",
    });
    expect(problem.places).toEqual([
      { id: "Owls", capacity: 2, minimum: 1, group: "Dr X" },
      { id: "Bees", capacity: 3, group: "Dr X" },
    ]);
    expect(problem.groups).toEqual([{ id: "Dr X", capacity: 4 }]);
  });

  test("take the default capacity only where they have none", async () => {
    expect((await problemOf({ places: "Topic,Seats\nOwls,\nBees,3" }, { capacity: 2 })).places).toEqual(TWO);
    const names = await problemOf({ places: "Topic\nOwls\nBees\nRoom 1\nFrogs, toads" }, { capacity: 2 });
    expect(names.places.map(({ id, capacity }) => `${id}: ${capacity}`)).toEqual([
      "Owls: 2",
      "Bees: 2",
      "Room 1: 2",
      "Frogs, toads: 2",
    ]);
  });

  test.each(["", "two", "-1", "1.5", "2-4", '"1,000"', "1e99", "50%"])("cannot have the capacity %j", async (cell) => {
    expect((await faultOf({ choices, places: `Topic,Seats\nOwls,${cell}\nBees,3` })).issues).toMatchObject([
      { file: "places.csv", row: 2, column: 2 },
    ]);
    expect((await faultOf({ choices, places: `Owls,${cell}\nBees,3\nNewts,1` })).issues).toMatchObject([
      { row: 1, column: 2 },
    ]);
  });

  test("never lose a column of numbers without a word", async () => {
    expect((await faultOf({ choices, places: "Topic,Team size\nOwls,2-3\nBees,2-4" })).message).toContain('"Minimum"');
    expect((await read({ choices, places: "Topic,Room\nOwls,101\nBees,102" })).warnings.join()).toContain(
      "No column was read as the capacity",
    );
  });

  test("cannot repeat, or need more than they hold", async () => {
    expect((await faultOf({ choices, places: `${places}\nOwls,1` })).issues).toMatchObject([{ row: 4 }]);
    expect((await faultOf({ choices, places: "Topic,Min,Max\nOwls,3,2\nBees,0,1" })).issues).toMatchObject([
      { row: 2, column: 2 },
    ]);
  });

  test("under unknown headings show their columns, and how to say which is which", async () => {
    const places = "Aihe,Paikkoja,Vähintään\nOwls,2,1\nBees,3,0";
    const { message, alternatives } = await faultOf({ choices, places });
    expect(message).toContain('1 "Aihe", 2 "Paikkoja", 3 "Vähintään"');
    expect((await problemOf({ places }, alternatives[0].options)).places[0]).toEqual({
      id: "Owls",
      capacity: 2,
      minimum: 1,
    });
    expect((await faultOf({ choices, places: "Owls,1,2\nBees,0,3" })).alternatives[0].options).toEqual({
      placeColumns: ["#1", "#3", "#2"],
    });
  });
});

describe("groups", () => {
  test.each([
    ["Topic,Seats,Lecturer\nOwls,2,X\nBees,3,X", "Name,Quota\nX,4"],
    ["Topic,Seats,Lecturer\nOwls,2,X\nBees,3,X", "Lecturer,Projects\nX,4"],
    ["Owls 2 X\nBees 3 X", "X 4"],
    ["Aihe,Seats,Ohjaaja\nOwls,2,X\nBees,3,X", "Supervisor,Max projects\nX,4"],
    [places, "Supervisor,Capacity,Projects\nX,4,Owls; Bees"],
    [places, "X,4,Owls Bees"],
    [places, "X,4,Owls,Bees"],
    [places, "Supervisor,Capacity,Project\nX,4,Owls\nX,4,Bees"],
  ])("are joined to places by %j and %j", async (places, groups) => {
    const problem = await problemOf({ places, groups });
    expect(problem.places.map(({ group }) => group)).toEqual(["X", "X"]);
    expect(problem.groups).toEqual([{ id: "X", capacity: 4 }]);
  });

  test("must be declared, hold places, and not overlap", async () => {
    const named = "Topic,Seats,Supervisor\nOwls,2,Moreno\nBees,3,Morneo";
    expect((await faultOf({ choices, places: named, groups: "Name,Max\nMoreno,1" })).message).toContain(
      'Did you mean "Moreno"?',
    );
    expect((await faultOf({ choices, places, groups: "Name,Max\nX,1" })).message).toContain(
      "Nothing says which places",
    );
    expect((await faultOf({ choices, places, groups: "Name,Max,Topics\nX,1,Owls\nY,1,Owls" })).message).toContain(
      "in both",
    );
  });
});

describe("pins", () => {
  test.each([
    "Student,Topic\nann,Bees",
    "ann,Bees",
    "ann Bees",
    "Topic;Why;Student\nbees;asked;ANN",
    "Opiskelija,Aihe\nann,Bees\nann,Bees",
  ])("are read from %j", async (forced) => expect((await problemOf({ forced })).forced).toEqual([["ann", "Bees"]]));

  test("may name several places, none at all, or a person by another column", async () => {
    expect((await problemOf({ forbidden: "Student,Topics\nann,Bees; Owls" })).forbidden).toHaveLength(2);
    expect((await problemOf({ forbidden: "Student,Topic" })).forbidden).toBeUndefined();
    expect((await problemOf({ forbidden: "" })).forbidden).toBeUndefined();
    const problem = await problemOf({ choices: "Name,Email,1st\nAl,a@x.org,A\nBo,b@x.org,A", forced: "Bo,A" });
    expect(problem.forced).toEqual([["b@x.org", "A"]]);
  });

  test("are never lost as a header, and cannot clash", async () => {
    expect((await faultOf({ choices, forced: "nan,Bese\nbob,Owls" })).issues).toHaveLength(2);
    expect((await read({ choices, forced: "zed,Quagga\nbob,Owls" })).warnings.join()).toContain("read as headings");
    expect((await faultOf({ choices, forced: "ann,Bees", forbidden: "ann,Bees" })).message).toContain(
      "both forced and forbidden",
    );
  });
});

describe("the places' own preferences", () => {
  const RANKINGS = { Owls: ["cy", "ann", "bob"], Bees: ["bob", "ann"] };

  test.each([
    "Topic,1st,2nd,3rd\nOwls,cy,ann,bob\nBees,bob,ann,",
    "Owls cy ann bob\nBees bob ann",
    "Topic,Ranking\nOwls,cy;ann;bob\nBees,bob;ann",
    "Topic,ann,bob,cy\nOwls,2,3,1\nBees,2,1,",
    "Student,Owls,Bees\nann,2,2\nbob,3,1\ncy,1,",
    "student,topic,score\nann,Owls,5\nbob,Owls,1\ncy,Owls,9\nann,Bees,3\nbob,Bees,4",
    "Owls,cy,1\nOwls,ann,2\nOwls,bob,3\nBees,bob,1\nBees,ann,2",
  ])("are read from %j", async (placePreferences) => {
    expect(await listsOf({ choices, places, placePreferences }, {}, "places")).toEqual(RANKINGS);
  });

  test("may be a supervisor's, for all of their places", async () => {
    const files = { choices, places: "Owls 2 X\nBees 3 X", groups: "X 4 cy ann", placePreferences: "X 4 cy ann" };
    expect(await listsOf(files, {}, "places")).toEqual({ Owls: ["cy", "ann"], Bees: ["cy", "ann"] });
  });

  test("have options of their own", async () => {
    const files = { choices, placePreferences: "Student,Owls,Bees\nann,70,55\nbob,60,80" };
    const { alternatives } = await faultOf(files);
    expect(alternatives[0].options).toEqual({ rankingScores: true });
    expect(await listsOf(files, { scores: true }, "places")).toEqual({ Owls: ["ann", "bob"], Bees: ["bob", "ann"] });
  });

  test("in a square grid of numbers are turned by the corner, or else by the user", async () => {
    const numbered = { choices: "Id,1st,2nd\n1,1,2\n2,2,1" };
    const grid = (corner) => `${corner},1,2\n1,0.9,0.5\n2,0.7,0.2`.replace("0.5", "0.1");
    const byPlace = await listsOf(
      { ...numbered, placePreferences: grid("Student \\ Project") },
      { scores: true },
      "places",
    );
    expect(byPlace).toEqual({ 1: ["1", "2"], 2: ["2", "1"] });
    expect(
      (await faultOf({ ...numbered, placePreferences: grid("") }, { scores: true })).alternatives[1].options,
    ).toMatchObject({ rankingTranspose: true });
  });
});
