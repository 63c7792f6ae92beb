import { describe, expect, test } from "vitest";
import { COLUMN_ROLES, previewTables, toFlags } from "../src/index.js";
import { bytesOf, faultOf, listsOf, read } from "./helpers.js";

const problemOf = async (files, options = {}) => (await read(files, options)).problem;
const each = (list, key) => Object.fromEntries(list.map((entry) => [entry.id, entry[key]]));
const choices = "Name,Year,Class,1st,2nd\nAnn,7,7a,Owls,Bees\nBo,8.0,8a,Bees,Owls\nCy,9,9b,Owls,\nDi,Year 9,9B,Bees,";
const places = "Topic,Seats\nOwls,2\nBees,3";

describe("a stated reading", () => {
  const table = "a,b,c,d\nx,Bees,ann,Owls\ny,Owls,bob,Bees";

  test.each([[{ c: "id", "#2": "preference", d: "preference" }], [["c=id", "b=preference", "4=preference"]]])(
    "takes the roles %j",
    async (roles) => {
      expect(await listsOf(table, { roles })).toEqual({ ann: ["Bees", "Owls"], bob: ["Owls", "Bees"] });
    },
  );

  test("takes ranges, patterns and the row's number, and guesses the rest", async () => {
    const file = "Name,Am 1,Am 2,Pm 1,Pm 2\nann,A,B,C,D";
    expect(await listsOf(file, { roles: { "Pm*": "preference" } })).toEqual({ ann: ["C", "D"] });
    expect(await listsOf(file, { roles: { "#4-#5": "ignore", row: "id" } })).toEqual({ "Row 2": ["A", "B"] });
  });

  test("orders columns by the numbers in their headings", async () => {
    expect(await listsOf("Name,Am 2,Am 1\nann,B,A", { roles: { "Am*": "preference" } })).toEqual({ ann: ["A", "B"] });
  });

  test("takes the rows of the header, and rows to skip", async () => {
    const file = "x,y,z\nWho,Mon,\n,am,am\nann,2,1\nnote,9,9".replace("Mon,", "Mon,Tue");
    const options = { headerRows: [2, 3], skipRows: [5] };
    expect(await listsOf(file, options)).toEqual({ ann: ["Tue", "Mon"] });
  });

  test("orders words, and keeps the others out even as unlisted", async () => {
    const file = "Name,A,B,C,D\nann,meh,GREAT,bad,\nbob,meh,bad,so so,";
    const problem = await problemOf(file, { scale: "great > meh = so so", unlisted: "next" });
    expect(each(problem.applicants, "preferences")).toEqual({ ann: ["B", "A"], bob: [[], ["A", "C"]] });
    expect(problem.forbidden).toEqual([
      ["ann", "C"],
      ["bob", "B"],
    ]);
    expect((await faultOf(file, { scale: "graet > meh = so so" })).message).toContain('Did you mean "GREAT"?');
  });

  test("joins two columns to name a place", async () => {
    const roles = { Who: "id", Course: "place", Section: "place", Rank: "preference" };
    expect(await listsOf("Who,Course,Section,Rank\nann,Art,b,1\nann,Art,a,2", { roles })).toEqual({
      ann: ["Art b", "Art a"],
    });
  });

  test.each([
    [{ roles: { Year: "atribute" } }, 'Did you mean "attribute"?'],
    [{ roles: { Yaer: "attribute" } }, 'Did you mean "Year"?'],
    [{ roles: ["Year"] }, "gives no role"],
    [{ roles: { Year: ["id", "ignore"] } }, "cannot be both"],
    [{ roles: { Year: "id:x" } }, "takes nothing after it"],
    [{ roles: { Class: "priority" } }, '"priority:highest"'],
    [{ placeRoles: { Day: "slot" } }, "no table of places"],
    [{ quotas: { Clas: 3 } }, 'Did you mean "Class"?'],
    [{ quotas: { Class: "5-2" } }, "both as 2-5"],
    [{ headerRows: [99] }, "no row 99"],
  ])("%j is refused with a mend", async (options, text) => {
    expect((await faultOf(choices, options)).message).toContain(text);
  });
});

