import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  button,
  choose,
  download,
  drop,
  expectAccessible,
  paste,
  press,
  region,
  rowsOf,
  select,
  settled,
  visit,
} from "./visit.js";
import { workbookOf } from "./workbook.js";

const CHOICES = "Student,Choice 1,Choice 2,Comment\nAnn,Art,Biology,hello\nBob,Art,,\nCy,Biology,Chess,\n";
const ALLOCATION = [
  ["Ann", "Biology", "2nd"],
  ["Bob", "Art", "1st"],
  ["Cy", "Chess", "2nd"],
];

async function visitFiles() {
  const page = await visit();
  await press(page, "Use your own files");
  return page;
}

test("takes dropped choices, pasted places and chosen groups, and says how it read them", async () => {
  const page = await visit();
  await drop(page.locator("body"), { "survey.csv": CHOICES });
  expect(await rowsOf(page, "By applicant")).toEqual(ALLOCATION);

  await paste(page, "places", "Topic\tSeats\tSupervisor\nArt\t2\tKim\nBiology\t1\tLee\nChess\t1\tLee");
  expect((await rowsOf(page, "By applicant"))[0]).toEqual(["Ann", "Art", "1st"]);
  await choose(page, "groups", "staff.csv", "Supervisor;Capacity\nKim;1\nLee;2\n");
  expect(await rowsOf(page, "By applicant")).toEqual(ALLOCATION);

  const readings = region(page, "How the files were understood");
  expect(await readings.innerText()).toMatch(
    /survey\.csv.*3 applicants.*Ignored: "Comment".*Pasted places.*staff\.csv/s,
  );
  expect((await rowsOf(page, "First rows of the choices"))[0]).toEqual(["Ann", "Art", "Biology", "hello"]);
  expect(await page.getByLabel("Role of Comment").locator(":checked").innerText()).toBe("Ignored");
  await expectAccessible(page);

  await press(page, "Remove staff.csv");
  expect((await rowsOf(page, "By applicant"))[0]).toEqual(["Ann", "Art", "1st"]);
});

test("reads a workbook", async () => {
  const page = await visitFiles();
  await choose(page, "choices", "survey.xlsx", workbookOf(CHOICES));
  expect(await rowsOf(page, "By applicant")).toEqual(ALLOCATION);
});

test("does not guess what a dropped file is for", async () => {
  const page = await visit();
  await drop(page.locator("body"), { "one.csv": CHOICES, "two.csv": CHOICES });
  expect(await page.getByRole("alert").innerText()).toContain("its own box");
  await drop(page.getByRole("group", { name: "Places" }), { "places.csv": "Topic,Seats\nArt,2\n" });
  expect(await region(page, "Your files").innerText()).toMatch(/Add the choices.*places\.csv/s);
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("asks about an ambiguous file, and asks again about the next", async () => {
  const page = await visitFiles();
  const grid = "student,A,B,C\ns1,5,1,1\ns2,2,4,2\ns3,3,3,5\n";
  await paste(page, "choices", grid);
  expect(await page.getByRole("alert").innerText()).toContain("ranks or scores");
  expect(await region(page, "Result").count()).toBe(0);
  await expectAccessible(page);

  await press(page, /^They are scores/);
  expect((await rowsOf(page, "By applicant")).map(([, place]) => place)).toEqual(["A", "B", "C"]);
  await page.getByText("Read the files differently").click();
  await page.getByLabel("Numbers are", { exact: true }).selectOption("Ranks: 1 is best");
  await settled(page);
  expect((await rowsOf(page, "By applicant"))[0][1]).not.toBe("A");
  await expectAccessible(page);

  await paste(page, "choices", grid);
  expect(await button(page, /^They are scores/).count()).toBe(1);
  await press(page, "Read it like the last one");
  expect(await region(page, "Result").count()).toBe(1);
});

test("a role does not answer an open question, unless it is a preference", async () => {
  const page = await visitFiles();
  await choose(
    page,
    "choices",
    "day.csv",
    readFileSync(new URL("../../../../examples/activity-day/choices.csv", import.meta.url)),
  );
  await select(page, "Role of Class", "Attribute, such as class or year");
  expect(await page.getByRole("alert").innerText()).toContain("One question");
  await select(page, "Role of Morning 3", "Ignored");
  await press(page, "Ada Farouk");
  expect(await region(page, "Details").innerText()).toMatch(/Class: 7a.*Pottery.*Robots/s);
  expect(await page.locator(".wishes > li").count()).toBe(2);
});

test("shows every fault with its row and column, and no allocation", async () => {
  const page = await visitFiles();
  await choose(page, "choices", "survey.csv", CHOICES.replace("Cy,Biology", "Cy,Biolgy"));
  await choose(page, "places", "places.csv", "Topic,Seats\nArt,1\nBiology,a few\nChess,1\n");
  const faults = await page.getByRole("alert").innerText();
  expect(faults).toMatch(/places\.csv, row 3, column 2/);
  expect(faults).toMatch(/survey\.csv, row 4, column 2.*"Biology"/);
  expect(await region(page, "Result").count()).toBe(0);
  await expectAccessible(page);
});

test("names the rules that conflict in the files", async () => {
  const page = await visitFiles();
  await paste(page, "choices", CHOICES);
  await paste(page, "places", "Topic,Seats,Minimum\nArt,1,0\nBiology,1,0\nChess,2,2");
  expect(await page.getByRole("alert").innerText()).toMatch(/The rules conflict.*Chess/s);
  await expectAccessible(page);
});

test("points out missing seats, and explains who is left without a place", async () => {
  const page = await visitFiles();
  await paste(page, "choices", "Student,Choice 1,Choice 2\nAnn,Art,Chess\nBob,Art,Chess\nCy,Art,Chess");
  expect(await region(page, "Your files").innerText()).toContain("Each place has just one seat");
  expect(await region(page, "Result").innerText()).toContain("2 of 3 applicants have a place");
  expect(await region(page, "Details").innerText()).toMatch(/Has no place.*2 seats/s);
  await expectAccessible(page);

  await page.getByLabel("Seats per place").fill("3");
  await page.keyboard.press("Enter");
  await settled(page);
  expect(await region(page, "Result").innerText()).toMatch(/All 3 applicants.*1st choice/s);
});

test("keeps changes when a newer export replaces the choices", async () => {
  const page = await visitFiles();
  await paste(page, "choices", CHOICES);
  await press(page, "Ann");
  await press(page, "Pin Art");
  await paste(page, "choices", `${CHOICES}Di,Chess,Dance,`);
  expect((await rowsOf(page, "By applicant"))[0]).toEqual(["Ann", "Art Pinned", "1st"]);
});

test("names stay text, on the page and in a download", async () => {
  const page = await visitFiles();
  const names = ["<b>Ann</b>", "__proto__", "=1+1", "W".repeat(300)];
  await paste(page, "choices", `Student,Choice 1\n${names.map((name, i) => `${name},<i>${i}</i>`).join("\n")}`);
  expect(await rowsOf(page, "By applicant")).toEqual(names.map((name, i) => [name, `<i>${i}</i>`, "1st"]));
  await press(page, "__proto__");
  expect(await region(page, "Details").innerText()).toContain("Placed in <i>1</i>");
  expect(String((await download(page, "CSV")).bytes)).toContain("'=1+1,<i>2</i>");
  await press(page, names[3]);
  await page.setViewportSize({ width: 320, height: 640 });
  await expectAccessible(page);
});
