// Files that look ordinary, and would give a wrong allocation if they were taken at first sight.
import { expect, test } from "vitest";
import { faultOf, listsOf, read } from "./helpers.js";

const choices = "Name,Choice 1,Choice 2\nAnn,Owls,Bees\nBob,Bees,Moths\nCy,Owls,Moths";
const places = "Topic,Seats\nOwls,2\nBees,1\nMoths,1";
const grid = "Name,Owls,Bees,Moths\nAnn,1,2,3\nBob,2,1,3\nCy,1,3,2";
const capacitiesOf = async (files, options) =>
  Object.fromEntries((await read(files, options)).problem.places.map(({ id, capacity }) => [id, capacity]));
const answersTo = async (files) => (await faultOf(files)).alternatives.map(({ options }) => options);

test.each(["Seconda scelta;Prima scelta", "Segunda opção;Primeira opção", "Second vœu;Premier vœu"])(
  "%s gives the order",
  async (headings) => {
    expect((await listsOf(`Name;${headings}\nAnn;Bees;Owls\nBob;Owls;Bees`)).Ann).toEqual(["Owls", "Bees"]);
  },
);

test("a last column of choices is not lost when it names a place that no other does", async () => {
  const rows = "\nAnn,Owls,Bees,Moths\nBob,Bees,Owls,";
  expect((await listsOf(`Name,Choice,Choice,Choice${rows}`)).Ann).toEqual(["Owls", "Bees", "Moths"]);
  expect((await answersTo(`Name,Choice 1,Choice 2,Last choice${rows}`))[0].columns).toHaveLength(3);
});

test("a numbered column of places that are not wanted is no choice until the user says so", async () => {
  const rows = "\nAnn,Owls,Bees,Moths\nBob,Bees,Moths,Owls";
  for (const veto of ["Would not like (choice 3)", "Choice 3: I don't want", "Avoid (choice 3)"]) {
    const answers = await answersTo(`Name,Choice 1,Choice 2,${veto}${rows}`);
    expect(answers.map(({ columns }) => columns.length)).toEqual([2, 3]);
  }
  expect((await listsOf(`Name,Choice 1,Choice 2,Choice 3 (if those are not available)${rows}`)).Ann).toHaveLength(3);
});

test("a heading that is repeated by mistake can be read from left to right", async () => {
  const file = "Name,Choice 1,Choice 2,Choice 2\nAnn,Owls,Bees,Moths\nBob,Bees,Moths,Owls";
  expect((await listsOf(file, (await answersTo(file))[0])).Ann).toEqual(["Owls", "Bees", "Moths"]);
});

test.each(["$1 - $2", "$1: $2", "$1. $2", "$1 $2", "$2 ($1)", "$1 [$2]"])(
  "a choice may be written %s",
  async (form) => {
    const places = "Code,Title,Seats\nP1,Barn owls - a survey,1\nP2,Bees,1";
    const [owls, bees] = ["P1,Barn owls - a survey", "P2,Bees"].map((row) => row.replace(/(.*),(.*)/, form));
    const { problem } = await read({
      choices: `Name,Choice 1,Choice 2\nAnn,${owls},${bees}\nBob,${bees},${owls}`,
      places,
    });
    const [first, second] = problem.places.map(({ id }) => id);
    expect(problem.applicants.map(({ preferences }) => preferences)).toEqual([
      [first, second],
      [second, first],
    ]);
  },
);

test("a code with another place's title is an error", async () => {
  const places = "Code,Title,Seats\nP1,Owls,1\nP2,Bees,1";
  const fault = await faultOf({ choices: "Name,Choice 1,Choice 2\nAnn,P1 - Bees,P2 - Bees", places });
  expect(fault.issues).toMatchObject([{ row: 2, column: 2 }]);
});

test("totals and refusals in other words are no names", async () => {
  expect(Object.keys(await listsOf(`${grid}\nMean,1.3,2,2.7`))).toEqual(["Ann", "Bob", "Cy"]);
  expect(await capacitiesOf({ choices, places: `${places}\nGesamt,4` })).toEqual({ Owls: 2, Bees: 1, Moths: 1 });
  expect((await listsOf(`${choices}\nDi,Owls,keine`)).Di).toEqual(["Owls"]);
});