describe("the applicants' own columns", () => {
  const file = `Name,Email,How many,Must,Not,Level,Friend,Keep away,Team,1st,2nd
Ann,a@x.org,2,,Bees,Senior,Bo and Cy,,red,Owls,Bees\nBo,b@x.org,,Owls,,Junior,a@x.org,Cy,,Bees,Owls\nCy,c@x.org,1,,,,,,Red,Owls,`;
  const roles = {
    "How many": "capacity",
    Must: "forced",
    Not: "forbidden",
    Level: "priority:Senior > Junior",
    Friend: "together",
    "Keep away": "apart",
  };

  test("give capacities, pins, priorities and friends", async () => {
    const problem = await problemOf(file, { roles });
    expect(problem.applicants.map(({ capacity, priority }) => [capacity, priority])).toEqual([
      [2, 1],
      [undefined, 2],
      [1, undefined],
    ]);
    expect(problem).toMatchObject({
      forced: [["b@x.org", "Owls"]],
      forbidden: [["a@x.org", "Bees"]],
      together: [
        ["a@x.org", "b@x.org"],
        ["a@x.org", "c@x.org"],
      ],
      apart: [["b@x.org", "c@x.org"]],
    });
    expect((await problemOf(file, { roles: { Team: "together:label" } })).together).toEqual([["a@x.org", "c@x.org"]]);
    expect(each((await problemOf(file, { roles: { "How many": "priority:highest" } })).applicants, "priority")).toEqual(
      { "a@x.org": 1, "c@x.org": 2 },
    );
  });

  test("report a friend who is unknown", async () => {
    const { issues } = await faultOf("Name,Friend,1st\nAnna,Borris,A\nBoris,,A", { roles: { Friend: "together" } });
    expect(issues).toMatchObject([{ row: 2, column: 2, message: expect.stringContaining('Did you mean "Boris"?') }]);
  });

  test("are no rule until asked for, and are then offered with the flag", async () => {
    const { problem, readings, suggestions } = await read(file);
    expect(Object.keys(problem)).toEqual(["applicants", "places"]);
    expect(readings[0].notes.join()).toContain("--role Friend=together");
    expect(suggestions.map(({ options }) => options.roles)).toContainEqual({ "How many": "capacity" });
  });

  test("are carried, in the problem's order", async () => {
    const { carried } = await read(file, { carry: ["Name", "#6"] });
    expect(carried).toEqual({
      headings: ["Name", "Level"],
      rows: [
        ["Ann", "Senior"],
        ["Bo", "Junior"],
        ["Cy", ""],
      ],
    });
  });
});

describe("the places' columns", () => {
  test.each([
    ["7-8", ["7", "8"]],
    ['"7, 9"', ["7", "9", "Year 9"]],
    ["Years 8 to 12", ["8", "9", "Year 9"]],
    ["8+", ["8", "9", "Year 9"]],
    ["7 and 8", ["7", "8"]],
    ["All.", undefined],
  ])("open a place to %s", async (cell, years) => {
    const problem = await problemOf(
      { choices, places: `Topic,Seats,Years\nOwls,2,${cell}\nBees,3,` },
      { placeRoles: { Years: "eligible" } },
    );
    expect(problem.places.map(({ eligible }) => eligible?.Year)).toEqual([years, undefined]);
    expect(problem.applicants[0].attributes).toEqual({ Year: "7" });
  });

  test("bound the years from both ends", async () => {
    const placeRoles = { From: "eligible-from:Year", To: "eligible-to:Year" };
    const problem = await problemOf({ choices, places: "Topic,Seats,From,To\nOwls,2,8,8\nBees,3,,7" }, { placeRoles });
    expect(each(problem.places, "eligible")).toEqual({ Owls: { Year: ["8"] }, Bees: { Year: ["7"] } });
  });

  test("give quotas, which change the one for all places", async () => {
    const files = { choices, places: "Topic,Seats,Max per class\nOwls,2,1\nBees,3," };
    const problem = await problemOf(files, {
      placeRoles: { "Max per class": "quota" },
      quotas: { Class: 2, "Class:9B": "1+" },
    });
    const least = { attribute: "Class", value: "9b", minimum: 1 };
    expect(each(problem.places, "quotas")).toEqual({
      Owls: [{ attribute: "Class", capacity: 1 }, least],
      Bees: [{ attribute: "Class", capacity: 2 }, least],
    });
  });

  test("make places optional, one by one or all at once", async () => {
    const files = { choices, places: "Topic,Min,Max,Optional\nOwls,2,2,no\nBees,2,3," };
    expect(each((await problemOf(files, { optional: true })).places, "optional")).toEqual({ Owls: true, Bees: true });
    expect(
      each((await problemOf(files, { optional: true, placeRoles: { Optional: "optional" } })).places, "optional"),
    ).toEqual({ Bees: true });
  });
});

