import { changesBetween, compare, explain, fairMatching, verify } from "fair-matching";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import {
  button,
  dockOf,
  download,
  enter,
  expectAccessible,
  pick,
  press,
  region,
  rowsOf,
  saved,
  visit,
} from "./visit.js";

test("opens on an example in which fair differs from greedy, and charts every objective", async () => {
  const page = await visit();
  expect(await region(page, "Result").innerText()).toMatch(/All 120 applicants have a place.*3rd choice/s);
  const comparisons = compare(await saved(page, "Problem JSON"), { stable: true });
  for (const { objective, profile, size } of comparisons) {
    const amounts = (await rowsOf(page, `under ${objective.replace("stable", "First come")}`)).map(([, amount]) =>
      Number(amount),
    );
    expect(amounts).toEqual([...Array.from({ length: 6 }, (_, i) => profile[i] ?? 0), 120 - size]);
  }
  expect(await page.locator(".trade-off").innerText()).toMatch(
    /10 fewer get their 4th choice or worse.*12 fewer get their 1st/,
  );

  await pick(page, /^Greedy/);
  expect(await region(page, "Result").innerText()).toContain("6th choice");
  expect((await saved(page, "Result JSON")).profile).toEqual(comparisons[1].profile);
});

test("switches whose ranks count, the balance and the seed", async () => {
  const page = await visit();
  await pick(page, "Two-sided");
  const problem = await saved(page, "Problem JSON");
  await page.getByLabel("Whose ranks count").selectOption("Places only");
  await page.getByLabel("Even out").selectOption("The sizes of the places");
  await enter(page, "Lottery seed", "spring");
  const expected = fairMatching(problem, { ranks: "places", balance: "places", seed: "spring" });
  expect(await saved(page, "Result JSON")).toEqual(expected);
  expect((await rowsOf(page, "under Fair"))[0]).toEqual(["1st", String(expected.placeProfile[0])]);
  await pick(page, /^Applicants$/);
  expect((await rowsOf(page, "under Fair"))[0]).toEqual(["1st", String(expected.applicantProfile[0])]);
  const counts = compare(problem, { ranks: "places", balance: "places", seed: "spring", stable: true });
  expect(await page.locator("dt:text('Blocking pairs') + dd").allInnerTexts()).toEqual(
    counts.map(({ blockingPairCount }) => String(blockingPairCount)),
  );
  await expectAccessible(page);
});

test("searches by applicant and by place, shows loads, and gives the reasons", async () => {
  const page = await visit();
  const [problem, result] = [await saved(page, "Problem JSON"), await saved(page, "Result JSON")];
  await page.getByLabel("Search").fill("chloe moreau");
  expect((await rowsOf(page, "By applicant")).map(([name]) => name)).toEqual(["Chloé Moreau"]);
  await page.getByLabel("Search").fill("");
  await page.getByLabel("Show").selectOption("3rd choice (9)");
  const names = (await rowsOf(page, "By applicant")).map(([name]) => name);
  expect(names).toEqual(result.pairs.filter((pair) => pair.applicantRank === 3).map((pair) => pair.applicant));

  const wording = { lottery: "Lost in the lottery", worse: "It would make the allocation worse" };
  for (const name of names) {
    await press(page, name);
    const reasons = await page.locator(".reason").allTextContents();
    const { higher } = explain(problem, result, name);
    expect(reasons.map((text) => text.split(".")[0])).toEqual(higher.map(({ reason }) => wording[reason]));
    for (const { applicant } of higher[0].moves) expect(reasons[0]).toContain(applicant);
  }

  await pick(page, "By place");
  await page.getByLabel("Search").fill("robot");
  expect(await rowsOf(page, "By place")).toEqual([["Robot gardener", "7 of 7", "Full"]]);
  await button(page.getByRole("table"), "Robot gardener").click();
  const members = result.pairs.filter(({ place }) => place === "Robot gardener").map(({ applicant }) => applicant);
  expect(await region(page, "Details").getByRole("listitem").getByRole("button").allInnerTexts()).toEqual(members);
  await expectAccessible(page);
  await pick(page, "By group");
  expect((await rowsOf(page, "By group")).map(([name]) => name)).toEqual(["Dr Adeyemi"]);
});