test.each([
  ["a sum of ranks", `${grid}\nSum,4,6,8`, "adds up"],
  ["a sum of seats", { choices, places: `${places}\nAll projects,4` }, "adds up"],
  ["a sum with no name", { choices, places: `${places}\n,4` }, "skipped as a total"],
  ["an order in unknown words", { choices: "Name,Backup,Preferred\nAnn,Owls,Bees", places }, "left to right"],
  ["a zero among names", `${choices}\nDi,Owls,0`, '"0" was read as a place'],
  ["an unread column of pins", { choices, forced: "Student,From,To\nAnn,Owls,Bees" }, '"To" names places too'],
])("%s gets a warning", async (_, files, text) => {
  expect((await read(files)).warnings).toEqual([expect.stringContaining(text)]);
});

test.each(["Max year", "Available from week", "Max credits"])("%s is no capacity", async (heading) => {
  const files = { choices, places: `Topic,${heading},Places\nOwls,9,2\nBees,8,1\nMoths,9,1` };
  expect(await capacitiesOf(files)).toEqual({ Owls: 2, Bees: 1, Moths: 1 });
});

test("the size of a room does not outweigh a number of students", async () => {
  const answers = await answersTo({ choices, places: "Topic,Room size,Students\nOwls,30,2\nBees,40,1\nMoths,30,1" });
  expect(answers.map(({ placeColumns }) => placeColumns[1])).toEqual(["Room size", "Students"]);
});

test.each(["Room", "No"])("%s and Project, with the same numbers, raise a question", async (heading) => {
  const files = { choices: "Name,1st,2nd\nAnn,1,2\nBob,3,1", places: `${heading},Project,Seats\n1,3,7\n2,1,5\n3,2,6` };
  const [, byProject] = await answersTo(files);
  expect(await capacitiesOf(files, byProject)).toEqual({ 1: 5, 2: 6, 3: 7 });
});

test.each([
  ["a class before the ranks", "Name,Class,Owls,Bees\nAnn,2,1,2\nBob,1,2,1\nCy,1,1,2"],
  ["a room after the ranks", "Name,Owls,Bees,Raum\nAnn,1,2,12\nBob,2,1,14\nCy,1,2,12"],
  ["a row per place", ",Ann,Bob,Cy\nOwls,1st,2nd,1st\nBees,2nd,1st,2nd"],
])("a grid with %s raises a question", async (_, text) => {
  const answers = await answersTo(text);
  const answer = answers.find(({ transpose }) => transpose) ?? answers[0];
  expect((await listsOf(text, answer)).Ann).toEqual(["Owls", "Bees"]);
});

test("a grid of the places' rankings may have text beside the applicants' rows", async () => {
  const placePreferences = "Student,Email,Owls,Bees,Remarks\nAnn,a@x.org,2,1,late\nBob,b@x.org,1,2,\nCy,c@x.org,3,,";
  expect(await listsOf({ choices, places, placePreferences }, {}, "places")).toMatchObject({
    Owls: ["Bob", "Ann", "Cy"],
    Bees: ["Ann", "Bob"],
  });
});

test("rankings that name no place are refused for that reason", async () => {
  const { message } = await faultOf({ choices, places, placePreferences: "Choice 1,Choice 2\nAnn,Bob\nBob,Cy" });
  expect(message).toContain("No column says whose list");
});

test("an id typed into the wrong column is not dropped in silence", async () => {
  const answers = "9/1/2026 10:00:00,a@x.org,A,B\n9/1/2026 10:01:00,b@x.org,B,A";
  const { warnings } = await read(`Timestamp,Email,First choice,Second choice\n${answers}\nc@x.org`);
  expect(JSON.stringify(warnings)).toMatch(/row 4.*c@x.org.*not in the column of ids/);
});