describe("slots", () => {
  const slotsOf = async (rows, placeRoles) =>
    each((await problemOf({ choices: "Name,1st,2nd\nann,A,B", places: rows }, { placeRoles })).places, "slots");

  test("come from a column of periods, and give each person one place in each", async () => {
    const files = { choices, places: 'Topic,Seats,Period\nOwls,2,1\nBees,3,2\nBats,1,"1, 2"' };
    const problem = await problemOf(files, { placeRoles: { Period: "slot" } });
    expect(each(problem.places, "slots")).toEqual({
      Owls: ["Period 1"],
      Bees: ["Period 2"],
      Bats: ["Period 1", "Period 2"],
    });
    expect(problem.applicants[0].capacity).toBe(2);
    expect(
      (await problemOf(files, { placeRoles: { Period: "slot" }, applicantCapacity: 1 })).applicants[0].capacity,
    ).toBe(1);
    expect((await read(files)).readings[1].notes.join()).toContain("--place-role Period=slot");
  });

  test("come from days with periods", async () => {
    expect(
      await slotsOf("Topic,Day,Block\nA,Mon,am\nB,Monday,pm\nC,Mon-Tue,am\nD,Mon,", { Day: "day", Block: "slot" }),
    ).toEqual({
      A: ["Mon am"],
      B: ["Mon pm"],
      C: ["Mon am", "Tuesday am"],
      D: ["Mon am", "Mon pm"],
    });
  });

  test.each([
    [
      "Day,Time",
      { Day: "day", Time: "time" },
      ["Mon,9:00-11:00", "Mon,10:00-13:30", "Mon,11:00-12:00", "Tue,10:00-11:00"],
    ],
    [
      "Day,From,To",
      { Day: "day", From: "time", To: "time" },
      ["Mon,9am,11am", "Mon,10:00 AM,1:30 PM", "Mon,11am,12pm", "Tue,10am,11am"],
    ],
    [
      "Day,Time",
      { Day: "day", Time: "time" },
      ["Mon,9.00-11.00", "Mon,10h - 13h30", "Mon,1100-1200", "Tue,10:00:00-11:00:00"],
    ],
    ["When", { When: "time" }, ["Mon 9-11", "Mon 10-1:30", "Mon 11-12pm", "Tue 10-11"]],
  ])("come from overlapping times under %s", async (headings, placeRoles, times) => {
    const rows = `Topic,${headings}\n${times.map((time, i) => `${"ABCD"[i]},${time}`).join("\n")}`;
    expect(await slotsOf(rows, placeRoles)).toEqual({
      A: ["Mon 9:00", "Mon 10:00"],
      B: ["Mon 10:00", "Mon 11:00"],
      C: ["Mon 11:00"],
      D: ["Tue 10:00"],
    });
  });

  test("run past midnight, and a time that is none is a fault", async () => {
    const placeRoles = { Day: "day", Time: "time" };
    expect((await slotsOf("Topic,Day,Time\nA,Fri,22:00-06:00\nB,Sat,05:00-09:00", placeRoles)).A).toEqual([
      "Fri 22:00",
      "Sat 5:00",
    ]);
    expect(
      (await faultOf({ choices, places: "Topic,Day,Time\nOwls,Fri,dusk\nBees,Sat,9:00" }, { placeRoles })).issues,
    ).toMatchObject([{ row: 2, column: 3 }]);
  });

  test("come from a capacity for each, and what is offered twice is taken once", async () => {
    const files = { choices, places: "Topic,Am,Pm\nOwls,2,3\nBees,,4" };
    const placeRoles = { Am: "capacity:am", Pm: "capacity:pm" };
    const problem = await problemOf(files, { placeRoles });
    expect(problem.places).toEqual([
      { id: "Owls (am)", capacity: 2, slots: ["am", "once: Owls"] },
      { id: "Owls (pm)", capacity: 3, slots: ["pm", "once: Owls"] },
      { id: "Bees", capacity: 4, slots: ["pm"] },
    ]);
    expect(problem.applicants[0]).toEqual({
      id: "Ann",
      preferences: [["Owls (am)", "Owls (pm)"], "Bees"],
      capacity: 2,
    });
    expect((await problemOf(files, { placeRoles: { ...placeRoles, Topic: "repeatable" } })).places[0].slots).toEqual([
      "am",
    ]);
    expect((await problemOf({ ...files, forbidden: "Ann,Owls" }, { placeRoles })).forbidden).toHaveLength(2);
    expect((await faultOf({ ...files, forced: "Ann,Owls" }, { placeRoles })).message).toContain(
      '"Owls (am)", "Owls (pm)"',
    );
  });

  test("may last into another date", async () => {
    const rows = "Topic,From,To\nA,2026-05-14T10:00,2026-05-15T12:00\nB,2026-05-15 11:00,2026-05-15 13:00";
    expect(await slotsOf(rows, { From: "time", To: "time" })).toEqual({
      A: ["2026-05-14 10:00", "2026-05-15 11:00"],
      B: ["2026-05-15 11:00"],
    });
  });

  test.each([
    ["Topic,Period,Seats\nOwls,1,4\nOwls,2,4\nBees,1,4", { Period: "slot" }],
    ["Topic,Seats AM,Seats PM\nOwls,4,4\nBees,4,", { "Seats AM": "capacity:AM", "Seats PM": "capacity:PM" }],
  ])("are offered for %j", async (places, placeRoles) => {
    expect((await faultOf({ choices, places })).alternatives.map(({ options }) => options)).toContainEqual({
      placeRoles,
    });
  });

  test("come from a tick for each", async () => {
    const files = { choices, places: "Topic,Seats,Am,Pm\nOwls,2,x,\nBees,3,0,yes" };
    expect((await problemOf(files, { placeRoles: { Am: "offered", Pm: "offered:pm" } })).places).toEqual([
      { id: "Owls", capacity: 2, slots: ["Am"] },
      { id: "Bees", capacity: 3, slots: ["pm"] },
    ]);
  });

  const BY_DAY = [
    ["Owls (Mon)", "Bees (Tue)"],
    ["Bees (Mon)", "Owls (Tue)"],
  ];
  describe.each([
    [
      "a set of columns",
      "Name,Mon 1,Mon 2,Tue 1,Tue 2\nann,Owls,Bees,Bees,Owls",
      { "Mon*": "preference:Mon", "Tue*": "preference:Tue" },
    ],
    ["a row", "Name,Day,1st,2nd\nann,Mon,Owls,Bees\nAnn,Tue,Bees,Owls", { Day: "slot" }],
    ["a row of a grid", "Name,Day,Owls,Bees\nann,Mon,1,2\nann,Tue,2,1", { Day: "slot" }],
    ["pairs", "Name,Day,Topic,Rank\nann,Mon,Owls,1\nann,Mon,Bees,2\nann,Tue,Bees,1\nann,Tue,Owls,2", { Day: "slot" }],
  ])("with %s for each day", (_, choices, roles) => {
    test.each([
      [undefined, undefined],
      [places, undefined],
      ["Topic,Day,Seats\nOwls,Mon,1\nOwls,Tue,1\nBees,Mon,1\nBees,Tue,1", { Day: "day" }],
    ])("count their own ranks, among the places %j", async (places, placeRoles) => {
      const problem = await problemOf({ choices, places }, { roles, placeRoles });
      expect(problem.applicants).toEqual([{ id: "ann", preferences: BY_DAY, capacity: 2 }]);
      expect(each(problem.places, "slots")).toMatchObject({ "Owls (Mon)": ["Mon"], "Bees (Tue)": ["Tue"] });
    });
  });

  test("that the places do not have are a fault", async () => {
    const options = { roles: { "1st": "preference:Friday" }, placeRoles: { Day: "day" } };
    expect((await faultOf({ choices, places: "Topic,Day\nOwls,Mon\nBees,Tue" }, options)).message).toContain(
      'slots are "Mon", "Tue"',
    );
  });
});

