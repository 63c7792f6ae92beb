// The whole job, as an organiser would do it.
import { readPrevious, readProblem } from "@fair-matching/io";
import { explainAll, verify } from "fair-matching";
import { expect, test } from "vitest";
import {
  button,
  choose,
  download,
  enter,
  expectAccessible,
  pick,
  press,
  region,
  rowsOf,
  saved,
  select,
  visit,
} from "./visit.js";

// A grid of words, in which one word may or may not mean "no", beside a class and a tutor.
const SURVEY = `Timestamp,Pupil,Class,Tutor,How keen? [Chess],How keen? [Drama],How keen? [Judo],How keen? [Choir]
2026-09-01 10:00,Ann,9a,Kim,Keen,Rather not,Fine,Keen
2026-09-01 10:05,Bob,9a,Kim,Keen,Fine,Keen,Rather not
2026-09-01 10:07,Cy,9b,Lee,Fine,Keen,Keen,Fine
2026-09-01 10:09,Di,9b,Lee,Keen,Fine,Rather not,Keen
2026-09-01 10:12,<Ed>,9a,Kim,Keen,Fine,Fine,Keen
`;
const ACTIVITIES = "Activity,Seats,When\nChess,3,Morning\nDrama,3,Morning\nJudo,3,Afternoon\nChoir,3,Afternoon\n";
const fileOf = (name, content) => ({ name, bytes: Buffer.from(content) });
const withoutRanks = (rows) => rows.map((row) => row.map((cell) => cell.replace(/ \d(st|nd|rd)$/, "")));

async function readByEye(page) {
  await press(page, "Use your own files");
  await choose(page, "choices", "survey.csv", SURVEY);
  await choose(page, "places", "activities.csv", ACTIVITIES);
  expect(await page.getByRole("alert").innerText()).toMatch(
    /One question.*5 applicants, 4 places.*Ann: Chess = Choir/s,
  );
  await expectAccessible(page);
  await select(page, "Rather not", "Not acceptable");
  await select(page, "Role of When", "Slot or period");
  await select(page, "Role of Class", "Attribute, such as class or year");
  await enter(page, "Quotas for every place", "Class=2");
}

test("from a survey through its roles to a timetable, a re-run and the three outputs", async () => {
  const page = await visit({ permissions: ["clipboard-read", "clipboard-write"] });
  await readByEye(page);
  const problem = await saved(page, "Problem JSON");
  const files = { choices: fileOf("survey.csv", SURVEY), places: fileOf("activities.csv", ACTIVITIES) };
  const options = { scale: "Keen > Fine", placeRoles: { When: "slot" }, quotas: { Class: 2 } };
  expect(problem).toMatchObject((await readProblem(files, options)).problem);
  await press(page, "Copy as flags");
  const flags = await page.evaluate(() => navigator.clipboard.readText());
  for (const flag of ['--scale "Keen > Fine"', "--place-role When=slot", "--quota Class=2"])
    expect(flags).toContain(flag);

  // Three of 9a are keen on Chess, which takes two of a class, and Ann has no other choice in the morning.
  const before = withoutRanks(await rowsOf(page, "By applicant"));
  expect(before[0]).toEqual(["Ann", "Chess", "Choir"]);
  const [turnedAway] = before.find(([name, morning]) => ["Bob", "<Ed>"].includes(name) && morning === "Drama");
  await press(page, turnedAway);
  expect(await page.locator(".reason").innerText()).toMatch(/clashes with "Drama".*has its 2 from Class "9a"/s);
  await expectAccessible(page);
  await pick(page, "By slot");
  await select(page, "Slot", "Afternoon");
  expect(await rowsOf(page, "By slot")).toEqual([
    ["Judo", "Bob, Cy", "2 of 3"],
    ["Choir", "Ann, Di, <Ed>", "3 of 3"],
  ]);
  await button(page.getByRole("table"), "Choir").click();
  expect(await rowsOf(page, "Mix by Class")).toEqual([
    ["9a", "2", "at most 2"],
    ["9b", "1", "at most 2"],
  ]);
  await expectAccessible(page);

  // A seat in Chess comes free, but nobody is moved into it. The latecomer takes it.
  await press(page, "Mark as published");
  await pick(page, "By applicant");
  await button(page.getByRole("table"), "Ann").click();
  await press(page, "Mark as dropped out");
  expect(withoutRanks(await rowsOf(page, "By applicant"))).toEqual(before.slice(1));
  expect(await region(page, "Publishing").innerText()).toContain("nobody moved, 1 left");
  await press(page, "Add a latecomer");
  await enter(page, "Name", "Flo");
  await page.getByRole("combobox", { name: "Class", exact: true }).selectOption("9a");
  await select(page, "Next choice", "Chess");
  await select(page, "Next choice", "Choir");
  await select(page, "Choir", "1st");
  await expectAccessible(page);
  await press(page, "Add and allocate");
  expect(await region(page, "Publishing").innerText()).toContain("Flo gets Chess and Choir.");
  expect(withoutRanks(await rowsOf(page, "By applicant")).slice(0, -1)).toEqual(before.slice(1));

  for (const name of ["Class", "Tutor"]) await page.getByRole("checkbox", { name, exact: true }).check();
  const [rerun, result] = [await saved(page, "Problem JSON"), await saved(page, "Result JSON")];
  expect(verify(rerun, result)).toEqual({ valid: true });
  const table = String((await download(page, "CSV")).bytes);
  expect(table).toMatch(/Class,Tutor,.*Morning.*Cy,9b,Lee,2,Drama.*Flo,9a,,2,Chess/s);
  const letters = String((await download(page, "Mail-merge CSV")).bytes);
  for (const { message } of explainAll(rerun, result)) expect(letters).toContain(message.replaceAll('"', '""'));
  expect((await readPrevious(await download(page, "Mail-merge workbook"), rerun)).length).toBe(result.size);
  await enter(page, "Title of the report", "Activity day");
  const report = String((await download(page, "Printable report")).bytes);
  expect(report).toMatch(/<h1>Activity day.*Lee.*&lt;Ed/s);
  await page.setViewportSize({ width: 320, height: 640 });
  await expectAccessible(page);
});

test("a re-run on another day starts from the downloaded allocation", async () => {
  const page = await visit();
  await readByEye(page);
  const before = await rowsOf(page, "By applicant");
  const { name, bytes } = await download(page, "Excel workbook");

  await choose(page, "choices", "newer.csv", SURVEY.replace(/.*Ann.*\n/, ""));
  await press(page, "Read it like the last one");
  expect(await rowsOf(page, "By applicant")).not.toEqual(before.slice(1));
  await page.getByText("a published allocation").click();
  await choose(page, "published allocation", name, bytes);
  expect(await rowsOf(page, "By applicant")).toEqual(before.slice(1));

  await select(page, "In a re-run", "Also allow moves that are no worse");
  expect((await saved(page, "Result JSON")).options.keep).toBe("ranks");
});

test("shares are even where people get several places, until the visitor says otherwise", async () => {
  const page = await visit();
  expect(await page.getByLabel("Share places").count()).toBe(0);
  await press(page, "Use your own files");
  await choose(page, "choices", "clubs.csv", "Name,Choice 1,Choice 2\nAnn,Art,Band\nBob,Art,Band");
  await enter(page, "Places per applicant", "2");
  expect((await rowsOf(page, "By applicant")).map(([, place]) => place).sort()).toEqual(["Art", "Band"]);
  await select(page, "Share places", "By ranks alone");
  expect(await region(page, "Result").innerText()).toContain("1 of 2 applicants has a place");
});