test("pins, forbids and resizes, shows who moves, and undoes", async () => {
  const page = await visit();
  const [problem, first] = [await saved(page, "Problem JSON"), await saved(page, "Result JSON")];
  const [{ id, preferences }] = problem.applicants;
  let before = first;
  const expectSolved = async (edited) => {
    const after = fairMatching(edited);
    const moved = changesBetween(before, after).map(({ applicant }) => applicant);
    expect((await saved(page, "Result JSON")).pairs).toEqual(after.pairs);
    expect(await dockOf(page).innerText()).toMatch(new RegExp(`^${moved.length} applicants? moved`));
    const listed = await region(page, "Who moved with the last change").locator("b").allInnerTexts();
    expect(listed).toEqual(moved.slice(0, 8));
    before = after;
  };

  await press(page, id);
  await press(page, `Pin ${preferences[5]}`);
  await expectSolved({ ...problem, forced: [[id, preferences[5]]] });
  await press(page, `Pin ${preferences[0]}`);
  await expectSolved({ ...problem, forced: [[id, preferences[0]]] });
  await press(page, `Forbid ${preferences[0]}`);
  await expectSolved({ ...problem, forbidden: [[id, preferences[0]]] });
  expect(await region(page, "Details").innerText()).toContain("This pair is forbidden");
  await expectAccessible(page);

  await press(page, `Remove: ${id} may not have ${preferences[0]}`);
  before = first;
  await pick(page, "By place");
  await button(page.getByRole("table"), "Robot gardener").click();
  await enter(page, "Seats", "3");
  await expectSolved({ ...problem, places: problem.places.with(0, { ...problem.places[0], capacity: 3 }) });
  await press(page, "Undo");
  await expectSolved(problem);
  expect(await page.getByLabel("Seats", { exact: true }).inputValue()).toBe("7");
  await press(page, "Add a seat to Robot gardener");
  await expectSolved({ ...problem, places: problem.places.with(0, { ...problem.places[0], capacity: 8 }) });
});

test("a change that cannot be met is explained, and holds back downloads until it is undone", async () => {
  const page = await visit();
  await page.getByText("Pin or forbid any other place").click();
  await page.getByLabel("Other place").selectOption("Soil microbes");
  await press(page, "Pin");
  await press(page, "Soil microbes");
  await enter(page, "Seats", "0");
  expect(await dockOf(page).innerText()).toMatch(/The rules conflict.*Soil microbes/s);
  expect(await button(page, "CSV").isDisabled()).toBe(true);
  await expectAccessible(page);
  await press(page, "Undo");
  expect(await page.getByRole("alert").count()).toBe(0);
  expect(verify(await saved(page, "Problem JSON"), await saved(page, "Result JSON"))).toEqual({ valid: true });
});

test("shows that the certificate is checked, and downloads each format", async () => {
  const page = await visit();
  expect(await region(page, "Download").innerText()).toContain("Certificate checked");
  const [problem, result] = [await saved(page, "Problem JSON"), await saved(page, "Result JSON")];
  expect(verify(problem, result)).toEqual({ valid: true });

  const csv = await download(page, "CSV");
  const rows = String(csv.bytes).trim().split("\r\n").slice(1);
  expect(csv.name).toBe("allocation.csv");
  expect(rows.map((row) => row.split(",").slice(0, 3))).toEqual(
    result.pairs.map(({ applicant, place, applicantRank }) => [applicant, place, String(applicantRank)]),
  );

  const workbook = await download(page, "Excel workbook");
  const parts = unzipSync(workbook.bytes);
  expect(workbook.name).toBe("allocation.xlsx");
  expect(strFromU8(parts["xl/workbook.xml"])).toMatch(/By applicant.*By place.*Summary/s);
  expect(
    Object.values(parts)
      .map((part) => strFromU8(part))
      .join(),
  ).toContain("Chloé Moreau");
});