describe("PrefLib", () => {
  const head = "# ALTERNATIVE NAME 0: A\n# ALTERNATIVE NAME 1: B\n# CATEGORY NAME 1: Yes\n# CATEGORY NAME 2: No\n";

  test("counts from 0, and offers to treat a No as unacceptable", async () => {
    const { problem, suggestions } = await read(`${head}1: 1,0`);
    expect(problem.applicants[0].preferences).toEqual(["B", "A"]);
    expect(await problemOf(`${head}1: 1,0`, suggestions[0].options)).toMatchObject({
      applicants: [{ preferences: ["B"] }],
      forbidden: [["Voter 1", "A"]],
    });
  });
});

describe("a preview", () => {
  const filesOf = (texts) =>
    Object.fromEntries(Object.entries(texts).map(([role, text]) => [role, { name: role, bytes: bytesOf(text) }]));

  test("shows the rows, roles and words while a question is open", async () => {
    const [table] = await previewTables(filesOf({ choices: "Name,A,B,C\nann,jaa,ei,jaa\nbob,ei,ei,jaa" }));
    expect(table.columns.map(({ roles }) => roles.join())).toEqual(["id", "preference", "preference", "preference"]);
    expect(table).toMatchObject({
      rows: [
        ["ann", "jaa", "ei", "jaa"],
        ["bob", "ei", "ei", "jaa"],
      ],
      words: ["jaa", "ei"],
      tiers: [["jaa"]],
    });
  });

  test("shows both tables while the places are unclear, and a table with no preferences", async () => {
    expect(
      (await previewTables(filesOf({ choices, places: "Aihe,x,y\nOwls,2,1\nBees,3,0" }))).map(({ role }) => role),
    ).toEqual(["choices", "places"]);
    expect((await previewTables(filesOf({ choices: "Name\nann" })))[0].rows).toEqual([["ann"]]);
    expect(await previewTables(filesOf({ choices: "{}" }))).toEqual([]);
  });

  test.each([
    choices,
    "Name,Owls,Bees\nann,2,1",
    "student,topic,rank\nann,Owls,1\nann,Bees,2",
    "ann,Owls;Bees\nbob,Bees;Owls",
    "Topic,ann,bob\nOwls,1,2\nBees,2,1",
  ])("states the reading of %j", async (choices) => {
    const [first, second] = await previewTables(filesOf({ choices, places }));
    expect(await problemOf({ choices, places }, { ...first.options, ...second.options })).toEqual(
      await problemOf({ choices, places }),
    );
  });

  test("lists only roles that can be stated", async () => {
    for (const { name } of COLUMN_ROLES.choices) {
      const outcome = await read(choices, { roles: { Year: name } }).catch((error) => error);
      expect(outcome.message ?? "").not.toContain("is not a role");
    }
  });
});

test("flags hold nothing that a shell would act on", () => {
  expect(
    toFlags({
      scores: false,
      headerRows: [],
      columns: ["#1", "a,b"],
      roles: { "My class": "attribute" },
      quotas: { Class: 3 },
    }),
  ).toBe('--no-scores --header-rows none --columns "#1,a\\u002cb" --role "My class=attribute" --quota Class=3');
  expect(toFlags({ blank: '$(a)`"%!\\”\n&' })).toMatch(/^--blank "(a|\\u[\da-f]{4})+"$/);
});
